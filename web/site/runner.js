// Hands work to a worker, and ends that work when it is no longer wanted.

/** @import { Answer, Job, Reply, Request } from "./types.js" */

const NOT_LOADED = "the converter could not be loaded; reload the page to try again";

/** Compiled once, so that replacing a worker is cheap. It is `null` if it could not be had. */
const compiled = fetch(new URL("nfa2regex_bg.wasm", import.meta.url))
  // Compiling from the stream would need a file server that knows the file's media type.
  .then((response) => response.arrayBuffer())
  .then((bytes) => WebAssembly.compile(bytes))
  .catch(() => null);

/**
 * An answer that holds only one error.
 * @param {string} message
 * @returns {Answer}
 */
export function refusal(message) {
  const problems = [{ severity: /** @type {const} */ ("error"), message, place: null, help: [] }];
  return { output: "", summary: null, isRead: false, proved: false, problems, rejections: [] };
}

/** Does one job at a time. A job that is ended never settles, so nothing that awaits it goes on. */
export class Runner {
  /** @type {Worker | null} */
  #worker = null;
  /** @type {Job | null} */
  #job = null;

  /**
   * @param {Request} request
   * @returns {Promise<Answer>}
   */
  async run(request) {
    const reply = await this.#start({ run: request });
    return "value" in reply ? /** @type {Answer} */ (reply.value) : refusal(reply.failure);
  }

  /**
   * A file's text, in the encoding that the command would take it to have.
   * @param {Uint8Array} bytes
   */
  decode(bytes) {
    return this.#start({ decode: bytes });
  }

  /** Ends the job in hand, if there is one. */
  stop() {
    if (this.#job) this.#discardWorker();
    this.#job = null;
  }

  #discardWorker() {
    this.#worker?.terminate();
    this.#worker = null;
  }

  /**
   * @param {Job} job
   * @returns {Promise<Reply>}
   */
  #start(job) {
    this.stop();
    this.#job = job;
    return new Promise((resolve) => {
      const finish = (/** @type {Reply} */ reply) => {
        if (this.#job !== job) return;
        this.#job = null;
        // A trap may leave the module's memory in any state.
        if ("failure" in reply) this.#discardWorker();
        resolve(reply);
      };
      compiled.then((module) => {
        if (!module) return finish({ failure: NOT_LOADED });
        if (this.#job !== job) return;
        this.#worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" });
        this.#worker.onmessage = (event) => finish(event.data);
        this.#worker.onerror = () => finish({ failure: NOT_LOADED });
        this.#worker.postMessage({ module, job });
      });
    });
  }
}
