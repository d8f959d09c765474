// The live stepper. The module draws each frame, and gives each literal the statement that a click runs.

import { element, part } from "./dom.ts";
import type { Status } from "./protocol.ts";

const KEYS: Record<string, string> = { ArrowRight: ":next", PageDown: ":next", ArrowLeft: ":back", PageUp: ":back" };
/** In a smaller window the slide's text would be too small, so its panes flow instead. */
const roomy = matchMedia("(min-width: 900px) and (min-height: 500px)");

const stage = part("stage");
const frame = part("frame");
const aside = part("aside");
let shown = "";

function isFull(): boolean {
  return stage.classList.contains("full");
}

function setFull(isWanted: boolean): void {
  stage.classList.toggle("full", isWanted);
  part("slide").classList.toggle("placed", isWanted && roomy.matches);
  part("full").textContent = isWanted ? "Exit full screen" : "Full screen";
  for (const id of ["top", "sheet", "results", "dock"]) part(id).inert = isWanted;
  if (!isWanted && document.fullscreenElement) void document.exitFullscreen();
}

export function setUpStage(run: (statement: string, mayDrop: boolean) => void): void {
  part("full").onclick = async (): Promise<void> => {
    setFull(!isFull());
    // Where the browser refuses, the stage still fills its window.
    if (isFull() && document.fullscreenEnabled) await stage.requestFullscreen().catch(() => {});
  };
  document.onfullscreenchange = (): void => setFull(document.fullscreenElement !== null);
  roomy.onchange = (): void => setFull(isFull());
  frame.onclick = ({ target }): void => {
    if (!(target as Element).closest("button")) (target as Element).closest("section")?.classList.toggle("large");
  };
  addEventListener("keydown", event => {
    const { target, key } = event;
    if (key === "Escape" && !aside.hidden) aside.hidden = true;
    else if (key === "Escape" && isFull()) setFull(false);
    const isTyping = target instanceof HTMLInputElement || (target instanceof HTMLTextAreaElement && target.value !== "");
    const isElsewhere = (target as Element).closest("#results, dialog") !== null;
    if (stage.hidden || !(key in KEYS) || isTyping || isElsewhere || event.altKey || event.metaKey) return;
    event.preventDefault();
    run(KEYS[key], event.repeat);
  });
}

/** Gives whether the frame has changed. */
export function showStage(status: Status): boolean {
  const html = status.stage?.html ?? "";
  const hadFocus = stage.contains(document.activeElement);
  stage.hidden = !html;
  aside.hidden = true;
  if (html === shown) return false;
  shown = html;
  const large = frame.querySelector(".large")?.id;
  frame.innerHTML = html;
  if (large) frame.querySelector(`#${large}`)?.classList.add("large");
  for (const pane of frame.querySelectorAll<HTMLElement>("section > div")) pane.tabIndex = 0;
  frame.querySelector("#clauses mark")?.closest("p")?.scrollIntoView({ block: "nearest" });
  if (!html) setFull(false);
  if (hadFocus && !stage.contains(document.activeElement)) (html ? stage : part("input")).focus({ preventScroll: true });
  return true;
}

/** Repeats a result on the stage, for when the log is out of sight. */
export function showAside(html: string): void {
  const words = element("div", "said");
  words.innerHTML = html;
  // The mark is on a statement that nobody typed.
  words.querySelector(".excerpt")?.remove();
  aside.replaceChildren(words);
  aside.hidden = false;
  aside.scrollIntoView({ block: "nearest" });
}
