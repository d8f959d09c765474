// No work is lost: not to Stop, a crash, a reload, a link or another tab.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import type { Page } from "playwright-core";

import { begin, click, enter, idle, lastResult, launch, PAGE, ROOT, visit } from "../tools/browser.ts";
import { inPage, pick } from "./support.ts";

const HARD = "def hard := :gen pigeonhole 15 14";

function nested(depth: number): string {
  return `${"(".repeat(depth)}p${")".repeat(depth)}`;
}

async function reload(page: Page): Promise<void> {
  await page.reload();
  await idle(page);
}

inPage("Stop ends a long command, and keeps the definitions and the stepper", async page => {
  await visit(page);
  await enter(page, ":step cnf!{p q, -p q}\n:next");
  await begin(page, `def f := p & q\n${HARD}\n:sat hard\ndef later := r`);
  await page.getByText(/Working: 1 s/).waitFor();
  await page.fill("#input", "typed meanwhile");
  await click(page, "Stop");
  assert.match(await lastResult(page), /Stopped/);
  assert.equal(await page.inputValue("#input"), "typed meanwhile");
  await click(page, "Run the rest");
  assert.match(await enter(page, ":env"), /f[^]*hard[^]*later/);
  assert.match(await enter(page, ":state"), /after 1 step/);
});

inPage("deep brackets are read, or refused with the way out", async page => {
  await visit(page);
  assert.match(await enter(page, nested(500)), /Contingent/);
  assert.match(await enter(page, nested(50_000)), /nest too deep/);
});

test("running out of memory or stack keeps the definitions", async () => {
  // This browser has 64 MiB for the module, so that little is needed to fill it.
  const browser = await launch("--js-flags=--wasm-max-mem-pages=1024");
  try {
    const page = await browser.newPage();
    await visit(page);
    await enter(page, "def f := p & q");
    assert.match(await enter(page, "def large := all i in 1..4000000: x[i]"), /ran out of memory/);
    assert.match(await enter(page, ":sat large"), /definition failed/);
    // A worker's stack cannot be made smaller, so this overflows it from the clock that the module reads.
    await page.workers().at(-1)?.evaluate("performance.now = function now() { return now() + 1; }; 0");
    assert.match(await enter(page, ":sat f"), /browser's stack/);
    assert.match(await enter(page, ":show f"), /p ∧ q/);
  } finally {
    await browser.close();
  }
});

inPage("a reload loses nothing", async page => {
  await visit(page);
  await pick(page, "g.logic", "def g := a | b");
  await enter(page, "def f := p & q\n:set values 01\n:proof p & q |- q & p\nq by &e2 1");
  await page.fill("#input", "half typed");
  const log = await page.locator("#log").innerText();
  await reload(page);
  assert.equal(await page.locator("#log").innerText(), log);
  assert.equal(await page.inputValue("#input"), "half typed");
  await page.press("#input", "ArrowUp");
  assert.equal(await page.inputValue("#input"), "q by &e2 1");
  assert.match(await enter(page, "p by &e1 1\nq & p by &i 2, 3"), /^Proved/);
  assert.match(await enter(page, ":undef g\n:load g.logic\n:truth f & g"), /1\s+1\s+1\s+1\s+1/);
});

inPage("a shared link gives the same results, and leaves stored work alone", async page => {
  await visit(page);
  await enter(page, "def f := p & ~q -- 100% mine");
  await enter(page, "& a slip");
  const result = await enter(page, ":sat f");
  await click(page, "Share");
  const link = await page.locator("#link").inputValue();
  const other = await page.context().newPage();
  await other.goto(link);
  assert.equal(await lastResult(other), result);

  await other.goto("about:blank");
  await visit(other, "def f := theirs\n:save theirs.logic");
  await other.goto("about:blank");
  await visit(other);
  assert.match(await enter(other, ":show f"), /p ∧ ¬q/);
  await other.goto("about:blank");
  await other.goto(`${PAGE}#run=p%E2%88`);
  await other.getByText("The link is damaged").waitFor();
});

inPage("a link's script runs out of time", async page => {
  await visit(page, `:set timeout 1000\n${HARD}\n:sat hard`);
  assert.match(await lastResult(page), /Out of time after 10 s/);
});

inPage("two tabs keep their work apart", async page => {
  await visit(page);
  await enter(page, "def f := p");
  const other = await page.context().newPage();
  await visit(other);
  await enter(page, "def g := first");
  await enter(other, "def g := second");
  await click(other, "My work");
  await other.locator("#stored li").nth(1).waitFor();
  for (const [tab, expected] of [[page, /first/], [other, /second/]] as const) {
    await reload(tab);
    assert.match(await enter(tab, ":show g"), expected);
  }
});

/** Writes the database as a page of that format would have. */
async function store(page: Page, format: number, sample: string): Promise<void> {
  await page.goto(new URL("../package.json", import.meta.url).href);
  await page.evaluate(`new Promise(done => {
    const { heading, entries } = ${sample};
    const request = indexedDB.open("calculemus", ${format});
    request.onupgradeneeded = () => {
      request.result.createObjectStore("headings", { keyPath: "id" }).put(heading);
      const store = request.result.createObjectStore("entries");
      entries.forEach((entry, at) => store.put(entry.bytes ? { ...entry, bytes: new TextEncoder().encode(entry.bytes) } : entry, [heading.id, at]));
    };
    request.onsuccess = () => done(request.result.close());
  })`);
}

const SAMPLE = readFileSync(join(ROOT, "tests/stored/page-1.json"), "utf8");

inPage("work that was stored in format 1 opens whole", async page => {
  await store(page, 1, SAMPLE);
  await visit(page);
  assert.equal(await page.locator(".result").count(), 5);
  assert.match(await enter(page, ":env"), /f[^]*slow/);
  assert.match(await enter(page, ":sat stopped"), /^error/);
  assert.match(await enter(page, ":state"), /DPLL after 0 steps/);
});

inPage("work of a later format is left as it is", async page => {
  await store(page, 2, SAMPLE);
  await visit(page);
  await page.getByText("from a later version").waitFor();
  assert.match(await enter(page, "p | ~p"), /Valid|Tautology/);
});
