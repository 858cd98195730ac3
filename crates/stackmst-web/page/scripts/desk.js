// What the user has put on the desk: the files and the choices, and what the reader sees in them.

import { element } from "#dom";
import { showRows } from "#rows";
import { rolesOf, showForm } from "#form";
import { Refusal, Solver } from "#solver";

/** @import { Form } from "#fields" */

/** For the calls that are quick, so that they need not wait for a solve. */
export const clerk = new Solver();
const controls = clerk.call("controls");

/** A change of an option of these groups may change which links there are. */
const GROUPS_OF_THE_NETWORK = ["Reading", "Uncolored", "Customers"];
const OWNERS = ["blue", "red", "others-red"];

export class Desk {
  /** @type {Set<string>} The choices that the page has made. */
  guessed = new Set();
  /** @type {Preview | undefined} */
  preview;
  /** Whether the choices that are not made should be guessed, at the next look at the file. */
  #shouldGuess;

  /**
   * @param {NamedBytes} network
   * @param {NamedBytes[]} files
   * @param {Choices} choices
   * @param {boolean} shouldGuess
   */
  constructor(network, files, choices, shouldGuess) {
    this.network = network;
    this.files = files;
    this.choices = choices;
    this.#shouldGuess = shouldGuess;
  }

  /** @param {Change[]} [changes] @returns {Setup} */
  setup(changes = []) {
    return { network: this.network, files: this.files, choices: this.choices, changes };
  }

  /** @param {NamedBytes} file */
  keep(file) {
    this.files = [...this.files.filter(({ name }) => name !== file.name), file];
  }

  /**
   * Returns whether the links may have changed.
   * @param {Choices} chosen An empty list unsets an option.
   */
  async choose(chosen) {
    // What was said of one sheet, or of one column of owners, does not hold for another.
    const outdated = "sheet" in chosen ? [...this.guessed] : "color-column" in chosen ? OWNERS : [];
    const all = Object.entries({
      ...this.choices,
      ...Object.fromEntries(outdated.map((name) => [name, []])),
      ...chosen,
    });
    this.choices = Object.fromEntries(all.filter(([, values]) => values.length > 0));
    for (const name of [...outdated, ...Object.keys(chosen)]) this.guessed.delete(name);
    this.#shouldGuess ||= "sheet" in chosen;
    return (await controls).some(
      ({ name, group }) => name in chosen && GROUPS_OF_THE_NETWORK.includes(group),
    );
  }

  /**
   * Reads the first rows, and these lines. A file that cannot be read has no preview; the solve says why.
   * @param {number[]} [lines]
   */
  async look(lines = []) {
    try {
      this.preview = await clerk.call("preview", this.setup(), lines);
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      this.preview = undefined;
    }
    const guesses = this.#shouldGuess ? Object.entries(this.preview?.guessed ?? {}) : [];
    this.#shouldGuess = false;
    if (guesses.length === 0) return;
    this.choices = { ...Object.fromEntries(guesses), ...this.choices };
    for (const [name] of guesses) this.guessed.add(name);
    await this.look(lines);
  }

  /** @param {Pick<Form, "choose" | "attach">} listeners */
  async show(listeners) {
    const all = await controls;
    const hasFile = (/** @type {string} */ wanted) =>
      this.files.some(({ name }) => name === wanted);
    const form = {
      choices: this.choices,
      guessed: this.guessed,
      preview: this.preview,
      hasFile,
      ...listeners,
    };
    element("file-name").textContent = this.network.name;
    showForm(all, form);
    showRows(this.preview, rolesOf(all, form));
  }
}
