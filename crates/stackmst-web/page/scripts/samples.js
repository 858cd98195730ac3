// The samples of the first screen.

import { Desk, clerk } from "#desk";
import { decode, element, embedded, make } from "#dom";

/**
 * @typedef {{name: string, base64: string}} Packed
 * @typedef {object} Sample
 * @property {string} id
 * @property {string} title
 * @property {string} about
 * @property {{network: Packed, config?: Packed}} files Any other one is the file of the option of that name.
 * @property {Choices} choices
 */

/** @param {Packed} file */
const unpacked = ({ name, base64 }) => ({ name, bytes: decode(base64) });

/** @param {Sample} sample */
async function deskOf({ files: { network, config, ...others }, choices }) {
  const saved = config && (await clerk.call("readConfig", unpacked(config)));
  const attached = Object.entries(/** @type {Record<string, Packed>} */ (others));
  const named = Object.fromEntries(attached.map(([option, { name }]) => [option, [name]]));
  const files = attached.map(([, file]) => unpacked(file));
  return new Desk(unpacked(network), files, { ...saved, ...named, ...choices }, false);
}

/** @param {(desk: Promise<Desk>) => void} open */
export function showSamples(open) {
  const buttons = /** @type {Sample[]} */ (embedded("samples")).map((sample) =>
    make(
      "button",
      { id: `sample-${sample.id}`, onclick: () => open(deskOf(sample)) },
      make("strong", {}, sample.title),
      make("span", { className: "quiet" }, sample.about),
    ),
  );
  element("sample-list").replaceChildren(...buttons);
}
