// The input: a plain text area, with its colours drawn behind it, a history and completion.

import { completions, highlights, is_unfinished, usage } from "../generated/calculemus.js";
import { button, element, part } from "./dom.ts";
import type { Status } from "./protocol.ts";
import { remember } from "./work.ts";

const MOST_CANDIDATES = 40;

interface Candidate {
  display: string;
  replacement: string;
}

export class Input {
  readonly area = part<HTMLTextAreaElement>("input");
  private status?: Status;
  private readonly history: string[] = [];
  /** How many entries Up has gone back, and what had been typed before. */
  private back = 0;
  private typed = "";

  constructor(private readonly run: (input: string) => void) {
    this.area.oninput = (): void => this.changed();
    this.area.onkeydown = (event): void => this.press(event);
    this.area.onscroll = (): void => part("colours").scrollTo(0, this.area.scrollTop);
    document.addEventListener("selectionchange", () => document.activeElement === this.area && this.paint());
    part("run").onclick = (): void => this.submit();
    part("earlier").onclick = (): void => this.recall(1);
    for (const key of part("symbols").querySelectorAll<HTMLElement>("[data-symbol]")) {
      key.onclick = (): void => this.insert(key.dataset.symbol ?? "");
    }
    // A phone's keyboard stays up only while the focus stays in the text area.
    for (const row of ["symbols", "candidates", "run"]) part(row).onmousedown = (event): void => event.preventDefault();
  }

  /** The first status also says that the module is ready. */
  update(status: Status): void {
    this.status = status;
    part("prompt").textContent = `${status.prompt}>`;
    this.area.placeholder = status.advice ?? (status.prompt ? "" : "p -> q, or :help");
    if (status.draft === null) this.paint();
    else this.set(status.draft);
  }

  addToHistory(source: string): void {
    const text = source.trim();
    if (text && text !== this.history.at(-1)) this.history.push(text);
  }

  set(text: string): void {
    this.area.value = text;
    this.changed();
  }

  private insert(text: string): void {
    this.area.setRangeText(text, this.area.selectionStart, this.area.selectionEnd, "end");
    this.area.focus();
    this.changed();
  }

  private changed(): void {
    remember({ draft: this.area.value });
    this.paint();
    this.offer();
  }

  private get before(): string {
    return this.area.value.slice(0, this.area.selectionStart);
  }

  private get after(): string {
    return this.area.value.slice(this.area.selectionStart);
  }

  private paint(): void {
    const pieces = this.status
      ? (JSON.parse(highlights(this.before, this.after, this.status.defined)) as [string, string][])
      : [[this.area.value, "plain"]];
    // The space gives an empty last line its height.
    part("colours").replaceChildren(...pieces.map(([text, kind]) => element("span", kind, text)), " ");
  }

  private candidates(): [kept: string, candidates: Candidate[]] {
    if (!this.status || !/\S$/.test(this.before) && !/^\s*:/.test(this.before)) return ["", []];
    const [kept, all] = JSON.parse(completions(this.before, this.status.defined, this.status.files)) as [string, Candidate[]];
    // After a space or a connective any name could follow, which is no help.
    const isBegun = kept !== this.before || all.every(({ replacement }) => !this.status?.defined.includes(replacement));
    return [kept, isBegun ? all.filter(({ replacement }) => kept + replacement !== this.before) : []];
  }

  /** Shows what the word could become, or else what the command takes. */
  private offer(): void {
    const [kept, candidates] = this.candidates();
    const choices = candidates.slice(0, MOST_CANDIDATES).map(({ display, replacement }) => {
      const choice = button(display, () => this.complete(kept + replacement));
      choice.tabIndex = -1;
      return choice;
    });
    const advice = this.status && choices.length === 0 ? usage(this.area.value) : undefined;
    part("candidates").replaceChildren(...choices, advice ?? "");
  }

  private complete(before: string): void {
    this.area.setRangeText(before, 0, this.area.selectionStart, "end");
    this.changed();
  }

  /** Completes as far as all candidates agree. Gives false if that adds nothing, so that Tab moves on. */
  private completeShared(): boolean {
    const [kept, candidates] = this.candidates();
    const words = candidates.map(({ replacement }) => [...replacement]);
    const differs = words[0]?.findIndex((letter, at) => words.some(word => word[at] !== letter)) ?? 0;
    const completed = kept + (words[0] ?? []).slice(0, differs < 0 ? undefined : differs).join("");
    if (this.before.startsWith(completed)) return false;
    this.complete(completed);
    return true;
  }

  private recall(step: number): void {
    if (this.back === 0) this.typed = this.area.value;
    this.back = Math.max(0, Math.min(this.history.length, this.back + step));
    this.set(this.back === 0 ? this.typed : this.history[this.history.length - this.back]);
  }

  private submit(): void {
    const input = this.area.value;
    this.back = 0;
    this.set("");
    this.run(input);
  }

  private press(event: KeyboardEvent): void {
    if (event.isComposing || event.shiftKey) return;
    if (event.key === "Enter") {
      const isForced = event.ctrlKey || event.metaKey;
      const isUnfinished = this.status && is_unfinished(this.area.value, JSON.stringify(this.status.invitation));
      if (event.altKey) this.insert("\n");
      else if (isUnfinished && !isForced) this.goOn();
      else this.submit();
    } else if (event.key === "ArrowUp" && !this.before.includes("\n")) this.recall(1);
    else if (event.key === "ArrowDown" && !this.after.includes("\n")) this.recall(-1);
    else if (event.key !== "Tab" || !this.completeShared()) return;
    event.preventDefault();
  }

  private goOn(): void {
    this.insert("\n");
    part("candidates").textContent = "The statement is not finished. Go on, or press Run to see what is missing.";
  }
}
