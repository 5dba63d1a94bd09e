// Replaces the page with what the browser made of it, one `key=value` to a line.
/* global document, getComputedStyle */

/**
 * Whether a text lies within its picture, in the font that the browser really used.
 * @param {SVGTextElement} text
 * @returns {boolean}
 */
function isInside(text) {
  const inner = text.getBoundingClientRect();
  const outer = (text.ownerSVGElement ?? text).getBoundingClientRect();
  return inner.left >= outer.left && inner.right <= outer.right && inner.top >= outer.top && inner.bottom <= outer.bottom;
}

/**
 * @param {string} selector
 * @returns {Element[]}
 */
function all(selector) {
  return [...document.querySelectorAll(selector)];
}

const root = document.documentElement;
const pictures = [...document.querySelectorAll("svg")];
const facts = [
  ["overflow", root.scrollWidth - root.clientWidth],
  ["background", getComputedStyle(document.body).backgroundColor],
  ["ink", getComputedStyle(all("svg text")[0]).fill],
  ["title", document.title],
  ...pictures.map((svg) => ["scale", svg.getBoundingClientRect().width / svg.viewBox.baseVal.width]),
  ...[...document.querySelectorAll("text")].map((text) => [isInside(text) ? "text" : "clipped", text.textContent]),
  ...all("main *").map((element) => ["element", element.localName]),
  ...all(".next + text").map((text) => ["next", text.textContent]),
  ...all(".changed text").map((text) => ["changed", text.textContent]),
  ...all("h3").map((heading) => ["step", heading.textContent]),
  ...all("tr").map((row) => ["row", row.textContent]),
  ...all(".result").map((result) => ["result", result.textContent]),
];
document.body.textContent = ["", ...facts.map((fact) => fact.join("=")), ""].join("\n");
