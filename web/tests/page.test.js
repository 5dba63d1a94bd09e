// Uses the page as a person would.

/** @import { Page } from "playwright-core" */
import assert from "node:assert/strict";
import { readFile, readdir } from "node:fs/promises";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { EXAMPLES } from "../site/examples.js";
import { DIST, launch, press, settled, text } from "./harness.js";

const site = await launch();
after(() => site.close());

/** An automaton whose one label could be read in two ways. */
const AMBIGUOUS = 'digraph {\n  s [shape=point]; q [shape=doublecircle];\n  s -> p;\n  p -> q [label="a+b"];\n}';
/** A regex that takes the command seconds, and many megabytes. */
const HARD = "^(?![ab]*a[ab]{15}$)[ab]*$";

/** @param {Page} page */
function clipboard(page) {
  return page.evaluate(() => navigator.clipboard.readText());
}

/**
 * @param {Page} page
 * @param {string} name
 * @param {Buffer} content
 */
async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ({ name, bytes }) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    { name, bytes: [...content] },
  );
  await page.dispatchEvent("[name=text]", "drop", { dataTransfer });
}

test("it is at most 1.2 MB compressed", async (context) => {
  const files = await Promise.all((await readdir(DIST)).map((name) => readFile(join(DIST, name))));
  const size = files.reduce((sum, file) => sum + gzipSync(file).length, 0);
  context.diagnostic(`${size} bytes with gzip`);
  assert.ok(size <= 1_200_000);
});

test("it opens on an example, with a proved pattern to copy and a picture", () =>
  site.visit({}, async (page) => {
    const pattern = await text(page, "#pattern");
    const regex = new RegExp(`^(?:${pattern})$`);
    for (let number = 0; number < 100; number++) assert.equal(regex.test(number.toString(2)), number % 3 === 0);
    assert.equal(await text(page, "#status"), `Proved ${pattern.length} characters`);
    await press(page, "Copy pattern");
    assert.equal(await clipboard(page), pattern);
    await page.locator("#picture img").evaluate((/** @type {HTMLImageElement} */ image) => image.decode());
  }));

test("the picture's caption says what was read from a file", () =>
  site.visit({ ...EXAMPLES.Homework, tab: "words" }, async (page) => {
    assert.match(await text(page, "#picture .hint"), /^Read .*3 states/);
  }));

test("an example leaves nothing of the one before", () =>
  site.visit(EXAMPLES.Protocol, async (page) => {
    await press(page, "Password for Go");
    const regex = new RegExp(await text(page, "#pattern"));
    assert.deepEqual(
      ["a1", "1a", "aa", "11", "a1!"].filter((word) => regex.test(word)),
      ["a1", "1a"],
    );
    assert.equal(await page.inputValue("[name=options]"), "");
  }));

test("going back from an example returns to the work that it replaced", () =>
  site.visit({}, async (page) => {
    await page.fill("[name=text]", 'x = "mine";');
    await press(page, "Number range");
    await page.goBack();
    await page.locator("#pattern", { hasText: "mine" }).waitFor();
  }));

test("a pattern without anchors says so, where that matters", () =>
  site.visit({ kind: "regex", text: "^a+$", dialect: "re2" }, async (page) => {
    assert.ok(await page.isVisible("#anchors-hint"));
    await page.check("[name=anchored]");
    assert.ok(await page.isHidden("#anchors-hint"));
    await page.uncheck("[name=anchored]");
    await page.selectOption("[name=dialect]", "textbook");
    assert.ok(await page.isHidden("#anchors-hint"));
  }));

test("an error is shown at its line, and takes the old pattern away", () =>
  site.visit({}, async (page) => {
    await page.fill("[name=text]", "start a; final b; // 😀\n\na -> b: '😀' digt;");
    assert.match(await text(page, "#problems"), /no label named digt/);
    assert.equal(await text(page, "#first .gutter mark"), "3");
    assert.equal(await page.locator("#pattern pre, #picture img").count(), 0);
    assert.ok(await page.isDisabled("#copy-pattern"));
    await press(page, "Line 3");
    await page.keyboard.type("'x'");
    assert.equal(await text(page, "#pattern"), "😀x");
    assert.equal(await page.locator("#problems li, .gutter mark").count(), 0);
  }));

