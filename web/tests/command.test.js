// Holds the page to the command. The page's Rust is 32-bit, so this also shows that word size changes no result.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdtemp, readFile, readdir, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { promisify } from "node:util";
import { EXAMPLES } from "../site/examples.js";
import { COMMAND, ROOT, launch, press, settled, text } from "./harness.js";

const run = promisify(execFile);
const site = await launch();
const folder = await mkdtemp(join(tmpdir(), "nfa2regex-web-"));
after(() => Promise.all([site.close(), rm(folder, { recursive: true })]));

/** @param {string[]} line */
async function command(...line) {
  return (await run(COMMAND, line, { cwd: folder })).stdout.replace(/\n$/, "");
}

/** @param {string} path */
async function lines(path) {
  return (await readFile(join(ROOT, path), "utf8")).trimEnd().split("\n");
}

/** @param {{ start: number[], final: number[], edges: [number, string, number][] }} automaton */
function statements({ start, final, edges }) {
  const label = (/** @type {string} */ symbols) => [...symbols].map((c) => `'\\u{${c.codePointAt(0)?.toString(16)}}'`);
  const transitions = edges.map(([from, symbols, to]) => `${from} -> ${to}: ${label(symbols).join(" | ") || '""'};`);
  return [`start ${start};`, `final ${final};`, ...transitions].join("\n");
}

test("the corpus gives the command's patterns, proved", () =>
  site.visit({ text: "" }, async (page) => {
    for (const automaton of (await lines("tests/corpus.jsonl")).map((line) => JSON.parse(line))) {
      await writeFile(join(folder, "case.nfa"), statements(automaton));
      const [expected] = await Promise.all([command("case.nfa"), page.fill("[name=text]", statements(automaton))]);
      assert.equal(await text(page, "#pattern"), expected, automaton.name);
      assert.match(await text(page, "#status"), /^Proved/, automaton.name);
    }
  }));

test("the standards' regexes give the command's patterns, in each dialect by turns", () =>
  site.visit({ kind: "regex" }, async (page) => {
    const dialects = ["javascript", "python", "java", "re2", "pcre", "xsd"];
    for (const [index, line] of (await lines("tests/standards.tsv")).entries()) {
      const [name, , regex] = line.split("\t");
      const dialect = dialects[index % dialects.length];
      await page.selectOption("[name=dialect]", dialect);
      const [expected] = await Promise.all([
        command("-r", regex, "--dialect", dialect),
        page.fill("[name=text]", regex),
      ]);
      assert.equal(await text(page, "#pattern"), expected, name);
    }
  }));

test("a file in any format gives the command's pattern and picture", () =>
  site.visit({}, async (page) => {
    const names = (await readdir(join(ROOT, "tests/files"))).filter((name) => name.startsWith("even."));
    assert.ok(names.length >= 8);
    for (const path of names.map((name) => join(ROOT, "tests/files", name))) {
      await page.fill("[name=text]", "");
      await page.setInputFiles("#first [type=file]", path);
      await page.locator("#pattern pre").waitFor();
      assert.equal(await text(page, "#pattern"), await command(path), path);
      const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save picture")]);
      assert.equal(
        (await readFile(await download.path(), "utf8")).trimEnd(),
        await command(path, "--emit", "svg"),
        path,
      );
    }
  }));

const quoting = {
  kind: "regex",
  text: String.raw`it's "\$HOME" \\ !` + "`id`",
  options: `--with "assert rejects \\"'\\";"`,
};

for (const [title, settings] of Object.entries({ ...EXAMPLES, "Text that a shell would act on": quoting })) {
  test(`${title}: the command line and the Rust that are shown give the same pattern`, () =>
    site.visit({ ...settings, tab: "code" }, async (page) => {
      assert.match(await text(page, "#status"), /^Proved [\d,]+ characters$/);
      const pattern = await text(page, "#pattern");
      const [line, rust] = await page.locator("#code pre").allTextContents();
      await writeFile(join(folder, await page.inputValue("[name=name]")), settings.text);
      const env = { PATH: `${dirname(COMMAND)}:${process.env.PATH}` };
      assert.equal((await run("sh", ["-c", line], { cwd: folder, env })).stdout, `${pattern}\n`);
      assert.equal(rust, (await run("sh", ["-c", `${line} --emit source`], { cwd: folder, env })).stdout.trimEnd());
    }));
}

test("each menu offers all that its flag takes", () =>
  site.visit({}, async (page) => {
    for (const flag of ["dialect", "from", "method"]) {
      const refusal = await command("-e", "_", `--${flag}`, "?").catch((error) => error.stderr);
      const taken = /possible values: (.*)\]/.exec(refusal)?.[1].split(", ");
      const options = await page.locator(`[name=${flag}] option`).all();
      const offered = await Promise.all(options.map((option) => option.getAttribute("value")));
      const named = offered.map((value) => value || (flag === "dialect" && "rust")).filter(Boolean);
      assert.deepEqual(named.sort(), taken?.sort(), flag);
    }
  }));

test("the deepest input that the command takes fits the browser's stack, and the next is refused alike", () =>
  site.visit({ kind: "label" }, async (page) => {
    const nested = (/** @type {number} */ depth) => `${"('a' ".repeat(depth)}${"'b')?".repeat(depth)}`;
    await page.fill("[name=text]", nested(127));
    assert.equal(await text(page, "#pattern"), await command("-e", nested(127)));

    await page.fill("[name=text]", nested(5000));
    await settled(page);
    const refusal = await command("-e", nested(5000)).catch((error) => error.stderr);
    assert.ok(refusal.startsWith(`error:${await text(page, "#status .unseen")}\n`), refusal.slice(0, 200));

    // Eliminating a ladder of states nests the pattern about as deeply as the command allows.
    const rungs = Array.from(
      { length: 240 },
      (_, state) => `${state} -> ${state + 1}: 'a'; ${state + 1} -> ${state}: 'b';`,
    );
    const ladder = `start 0; final 0; ${rungs.join("\n")}`;
    await page.check("[name=kind][value=file]");
    await page.fill("[name=text]", ladder);
    assert.equal(await text(page, "#pattern"), await command("--with", ladder));
  }));
