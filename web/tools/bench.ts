// Times the page: its first answer, and its solving as a ratio to the program's.

import { spawnSync } from "node:child_process";

import { begin, idle, launch, program, visit } from "./browser.ts";

const RUNS = 5;
const JOBS = [":gen pigeonhole 9 8", ":gen random 3 250 1065 --seed 1", ":gen random 3 260 1108 --seed 2"];

async function median(work: () => Promise<number> | number): Promise<number> {
  const times = [];
  for (let run = 0; run < RUNS; run++) times.push(await work());
  return times.sort((a, b) => a - b)[Math.floor(RUNS / 2)];
}

const calculemus = program("release");
const browser = await launch();

// Each run has a new profile, so nothing has been compiled or stored before.
const first = await median(async () => {
  const page = await browser.newPage();
  const start = performance.now();
  await visit(page, ":valid p -> q -> p");
  const time = performance.now() - start;
  await page.getByText("Valid", { exact: true }).waitFor();
  await page.close();
  return time;
});
console.log(`from opening the file to the first answer: ${first.toFixed(0)} ms`);

for (const job of JOBS) {
  const statements = [`def f := ${job}`, ":sat f"];
  const native = await median(() => {
    const start = performance.now();
    const { status } = spawnSync(calculemus, ["--engine", "native", "-e", statements.join("\n")]);
    if (status !== 0) throw new Error(`The program failed on ${job}.`);
    return performance.now() - start;
  });
  const inPage = await median(async () => {
    const page = await browser.newPage();
    await visit(page, statements[0]);
    await begin(page, statements[1]);
    const start = performance.now();
    await page.locator(".verdict").waitFor({ timeout: 300_000 });
    const time = performance.now() - start;
    await idle(page);
    await page.close();
    return time;
  });
  console.log(`${job}: ${inPage.toFixed(0)} ms, which is ${(inPage / native).toFixed(2)} of the program's time`);
}
await browser.close();
