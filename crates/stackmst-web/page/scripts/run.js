// One solve at a time, which keeps its best answer if it is stopped or runs out of memory.

import { Ended, Refusal, Solver } from "#solver";

/** How long a stop waits for a checkpoint of the profit on the screen. They come once a second. */
const CATCH_UP_MS = 1500;

/**
 * @typedef {object} Run
 * @property {(progress: Standing) => void} onProgress
 * @property {Standing} [progress]
 * @property {Checkpoint} [checkpoint]
 * @property {number} [stopping] The timer of a stop that is under way.
 */

/** @type {Run | undefined} */
let current;

const solver = new Solver((news) => {
  if (!current) return;
  Object.assign(current, news);
  if ("progress" in news) current.onProgress(news.progress);
  if (current.stopping !== undefined) stop();
});

/**
 * Ends any other solve. It throws `Ended` if it is itself ended, or stopped before its first answer.
 * @param {Setup} setup
 * @param {boolean} proving
 * @param {Run["onProgress"]} onProgress
 */
export async function solve(setup, proving, onProgress) {
  abandon();
  /** @type {Run} */
  const run = (current = { onProgress });
  try {
    return await solver.call("solve", setup, proving);
  } catch (thrown) {
    const outOfMemory = thrown instanceof Refusal && thrown.failure.kind === "memory";
    if (run !== current || !run.checkpoint || !(outOfMemory || thrown instanceof Ended))
      throw thrown;
    clearTimeout(run.stopping);
    current = undefined;
    return await solver.call("present", setup, run.checkpoint.answer, outOfMemory);
  } finally {
    clearTimeout(run.stopping);
    if (run === current) current = undefined;
  }
}

/** Has the solve return its best answer so far. */
export function stop() {
  if (!current) return;
  const { progress, checkpoint } = current;
  if (!progress || progress.profit === checkpoint?.profit) solver.end();
  else current.stopping ??= setTimeout(() => solver.end(), CATCH_UP_MS);
}

/** Ends the solve, and drops its answer. */
export function abandon() {
  clearTimeout(current?.stopping);
  current = undefined;
  solver.end();
}
