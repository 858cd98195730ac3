// Files in and out: the picker, drops, and downloads.

import { element, find, make } from "#dom";

/** Long enough for any browser to have begun a download. */
const KEEP_ADDRESS_MS = 60_000;

/**
 * @param {File} file
 * @returns {Promise<NamedBytes>}
 */
export async function read(file) {
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch (cause) {
    throw new Error(`cannot read ${file.name}: it is a folder, too large, or no longer there`, {
      cause,
    });
  }
}

/**
 * @param {(files: File[]) => void} take
 * @param {{multiple?: boolean, accept?: string}} [wanted]
 */
export function pick(take, { multiple = false, accept = "" } = {}) {
  const picker = find("picker", HTMLInputElement);
  picker.onchange = () => {
    const files = [...(picker.files ?? [])];
    // The same file may be chosen again, after an edit.
    picker.value = "";
    if (files.length > 0) take(files);
  };
  Object.assign(picker, { multiple, accept }).click();
}

/** Covers the page while files are dragged over it, so that no frame gets them. @param {DragEvent} event */
export function welcomeDrag(event) {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  element("veil").hidden = false;
}

/** @param {(files: File[]) => void} take */
export function onDrop(take) {
  const veil = element("veil");
  addEventListener("dragenter", welcomeDrag);
  addEventListener("dragover", welcomeDrag);
  veil.addEventListener("dragleave", () => (veil.hidden = true));
  addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    veil.hidden = true;
    if (files.length === 0) return;
    event.preventDefault();
    take(files);
  });
}

/** @param {NamedBytes} file */
export function save({ name, bytes }) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_ADDRESS_MS);
}

/**
 * What a dropped file is for. Only the solver says whether it is a sound one.
 * @param {NamedBytes} file
 * @returns {"config" | "proof" | "solution" | "network"}
 */
export function purposeOf({ name, bytes }) {
  const HEAD_BYTES = 400;
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  if (/\.toml$/i.test(name)) return "config";
  if (/\.proof$/i.test(name) || (isGzip && !/\.gz$/i.test(name))) return "proof";
  const head = new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES));
  return /^\s*\{/.test(head) && /"(upper_bound|prices)"\s*:/.test(head) ? "solution" : "network";
}
