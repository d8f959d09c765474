// Makes the README's picture of the stepper.

import { join } from "node:path";

import { click, launch, ROOT, visit } from "./browser.ts";

const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
await visit(page);
await click(page, /Step through a SAT solver/);
await click(page, "To a conflict");
await click(page, "Next →");
await click(page, "Full screen");
await page.mouse.move(0, 0);
await page.screenshot({ path: join(ROOT, "docs", "stepper.png") });
await browser.close();
