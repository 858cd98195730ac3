// The work on one network: each choice and each what-if leads to a solve, and its outcome is shown.

import { showChanges } from "#changes";
import { button, element } from "#dom";
import { showDownloads } from "#downloads";
import { read, save } from "#files";
import { hideVerdict, showNotes, showProblem } from "#messages";
import { showReport } from "#report";
import { rowOf, unfoldRows } from "#rows";
import { abandon, solve } from "#run";
import { Ended, failureOf } from "#solver";
import { showBusy, showNoAnswer, showOutcome, showProgress } from "#status";
import { chooseLink, editLink, markAgain, offerLinks, refuseAmount } from "#what-if";

/** @import { Desk } from "#desk" */
/** @typedef {{outcome: Outcome, milliseconds: number}} Result */

/** Counts the pieces of work, so that one which has been overtaken shows nothing. */
let turn = 0;

export class Session {
  /** @type {{change: Change, words: string}[]} */
  #steps = [];
  /** @type {(Result | undefined)[]} By the number of steps that are taken. */
  #results = [];
  /** Whether the report on the screen is of the same sites and links. */
  #sameNetwork = false;

  /** @param {Desk} desk */
  constructor(desk) {
    this.desk = desk;
  }

  get setup() {
    return this.desk.setup(this.#steps.map(({ change }) => change));
  }

  get outcome() {
    return this.#results[this.#steps.length]?.outcome;
  }

  /** Reads the files anew and solves, without any what-if. */
  async start() {
    [this.#steps, this.#results, this.#sameNetwork] = [[], [], false];
    const own = this.#begin("Reading…");
    await this.desk.look();
    if (own !== turn) return;
    unfoldRows(this.desk.guessed.size > 0);
    await this.#showDesk();
    await this.solve();
  }

  /** @param {Choices} chosen */
  async choose(chosen) {
    if (await this.desk.choose(chosen)) return this.start();
    this.#results = [];
    await this.#showDesk();
    await this.solve();
  }

  /**
   * @param {{proving?: boolean, onRefusal?: (failure: Failure) => Promise<void>}} [wishes]
   */
  async solve({ proving = false, onRefusal } = {}) {
    const own = this.#begin(proving ? "Writing a proof…" : "Solving…");
    const started = performance.now();
    try {
      const outcome = await solve(this.setup, proving, showProgress);
      if (own !== turn) return;
      const result = (this.#results[this.#steps.length] = {
        outcome,
        milliseconds: performance.now() - started,
      });
      await this.#show(result);
      const proof = outcome.downloads.find(({ kind }) => kind === "proof");
      if (proof) save(proof);
      else if (proving)
        showNotes([
          ...outcome.notes,
          { text: "a solve that is stopped leaves no proof; one that ends at a time limit does" },
        ]);
    } catch (thrown) {
      if (own !== turn) return;
      if (thrown instanceof Ended)
        this.#showNothing("stopped", "Stopped before there were any prices");
      else await (onRefusal ?? ((failure) => this.#showFailure(failure)))(failureOf(thrown));
    }
  }

  /** A what-if that is refused is not taken. @param {Change} change @param {string} words */
  async change(change, words) {
    this.#steps.push({ change, words });
    await this.solve({
      onRefusal: async (failure) => {
        await this.undo();
        if ("amount" in change) refuseAmount(failure.text);
        showProblem(failure);
      },
    });
  }

  async undo() {
    this.#steps.pop();
    this.#results.splice(this.#steps.length + 1);
    const known = this.#results[this.#steps.length];
    if (!known) return this.solve();
    this.#begin("Solving…");
    await this.#show(known);
  }

  close() {
    turn += 1;
    abandon();
  }

  /** @param {string} doing */
  #begin(doing) {
    this.close();
    showBusy(doing);
    showProblem();
    hideVerdict();
    element("result").classList.add("stale");
    element("downloads").inert = true;
    button("undo").disabled = this.#steps.length === 0;
    return turn;
  }

  #showDesk() {
    return this.desk.show({
      choose: (chosen) => void this.choose(chosen),
      attach: (name, file) => {
        const attach = (/** @type {NamedBytes} */ bytes) => {
          this.desk.keep(bytes);
          return this.choose({ [name]: [bytes.name] });
        };
        read(file).then(attach, (thrown) => showProblem(failureOf(thrown)));
      },
    });
  }

  /** Fetches the rows that the remarks name. Returns whether they are still wanted. @param {Remark[]} remarks */
  async #fetchRows(remarks) {
    const own = turn;
    const lines = remarks.flatMap(({ line }) => line ?? []);
    if (!this.desk.preview || remarks.every((remark) => remark.line === undefined || rowOf(remark)))
      return true;
    await this.desk.look(lines);
    if (own === turn) await this.#showDesk();
    return own === turn;
  }

  /** @param {Result} result */
  async #show({ outcome, milliseconds }) {
    if (!(await this.#fetchRows(outcome.notes))) return;
    const before = this.#results[this.#steps.length - 1]?.outcome;
    element("result").hidden = element("downloads").inert = false;
    element("result").classList.remove("stale");
    showNotes(outcome.notes);
    showDownloads(outcome, () => void this.solve({ proving: true }));
    showChanges(
      this.#steps.map(({ words }) => words),
      outcome,
      before,
      chooseLink,
    );
    offerLinks(outcome.links, this.#sameNetwork);
    showReport(outcome, { keepView: this.#sameNetwork, onChoose: editLink, onLoad: markAgain });
    showOutcome(outcome, milliseconds);
    this.#sameNetwork = true;
  }

  /** @param {"stopped" | "failed"} state @param {string} text */
  #showNothing(state, text) {
    // The bar of what-ifs stays while there is one to undo.
    element("result").hidden = this.#steps.length === 0;
    showNotes([]);
    showNoAnswer(state, text);
  }

  /** @param {Failure} failure */
  async #showFailure(failure) {
    if (!(await this.#fetchRows([failure]))) return;
    this.#showNothing("failed", "No prices yet");
    unfoldRows(true);
    showProblem(failure);
  }
}