test("a remedy's button adds its option, replaces it, or takes it away", () =>
  site.visit({ text: AMBIGUOUS }, async (page) => {
    await press(page, /^Apply: --labels regex/);
    assert.equal(await page.inputValue("[name=options]"), "--labels regex");
    assert.equal(await text(page, "#pattern"), "a|b");

    await page.fill("[name=options]", "--no-pattern --labels regex");
    await page.check("[name=anchored]");
    await press(page, /^Apply: removing --no-pattern/);
    assert.equal(await text(page, "#pattern"), "^(?:a|b)$");

    await page.fill("[name=options]", "--final q --max-pattern-len 1");
    await page.fill("[name=text]", 'start p; p -> q: "abc";');
    await press(page, /^Apply: --max-pattern-len/);
    assert.match(await page.inputValue("[name=options]"), /^--final q --max-pattern-len \d+$/);
  }));

test("a remedy whose flag has a control sets that control", () =>
  site.visit({ kind: "regex", text: "^(?!aws:)[a-z:]" }, async (page) => {
    await press(page, /^Apply: --anywhere/);
    assert.ok(await page.isChecked("[name=anywhere]"));
    assert.equal(await page.locator("#problems li").count(), 0);
  }));

test("wrong options, and a file that is not there, are messages", () =>
  site.visit({ text: "x = 'a';", options: "--dialet re2" }, async (page) => {
    assert.match(await text(page, "#problems"), /Unexpected argument '--dialet'.*'--dialect'/);
    await page.fill("[name=options]", "--with 'assert");
    assert.match(await text(page, "#problems"), /quotation mark is not closed/);
    await page.fill("[name=options]", "");
    await page.fill("[name=text]", 'from "other.jff";');
    assert.match(await text(page, "#problems"), /cannot read other\.jff/);
  }));

test("nothing but the pattern is called proved", () =>
  site.visit({ text: "x = 'a';", options: "--emit dot" }, async (page) => {
    assert.equal(await text(page, "#pattern"), "a");
  }));

test("a regex that is pasted where an automaton is expected is one press from its pattern", () =>
  site.visit({ text: "(a|b)(a|b)*\n" }, async (page) => {
    await press(page, "Read it as a regex");
    assert.equal(await text(page, "#pattern"), "[ab]+");
  }));

test("a drawing on one line is not taken for a regex", () =>
  site.visit({ text: 'digraph { a -> b [label="x"] }' }, async (page) => {
    assert.match(await text(page, "#problems"), /^Error The file marks no final state/);
  }));

test("a dropped file is decoded as the command decodes it", () =>
  site.visit({ options: "--enum" }, async (page) => {
    await drop(page, "wide.nfa", Buffer.from("\uFEFFx = 'é'+;\r\n", "utf16le"));
    await page.locator("#pattern", { hasText: "é+" }).waitFor();
    assert.equal(await page.inputValue("[name=text]"), "x = 'é'+;\n");

    await drop(page, "old.dot", Buffer.from(AMBIGUOUS.replace("a+b", "é"), "latin1"));
    await page.locator("#problems", { hasText: "read as Latin-1" }).waitFor();

    await page.setInputFiles("#first [type=file]", { name: "big", mimeType: "", buffer: Buffer.alloc(5 << 20, "a") });
    assert.match(await text(page, "#hint [role=alert]"), /limit/);
  }));

test("a long pattern comes with several short ones, and so does one that is refused", () =>
  site.visit(EXAMPLES["Name with a length"], async (page) => {
    assert.match(await text(page, "#split pre"), /length: +1 to 24\n.*must not match: --/s);
    await page.fill("[name=options]", "--max-pattern-len 100");
    assert.match(await text(page, "#status"), /1 error/);
    assert.match(await text(page, "#split pre"), /must not match: --/);
  }));

