// Errors, notes, and the verdict on a proof or a price list.

import { element, make, sentence } from "#dom";
import { pointAt, rowOf } from "#rows";

/** @type {Record<Failure["kind"], string>} */
const HEADINGS = {
  input: "This cannot be solved as it stands",
  rejected: "Rejected",
  unbounded: "Nothing limits some of the prices",
  memory: "Out of memory",
  bug: "Something went wrong",
};

/** Its text, and a way to its row. @param {Remark} remark */
function paragraph(remark) {
  const { text, line } = remark;
  const show = () => {
    const row = rowOf(remark);
    if (row) pointAt(row);
    row?.focus();
  };
  const way =
    rowOf(remark) &&
    make("button", { className: "plain", onclick: show }, `Show row ${String(line)}`);
  return make("p", {}, make("span", {}, sentence(text)), " ", way ?? false);
}

/** @param {Failure} [failure] */
export function showProblem(failure) {
  const box = element(element("workspace").hidden ? "welcome-problem" : "problem");
  element("welcome-problem").hidden = element("problem").hidden = true;
  if (!failure) return;
  box.hidden = false;
  box.replaceChildren(make("strong", {}, HEADINGS[failure.kind]), paragraph(failure));
  const row = rowOf(failure);
  if (row) pointAt(row);
}

/** @param {Remark[]} notes */
export function showNotes(notes) {
  element("notes").replaceChildren(...notes.map((note) => make("li", {}, paragraph(note))));
}

export function hideVerdict() {
  element("verdict").hidden = true;
}

/** @param {Verdict} verdict @param {"pending" | "accepted" | "rejected"} state */
export function showVerdict({ heading, facts, notes }, state) {
  const box = element("verdict");
  const pairs = facts.flatMap(([name, text]) => [
    make("dt", {}, sentence(name)),
    make("dd", {}, text),
  ]);
  box.replaceChildren(
    make("button", { className: "plain", onclick: hideVerdict }, "Close"),
    make("strong", {}, heading),
    make("dl", {}, ...pairs),
    ...notes.map(paragraph),
  );
  box.className = state;
  box.hidden = false;
  box.scrollIntoView({ block: "nearest" });
}
