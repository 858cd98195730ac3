import js from "@eslint/js";
import typescript from "typescript-eslint";

export default typescript.config({
  files: ["scripts/*.js", "worker/*.js"],
  extends: [js.configs.recommended, typescript.configs.recommendedTypeChecked],
  languageOptions: { parserOptions: { projectService: true } },
  rules: {
    // The type checker knows the names of the browser.
    "no-undef": "off",
    // Users' text must never be read as markup.
    "no-restricted-properties": [
      "error",
      ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
    ],
  },
});
