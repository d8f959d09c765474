// The page gives what the program gives, and shows it as text.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

import { click, enter, idle, lastResult, program, ROOT, visit } from "../tools/browser.ts";
import { downloaded, inPage, pick } from "./support.ts";

declare const calculemus: { json(script: string): Promise<string> };

inPage("each session gives the program's JSON", async page => {
  await visit(page);
  const path = program("debug");
  const names = readdirSync(join(ROOT, "sessions")).filter(name => name.endsWith(".logic"));
  assert(names.length > 20);
  for (const name of names) {
    const file = join(ROOT, "sessions", name);
    const expected = spawnSync(path, ["--json", "--engine", "native", file], { encoding: "utf8" });
    assert.equal(expected.status, 0, name);
    assert.equal(await page.evaluate(script => calculemus.json(script), readFileSync(file, "utf8")), expected.stdout, name);
  }
});

inPage("every example of the first view runs", async page => {
  await visit(page);
  const examples = await page.locator("#examples button").evaluateAll(all => all.map(one => one.dataset.run ?? ""));
  assert(examples.length > 3);
  for (const example of examples) assert.doesNotMatch(await enter(page, example), /^(error|note):/, example);
});

inPage("an error is marked in place, and a suggestion runs on a click", async page => {
  await visit(page);
  assert.match(await enter(page, ":valid (p -> q) -> -> p"), /^error:/);
  assert.equal(await page.locator(".source mark").innerText(), "->");
  await page.locator(".suggestion button").first().click();
  assert.match(await lastResult(page), /^Not valid/);
});

inPage("the input completes, colours, recalls and waits for the end of a statement", async page => {
  await visit(page);
  const input = page.locator("#input");
  await input.pressSequentially(":val");
  await input.press("Tab");
  await input.pressSequentially("(p \\to");
  await input.press("Tab");
  await input.press("Enter");
  await click(page, "not");
  await input.pressSequentially("q)");
  assert.equal(await input.inputValue(), ":valid (p →\n¬q)");
  assert.deepEqual(await page.locator("#colours .connective").allInnerTexts(), ["→", "¬"]);
  await input.press("Enter");
  assert.match(await lastResult(page), /^Not valid/);
  await input.press("ArrowUp");
  assert.equal(await input.inputValue(), ":valid (p →\n¬q)");
  await input.fill("");
  await input.press("Tab");
  assert.equal(await page.locator(":focus").innerText(), "Run");
});

inPage("files come in by picker and drop, and go out as downloads", async page => {
  await visit(page);
  await pick(page, "two words.cnf", "p cnf 2 2\n1 2 0\n-1 0\n");
  assert.match(await lastResult(page), /^Loaded two_words/);
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["def g := a & b"], "g.logic"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await idle(page);
  const [name, table] = await downloaded(page, () => enter(page, ":truth g --output g.csv"));
  assert.deepEqual([name, table.trim().split(/\r?\n/).at(-1)], ["g.csv", "T,T,T"]);
  assert.match((await downloaded(page, () => enter(page, ":save all.logic")))[1], /def g := a ∧ b/);
  assert.match(await enter(page, ":load missing.logic"), /only the files that you open/);
});

inPage("users' text stays text", async page => {
  const hostile = "<img src=x><i>";
  await visit(page, `-- ${hostile}\n:sat ${hostile}`);
  await pick(page, `${hostile}.toml`, `title = "${hostile}"\n[[question]]\nkind = "number"\ntext = "${hostile}"\nkey = 1`);
  await idle(page);
  await enter(page, `:truth p --output "${hostile}.csv"`);
  await page.reload();
  await idle(page);
  await click(page, "My work");
  assert.equal(await page.locator("#sheet-title").innerText(), hostile);
  assert.equal(await page.locator("img, i").count(), 0);
});

inPage("a huge table is cut short", async page => {
  await visit(page);
  assert.match(await enter(page, ":truth any i in 1..20: x[i]"), /--output/);
  assert((await page.locator("tr").count()) < 2000);
});
