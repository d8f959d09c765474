// Starts the page, and passes what the user does to the session, one thing at a time.

import load, { opening } from "../generated/calculemus.js";
import { listWork, share } from "./dialogs.ts";
import { part, refill, runButton } from "./dom.ts";
import { compiled, Engine } from "./engine.ts";
import { Input } from "./input.ts";
import { isLink, read } from "./link.ts";
import { showFile, showNote, showStatement } from "./log.ts";
import { Session } from "./session.ts";
import { showSheet } from "./sheet.ts";
import { setUpStage, showAside, showStage } from "./stage.ts";
import { remember, tab, Work } from "./work.ts";

/** The milliseconds after which work is called long, and Stop appears. */
const PATIENCE = 200;

const module = compiled(part("module").textContent);
const input = new Input(run);
let work: Work;
let session: Session;
let queue: Promise<void> = Promise.resolve();
let queued = 0;

/** Does this after all that was asked for before, and then brings the page up to date. */
function act(action: () => Promise<void>, isFromStage = false): void {
  queued++;
  document.body.ariaBusy = "true";
  queue = queue.then(async () => {
    part("progress").textContent = "Working";
    const timer = setTimeout(() => (part("busy").hidden = false), PATIENCE);
    const before = part("log").childElementCount;
    try {
      await action();
      await refresh([...part("log").children].slice(before), isFromStage);
    } catch (error) {
      showNote(`The page could not do that: ${String(error)}`).scrollIntoView();
    }
    clearTimeout(timer);
    if (part("busy").contains(document.activeElement)) input.area.focus();
    part("busy").hidden = true;
    document.body.ariaBusy = String(--queued > 0);
  });
}

async function refresh(added: Element[], isFromStage: boolean): Promise<void> {
  const status = await session.status();
  input.update(status);
  refill(part("buttons"), status.buttons.map(({ label, statement }) => runButton(label, statement)));
  showSheet(status.sheet, run);
  const hasMoved = showStage(status);
  // A result starts with its verdict, so it is its start that must be in view.
  const isUnreadLink = work.isUnsavedLink && !added.some(entry => entry.querySelector(".error"));
  const entries = added.filter(entry => entry.matches(".entry"));
  (entries.at(isUnreadLink ? 0 : -1) ?? added.at(0))?.scrollIntoView({ block: "start" });
  if (!status.stage || (status.stage.isLed && !isFromStage)) return;
  if (hasMoved || isFromStage) part("stage").scrollIntoView({ block: "start" });
  const latest = work.entries.at(-1);
  if (isFromStage && !hasMoved && latest?.kind === "statement") showAside(latest.results.join(""));
}

function run(text: string, isFromStage = false): void {
  if (!isFromStage) input.addToHistory(text);
  act(async () => {
    // Should the page be reloaded meanwhile, the input comes back.
    if (!input.area.value && !isFromStage) remember({ draft: text });
    await session.run(text, false);
    remember({ draft: input.area.value });
    work.save();
  }, isFromStage);
}

/** Of several files none is opened, since one may only be there for another to load. */
function open(files: File[]): void {
  act(async () => {
    for (const file of files) await session.addFile(file.name, new Uint8Array(await file.arrayBuffer()));
    if (files.length === 1) await session.run(opening(files[0].name), false);
    else showNote("Open one with a click:", ...files.map(({ name }) => runButton(opening(name), opening(name))));
    work.save();
  });
}

async function start(): Promise<void> {
  const fragment = isLink(location.hash) ? location.hash : "";
  const opened = Work.open(fragment, words => showNote(words).scrollIntoView());
  await load({ module_or_path: await module });
  work = await opened;
  session = new Session(await module, work);
  session.onProgress = (words): void => void (part("progress").textContent = words);
  for (const entry of work.entries) {
    if (entry.kind === "file") showFile(entry);
    else showStatement(entry);
    if (entry.kind === "statement") input.addToHistory(entry.source);
  }
  part("progress").textContent = "Restoring your work";
  await session.restore();
  if (!fragment || work.entries.length > 0) return;
  const link = read(fragment);
  if (!link) return void showNote("The link is damaged, perhaps cut short, so nothing was run. Ask for it again.");
  for (const [name, text] of link.files) await session.addFile(name, new TextEncoder().encode(text));
  await session.run(link.script, true);
}

function listen(): void {
  addEventListener("click", ({ target }) => {
    const clicked = (target as Element).closest<HTMLElement>("[data-run], .result code");
    if (clicked?.dataset.run !== undefined) {
      run(clicked.dataset.run, part("stage").contains(clicked));
      // On a phone the keyboard would cover the result.
      if (clicked.closest("#results") && matchMedia("(pointer: fine)").matches) input.area.focus();
    } else if (clicked?.textContent.startsWith(":") && !input.area.value && getSelection()?.isCollapsed) {
      input.set(clicked.textContent);
      input.area.focus();
    }
  });
  addEventListener("keydown", ({ key }) => key === "Escape" && !part("busy").hidden && session.stop());
  addEventListener("dragover", event => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", event => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open([...event.dataTransfer.files]);
  });
  // Each entry of the tab's history has its own work.
  addEventListener("hashchange", () => location.reload());
  addEventListener("popstate", () => location.reload());
  const picker = part<HTMLInputElement>("picker");
  picker.onchange = (): void => {
    if (picker.files?.length) open([...picker.files]);
    picker.value = "";
  };
  part("open").onclick = (): void => picker.click();
  part("stop").onclick = (): void => session.stop();
  part("share").onclick = (): void => act(async () => share(...(await session.shared())));
  part("work").onclick = (): void => void listWork(work);
  setUpStage((statement, mayDrop) => (mayDrop && queued > 0 ? undefined : run(statement, true)));
}

/** What the program prints for a script under `--json`. It does not touch the page's own work. */
async function json(script: string): Promise<string> {
  const engine = new Engine(await module);
  try {
    return await engine.call("json", script);
  } finally {
    engine.end({ cause: "stop" });
  }
}

Object.assign(globalThis, { calculemus: { json } });
input.set(input.area.value || (tab().draft ?? ""));
listen();
act(start);
