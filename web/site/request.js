// Makes command lines of the page's controls.

/** @import { Input, Request, Settings } from "./types.js" */
import { split } from "./shell.js";

/**
 * The request that reads the inputs, with `more` at the end of its line.
 * @param {Settings} settings
 * @param {Input[]} inputs
 * @param {string[]} more
 * @returns {Request}
 */
export function request({ from, anywhere, options }, inputs, more) {
  const hasRegex = inputs.some(({ kind }) => kind === "regex");
  const line = [
    ...inputs.flatMap(({ kind, name, text }) => (kind === "file" ? [name] : [name, text])),
    ...(hasRegex ? [...flag("--from", from), ...(anywhere ? ["--anywhere"] : [])] : []),
    ...(split(options) ?? []),
    ...more,
  ];
  return { line, files: inputs.filter(({ kind }) => kind === "file") };
}

/**
 * The flags that say which pattern is wanted.
 * @param {Settings} settings
 */
export function conversion({ dialect, method }) {
  return [...flag("--dialect", dialect), ...flag("--method", method)];
}

/**
 * The request for the pattern itself.
 * @param {Settings} settings
 * @param {Input} input
 */
export function patternRequest(settings, input) {
  // Any other output that the options ask for would be shown as a proved pattern. The last `--emit` holds.
  const asksForOther = split(settings.options)?.some((word) => /^--(emit|source|explain|examples)\b/.test(word));
  const emit = settings.anchored ? "anchored" : asksForOther ? "pattern" : "";
  return request(settings, [input], [...conversion(settings), ...flag("--emit", emit)]);
}

/**
 * A flag with its value, or nothing if the value is empty.
 * @param {string} name
 * @param {string} value
 */
export function flag(name, value) {
  return value ? [name, value] : [];
}
