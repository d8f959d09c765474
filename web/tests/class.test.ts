// The stepper, proofs, lessons and sheets.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { click, enter, idle, lastResult, program, ROOT, visit } from "../tools/browser.ts";
import { downloaded, inPage, pick } from "./support.ts";

inPage("the stepper follows the keys and the clicks", async page => {
  await visit(page, ":step --cdcl cnf!{p q, -p r, -r s, -r -s}");
  const text = async (id: string): Promise<string> => (await idle(page), (await page.locator(id).textContent()) ?? "");
  await page.locator('#clauses [data-run=":decide r"]').click();
  assert.match(await text("#sentence"), /you decide that r is true/);
  await page.keyboard.press("ArrowRight");
  assert.match(await text("#trail"), /r \(decision\), s \(clause 3\)/);
  assert.match(await text("#graph"), /s@1/);
  assert.match(await text("#tree"), /r/);
  await click(page, "Full screen");
  await page.locator("#trail button").last().click();
  assert.match(await text("#aside"), /s is true, which goes back to r/);
  await page.keyboard.press("ArrowLeft");
  assert.doesNotMatch(await text("#trail"), /clause 3/);
  await click(page, "To the end");
  assert.match(await text("#sentence"), /Satisfiable/);
  await click(page, "Close");
  assert(await page.locator("#stage").isHidden());
  assert.match(await enter(page, "p"), /Contingent/);
});

inPage("a proof is written line by line, with hints", async page => {
  await visit(page, ":proof p -> q, ~q |- ~p");
  assert.match(await enter(page, "q by ->e 1, 2"), /^Not correct/);
  for (let line = 0; line < 8 && !(await lastResult(page)).startsWith("Proved"); line++) {
    for (let hint = 0; hint < 3; hint++) await click(page, "Hint");
    await enter(page, (await lastResult(page)).split("Type:")[1].trim());
  }
  assert.match(await lastResult(page), /^Proved/);
});

inPage("a lesson goes on by button and by Enter, and takes a bare answer", async page => {
  await visit(page);
  await click(page, /Start the first lesson/);
  for (let hint = 0; hint < 3; hint++) await click(page, "Hint");
  assert.match(await enter(page, (await lastResult(page)).split(":answer")[1].trim()), /^Right/);
  const step = (): Promise<string> => page.locator("#prompt").innerText();
  const answered = await step();
  await click(page, "Go on");
  assert.notEqual(await step(), answered);
  await enter(page, "");
  assert.match(await page.locator(".source").last().innerText(), /^:lesson/);
});

inPage("a linked sheet is worked through, and its answers are marked by the program", async page => {
  const sheet = join(ROOT, "examples/sheet/sheet.toml");
  await visit(page);
  await pick(page, "sheet.toml", readFileSync(sheet, "utf8"));
  await idle(page);
  await click(page, "Share");
  const link = await page.locator("#link").inputValue();
  assert.doesNotMatch(decodeURIComponent(link), /key =/);

  const student = await page.context().newPage();
  await student.goto(link);
  await student.fill("#student", "a student");
  await click(student, "Get my questions");
  await enter(student, "def dry := ~r & d");
  assert.match(await enter(student, ":answer m -> dry"), /^Recorded/);
  const cells = await student.locator(".blank button").all();
  for (const [row, value] of [..."TTFTFFFT"].entries()) await cells[row].click({ clickCount: value === "T" ? 1 : 2 });
  await click(student, "Check my table");
  assert.match(await lastResult(student), /^Right/);
  assert.match(await enter(student, ":answer contingent"), /^Not right/);
  await click(student, "Question 7, not answered");
  await enter(student, ":proof --as mine --rules huth-ryan-basic p -> q, ~q |- ~p");
  await enter(student, ":assume p\nq by ->e 1, 3\nfalse by ~e 4, 2\n~p by ~i 3-5");
  assert.match(await enter(student, ":answer mine"), /^Right/);
  await student.reload();
  await idle(student);
  const [name, answers] = await downloaded(student, () => click(student, "Download my answers"));
  assert.equal(name, "a student.txt");

  const folder = mkdtempSync(join(tmpdir(), "calculemus-"));
  writeFileSync(join(folder, name), answers);
  const marks = execFileSync(program("debug"), ["grade", sheet, join(folder, name)], { encoding: "utf8" });
  rmSync(folder, { recursive: true });
  assert.match(marks, /6 of 19/);
});
