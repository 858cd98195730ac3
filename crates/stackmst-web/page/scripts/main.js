// Ties the page's buttons to what they do.

import { clerk } from "#desk";
import { button } from "#dom";
import { onDrop, pick, read, save } from "#files";
import { check, session, sitAt, take } from "#intake";
import { showProblem } from "#messages";
import { stop } from "#run";
import { showSamples } from "#samples";
import { failureOf } from "#solver";
import { isBusy } from "#status";
import { onChange } from "#what-if";

/** Whatever goes wrong is shown, and leaves the page as it was. @param {Promise<unknown> | undefined} work */
function attempt(work) {
  work?.catch((/** @type {unknown} */ thrown) => showProblem(failureOf(thrown)));
}

/** @param {(files: NamedBytes[]) => Promise<void>} use */
const reading = (use) => (/** @type {File[]} */ files) =>
  attempt(Promise.all(files.map(read)).then(use));

async function saveConfig() {
  if (!session) return;
  const { network, choices } = session.desk;
  const bytes = new TextEncoder().encode(await clerk.call("writeConfig", choices));
  save({ name: `${network.name.replace(/\.[^.]*$/, "")}.toml`, bytes });
}

onDrop(reading(take));
onChange((change, words) => attempt(session?.change(change, words)));
showSamples((desk) => attempt(desk.then(sitAt)));
button("open").onclick = () => pick(reading(take), { multiple: true });
button("load-config").onclick = () => pick(reading(take), { accept: ".toml" });
button("check").onclick = () => pick(reading(check), { multiple: true });
button("save-config").onclick = () => attempt(saveConfig());
button("close").onclick = () => attempt(sitAt());
button("undo").onclick = () => attempt(session?.undo());
button("run").onclick = () => (isBusy() ? stop() : attempt(session?.solve()));
