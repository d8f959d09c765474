import assert from "node:assert/strict";
import { after, test } from "node:test";

import type { BrowserContextOptions, Page } from "playwright-core";

import { launch } from "../tools/browser.ts";

const browser = await launch();
after(() => browser.close());

/** A test in a new profile. It fails if the page throws, or asks anything of a server. */
export function inPage(name: string, body: (page: Page) => Promise<void>, options: BrowserContextOptions = {}): void {
  test(name, async () => {
    const context = await browser.newContext(options);
    const faults: string[] = [];
    context.on("weberror", error => faults.push(error.error().message));
    context.on("request", request => /^(file|blob|data):/.test(request.url()) || faults.push(request.url()));
    try {
      await body(await context.newPage());
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

export async function downloaded(page: Page, action: () => Promise<unknown>): Promise<[name: string, text: string]> {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  const chunks = (await (await download.createReadStream()).toArray()) as Buffer[];
  return [download.suggestedFilename(), Buffer.concat(chunks).toString()];
}

export function pick(page: Page, name: string, text: string): Promise<void> {
  return page.setInputFiles("#picker", { name, mimeType: "text/plain", buffer: Buffer.from(text) });
}
