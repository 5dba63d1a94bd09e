// A box for one input, with line numbers. It also takes a file that is chosen or dropped.

/** @import { Input, Place, Problem } from "./types.js" */
import { element, find, prose } from "./dom.js";
import { Runner } from "./runner.js";
import * as settings from "./settings.js";

/** @type {Record<string, string>} */
const HINTS = {
  file: "Type, paste or drop JFLAP, Graphviz, Mermaid, a table, JSON, ABNF or `nfa!` statements.",
  regex: "Without slashes or quotes around it. Write `|` for or. It may use look-ahead and look-behind.",
  label: 'Such as `"a"+ - "aa"`. Write `|` for or, `&` for and, `~` for not, and `_` for any symbol.',
};

/** The command refuses a file past its limit, which is less than this. So no more need be read. */
const MAX_READ = 16 << 20;

export class Editor {
  #root;
  #suffix;
  #box;
  #gutter;
  #defaultName;
  #decoder = new Runner();
  /** @type {{ text: string, bytes: Uint8Array } | null} */
  #opened = null;

  /**
   * @param {HTMLElement} root
   * @param {string} suffix What the names of its controls end in.
   */
  constructor(root, suffix) {
    this.#root = root;
    this.#suffix = suffix;
    this.#box = find("textarea", HTMLTextAreaElement, root);
    this.#gutter = find(".gutter", HTMLElement, root);
    this.#defaultName = settings.read()[`name${suffix}`];
    this.#box.addEventListener("scroll", () => (this.#gutter.scrollTop = this.#box.scrollTop));
    this.#box.addEventListener("beforeinput", () => {
      // Text that takes the place of the whole is no longer that file.
      const isAllSelected = this.#box.selectionEnd - this.#box.selectionStart === this.#box.value.length;
      if (isAllSelected) find("[type=hidden]", HTMLInputElement, root).value = this.#defaultName;
    });

    const chooser = find("[type=file]", HTMLInputElement, root);
    find(".open", HTMLElement, root).addEventListener("click", () => chooser.click());
    chooser.addEventListener("change", () => {
      if (chooser.files?.length) this.open(chooser.files[0]);
      chooser.value = "";
    });
  }

  /** @returns {Input} */
  get input() {
    const all = settings.read();
    const [kind, name, text] = ["kind", "name", "text"].map((control) => all[control + this.#suffix]);
    // A line break that was pasted with a regex is not meant as part of it.
    if (kind === "regex") return { kind, name: "-r", text: text.replace(/\n+$/, "") };
    if (kind === "label") return { kind, name: "-e", text };
    // The bytes let the command say where it had to guess at their encoding.
    const bytes = this.#opened?.text === text ? this.#opened.bytes : undefined;
    // A name must not look like a flag. A student's file and the teacher's may well have the same one.
    const prefix = this.#suffix && name === all.name ? "second/" : name.startsWith("-") ? "./" : "";
    return { kind, name: name ? prefix + name : this.#defaultName, text, bytes };
  }

  /** A space is a regex, but is nothing in the other kinds of input. */
  get isEmpty() {
    const { kind, text } = this.input;
    return !(kind === "regex" ? text : text.trim());
  }

  /** @param {File} file */
  async open(file) {
    const reply = await file
      .slice(0, MAX_READ)
      .arrayBuffer()
      .then(async (buffer) => ({ buffer, ...(await this.#decoder.decode(new Uint8Array(buffer))) }))
      .catch(() => ({ failure: `the browser cannot read \`${file.name}\`` }));
    if ("failure" in reply) return this.#hint(reply.failure, "alert");
    this.#opened = { text: String(reply.value), bytes: new Uint8Array(reply.buffer) };
    const suffix = this.#suffix;
    const changes = { [`kind${suffix}`]: "file", [`name${suffix}`]: file.name, [`text${suffix}`]: this.#opened.text };
    // Options say how to read one file, and could silently misread the next.
    settings.change(suffix || file.name === settings.read().name ? changes : { ...changes, options: "" });
  }

  /** Makes the hint and the line numbers fit the text. */
  refresh() {
    const { kind } = this.input;
    this.#root.dataset.kind = kind;
    this.#box.wrap = kind === "file" ? "off" : "soft";
    this.#hint(HINTS[kind], null);
    const numbers = this.#box.value.split("\n").map((_, index) => index + 1);
    const text = numbers.join("\n");
    if (this.#gutter.firstChild?.textContent !== text) this.#gutter.replaceChildren(text);
  }

  /**
   * @param {string} text
   * @param {"alert" | null} role
   */
  #hint(text, role) {
    find(".hint", HTMLElement, this.#root).replaceChildren(element("span", { role }, ...prose(text)));
  }

  /**
   * Whether a place is in this box's text as it is now.
   * @param {Place} place
   */
  holds({ source, start, before, marked, after }) {
    return source === this.input.name && this.#box.value.startsWith(before + marked + after, start - before.length);
  }

  /**
   * Marks the numbers of the lines that have problems.
   * @param {Problem[]} problems
   */
  mark(problems) {
    for (const old of this.#gutter.querySelectorAll("mark")) old.remove();
    for (const { place, severity } of problems) {
      if (!place || !this.holds(place)) continue;
      const mark = element("mark", { className: severity }, String(place.line));
      mark.style.setProperty("--line", String(place.line));
      this.#gutter.append(mark);
    }
  }

  /** @param {Place} place */
  select({ line, start, marked }) {
    this.#box.focus();
    this.#box.setSelectionRange(start, start + marked.length);
    const lineHeight = parseFloat(getComputedStyle(this.#box).lineHeight);
    this.#box.scrollTop = line * lineHeight - this.#box.clientHeight / 2;
  }

  focus() {
    this.#box.focus({ preventScroll: true });
  }
}
