// The bar that says where the solve stands.

import { money, percent } from "#amounts";
import { button, element } from "#dom";

const TICK_MS = 100;
/** @type {Record<string, string>} */
const STOPS = {
  interrupt: "Stopped: the best prices so far",
  "time-limit": "Time is up: the best prices so far",
  "memory-limit": "Out of memory: the best prices so far",
  gap: "Within the gap that you asked for",
};

/** @type {number | undefined} */
let clock;

/** @param {"busy" | "optimal" | "stopped" | "failed"} state @param {string} text */
function say(state, text) {
  element("status").dataset.state = state;
  // A screen reader speaks at every write.
  if (element("state").textContent !== text) element("state").textContent = text;
  button("run").textContent = state === "busy" ? "Stop" : "Solve again";
  if (state !== "busy") clearInterval(clock);
}

/** @param {Standing} [standing] */
function showFigures(standing) {
  if (standing) element("objective").textContent = standing.objective;
  element("profit").textContent = standing ? money(standing.profit, standing.currency) : "";
  element("bound").textContent = standing ? money(standing.bound, standing.currency) : "";
  element("gap").textContent = standing ? percent(standing.gapPercent) : "";
}

/** @param {number} [milliseconds] */
function showTime(milliseconds) {
  const seconds = (milliseconds ?? 0) / 1000;
  element("time").textContent =
    milliseconds === undefined ? "" : `${seconds.toFixed(seconds < 1 ? 2 : 1)} s`;
}

export const isBusy = () => element("status").dataset.state === "busy";

/** @param {string} doing */
export function showBusy(doing) {
  const started = performance.now();
  clearInterval(clock);
  clock = setInterval(() => showTime(performance.now() - started), TICK_MS);
  showFigures();
  showTime();
  say("busy", doing);
}

/** @param {Standing} progress */
export function showProgress(progress) {
  showFigures(progress);
  if (progress.questions) say("busy", `Explaining: ${progress.questions.join(" of ")}`);
}

/** @param {Outcome} outcome @param {number} milliseconds */
export function showOutcome(outcome, milliseconds) {
  showFigures(outcome);
  showTime(milliseconds);
  if (outcome.stopped)
    say("stopped", STOPS[outcome.stopped] ?? "At a limit: the best prices so far");
  else say("optimal", "Proven: no prices earn more");
}

/** @param {"stopped" | "failed"} state @param {string} text */
export function showNoAnswer(state, text) {
  showFigures();
  showTime();
  say(state, text);
}
