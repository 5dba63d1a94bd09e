// Serves web/dist to this machine alone, and opens it in Chromium.

/** @import { BrowserContextOptions, Page } from "playwright-core" */
/** @import { AddressInfo } from "node:net" */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname, join } from "node:path";
import { chromium } from "playwright-core";

export const ROOT = join(import.meta.dirname, "../..");
export const DIST = join(ROOT, "web/dist");
export const COMMAND = process.env.NFA2REGEX ?? join(ROOT, "target/debug/nfa2regex");

/**
 * WebAssembly is left out, since not every file server knows it.
 * @type {Record<string, string>}
 */
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml" };

/** @param {string[]} flags More flags for Chromium. */
export async function launch(flags = []) {
  const server = createServer(async (request, response) => {
    const name = request.url?.endsWith("/") ? "index.html" : basename(request.url ?? "");
    const body = await readFile(join(DIST, name)).catch(() => null);
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" });
    response.end(body);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  // The page must work from a folder, and not only from a host's root.
  const address = `http://127.0.0.1:${/** @type {AddressInfo} */ (server.address()).port}/folder/`;
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", ...flags] });

  return {
    /**
     * Opens a link to these settings. Whatever `use` does, the page may log no error and fetch only its own files.
     * @param {Record<string, string>} settings
     * @param {(page: Page) => Promise<unknown>} use
     * @param {BrowserContextOptions} options
     */
    async visit(settings, use, options = {}) {
      const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
      context.setDefaultTimeout(60_000);
      /** @type {string[]} */
      const faults = [];
      context.on("weberror", (error) => faults.push(error.error().message));
      context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      context.on("request", (request) => {
        const url = request.url();
        const isOwn =
          url.startsWith("blob:") || (url.startsWith(address) && /^[\w.]*$/.test(url.slice(address.length)));
        if (!isOwn || request.method() !== "GET") faults.push(`${request.method()} ${url}`);
      });
      try {
        const page = await context.newPage();
        await page.goto(`${address}#${new URLSearchParams(settings)}`);
        await settled(page);
        await use(page);
        assert.deepEqual(faults, []);
      } finally {
        await context.close();
      }
    },

    async close() {
      await browser.close();
      server.close();
    },
  };
}

/**
 * Waits until no view is at work.
 * @param {Page} page
 */
export async function settled(page) {
  await page.locator("[aria-busy]").first().waitFor({ state: "detached" });
}

/**
 * The text of an element, once the work is done.
 * @param {Page} page
 * @param {string} selector
 */
export async function text(page, selector) {
  await settled(page);
  return (await page.locator(selector).textContent()) ?? "";
}

/**
 * @param {Page} page
 * @param {string | RegExp} name
 * @param {"button" | "tab"} role
 */
export async function press(page, name, role = "button") {
  await page.getByRole(role, { name, exact: true }).first().click();
  await settled(page);
}
