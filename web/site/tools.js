// The four tabs: words to try, the steps, a comparison, and the request as code.

/** @import { Answer, Input, Problem, Rejection, Settings } from "./types.js" */
/** @import { Child } from "./dom.js" */
/** @import { Editor } from "./editor.js" */
import { button, copyButton, element, placeholder, saveButton, scroller } from "./dom.js";
import { items, reason } from "./problems.js";
import { conversion, patternRequest, request } from "./request.js";
import { join } from "./shell.js";
import { View } from "./view.js";

/** What the first line of `--compare` means. */
const RELATIONS = new Map([
  ["equal", "They are equal: both accept just the same words."],
  ["subset", "The second accepts all that the first does, and more."],
  ["superset", "The first accepts all that the second does, and more."],
  ["overlap", "They overlap, but each accepts words that the other does not."],
  ["disjoint", "They have no word in common."],
]);

/** @type {Problem} */
const PLUS_IS_NO_UNION = {
  severity: "warning",
  message: "in a regex, `+` means one or more, though in the chosen dialect it means or",
  place: null,
  help: [{ text: "write `|` for or, write `()` for the empty word, and leave out spaces", remedy: null }],
};

/** @type {Record<string, (view: View, settings: Settings, editors: Editor[]) => void>} */
const TOOLS = { words, steps, compare, code };
const views = Object.keys(TOOLS).map((name) => ({ name, view: new View(`#${name}`) }));

/**
 * Only the open tab does any work.
 * @param {Settings} settings
 * @param {Editor[]} editors
 */
export function showTool(settings, editors) {
  for (const { name, view } of views) {
    if (name === settings.tab) TOOLS[name](view, settings, editors);
    else view.clear();
  }
}

/** @param {string} note */
export function clearTools(note) {
  for (const { view } of views) view.clear(note);
}

/** @param {Answer} answer */
function failure(answer) {
  return [placeholder(reason(answer))];
}

/** @type {typeof TOOLS[string]} */
function words(view, settings, [{ input }]) {
  // The last line break ends a word, and does not begin another.
  const words = settings.words.replace(/\n$/, "").split("\n");
  view.ask({ ...request(settings, [input], ["--no-pattern"]), words }, (answer) => {
    if (!answer.rejections.length) return failure(answer);
    const rows = answer.rejections.map((rejection, index) => verdict(words[index], rejection));
    return [element("ul", { className: "verdicts" }, ...rows)];
  });
}

/**
 * @param {string} word
 * @param {Rejection | null} rejection
 */
function verdict(word, rejection) {
  const badge = element("span", { className: rejection ? "badge" : "badge good" }, rejection ? "Rejected" : "Accepted");
  const parts = rejection ? [rejection.before, element("mark", {}, rejection.marked), rejection.after] : [word];
  const shown = word ? element("code", {}, ...parts) : element("code", {}, element("i", {}, "the empty word"));
  const why = element("span", { className: "hint" }, rejection?.reason ?? "");
  return element("li", { className: rejection ? "error" : "" }, badge, " ", element("p", {}, shown, " ", why));
}

/** @type {typeof TOOLS[string]} */
function steps(view, settings, [{ input }]) {
  view.ask(request(settings, [input], [...conversion(settings), "--emit", "html"]), (answer) => {
    if (!answer.output) return failure(answer);
    const frame = element("iframe", { title: "The steps", srcdoc: answer.output });
    // The frame may run no script. This page reaches into it, to measure it and to print it.
    frame.sandbox.add("allow-same-origin", "allow-modals");
    frame.onload = () => {
      const body = frame.contentDocument?.body;
      if (body) new ResizeObserver(() => (frame.height = String(body.offsetHeight + 1))).observe(body);
    };
    const note = element("p", { className: "hint" }, "These steps follow the method and the dialect chosen above.");
    const print = button("Print", () => frame.contentWindow?.print());
    return [
      element("div", { className: "bar" }, note, saveButton("Save steps", "steps.html", answer.output), print),
      frame,
    ];
  });
}

/** @type {typeof TOOLS[string]} */
function compare(view, settings, editors) {
  const [first, second] = editors.map((editor) => editor.input);
  if (editors[1].isEmpty) {
    editors[1].mark([]);
    return view.clear("Give a second input, to see whether it accepts the same words.");
  }
  // A student who checks an answer writes it as the pattern is shown.
  const isTextbook = ["textbook", "latex"].includes(settings.dialect);
  const mayMeanUnion = isTextbook && [first, second].some(({ kind, text }) => kind === "regex" && text.includes("+"));
  // The view answers anew only if the question differs, so the question holds all that the answer shows.
  const question = { ...request(settings, [first, second], ["--compare"]), mayMeanUnion };
  view.ask(question, (answer) => {
    if (mayMeanUnion) answer.problems.push(PLUS_IS_NO_UNION);
    editors[1].mark(answer.problems);
    const problems = element("ul", { className: "problems" }, ...items(answer.problems, editors.toReversed()));
    if (!answer.output) return [problems];
    const [relation, ...witnesses] = answer.output.trimEnd().split("\n");
    return [
      element("p", { className: "relation" }, RELATIONS.get(relation) ?? relation),
      ...witnesses.map(witness),
      problems,
    ];
  });
}

/**
 * A sentence of `--compare` that ends in a word. The word is set as code, since each of its spaces counts.
 * @param {string} sentence
 */
function witness(sentence) {
  const [, subject, word] = /^(Both accept|Only .*?`\) accepts) (.*)\.$/s.exec(sentence) ?? ["", sentence, ""];
  return element("p", {}, subject.replace(/ \(`.*`\)/s, ""), " ", element("code", { className: "word" }, word));
}

/** @type {typeof TOOLS[string]} */
function code(view, settings, [{ input }]) {
  const { line } = patternRequest(settings, input);
  // The last `--emit` holds.
  view.ask({ line: [...line, "--emit", "source"], files: [input] }, (answer) => [
    element("div", {}, ...listing("As a command", "Copy command", join(["nfa2regex", ...line])), inputFile(input)),
    element("div", {}, ...(answer.output ? listing("In Rust", "Copy Rust", answer.output.trimEnd()) : failure(answer))),
  ]);
}

/**
 * @param {string} title
 * @param {string} label
 * @param {string} text
 */
function listing(title, label, text) {
  const bar = element("div", { className: "bar" }, element("h3", {}, title), copyButton(label, text));
  return [bar, scroller("listing", title, element("pre", {}, text))];
}

/**
 * Offers the file that the command line names, if it names one.
 * @param {Input} input
 * @returns {Child}
 */
function inputFile({ kind, name, text }) {
  if (kind !== "file") return "";
  const note = element("p", { className: "hint" }, "It reads the input from ", element("code", {}, name), ".");
  return element("div", { className: "bar" }, note, saveButton("Save input", name, text));
}
