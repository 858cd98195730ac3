// What the what-ifs are, and what the last one has changed.

import { difference, money } from "#amounts";
import { counted, element, make } from "#dom";

const MOST_ROWS = 200;

/** @param {string} after @param {string} before @param {string} [currency] */
function signed(after, before, currency) {
  const change = difference(after, before);
  if (change === "0") return make("span", {}, "no change");
  const falls = change.startsWith("-");
  return make(
    "span",
    { className: falls ? "down" : "up" },
    (falls ? "" : "+") + money(change, currency),
  );
}

/** What a link earns. @param {Link} [link] */
const sale = (link) => (link?.sold ? link.amount : undefined);

/** @param {Outcome} after @param {Outcome} before @param {(link: Link) => void} choose */
function comparison(after, before, choose) {
  const { currency } = after;
  const now = new Map(after.links.map((link) => [link.edge, link]));
  const changed = before.links.filter(
    (link) => link.ours && sale(link) !== sale(now.get(link.edge)),
  );
  const rows = changed.slice(0, MOST_ROWS).map((old) => {
    const link = now.get(old.edge);
    const [was, is] = [sale(old), sale(link)];
    const cells = [
      was === undefined ? "not sold" : money(was, currency),
      is === undefined ? (link ? "not sold" : "switched off") : money(is, currency),
      signed(is ?? "0", was ?? "0", currency),
    ];
    const name = link
      ? make("button", { className: "plain", onclick: () => choose(link) }, link.name)
      : old.name;
    return make(
      "tr",
      {},
      make("td", {}, name),
      ...cells.map((cell) => make("td", { className: "number" }, cell)),
    );
  });
  const headings = ["Before the last step", "Now", "Change"].map((name) =>
    make("th", { className: "number" }, name),
  );
  const head = make("thead", {}, make("tr", {}, make("th", {}, "Our link"), ...headings));
  const more = changed.length > MOST_ROWS && `The first ${MOST_ROWS} are listed.`;
  const table = make("table", {}, head, make("tbody", {}, ...rows));
  return { count: changed.length, list: make("div", { className: "scroller" }, table, more) };
}

/** @param {Outcome} after @param {Outcome} before @param {number} count The prices that differ. */
function effect(after, before, count) {
  const [from, to] = [before, after].map(({ profit }) => money(profit, after.currency));
  const change = signed(after.profit, before.profit, after.currency);
  const onclick = () => element("changes").scrollIntoView({ block: "nearest" });
  const prices = `${counted(count, "price")} ${count === 1 ? "changes" : "change"}`;
  return [
    make("strong", {}, `${after.objective} ${from} → ${to} (`, change, ") "),
    count > 0
      ? make("button", { type: "button", className: "plain", onclick }, prices)
      : "No price changes",
    (before.stopped ?? after.stopped)
      ? ". A solve was stopped, so part of this may be chance."
      : "",
  ];
}

/**
 * @param {string[]} steps Each what-if in words.
 * @param {Outcome} after
 * @param {Outcome | undefined} before The outcome without the last step, if it is known.
 * @param {(link: Link) => void} choose
 */
export function showChanges(steps, after, before, choose) {
  const { count = 0, list } = before ? comparison(after, before, choose) : {};
  element("effect").replaceChildren(...(before ? effect(after, before, count) : []));
  element("changes").hidden = steps.length === 0;
  element("changes").replaceChildren(
    make("h2", {}, "What if"),
    make("ol", {}, ...steps.map((step) => make("li", {}, step))),
    ...(list && count > 0 ? [list] : []),
  );
}
