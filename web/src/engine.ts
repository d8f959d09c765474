// The worker, as the page sees it. A call cannot be interrupted, so Stop ends the whole worker.

import type { Bytes, Calls, Crash, Happening, Message } from "./protocol.ts";

/** The text of worker.ts, which the build fills in. */
declare const WORKER: string;

const address = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));

export class Crashed extends Error {
  constructor(readonly crash: Crash) {
    super(explanation(crash));
  }
}

function explanation(crash: Crash): string {
  const kept = "The definitions are as they were.";
  const program = "The calculemus program for the terminal takes larger problems.";
  switch (crash.cause) {
    case "stop":
      return `Stopped. ${kept}`;
    case "memory":
      return `The page ran out of memory. ${kept} ${program}`;
    case "stack":
      return `This nests too deep for the browser's stack. ${kept} ${program}`;
    case "bug":
      return `This is a bug in calculemus: please report it with your input. ${kept} (${crash.message})`;
  }
}

export async function compiled(packed: string): Promise<WebAssembly.Module> {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

export class Engine {
  listener: (happening: Happening, files: [string, Bytes][]) => void = () => {};
  private readonly worker = new Worker(address);
  /** The calls that wait for their answers, oldest first. */
  private readonly waiting: { resolve(value: unknown): void; reject(error: Crashed): void }[] = [];
  private crashed?: Crashed;

  constructor(module: WebAssembly.Module) {
    this.worker.onmessage = ({ data }: MessageEvent<Message>): void => {
      if ("crash" in data) this.end(data.crash);
      else if ("value" in data) this.waiting.shift()?.resolve(data.value);
      else if (!this.crashed) this.listener(data.happening, data.files);
    };
    this.worker.onerror = (error): void => this.end({ cause: "bug", message: error.message });
    // If this fails, so does the next call.
    this.call("start", module).catch(() => {});
  }

  get isAlive(): boolean {
    return !this.crashed;
  }

  call<Name extends keyof Calls>(name: Name, ...values: Parameters<Calls[Name]>): Promise<ReturnType<Calls[Name]>> {
    return new Promise((resolve, reject) => {
      if (this.crashed) return reject(this.crashed);
      this.waiting.push({ resolve, reject });
      this.worker.postMessage([name, ...values]);
    });
  }

  end(crash: Crash): void {
    this.worker.terminate();
    this.crashed ??= new Crashed(crash);
    for (const call of this.waiting.splice(0)) call.reject(this.crashed);
  }
}
