// Starts the page. Every change to a control leads to `update`, and each view then asks the command anew if it must.

/** @import { Settings } from "./types.js" */
import { button, copy, find, flash } from "./dom.js";
import { Editor } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { clearResult, showResult } from "./result.js";
import { refusal } from "./runner.js";
import * as settings from "./settings.js";
import { split } from "./shell.js";
import { openTab } from "./tabs.js";
import { clearTools, showTool } from "./tools.js";

/** The pause in typing after which the address is renewed, in milliseconds. Browsers limit how often it may be. */
const ADDRESS_PAUSE = 400;

const main = find("main", HTMLElement);
const editors = [new Editor(find("#first", HTMLElement), ""), new Editor(find("#second", HTMLElement), "2")];
const examples = Object.entries(EXAMPLES).map(([title, example]) => ({
  example,
  chip: button(title, () => openExample(example)),
}));
let addressTimer = 0;

function update() {
  const now = settings.read();
  now.tab = openTab(now.tab);
  for (const editor of editors) editor.refresh();
  for (const { example, chip } of examples) chip.ariaCurrent = example.text === now.text ? "true" : null;
  main.classList.toggle("has-regex", now.kind === "regex" || (now.tab === "compare" && now.kind2 === "regex"));

  if (split(now.options) === null) {
    const { problems } = refusal("in the options, a quotation mark is not closed, or a backslash comes last");
    clearResult("There is no pattern, because of the error.", editors[0], problems);
    clearTools("Nothing has been read.");
  } else if (!editors[0].isEmpty) {
    showResult(now, editors[0]);
    showTool(now, editors);
  } else {
    clearResult("Type an input, or choose an example.", editors[0], []);
    clearTools("Nothing has been read.");
  }
}

/**
 * The browser's Back button returns to the work that the example replaces.
 * @param {Settings} example
 */
function openExample(example) {
  history.replaceState(null, "", settings.link() ?? "#");
  settings.replace(example);
  history.pushState(null, "", settings.link());
}

function openLink() {
  const linked = settings.linked();
  settings.replace(Object.keys(linked).length ? linked : examples[0].example);
}

/** @param {DragEvent} event */
function hasFile(event) {
  return event.dataTransfer?.types.includes("Files") ?? false;
}

// A file may be dropped anywhere. Otherwise the browser would leave the page to show it.
document.addEventListener("dragover", (event) => {
  if (!hasFile(event)) return;
  event.preventDefault();
  main.classList.add("dropping");
});
document.addEventListener("dragleave", () => main.classList.remove("dropping"));
document.addEventListener("drop", (event) => {
  main.classList.remove("dropping");
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  const isForSecond = event.target instanceof Element && event.target.closest("#panel-compare");
  editors[isForSecond ? 1 : 0].open(file);
});

const copyLink = find("#copy-link", HTMLElement);
copyLink.addEventListener("click", () => {
  const link = settings.link();
  if (link) copy(copyLink, link);
  else flash(copyLink, "Too long for a link");
});

find("#examples", HTMLElement).append(...examples.map(({ chip }) => chip));
document.addEventListener("input", update);
window.addEventListener("hashchange", openLink);
openLink();

// The address keeps the user's work across a reload. It stays plain until something is changed.
document.addEventListener("input", () => {
  clearTimeout(addressTimer);
  addressTimer = window.setTimeout(() => history.replaceState(null, "", settings.link() ?? "#"), ADDRESS_PAUSE);
});
