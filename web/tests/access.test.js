// The page by keyboard, with a screen reader, on a phone and in the dark.

/** @import { AxeResults } from "axe-core" */
import assert from "node:assert/strict";
import { after, test } from "node:test";
import axe from "axe-core";
import { EXAMPLES } from "../site/examples.js";
import { launch, settled, text } from "./harness.js";

const site = await launch();
after(() => site.close());

/** Between them, these show every part of the page. */
const SCENES = {
  opening: {},
  steps: EXAMPLES.Homework,
  comparison: { ...EXAMPLES["Password for Go"], tab: "compare" },
  "long pattern and code": { ...EXAMPLES["Name with a length"], tab: "code" },
  errors: { text: "start a; final b;\na -> b: digt;\na -> c 'x';", tab: "compare", text2: "(" },
  warning: { kind: "regex", text: "^(?!aws:)[a-z:]", words: "x".repeat(300) },
  nothing: { text: "" },
};

for (const width of [390, 1280]) {
  for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
    test(`axe finds no fault, and nothing is too wide, at ${width} pixels in ${colorScheme}`, async () => {
      for (const [scene, settings] of Object.entries(SCENES)) {
        await site.visit(
          settings,
          async (page) => {
            if (scene.startsWith("long")) await page.locator("#split pre").waitFor();
            await page.evaluate(axe.source);
            // axe cannot run in the frame of steps, which allows no script.
            const { violations } = /** @type {AxeResults} */ (await page.evaluate("axe.run({ iframes: false })"));
            const faults = violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
            assert.deepEqual(faults, [], scene);
            assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width, scene);
          },
          { viewport: { width, height: 800 }, colorScheme },
        );
      }
    });
  }
}

test("the keyboard alone chooses an input, converts it, and changes the tab", () =>
  site.visit({ text: "" }, async (page) => {
    const tabTo = async (/** @type {string} */ selector) => {
      for (let presses = 0; !(await page.locator(`${selector}:focus`).count()); presses++) {
        assert.ok(presses < 30, `Tab never reaches ${selector}`);
        await page.keyboard.press("Tab");
      }
    };
    await tabTo("[name=kind]");
    await page.keyboard.press("ArrowRight");
    await tabTo("[name=text]");
    await page.keyboard.type("aa*");
    await settled(page);
    await tabTo("#copy-pattern");
    await page.keyboard.press("Enter");
    await page.locator("#announcer", { hasText: "Copied" }).waitFor();
    await tabTo("[role=tab]");
    await page.keyboard.press("ArrowLeft");
    assert.equal(await text(page, "[aria-selected=true]:focus"), "Code");
    assert.equal(await text(page, "#code pre >> nth=0"), "nfa2regex -r 'aa*'");
  }));
