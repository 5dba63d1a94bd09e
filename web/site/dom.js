// Builds elements. A string always becomes a text node, so no text of a user's is ever parsed as HTML.

/** @typedef {Node | string} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * An element that index.html has.
 * @template {Element} Type
 * @param {string} selector
 * @param {new () => Type} type
 * @param {ParentNode} within
 * @returns {Type}
 */
export function find(selector, type, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page has no ${selector}`);
  return found;
}

/**
 * @param {string} label
 * @param {() => void} onclick
 */
export function button(label, onclick) {
  return element("button", { type: "button", onclick }, label);
}

/**
 * One of the command's messages as a sentence, with what it has in backticks set as code.
 * @param {string} text
 * @returns {Child[]}
 */
export function prose(text) {
  const parts = text.replace(/^[a-z](?=[a-z]*[ ,:])/, (first) => first.toUpperCase()).split(/`([^`]+)`/);
  return parts.map((part, index) => (index % 2 ? element("code", {}, part) : part));
}

/**
 * Says why there is nothing to show.
 * @param {string} text
 */
export function placeholder(text) {
  return element("p", { className: "placeholder" }, ...prose(text));
}

/**
 * A box that may scroll, and so must be within reach of the keyboard.
 * @param {string} className
 * @param {string} ariaLabel
 * @param {Child} content
 */
export function scroller(className, ariaLabel, content) {
  return element("div", { className, tabIndex: 0, role: "group", ariaLabel }, content);
}

/**
 * Tells a screen reader.
 * @param {string} text
 */
export function announce(text) {
  find("#announcer", HTMLElement).textContent = text;
}

/**
 * Has a button say for a moment what came of pressing it.
 * @param {HTMLElement} pressed
 * @param {string} text
 */
export function flash(pressed, text) {
  const label = (pressed.dataset.label ??= pressed.textContent);
  pressed.style.minWidth = `${pressed.offsetWidth}px`;
  pressed.textContent = text;
  announce(text);
  setTimeout(() => {
    pressed.textContent = label;
    announce("");
  }, 1500);
}

/**
 * @param {HTMLElement} pressed
 * @param {string} text
 */
export async function copy(pressed, text) {
  try {
    await navigator.clipboard.writeText(text);
    flash(pressed, "Copied");
  } catch {
    // Browsers keep the clipboard from a page that came over plain HTTP from another machine.
    flash(pressed, "The browser refused");
  }
}

/**
 * @param {string} label
 * @param {string} text
 */
export function copyButton(label, text) {
  const made = button(label, () => copy(made, text));
  return made;
}

/**
 * @param {string} label
 * @param {string} name
 * @param {BlobPart} content
 */
export function saveButton(label, name, content) {
  return button(label, () => {
    const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
    element("a", { href, download: name }).click();
    URL.revokeObjectURL(href);
  });
}
