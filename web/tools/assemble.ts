// Puts the module, the scripts and the styles into one file.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

const MOST_BYTES = 6_000_000;

function bundled(entry: string, define: Record<string, string> = {}): string {
  const options = { bundle: true, minify: true, write: false, charset: "utf8", target: "es2022" } as const;
  return buildSync({ ...options, entryPoints: [entry], define }).outputFiles[0].text.trim();
}

const script = bundled("src/main.ts", { WORKER: JSON.stringify(bundled("src/worker.ts")) });
if (/<\/script|<!--/i.test(script)) throw new Error("The script would end its own element.");
const parts: Record<string, string> = {
  SCRIPT: script,
  HASH: createHash("sha256").update(script).digest("base64"),
  STYLE: bundled("src/page.css"),
  MODULE: gzipSync(readFileSync("generated/calculemus_bg.wasm"), { level: 9 }).toString("base64"),
};
const page = readFileSync("src/page.html", "utf8").replace(/\{\{(\w+)\}\}/g, (_, name: string) => parts[name]);
const bytes = Buffer.byteLength(page);
if (bytes > MOST_BYTES) throw new Error(`The page has ${bytes} bytes, and may have ${MOST_BYTES}.`);
mkdirSync("dist", { recursive: true });
writeFileSync("dist/calculemus.html", page);
console.log(`Wrote web/dist/calculemus.html, ${(bytes / 1e6).toFixed(1)} MB.`);
