// A button for each file of a result.

import { element, make } from "#dom";
import { save } from "#files";

/** @type {Record<Download["kind"], [label: string, about: string]>} */
const WORDS = {
  workbook: ["Workbook", "Prices, margins and the change from today, for your own use"],
  published: ["List to publish", "For the customer: the links and their prices, and nothing else"],
  report: ["Report", "The figures, map and table below, as a page of their own"],
  solution: ["Solution", "The prices and their bound as JSON, to keep beside the proof"],
  proof: ["Proof", "Lets anyone check that no prices earn more than the bound"],
};

/**
 * @param {Outcome} outcome
 * @param {() => void} prove Solves again with a proof, and saves that.
 */
export function showDownloads({ downloads }, prove) {
  const focused = document.activeElement?.id;
  const buttons = Object.entries(WORDS).flatMap(([kind, [label, title]]) => {
    const file = downloads.find((download) => download.kind === kind);
    if (!file && kind !== "proof") return [];
    return [
      make(
        "button",
        { id: `download-${kind}`, title, onclick: file ? () => save(file) : prove },
        label,
      ),
    ];
  });
  element("downloads").replaceChildren(...buttons);
  buttons.find(({ id }) => id === focused)?.focus();
}
