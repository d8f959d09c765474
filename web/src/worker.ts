// Holds the workbench, so that the page stays alive while a statement runs.

import { initSync, Workbench } from "../generated/calculemus.js";
import type { Bytes, Calls, Crash, Happening, Message, Status } from "./protocol.ts";

let workbench: Workbench;
let panic: string | undefined;
/** The files of the statement that is about to end. */
let written: [string, Bytes][] = [];

function post(message: Message): void {
  postMessage(message);
}

// The module calls these while it runs.
Object.assign(globalThis, {
  onFile(name: string, bytes: Bytes): void {
    // The bytes are a view of the module's memory.
    written.push([name, bytes.slice()]);
  },
  onEvent(json: string): void {
    const happening = JSON.parse(json) as Happening;
    if (happening.type === "panic") panic = happening.message;
    post({ happening, files: written });
    written = [];
  },
});

const calls: Calls = {
  start(module) {
    initSync({ module });
    workbench = new Workbench();
  },
  addFile: (name, bytes) => workbench.add_file(name, bytes),
  shareable: name => workbench.shareable(name),
  run: (input, isLink) => workbench.run(input, isLink),
  restore: (source, replay) => workbench.restore(source, JSON.stringify(replay)),
  json: script => workbench.json(script),
  status: () => JSON.parse(workbench.status()) as Status,
};

/** A failed allocation ends the module without a panic. */
function crashOf(error: unknown): Crash {
  const message = panic ?? String(error);
  if (/call stack|recursion|out of bounds memory|memory access/i.test(message) && !panic) return { cause: "stack" };
  if (message.includes("capacity overflow")) return { cause: "memory" };
  return error instanceof WebAssembly.RuntimeError && !panic ? { cause: "memory" } : { cause: "bug", message };
}

onmessage = ({ data: [name, ...values] }: MessageEvent<[keyof Calls, ...unknown[]]>): void => {
  try {
    post({ value: (calls[name] as (...values: unknown[]) => unknown)(...values) });
  } catch (error) {
    post({ crash: crashOf(error) });
  }
};
