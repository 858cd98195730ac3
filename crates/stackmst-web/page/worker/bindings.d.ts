// What the generated bindings define. They stand before worker.js in the same script.

declare const wasm_bindgen: Record<keyof Calls, (...values: unknown[]) => unknown> &
  ((source: { module_or_path: WebAssembly.Module }) => Promise<unknown>);
