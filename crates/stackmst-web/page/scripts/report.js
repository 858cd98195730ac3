// The report, in a frame. It is the very page that is downloaded, and speaks through events.

import { find } from "#dom";
import { welcomeDrag } from "#files";

/** The page has its own heading and margins. A long table is laid out only once it is near. */
const FITTED = `<style>
  html { overflow: hidden; }
  body { display: flow-root; max-width: none; padding: 0 2px 12px !important; }
  h1 { display: none; }
  aside, aside section { flex-basis: 230px; }
  .wide { max-height: 620px; overflow: auto; }
  .wide:has(tr:nth-child(200)) { content-visibility: auto; contain-intrinsic-size: auto 620px; }
</style>`;

const frame = find("report", HTMLIFrameElement);
const network = () => frame.contentDocument?.getElementById("network");

/** @param {string} name @param {unknown} detail */
function send(name, detail) {
  network()?.dispatchEvent(new CustomEvent(name, { detail }));
}

/** Marks a link on the map and in the table. @param {Link} link */
export function markInReport(link) {
  send("mark", String(link.shownAs));
}

/**
 * @param {Outcome} outcome
 * @param {{keepView: boolean, onChoose: (link: Link) => void, onLoad: () => void}} wishes
 */
export function showReport({ downloads, links }, { keepView, onChoose, onLoad }) {
  const report = downloads.find(({ kind }) => kind === "report");
  const view = keepView && network()?.getAttribute("viewBox");
  frame.hidden = !report;
  frame.onload = () => {
    const page = frame.contentDocument;
    if (!page) return;
    const fit = () =>
      (frame.style.height = `${Math.ceil(page.body.getBoundingClientRect().height)}px`);
    new ResizeObserver(() => requestAnimationFrame(fit)).observe(page.body);
    fit();
    page.addEventListener("dragenter", welcomeDrag);
    page.addEventListener("choose", (event) => {
      const { detail } = /** @type {CustomEvent<string>} */ (event);
      const link = links.find(({ shownAs }) => String(shownAs) === detail);
      if (link) onChoose(link);
    });
    if (view) send("look", view);
    onLoad();
  };
  frame.srcdoc = report
    ? new TextDecoder().decode(report.bytes).replace("</head>", `${FITTED}</head>`)
    : "";
}
