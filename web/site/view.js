// A part of the page that shows the answer to one request. Each has a worker of its own.

/** @import { Answer, Request } from "./types.js" */
/** @import { Child } from "./dom.js" */
import { find, placeholder } from "./dom.js";
import { Runner } from "./runner.js";

/** The pause in typing after which work begins, in milliseconds. */
const PAUSE = 120;

export class View {
  #root;
  #runner = new Runner();
  #timer = 0;
  /** What is shown, or is being worked out. */
  #question = "";

  /** @param {string} selector */
  constructor(selector) {
    this.#root = find(selector, HTMLElement);
  }

  /**
   * Ends the old work, and shows what `render` makes of the answer. A repeated request changes nothing.
   * @param {Request} request
   * @param {(answer: Answer) => Child[] | Promise<Child[]>} render
   * @returns {boolean} Whether the request is new.
   */
  ask(request, render) {
    const question = JSON.stringify(request, (key, value) => (key === "bytes" ? value?.length : value));
    if (question === this.#question) return false;
    this.#begin(question);
    this.#root.ariaBusy = "true";
    this.#timer = window.setTimeout(async () => this.#show(await render(await this.run(request))), PAUSE);
    return true;
  }

  /**
   * A further request on the way to this view's content. It ends when the view is asked something else.
   * @param {Request} request
   */
  run(request) {
    return this.#runner.run(request);
  }

  /**
   * Ends the old work, and shows only a note, if there is one.
   * @param {string} [note]
   */
  clear(note) {
    this.#begin("");
    this.#show(note ? [placeholder(note)] : []);
  }

  /** @param {string} question */
  #begin(question) {
    this.#question = question;
    clearTimeout(this.#timer);
    this.#runner.stop();
  }

  /** @param {Child[]} content */
  #show(content) {
    this.#root.replaceChildren(...content);
    this.#root.ariaBusy = null;
  }
}
