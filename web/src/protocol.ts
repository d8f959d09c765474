// What the module says. src/page/event.rs has the same types, and explains them.

export type Replay = "again" | "stopped" | "skip" | { saved: string };

export type Happening =
  | { type: "begin"; source: string }
  | { type: "result"; html: string }
  | { type: "end"; replay: Replay; hasFailed: boolean }
  | { type: "progress"; words: string }
  | { type: "panic"; message: string };

export interface Status {
  prompt: string;
  invitation: string | null;
  advice: string | null;
  defined: string[];
  files: string[];
  buttons: { label: string; statement: string }[];
  sheet: Sheet | null;
  draft: string | null;
  stage: { html: string; isLed: boolean } | null;
}

export interface Sheet {
  title: string;
  student: string | null;
  naming: string | null;
  handingIn: string;
  questions: { id: string; standing: Standing; isCurrent: boolean; statement: string }[];
}

export type Standing = "open" | "wrong" | "right" | "recorded";

export type Bytes = Uint8Array<ArrayBuffer>;

/** What the worker can be asked to do. */
export interface Calls {
  start(module: WebAssembly.Module): void;
  addFile(name: string, bytes: Bytes): void;
  shareable(name: string): string | undefined;
  /** Gives the part of the input that was not run. */
  run(input: string, isLink: boolean): string;
  restore(source: string, replay: Replay): void;
  json(script: string): string;
  status(): Status;
}

/** Why the module cannot go on. */
export type Crash = { cause: "stop" | "memory" | "stack" } | { cause: "bug"; message: string };

export type Message =
  | { happening: Happening; files: [string, Bytes][] }
  | { value: unknown }
  | { crash: Crash };
