// The bar in which a link is chosen and changed.

import { button, element, find, make } from "#dom";
import { markInReport } from "#report";

const MOST_SUGGESTIONS = 40;

const search = find("link", HTMLInputElement);
const amount = find("amount", HTMLInputElement);
/** @type {Link[]} */
let links = [];
/** @type {Link | undefined} */
let chosen;

function suggest() {
  const words = search.value.toLowerCase().split(/\s+/);
  const found = links.filter(({ name }) =>
    words.every((word) => name.toLowerCase().includes(word)),
  );
  const options = found
    .slice(0, MOST_SUGGESTIONS)
    .map(({ name }) => make("option", { value: name }));
  element("links").replaceChildren(...options);
  return found;
}

/** @param {Link | undefined} link */
export function editLink(link) {
  chosen = link;
  element("edit").hidden = !link;
  if (!link) return;
  search.value = link.name;
  amount.value = link.amount ?? "";
  amount.setCustomValidity("");
  element("amount-label").textContent = link.ours ? "we ask" : "they ask";
  button("withdraw").hidden = !link.ours;
}

/** @param {Link} link */
export function chooseLink(link) {
  editLink(link);
  markInReport(link);
}

/**
 * @param {Link[]} all
 * @param {boolean} sameNetwork Whether the chosen link stays chosen, if it is still there.
 */
export function offerLinks(all, sameNetwork) {
  links = all;
  search.value = "";
  editLink(sameNetwork ? links.find(({ edge }) => edge === chosen?.edge) : undefined);
  suggest();
}

/** Marks the chosen link in a report that has just been loaded. */
export function markAgain() {
  if (chosen) markInReport(chosen);
}

/** Says why the amount was not taken. @param {string} reason */
export function refuseAmount(reason) {
  amount.setCustomValidity(reason);
  amount.reportValidity();
}

/** @param {(change: Change, words: string) => void} apply */
export function onChange(apply) {
  search.addEventListener("input", () => {
    const named = suggest().find(({ name }) => name === search.value);
    if (named) chooseLink(named);
    else editLink(undefined);
  });
  search.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    const link = chosen ?? suggest()[0];
    if (!link) return;
    chooseLink(link);
    amount.focus();
    amount.select();
  });
  amount.addEventListener("input", () => amount.setCustomValidity(""));
  element("what-if").addEventListener("submit", (event) => {
    event.preventDefault();
    if (!chosen) return;
    const [{ edge, name, ours }, text] = [chosen, amount.value.trim()];
    const words = ours
      ? `We ask ${text} for ${name}`
      : `They ask ${text} for ${name}, not ${chosen.amount ?? ""}`;
    apply({ kind: ours ? "price" : "cost", edge, amount: text }, words);
  });
  button("withdraw").addEventListener("click", () => {
    if (!chosen) return;
    apply({ kind: "withdraw", edge: chosen.edge }, `We switch off ${chosen.name}`);
    search.focus();
  });
}
