// Answers the jobs that drivers.rs describes, under the `u` flag, the `v` flag and as a literal.

import { readFileSync } from "node:fs";
import { runInThisContext } from "node:vm";

/**
 * @param {RegExp} regex
 * @param {string} word
 * @returns {number}
 */
function firstMatch(regex, word) {
  const found = regex.exec(word);
  return found?.index === 0 ? [...found[0]].length : -1;
}

for (const line of readFileSync(0, "utf8").trimEnd().split("\n")) {
  const [pattern = "", ...words] = line.split(",").map((hex) => Buffer.from(hex, "hex").toString());
  /** @type {RegExp[]} */
  const regexes = [new RegExp(pattern, "u"), new RegExp(pattern, "v"), runInThisContext(`/${pattern}/u`)];
  const answers = new Set(regexes.map((regex) => words.map((word) => firstMatch(regex, word)).join()));
  if (answers.size !== 1) {
    throw new Error(`the flags disagree on ${pattern}`);
  }
  console.log(...answers);
}
