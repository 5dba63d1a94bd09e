// The row of tabs, with the keys that WAI-ARIA gives one.

import { find } from "./dom.js";
import { change } from "./settings.js";

const tabs = /** @type {HTMLButtonElement[]} */ ([...document.querySelectorAll("[role=tab]")]);

for (const [index, tab] of tabs.entries()) {
  tab.addEventListener("click", () => change({ tab: tab.value }));
  tab.addEventListener("keydown", (event) => {
    const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const next = tabs.at(target % tabs.length);
    next?.focus();
    next?.click();
  });
}

/**
 * Opens the tab with this name, or the first if none has it.
 * @param {string} name
 * @returns {string} The name of the tab that is open.
 */
export function openTab(name) {
  const open = tabs.find((tab) => tab.value === name) ?? tabs[0];
  for (const tab of tabs) {
    tab.ariaSelected = String(tab === open);
    tab.tabIndex = tab === open ? 0 : -1;
    find(`#panel-${tab.value}`, HTMLElement).hidden = tab !== open;
  }
  return open.value;
}
