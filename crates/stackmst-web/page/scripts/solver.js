// The solver, on a thread of its own.
//
// A page that is opened from disk shares no memory with its workers, so it cannot tell a busy one
// anything. To end a call is to end the worker. That loses nothing: each call brings all it needs.

import { decode, element, embedded } from "#dom";

export class Refusal extends Error {
  /** @param {Failure} failure */
  constructor(failure) {
    super(failure.text);
    this.failure = failure;
  }
}

/** A call was ended before it had an answer. */
export class Ended extends Error {}

async function compile() {
  const packed = new Blob([decode(element("solver").textContent)]).stream();
  const bytes = await new Response(
    packed.pipeThrough(new DecompressionStream("gzip")),
  ).arrayBuffer();
  return WebAssembly.compile(bytes);
}

const compiled = compile();
const script = URL.createObjectURL(
  new Blob([String(embedded("worker"))], { type: "text/javascript" }),
);

/** @typedef {{resolve: (value: unknown) => void, reject: (error: Error) => void}} Waiting */

export class Solver {
  #worker = this.#start();
  /** @type {Waiting[]} In the order of the calls, which is that of the answers. */
  #waiting = [];
  #listener;

  /** @param {(news: News) => void} [listener] */
  constructor(listener) {
    this.#listener = listener;
  }

  /**
   * @template {keyof Calls} Name
   * @param {Name} name
   * @param {Parameters<Calls[Name]>} values
   * @returns {Promise<ReturnType<Calls[Name]>>}
   */
  call(name, ...values) {
    const worker = this.#worker;
    const answer = new Promise((resolve, reject) => {
      this.#waiting.push({ resolve, reject });
      compiled.then(
        (module) => worker.postMessage(/** @satisfies {Call} */ ({ module, name, values })),
        reject,
      );
    });
    return /** @type {Promise<ReturnType<Calls[Name]>>} */ (answer);
  }

  /** Ends the calls that have no answer yet. */
  end() {
    if (this.#waiting.length > 0) this.#replace(new Ended());
  }

  #start() {
    const worker = new Worker(script);
    worker.onmessage = (/** @type {MessageEvent<Reply>} */ event) => this.#receive(event.data);
    return worker;
  }

  /** @param {Error} reason */
  #replace(reason) {
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#worker = this.#start();
    for (const { reject } of this.#waiting.splice(0)) reject(reason);
  }

  /** @param {Reply} reply */
  #receive(reply) {
    if ("value" in reply) this.#waiting.shift()?.resolve(reply.value);
    else if (!("failure" in reply)) this.#listener?.(reply);
    // After a trap the solver's memory is in no known state.
    else if (["memory", "bug"].includes(reply.failure.kind))
      this.#replace(new Refusal(reply.failure));
    else this.#waiting.shift()?.reject(new Refusal(reply.failure));
  }
}

/**
 * What to tell the user of anything that was thrown.
 * @param {unknown} thrown
 * @returns {Failure}
 */
export function failureOf(thrown) {
  if (thrown instanceof Refusal) return thrown.failure;
  return { kind: "input", text: thrown instanceof Error ? thrown.message : String(thrown) };
}
