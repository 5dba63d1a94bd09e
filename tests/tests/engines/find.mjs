// Answers the jobs that drivers.rs describes. One with no scope is tried under the `u` flag, the `v` flag and as a literal.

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

/**
 * @param {string} pattern
 * @param {string[]} words
 * @returns {string}
 */
function firstMatches(pattern, words) {
  /** @type {RegExp[]} */
  const regexes = [new RegExp(pattern, "u"), new RegExp(pattern, "v"), runInThisContext(`/${pattern}/u`)];
  const answers = new Set(regexes.map((regex) => words.map((word) => firstMatch(regex, word)).join()));
  if (answers.size !== 1) {
    throw new Error(`the flags disagree on ${pattern}`);
  }
  return [...answers].join();
}

for (const line of readFileSync(0, "utf8").trimEnd().split("\n")) {
  const [scope, flags, pattern = "", ...words] = line.split(",").map((hex) => Buffer.from(hex, "hex").toString());
  if (scope) {
    const anywhere = new RegExp(pattern, flags);
    const sticky = anywhere.sticky ? flags : `${flags}y`;
    const regex = scope === "Whole" ? new RegExp(`(?:${pattern})(?![\\s\\S])`, sticky) : anywhere;
    console.log(words.map((word) => (word.search(regex) < 0 ? -1 : [...word].length)).join());
  } else {
    console.log(firstMatches(pattern, words));
  }
}
