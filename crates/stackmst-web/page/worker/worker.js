// The solver's thread: it answers one call at a time.

/** The message of a panic, which comes just before the trap that ends the call. */
let panic = "";

/** @param {Reply} reply */
function send(reply) {
  postMessage(reply);
}

// The solver imports these two.
Object.assign(self, {
  tell: send,
  panicked: (/** @type {string} */ message) => (panic = message),
});

/**
 * The solver throws its failures as plain objects. A trap without a panic is an allocation that
 * the browser has refused.
 * @param {unknown} thrown
 * @returns {Failure}
 */
function failureOf(thrown) {
  if (!(thrown instanceof Error)) return /** @type {Failure} */ (thrown);
  const isTrap =
    thrown instanceof WebAssembly.RuntimeError && thrown.message.includes("unreachable");
  if (!panic && (isTrap || /out of memory|allocation failed/i.test(thrown.message))) {
    return { kind: "memory", text: "the browser has no more memory for this page" };
  }
  return { kind: "bug", text: `the solver has failed, which is a bug: ${panic || thrown.message}` };
}

/** @param {Call} call */
async function answer({ module, name, values }) {
  try {
    await wasm_bindgen({ module_or_path: module });
    send({ value: wasm_bindgen[name](...values) });
  } catch (thrown) {
    send({ failure: failureOf(thrown) });
  }
}

addEventListener("message", (/** @type {MessageEvent<Call>} */ event) => void answer(event.data));