test("a pattern that is not proved says so", () =>
  site.visit({ kind: "regex", text: "[ab]*a[ab]{22}|[ab]*b[ab]{22}", options: "--effort low" }, async (page) => {
    assert.match(await text(page, "#status"), /^Not proved/);
    assert.match(await text(page, "#problems"), /could not be proved/);
  }));

test("a rejected word is marked where it goes wrong, over text, bytes and events", async () => {
  /** @type {[Record<string, string>, string[]][]} */
  const cases = [
    [
      { kind: "label", text: "\"😀\" 'a'+", words: "😀aa\n😀ab!\n😀\n\n" },
      [
        "Accepted 😀aa",
        "Rejected 😀a[b]! expected 'a' or the end, but found 'b'",
        "Rejected 😀[] expected 'a', but found the end",
        "Rejected the empty word expected '😀', but found the end",
      ],
    ],
    [
      { kind: "label", text: "b'a' 0xC3 0xA9", options: "--bytes", words: "aé\naè" },
      ["Accepted aé", "Rejected a[è] expected 0xA9, but found 0xA8"],
    ],
    [
      { ...EXAMPLES.Protocol, words: "Hello, Quit\nHello  Dance Quit" },
      ["Accepted Hello, Quit", "Rejected Hello  [Dance] Quit expected Login or Quit, but found Dance"],
    ],
  ];
  for (const [settings, expected] of cases) {
    await site.visit(settings, async (page) => {
      await page
        .locator("#words mark")
        .evaluateAll((all) => all.forEach((it) => it.replaceWith(`[${it.textContent}]`)));
      assert.deepEqual(
        (await page.locator("#words li").allTextContents()).map((row) => row.trim()),
        expected,
      );
    });
  }
});

test("the steps follow the method, show in full, and print", () =>
  site.visit(EXAMPLES.Homework, async (page) => {
    const steps = page.frameLocator("#steps iframe");
    assert.equal(await steps.locator(".result").textContent(), await text(page, "#pattern"));
    assert.ok((await steps.locator("svg").count()) > 3);
    await page.selectOption("[name=method]", "arden");
    await settled(page);
    await steps.getByText(/Arden/).first().waitFor();
    await page.waitForFunction(() => {
      const inner = document.querySelector("iframe")?.contentDocument?.documentElement;
      return inner && inner.scrollHeight > 500 && inner.scrollHeight === inner.clientHeight;
    });
    await page.evaluate(() => {
      const inner = document.querySelector("iframe")?.contentWindow;
      inner?.addEventListener("beforeprint", () => (document.title = "printing"));
    });
    await press(page, "Print");
    await page.waitForFunction(() => document.title === "printing");
  }));

test("a second input is compared with the first, and its errors are its own", () =>
  site.visit({ kind: "regex", text: "a+", text2: "a*", tab: "compare" }, async (page) => {
    assert.match(await text(page, "#compare"), /second accepts all.*Only the second accepts ""/);
    await page.fill("[name=text2]", "aa*");
    assert.match(await text(page, "#compare"), /They are equal/);
    await page.fill("[name=text2]", "a(");
    await press(page, "Line 1");
    assert.equal(await page.locator(":focus").getAttribute("name"), "text2");
  }));

test("a comparison warns that a regex does not read + as the textbook does", () =>
  site.visit({ text: "x = 'a' | 'b';", text2: "a+b", tab: "compare" }, async (page) => {
    assert.doesNotMatch(await text(page, "#compare"), /one or more/);
    await page.selectOption("[name=dialect]", "textbook");
    assert.match(await text(page, "#compare"), /one or more/);
    await page.fill("[name=text2]", "a|b");
    assert.match(await text(page, "#compare"), /^They are equal[^+]*$/);
  }));

