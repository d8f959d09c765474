// Runs input in the worker, and records it. After Stop or a reload, the record brings the work back.

import { download } from "./dom.ts";
import { Crashed, Engine } from "./engine.ts";
import type { Link } from "./link.ts";
import { errorHtml, showFile, showNote, showRest, Shown } from "./log.ts";
import type { Bytes, Happening, Status } from "./protocol.ts";
import type { Entry, FileEntry, Statement } from "./store.ts";
import type { Work } from "./work.ts";

export class Session {
  onProgress: (words: string) => void = () => {};
  private engine: Engine;
  /** The statement that is running. */
  private open?: [Statement, Shown];

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly work: Work,
  ) {
    this.engine = new Engine(module);
  }

  stop(): void {
    this.engine.end({ cause: "stop" });
  }

  /** Gives a new worker all the work so far. An entry that ends that worker too is left out. */
  async restore(): Promise<void> {
    const failed = new Set<Entry>();
    for (let isWhole = false; !isWhole; ) {
      if (!this.engine.isAlive) this.engine = new Engine(this.module);
      let current: Entry | undefined;
      try {
        for (current of this.work.entries) {
          if (failed.has(current)) continue;
          if (current.kind === "file") await this.engine.call("addFile", current.name, current.bytes);
          else await this.engine.call("restore", current.source, current.replay);
        }
        isWhole = true;
      } catch (error) {
        if (!current || failed.has(current)) throw error;
        failed.add(current);
        if (current.kind === "statement" && current.hasFailed) continue;
        const what = current.kind === "file" ? current.name : current.source.trim().slice(0, 60);
        showNote(`The work is restored without “${what}”, which did not finish. A reload tries it again.`);
      }
    }
  }

  async status(): Promise<Status> {
    // Stop may come just after a statement has ended.
    if (!this.engine.isAlive) await this.restore();
    return this.engine.call("status");
  }

  async addFile(name: string, bytes: Bytes): Promise<void> {
    await this.engine.call("addFile", name, bytes);
    this.recordFile({ kind: "file", name, bytes, isWritten: false });
  }

  /** A link's script downloads nothing unasked, and is stored only once the user adds to it. */
  async run(input: string, isLink: boolean): Promise<void> {
    let lines = 0;
    this.engine.listener = (happening, files): void => {
      if (happening.type === "begin") lines += happening.source.replace(/\n$/, "").split("\n").length;
      this.follow(happening, files, isLink);
    };
    let rest: string;
    try {
      rest = await this.engine.call("run", input, isLink);
      // What is left open is a comment.
      if (this.open) this.close();
    } catch (error) {
      if (!(error instanceof Crashed)) throw error;
      rest = input.split("\n").slice(lines).join("\n").trim();
      if (!this.open) this.follow({ type: "begin", source: rest }, [], isLink);
      if (lines === 0) rest = "";
      this.follow({ type: "result", html: errorHtml(error.message) }, [], isLink);
      this.follow({ type: "end", replay: "stopped", hasFailed: true }, [], isLink);
      this.onProgress("Restoring the definitions");
      await this.restore();
    }
    if (rest) showRest(rest);
  }

  /** The statements that ran, and the files that were opened. Also gives the names of files that a link cannot hold. */
  async shared(): Promise<[Link, string[]]> {
    const { entries } = this.work;
    const sources = entries.flatMap(entry => (entry.kind === "statement" && !entry.hasFailed ? [entry.source.trim()] : []));
    const link: Link = { files: [], script: sources.join("\n") };
    const left = [];
    for (const name of new Set(entries.flatMap(entry => (entry.kind === "file" && !entry.isWritten ? [entry.name] : [])))) {
      const text = await this.engine.call("shareable", name);
      if (text === undefined) left.push(name);
      else link.files.push([name, text]);
    }
    return [link, left];
  }

  private follow(happening: Happening, files: [string, Bytes][], isLink: boolean): void {
    if (happening.type === "progress") return this.onProgress(happening.words);
    if (happening.type === "panic" || (happening.type === "begin" && !this.open && !happening.source.trim())) return;
    this.open ??= [{ kind: "statement", source: "", results: [], replay: "again", hasFailed: false }, new Shown()];
    const [statement, shown] = this.open;
    if (happening.type === "begin") {
      statement.source += happening.source;
      shown.setSource(statement.source);
    } else if (happening.type === "result") {
      statement.results.push(happening.html);
      shown.addResult(happening.html);
    } else {
      statement.replay = happening.replay;
      statement.hasFailed = happening.hasFailed;
      this.close();
      for (const [name, bytes] of files) {
        this.recordFile({ kind: "file", name, bytes, isWritten: true });
        if (!isLink) download(name, bytes);
      }
      if (!isLink) this.work.save();
    }
  }

  private close(): void {
    if (this.open) this.work.entries.push(this.open[0]);
    this.open = undefined;
  }

  private recordFile(entry: FileEntry): void {
    this.work.entries.push(entry);
    showFile(entry);
  }
}
