// The pattern, with the problems that were found on the way to it, and the picture.

/** @import { Answer, Input, Problem, Settings } from "./types.js" */
/** @import { Child } from "./dom.js" */
/** @import { Editor } from "./editor.js" */
import { copy, copyButton, element, find, placeholder, saveButton, scroller } from "./dom.js";
import { errors, items, offer, reason } from "./problems.js";
import { flag, patternRequest, request } from "./request.js";
import { change } from "./settings.js";
import { View } from "./view.js";

/** A pattern of up to this many characters is set large. */
const SHORT = 80;
/** For a pattern of more than this many characters, several short ones are looked for. */
const LONG = 200;
/** The height that a picture is scaled towards, in pixels. */
const PICTURE_HEIGHT = 320;
/** The dialects whose patterns always stand for whole texts. */
const WITHOUT_ANCHORS = ["xsd", "textbook", "latex"];

const pattern = new View("#pattern");
const picture = new View("#picture");
const status = find("#status", HTMLElement);
const split = find("#split", HTMLElement);
const problemList = find("#problems", HTMLElement);
const anchorsHint = find("#anchors-hint", HTMLElement);
const copyPattern = find("#copy-pattern", HTMLButtonElement);

/**
 * @param {Settings} settings
 * @param {Editor} editor
 */
export function showResult(settings, editor) {
  const { input } = editor;
  anchorsHint.hidden = Boolean(settings.anchored) || WITHOUT_ANCHORS.includes(settings.dialect);
  const isNew = pattern.ask(patternRequest(settings, input), (answer) => {
    const text = answer.output.replace(/\n$/, "");
    if (text.length > LONG || answer.problems.some(offersSplit)) showSplit(settings, input, text);
    answer.problems = withoutSplitOffers(answer.problems);
    showProblems(answer.problems, editor);
    showStatus(answer, text);
    if (!text) {
      if (input.kind === "file" && looksLikeRegex(input, answer)) offerRegex(editor);
      return [
        placeholder(errors(answer).length ? "There is no pattern, because of the error." : "None was asked for."),
      ];
    }
    copyPattern.disabled = false;
    copyPattern.onclick = () => copy(copyPattern, text);
    return [scroller(text.length > SHORT ? "listing" : "listing short", "The pattern", element("pre", {}, text))];
  });
  if (isNew) withdraw("Working…");

  // As written, a regex or an expression is one arrow that repeats the input.
  const isMinimal = Boolean(settings.minimal) || input.kind !== "file";
  const drawing = [...flag("--dialect", settings.dialect), ...(isMinimal ? ["--minimal"] : []), "--emit", "svg"];
  picture.ask(request(settings, [input], drawing), (answer) => draw(answer, isMinimal));
}

/**
 * @param {string} note Why there is no result.
 * @param {Editor} editor
 * @param {Problem[]} problems
 */
export function clearResult(note, editor, problems) {
  pattern.clear(note);
  picture.clear("Nothing has been read.");
  showProblems(problems, editor);
  withdraw("");
}

/**
 * Takes away all that vouches for the old pattern.
 * @param {string} text
 */
function withdraw(text) {
  // A screen reader is told of results, but not of each keystroke's work.
  status.replaceChildren(element("span", { ariaHidden: "true" }, text));
  split.replaceChildren();
  copyPattern.disabled = true;
}

/**
 * @param {Problem[]} problems
 * @param {Editor} editor
 */
function showProblems(problems, editor) {
  problemList.replaceChildren(...items(problems, [editor]));
  editor.mark(problems);
}

/** @param {Problem["help"][number]} help */
function isSplit({ remedy }) {
  return remedy?.flag === "--split" || (remedy?.flag === "--emit" && remedy.value === "split");
}

/** @param {Problem} problem */
function offersSplit({ help }) {
  return help.some(isSplit);
}

/**
 * This page follows that remedy unasked. A warning that is there only to offer it goes too.
 * @param {Problem[]} problems
 */
function withoutSplitOffers(problems) {
  return problems
    .filter((problem) => problem.severity === "error" || !offersSplit(problem))
    .map((problem) => ({ ...problem, help: problem.help.filter((help) => !isSplit(help)) }));
}

/**
 * @param {Answer} answer
 * @param {string} text
 */
function showStatus(answer, text) {
  const found = errors(answer);
  const warnings = answer.problems.length - found.length;
  if (found.length) {
    const first = element("span", { className: "unseen" }, ` ${found[0].message}`);
    status.replaceChildren(element("span", { className: "badge error" }, count(found.length, "error")), first);
  } else if (text) {
    const facts = [count([...text].length, "character"), ...(warnings ? [count(warnings, "warning")] : [])];
    status.replaceChildren(proof(answer), " ", facts.join(", "));
  } else {
    status.replaceChildren();
  }
}

/** @param {Answer} answer */
function proof({ proved }) {
  return element("span", { className: proved ? "badge good" : "badge warning" }, proved ? "Proved" : "Not proved");
}

/**
 * @param {number} number
 * @param {string} noun
 */
function count(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

/**
 * Shows several short patterns, if they are much less to read than the one.
 * @param {Settings} settings
 * @param {Input} input
 * @param {string} whole The one pattern, which is empty if it was too long to give.
 */
async function showSplit(settings, input, whole) {
  const answer = await pattern.run(
    request(settings, [input], [...flag("--dialect", settings.dialect), "--emit", "split"]),
  );
  const text = answer.output.trimEnd();
  if (!text || (whole && text.length > whole.length / 2)) return;
  const note = element("p", { className: "hint" }, proof(answer), " These checks together accept the same words.");
  const bar = element("div", { className: "bar" }, note, copyButton("Copy checks", text));
  split.replaceChildren(bar, scroller("listing", "Several short patterns", element("pre", {}, text)));
}

/**
 * Whether an input that the command could not read as a file may have been meant as a regex.
 * @param {Input} input
 * @param {Answer} answer
 */
function looksLikeRegex({ text }, answer) {
  // An error that an option would mend shows that the format was recognised.
  const found = errors(answer);
  const hasRemedy = found.some(({ help }) => help.some(({ remedy }) => remedy));
  return found.length > 0 && !hasRemedy && /^[^\n]*[^\n;]$/.test(text.trim());
}

/** @param {Editor} editor */
function offerRegex(editor) {
  const line = offer("Is this a regex?", "Read it as a regex", () => {
    change({ kind: "regex" });
    editor.focus();
  });
  problemList.prepend(element("li", {}, line));
}

let pictureUrl = "";

/**
 * As an image, the picture can run no script.
 * @param {Answer} answer
 * @param {boolean} isMinimal
 * @returns {Child[]}
 */
function draw(answer, isMinimal) {
  const { output, summary } = answer;
  const caption = element("p", { className: "hint" }, summary ? `Read ${summary}` : "");
  if (!output) return [placeholder(reason(answer)), caption];
  if (isMinimal) caption.prepend("This is the smallest deterministic automaton for the input. ");
  URL.revokeObjectURL(pictureUrl);
  pictureUrl = URL.createObjectURL(new Blob([output], { type: "image/svg+xml" }));
  const image = element("img", { src: pictureUrl, alt: "A state diagram. The Code tab gives the automaton as text." });
  image.onload = () => {
    image.style.setProperty("--width", `${image.naturalWidth}px`);
    image.style.setProperty("--zoom", String(Math.min(1.35, Math.max(0.7, PICTURE_HEIGHT / image.naturalHeight))));
  };
  const bar = element("div", { className: "bar" }, caption, saveButton("Save picture", "automaton.svg", output));
  return [scroller("drawing", "The picture", image), bar];
}
