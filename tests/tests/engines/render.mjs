// For each line of LaTeX, writes the characters that KaTeX and MathJax show. Fails if they differ.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

// Unlike `import`, this looks in NODE_PATH.
const load = createRequire(import.meta.url);
const katex = load("katex");
const { mathjax } = load("mathjax-full/js/mathjax.js");
const { TeX } = load("mathjax-full/js/input/tex.js");
const { liteAdaptor } = load("mathjax-full/js/adaptors/liteAdaptor.js");
const { RegisterHTMLHandler } = load("mathjax-full/js/handlers/html.js");
const { STATE } = load("mathjax-full/js/core/MathItem.js");
const { SerializedMmlVisitor } = load("mathjax-full/js/core/MmlTree/SerializedMmlVisitor.js");
load("mathjax-full/js/input/tex/AllPackages.js");

/** @type {Record<string, string>} */
const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"' };

/**
 * @param {string} mathml
 * @returns {string}
 */
function shown(mathml) {
  return mathml
    .replace(/<annotation.*<\/annotation>|<[^>]*>|\s/g, "")
    .replace(/&(?:#x(\w+)|(\w+));/g, (_, hex, name) => ENTITIES[name] ?? String.fromCodePoint(parseInt(hex, 16)));
}

RegisterHTMLHandler(liteAdaptor());
// A page loads `verb` by itself. MathJax 4 adds `textmacros`, which MathJax 3 leaves out.
const documents = [["base", "verb"], ["base", "verb", "textmacros"]].map((packages) =>
  mathjax.document("", { InputJax: new TeX({ packages }) }),
);

for (const latex of readFileSync(0, "utf8").trimEnd().split("\n")) {
  const results = new Set([
    shown(katex.renderToString(latex, { output: "mathml", strict: "ignore" })),
    ...documents.map((page) => shown(new SerializedMmlVisitor().visitTree(page.convert(latex, { end: STATE.CONVERT })))),
  ]);
  if (results.size !== 1) {
    throw new Error(`the renderers disagree on ${latex}: ${[...results].join(" and ")}`);
  }
  console.log(...results);
}
