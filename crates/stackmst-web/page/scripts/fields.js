// The field of one option, by its kind.

import { make, sentence } from "#dom";
import { pick } from "#files";

/**
 * @typedef {object} Form What fields show, and whom they tell.
 * @property {Choices} choices
 * @property {Set<string>} guessed The choices that the page has made.
 * @property {Preview | undefined} preview
 * @property {(name: string) => boolean} hasFile
 * @property {(choices: Choices) => void} choose An empty list unsets an option.
 * @property {(name: string, file: File) => void} attach
 */

/**
 * The heading that a name stands for. A configuration may leave out its unit, and change its case.
 * @param {string} name
 * @param {Preview | undefined} preview
 */
export function headingOf(name, preview) {
  const bare = (/** @type {string} */ text) => text.replace(/\s*[([].*[)\]]$/, "").toLowerCase();
  const { columns = [] } = preview ?? {};
  return columns.includes(name)
    ? name
    : (columns.find((own) => bare(own) === name.toLowerCase()) ?? name);
}

/** @param {string} name */
const idOf = (name) => `option-${name}`;

/** @param {Control} control @param {Form} form */
function caption({ name, label }, { guessed }) {
  const title = "The page has guessed this. Please check it.";
  return [label, guessed.has(name) && make("span", { className: "badge guess", title }, "guessed")];
}

/** @param {Control} control @param {string[]} words @param {Form} form */
function list({ name, kind }, words, form) {
  const [chosen = ""] = form.choices[name] ?? [];
  const value = chosen && kind === "column" ? headingOf(chosen, form.preview) : chosen;
  const [detected] = form.preview?.detected[name] ?? [];
  const unset = detected ?? (kind === "column" ? "None" : "Automatic");
  const listed = new Set(
    [...words, value].filter((word) => word !== "" && (word !== detected || word === value)),
  );
  const options = [...listed].map((word) =>
    make("option", { value: word, selected: word === value }, word),
  );
  const select = make(
    "select",
    { id: idOf(name) },
    make("option", { value: "" }, unset),
    ...options,
  );
  select.onchange = () => form.choose({ [name]: select.value ? [select.value] : [] });
  return select;
}

/** @param {Control} control @param {Form} form */
function text({ name }, form) {
  const value = form.choices[name]?.join(", ") ?? "";
  const input = make("input", { id: idOf(name), value, autocomplete: "off", spellcheck: false });
  input.onchange = () => form.choose({ [name]: input.value.trim() ? [input.value.trim()] : [] });
  return input;
}

/** @param {Control} control @param {Form} form */
function tick({ name }, form) {
  const input = make("input", {
    id: idOf(name),
    type: "checkbox",
    checked: form.choices[name]?.[0] === "true",
  });
  input.onchange = () => form.choose({ [name]: input.checked ? ["true"] : [] });
  return input;
}

/** @param {Control} control @param {Form} form */
function file({ name, label }, form) {
  const [chosen] = form.choices[name] ?? [];
  const onclick = () => pick(([picked]) => picked && form.attach(name, picked));
  const choose = make("button", { id: idOf(name), onclick }, "Choose a file…");
  if (chosen === undefined) return [choose];
  const remove = {
    className: "plain",
    ariaLabel: `Remove: ${label}`,
    onclick: () => form.choose({ [name]: [] }),
  };
  const shown = form.hasFile(chosen)
    ? make("span", {}, chosen)
    : make("span", { className: "down" }, `${chosen} is needed`);
  return [
    choose,
    make("div", { className: "wide chosen-file" }, shown, make("button", remove, "Remove")),
  ];
}

/**
 * @param {Control} control
 * @param {[word: string, ticked: boolean][]} words
 * @param {(ticked: string[]) => Choices} choicesOf
 * @param {Form} form
 */
function ticks(control, words, choicesOf, form) {
  const boxes = words.map(([value, checked], place) =>
    make("input", { id: `${idOf(control.name)}-${place}`, type: "checkbox", value, checked }),
  );
  const onchange = () =>
    form.choose(choicesOf(boxes.filter((box) => box.checked).map((box) => box.value)));
  const labels = boxes.map((box) => make("label", {}, box, make("bdi", {}, box.value)));
  const legend = make("legend", {}, ...caption(control, form));
  return make(
    "fieldset",
    { className: "field", onchange },
    legend,
    make("div", { className: "wide ticks" }, ...labels),
  );
}

/** Whoever is not ticked is a competitor. @param {Control} control @param {Form} form */
function owners(control, form) {
  const { owners: all = [] } = form.preview ?? {};
  if (all.length === 0) return undefined;
  /** @type {[string, boolean][]} */
  const words = all.map(({ name, ours }) => [name, ours ?? false]);
  return ticks(
    control,
    words,
    (blue) => ({ blue, red: [], "others-red": blue.length > 0 ? ["true"] : [] }),
    form,
  );
}

/**
 * Nothing, if the file leaves no choice.
 * @param {Control} control
 * @param {string} hint
 * @param {Form} form
 */
export function field(control, hint, form) {
  const { name, kind } = control;
  const { columns = [], sheets = [] } = form.preview ?? {};
  const chosen = form.choices[name] ?? [];
  if (name === "blue") return owners(control, form);
  if (name === "sheet" && sheets.length < 2 && chosen.length === 0) return undefined;
  if (kind === "columns") {
    const words = [...new Set([...columns, ...chosen])].filter(Boolean);
    return ticks(
      control,
      words.map((word) => [word, chosen.includes(word)]),
      (ticked) => ({ [name]: ticked }),
      form,
    );
  }
  const inputs = () => {
    if (name === "sheet") return [list(control, sheets, form)];
    if (kind === "choice") return [list(control, control.words, form)];
    if (kind === "column" && columns.length > 0) return [list(control, columns, form)];
    if (kind === "input") return file(control, form);
    return [kind === "switch" ? tick(control, form) : text(control, form)];
  };
  const label = make(
    "label",
    { htmlFor: idOf(name), title: `--${name}: ${control.help}` },
    ...caption(control, form),
  );
  return make(
    "div",
    { className: "field" },
    label,
    ...inputs(),
    hint !== "" && make("small", {}, sentence(hint)),
  );
}
