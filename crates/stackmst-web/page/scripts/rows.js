// The first rows of the user's file, and those that an error or a note names.

import { counted, element, find, make } from "#dom";

/** @type {string[]} The sheets of the workbook whose rows are not shown. */
let otherSheets = [];

/**
 * @param {Preview | undefined} preview
 * @param {Map<string, string[]>} roles What each column is taken for.
 */
export function showRows(preview, roles) {
  const { columns = [], rows = [], sheets = [] } = preview ?? {};
  otherSheets = sheets.filter((name) => name !== preview?.sheet);
  element("rows").hidden = rows.length === 0;
  element("rows-about").textContent = `${counted(columns.length, "column")}; its first rows`;
  const headings = columns.map((name) =>
    make("th", { scope: "col" }, name, make("small", {}, roles.get(name)?.join(", "))),
  );
  const lines = rows.map(({ line, cells }) =>
    make(
      "tr",
      { id: `line-${line}`, tabIndex: -1 },
      make("th", { scope: "row" }, String(line)),
      ...columns.map((_, place) => make("td", {}, cells[place])),
    ),
  );
  const head = make("thead", {}, make("tr", {}, make("th", { scope: "col" }, "Row"), ...headings));
  element("rows-table").replaceChildren(make("table", {}, head, make("tbody", {}, ...lines)));
}

/** @param {boolean} open */
export function unfoldRows(open) {
  find("rows", HTMLDetailsElement).open = open;
}

/** The row that a remark is about, if it is on the screen. @param {Remark} remark */
export function rowOf({ text, line }) {
  if (otherSheets.some((name) => text.includes(`sheet ${JSON.stringify(name)}`))) return null;
  return document.getElementById(`line-${String(line)}`);
}

/** @param {HTMLElement} row */
export function pointAt(row) {
  unfoldRows(true);
  element("rows").querySelector(".pointed")?.classList.remove("pointed");
  row.classList.add("pointed");
  row.scrollIntoView({ block: "nearest" });
}
