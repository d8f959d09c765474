// The page in Chromium, and the program beside it, for the tests, the benchmark and the pictures.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

import { type Browser, chromium, type Page } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PAGE = new URL("../dist/calculemus.html", import.meta.url).href;

/** The setting CHROMIUM names the browser, unless it is on the PATH. */
export function launch(...args: string[]): Promise<Browser> {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const places = ["chromium", "chromium-browser", "google-chrome"].flatMap(name => folders.map(folder => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? places.find(existsSync);
  if (!executablePath) throw new Error("Install Chromium, or set CHROMIUM to its path.");
  return chromium.launch({ executablePath, args: ["--disable-quic", ...args] });
}

/** The path of the program. It is built, unless the setting CALCULEMUS names one. */
export function program(profile: "debug" | "release"): string {
  if (process.env.CALCULEMUS) return process.env.CALCULEMUS;
  execFileSync("cargo", ["build", "--quiet", ...(profile === "release" ? ["--release"] : [])], { cwd: ROOT });
  return join(ROOT, "target", profile, "calculemus");
}

export async function idle(page: Page): Promise<void> {
  await page.locator('body[aria-busy="false"]').waitFor();
}

export async function visit(page: Page, script?: string): Promise<void> {
  await page.goto(script === undefined ? PAGE : `${PAGE}#run=${encodeURIComponent(script)}`);
  await idle(page);
}

export async function begin(page: Page, input: string): Promise<void> {
  await page.fill("#input", input);
  await page.press("#input", "Enter");
}

/** Runs the input, and gives the text of the last result. */
export async function enter(page: Page, input: string): Promise<string> {
  await begin(page, input);
  return lastResult(page);
}

export async function lastResult(page: Page): Promise<string> {
  await idle(page);
  return page.locator(".result").last().innerText();
}

export async function click(page: Page, name: string | RegExp): Promise<void> {
  await page.getByRole("button", { name, exact: true }).last().click();
  await idle(page);
}
