// Runs the command, away from the thread that draws the page.

/** @import { Job, Reply, Request } from "./types.js" */
import init, { Files, decode, run } from "./nfa2regex.js";

/** @param {Request} request */
function answer({ line, files, words = [] }) {
  const held = new Files();
  for (const { name, text, bytes } of files) held.add(name, bytes ?? new TextEncoder().encode(text));
  return JSON.parse(run(line, held, words));
}

/** @param {unknown} error */
function describe(error) {
  // WebAssembly traps when its memory or its own stack is full. When the browser's stack is full,
  // Firefox throws an InternalError and the others a RangeError.
  const isExhausted = error instanceof Error && ["RuntimeError", "RangeError", "InternalError"].includes(error.name);
  if (isExhausted) return "the browser ran out of memory or stack for this input; the command may have enough";
  return error instanceof Error ? error.message : String(error);
}

self.onmessage = async (/** @type {MessageEvent<{ module: WebAssembly.Module, job: Job }>} */ event) => {
  const { module, job } = event.data;
  /** @type {Reply} */
  let reply;
  try {
    await init({ module_or_path: module });
    reply = { value: "run" in job ? answer(job.run) : decode(job.decode) };
  } catch (error) {
    reply = { failure: describe(error) };
  }
  self.postMessage(reply);
};
