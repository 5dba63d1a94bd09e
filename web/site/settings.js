// The page's whole state is the values of its named controls. A link holds them in its fragment.

/** @import { Remedy, Settings } from "./types.js" */
import { join, split } from "./shell.js";

/** Browsers and the programs that carry links cut off much longer ones. */
const MAX_LINK = 200_000;

const controls = /** @type {(HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement)[]} */ ([
  ...document.querySelectorAll("main [name]"),
]);
const DEFAULTS = read();

/** @returns {Settings} */
export function read() {
  /** @type {Settings} */
  const settings = {};
  for (const control of controls) {
    const isOff = "checked" in control && ["radio", "checkbox"].includes(control.type) && !control.checked;
    settings[control.name] = isOff ? (settings[control.name] ?? "") : control.value;
  }
  return settings;
}

/**
 * Sets some controls, as if the user had. A value that a control does not offer is taken as its default.
 * @param {Settings} changes
 */
export function change(changes) {
  for (const control of controls.filter(({ name }) => Object.hasOwn(changes, name))) {
    const wanted = changes[control.name];
    const value = offers(control.name, wanted) ? wanted : DEFAULTS[control.name];
    if ("checked" in control && ["radio", "checkbox"].includes(control.type)) control.checked = control.value === value;
    else control.value = value;
  }
  document.dispatchEvent(new Event("input"));
}

/**
 * Sets some controls, and returns the others to their defaults.
 * @param {Settings} settings
 */
export function replace(settings) {
  change({ ...DEFAULTS, ...settings });
}

/**
 * @param {string} name
 * @param {string} value
 */
function offers(name, value) {
  return controls.some((control) => {
    if (control.name !== name) return false;
    if (control instanceof HTMLSelectElement) return [...control.options].some((option) => option.value === value);
    return control.type !== "radio" || control.value === value;
  });
}

/**
 * The address that opens the page as it is now, or `null` if that would be too long.
 * @returns {string | null}
 */
export function link() {
  const changed = Object.entries(read()).filter(([name, value]) => value !== DEFAULTS[name]);
  const url = new URL(location.href);
  url.hash = new URLSearchParams(changed).toString();
  return url.href.length <= MAX_LINK ? url.href : null;
}

/** What the address holds. */
export function linked() {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

/**
 * Follows a remedy, through the flag's own control if it has one, and otherwise through "More options".
 * @param {Remedy} remedy
 */
export function apply({ flag, value, remove }) {
  const words = split(read().options) ?? [];
  const name = flag.slice("--".length);
  const hasControl = ["from", "anywhere", "dialect", "method"].includes(name);
  // A second one of these adds to the first. Any other flag replaces it.
  const accumulates = ["with", "start", "final", "allow"].includes(name) && !remove;
  const kept = accumulates ? words : without(words, flag);
  if (hasControl) change({ [name]: remove ? "" : (value ?? "on"), options: join(kept) });
  else change({ options: join(remove ? kept : [...kept, flag, ...(value === null ? [] : [value])]) });
}

/**
 * The words, less each use of `flag` with the value that follows it.
 * @param {string[]} words
 * @param {string} flag
 */
function without(words, flag) {
  return words.filter((word, index) => {
    const isValue = words[index - 1] === flag && !word.startsWith("--");
    return word !== flag && !word.startsWith(`${flag}=`) && !isValue;
  });
}
