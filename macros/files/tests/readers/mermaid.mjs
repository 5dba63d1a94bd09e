// Parses each diagram of the JSON array on standard input with Mermaid itself, and prints its arrows.
// The folder that holds node_modules is the one argument.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";

/** @typedef {{ id: string, shape: string, label?: string }} Node */
/** @typedef {{ start: string, end: string, label?: string, thickness?: string, arrowTypeStart?: string }} Edge */

const require = createRequire(join(process.argv[2], "index.js"));
const { window } = new (require("jsdom").JSDOM)("");
Object.assign(globalThis, { window, document: window.document });
const { default: mermaid } = await import(pathToFileURL(require.resolve("mermaid")).href);

/**
 * The text that a browser shows for a label, in which Mermaid has hidden the entities.
 * @param {string} label
 * @returns {string}
 */
function shown(label) {
  const element = window.document.createElement("div");
  element.innerHTML = label
    .replace(/<br\s*\/?>/gi, "\n")
    .replaceAll("ﬂ°°", "&#")
    .replaceAll("ﬂ°", "&")
    .replaceAll("¶ß", ";");
  return element.textContent;
}

/**
 * @param {string} text
 * @returns {Promise<object>}
 */
async function parse(text) {
  await mermaid.parse(text);
  /** @type {{ nodes: Node[], edges: Edge[] }} */
  const { nodes, edges } = (await mermaid.mermaidAPI.getDiagramFromText(text)).db.getData();
  const drawn = edges.filter((edge) => edge.thickness !== "invisible");
  return {
    rings: nodes.filter((node) => ["doublecircle", "dbl-circ", "double-circle"].includes(node.shape)).map((node) => node.id),
    arrows: drawn.flatMap(({ start, end, label, arrowTypeStart }) => {
      const arrow = [start, end, shown(label ?? "")];
      return arrowTypeStart === "arrow_point" ? [arrow, [end, start, arrow[2]]] : [arrow];
    }),
  };
}

const results = [];
for (const text of JSON.parse(readFileSync(0, "utf8"))) {
  results.push(await parse(text).catch((error) => ({ error: String(error) })));
}
process.stdout.write(JSON.stringify(results));
