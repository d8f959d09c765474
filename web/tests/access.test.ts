// Each view, on a phone and a laptop, in light and dark. SCREENSHOTS names a folder for pictures of them.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import axe from "axe-core";
import type { Page } from "playwright-core";

import { click, enter, idle, ROOT, visit } from "../tools/browser.ts";
import { inPage, pick } from "./support.ts";

async function check(page: Page, name: string): Promise<void> {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
  const { violations } = await page.evaluate<axe.AxeResults>(`${axe.source}; axe.run()`);
  assert.deepEqual(violations.map(({ id, nodes }) => `${name}: ${id} at ${nodes[0].html.slice(0, 100)}`), []);
  const overflowing = await page.locator("html, main, #results").evaluateAll(all => all.filter(one => one.scrollWidth > one.clientWidth).length);
  assert.equal(overflowing, 0, name);
}

for (const [device, width, height] of [["phone", 390, 760], ["laptop", 1366, 700]] as const) {
  for (const colorScheme of ["light", "dark"] as const) {
    const view = async (page: Page): Promise<void> => {
      const name = `${device}-${colorScheme}`;
      await visit(page);
      await check(page, `${name}-first`);
      await click(page, /Step through a SAT solver/);
      await click(page, "To a conflict");
      await click(page, "Next →");
      await check(page, `${name}-stepper`);
      await click(page, "Full screen");
      await page.locator("#trail button").last().click();
      await idle(page);
      await check(page, `${name}-full`);
      await click(page, "Close");
      await enter(page, "rain -> wet, wet |= rain\n:prove p -> q, ~q |- ~p\np q");
      await page.fill("#input", ":truth (p -> q) --");
      await check(page, `${name}-results`);
      await pick(page, "sheet.toml", readFileSync(join(ROOT, "examples/sheet/sheet.toml"), "utf8"));
      await click(page, "Question 2, not answered");
      await check(page, `${name}-sheet`);
      await click(page, "Share");
      await check(page, `${name}-share`);
    };
    inPage(`axe-core finds no fault on a ${device} in ${colorScheme}`, view, { viewport: { width, height }, colorScheme });
  }
}
