// Shows errors and warnings, with a button for each line and each remedy.

/** @import { Answer, Place, Problem } from "./types.js" */
/** @import { Editor } from "./editor.js" */
import { button, element, prose } from "./dom.js";
import * as settings from "./settings.js";

/** Later problems often follow from the first ones. */
const MAX_SHOWN = 10;

/** @param {Answer} answer */
export function errors({ problems }) {
  return problems.filter(({ severity }) => severity === "error");
}

/**
 * Why an answer has no output. An error in the input is already shown beside the input.
 * @param {Answer} answer
 */
export function reason(answer) {
  const [first] = errors(answer);
  return first?.place && !answer.isRead ? "The input has an error." : (first?.message ?? "There is nothing to show.");
}

/**
 * @param {Problem[]} problems
 * @param {Editor[]} editors The boxes that they may be in.
 * @returns {HTMLLIElement[]}
 */
export function items(problems, editors) {
  const shown = problems
    .slice(0, MAX_SHOWN)
    .sort((a, b) => a.severity.localeCompare(b.severity) || (a.place?.line ?? 0) - (b.place?.line ?? 0))
    .map((problem) => item(problem, editors));
  const more = problems.length - shown.length;
  return more ? [...shown, element("li", { className: "hint" }, `And ${more} more.`)] : shown;
}

/**
 * A line of advice, and a button that follows it.
 * @param {string} text
 * @param {string} label
 * @param {() => void} follow
 */
export function offer(text, label, follow) {
  return element("p", { className: "offer" }, element("span", {}, ...prose(text)), button(label, follow));
}

/**
 * @param {Problem} problem
 * @param {Editor[]} editors
 */
function item({ severity, message, place, help }, editors) {
  const title = element("strong", {}, severity === "error" ? "Error" : "Warning");
  const advice = help.map(({ text, remedy }) => {
    if (!remedy) return element("p", { className: "advice" }, ...prose(text));
    const line = offer(text, "Apply", () => {
      settings.apply(remedy);
      // The button is about to go, and would take the keyboard's place on the page with it.
      editors[0].focus();
    });
    line.lastElementChild?.setAttribute("aria-label", `Apply: ${text.replaceAll("`", "")}`);
    return line;
  });
  return element(
    "li",
    { className: `problem ${severity}` },
    element("p", {}, title, " ", ...prose(message)),
    place ? excerpt(place, editors) : "",
    ...advice,
  );
}

/**
 * @param {Place} place
 * @param {Editor[]} editors
 */
function excerpt(place, editors) {
  const editor = editors.find((editor) => editor.holds(place));
  const where = editor ? button(`Line ${place.line}`, () => editor.select(place)) : element("span", {}, place.source);
  const line = element("code", {}, place.before.trimStart(), element("mark", {}, place.marked), place.after);
  return element("p", { className: "excerpt" }, where, line);
}