test("two files of one name are told apart", () =>
  site.visit(
    { text: "x = 'a';", kind2: "file", name2: "input.txt", text2: "x = 'b';", tab: "compare" },
    async (page) => {
      assert.match(await text(page, "#compare"), /no word in common/);
      await page.fill("[name=text2]", "x = 'b';\ny = ;");
      assert.equal(await text(page, "#second .gutter mark"), "2");
    },
  ));

test("a link, and a reload, bring back the same page", () =>
  site.visit(EXAMPLES["Password for Go"], async (page) => {
    await page.fill("[name=text]", "^[#&%+ é=]{2}$");
    await press(page, "Code", "tab");
    const before = await page.locator("main").ariaSnapshot();
    await press(page, "Copy link");
    const link = await clipboard(page);
    await page.waitForURL(link);
    await page.reload();
    await settled(page);
    assert.equal(await page.locator("main").ariaSnapshot(), before);
  }));

test("a link's unknown values give way to the defaults", () =>
  site.visit(
    { text: "x = 'a';", kind: "?", dialect: "?", tab: "constructor", name: "--help", other: "?" },
    async (page) => {
      assert.equal(await text(page, "#pattern"), "a");
      assert.ok(await page.isVisible("#panel-words"));
    },
  ));

test("markup in a link stays text in every view", async () => {
  const markup = "</text></svg><img src=x onerror=alert(1)><script>alert(1)</script>";
  const automaton = `start "${markup}"; final b; "${markup}" -> b: "${markup}"; c -> b: "${markup}";`;
  for (const tab of ["words", "steps", "compare", "code"]) {
    const settings = { text: automaton, name: markup, words: markup, text2: markup, method: "elimination", tab };
    await site.visit(settings, async (page) => {
      assert.match(await text(page, "#pattern"), /<img src=x/);
      assert.match(await text(page, "#problems"), /<img src=x/);
      const panel = tab === "steps" ? page.frameLocator("iframe").locator("main") : page.locator(`#${tab}`);
      assert.match((await panel.textContent()) ?? "", /<img src=x/);
      for (const frame of page.frames()) assert.equal(await frame.locator("body script, [onerror]").count(), 0);
    });
  }
});

test("the policy keeps an inline script from running", () =>
  site.visit({}, async (page) => {
    page.context().removeAllListeners("console");
    await page.evaluate(() => {
      document.head.append(Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }));
    });
    assert.notEqual(await page.title(), "ran");
  }));

test("new input ends the old work", () =>
  site.visit({ kind: "regex" }, async (page) => {
    const [worker] = await Promise.all([page.waitForEvent("worker"), page.fill("[name=text]", HARD)]);
    assert.equal(await page.textContent("#status"), "Working…");
    await Promise.all([worker.waitForEvent("close"), page.fill("[name=text]", "aa*")]);
    assert.equal(await text(page, "#pattern"), "a+");
  }));

test("a lack of memory is a message, and the next input works", async (context) => {
  // The module gets 12 MB, of which its stack takes 8.
  const cramped = await launch(["--js-flags=--wasm-max-mem-pages=192"]);
  context.after(() => cramped.close());
  await cramped.visit({ kind: "regex", text: HARD }, async (page) => {
    assert.match(await text(page, "#problems"), /ran out of memory or stack/);
    await page.fill("[name=text]", "aa*");
    assert.equal(await text(page, "#pattern"), "a+");
  });
});

test("a stack overflow is a message, and so is a converter that does not load", () =>
  site.visit({}, async (page) => {
    // No input is known to overflow the stack, so a function that does takes the command's place.
    const body =
      "export default () => {}; export class Files { add() {} } export const decode = 0, run = () => run() + 1;";
    await page.context().route("**/nfa2regex.js", (route) => route.fulfill({ body, contentType: "text/javascript" }));
    await page.reload();
    assert.match(await text(page, "#problems"), /ran out of memory or stack/);
    await page.context().route("**/*.wasm", (route) => route.fulfill({ body: "Not found" }));
    await page.reload();
    assert.match(await text(page, "#problems"), /could not be loaded/);
  }));
