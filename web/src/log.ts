// The statements so far, each with its results.

import { button, download, element, part, runButton } from "./dom.ts";
import type { FileEntry, Statement } from "./store.ts";

/** Of a longer statement only the start is shown. */
const MOST_CHARACTERS = 4000;
const NEXT_VALUE: Record<string, string> = { "?": "T", T: "F", F: "T" };

const log = part("log");

function add(entry: HTMLElement): HTMLElement {
  part("welcome").classList.add("past");
  return log.appendChild(entry);
}

/** A statement on the page, which grows as it runs. */
export class Shown {
  private readonly source = element("p", "source");
  readonly entry = add(element("article", "entry", this.source));

  setSource(source: string): void {
    const text = source.trim();
    this.source.textContent = text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)} …` : text;
  }

  addResult(html: string): void {
    const result = element("div", "result");
    result.innerHTML = html;
    this.markInPlace(result);
    offerTable(result);
    this.entry.append(result);
  }

  /** Moves an error's mark from its excerpt to the statement itself, if just one line of that fits. */
  private markInPlace(result: HTMLElement): void {
    const excerpt = result.querySelector(".error + .excerpt");
    const lines = this.source.textContent.split("\n");
    const at = lines.indexOf(excerpt?.textContent ?? "\n");
    if (!excerpt || at < 0 || lines.lastIndexOf(lines[at]) !== at) return;
    const above = lines.slice(0, at).map(line => `${line}\n`);
    const below = lines.slice(at + 1).map(line => `\n${line}`);
    this.source.replaceChildren(above.join(""), ...excerpt.childNodes, below.join(""));
    excerpt.remove();
  }
}

export function showStatement({ source, results }: Statement): void {
  const shown = new Shown();
  shown.setSource(source);
  for (const html of results) shown.addResult(html);
}

export function showFile({ name, bytes, isWritten }: FileEntry): void {
  const line = isWritten ? button(`Download ${name}`, () => download(name, bytes)) : `The page has the file ${name}.`;
  add(element("p", "file", line));
}

/** An error of the page's own, as HTML. */
export function errorHtml(message: string): string {
  return element("p", "error", element("b", "", "error:"), ` ${message}`).outerHTML;
}

export function showNote(words: string, ...after: Node[]): HTMLElement {
  return log.appendChild(element("p", "remark", element("b", "", "note:"), ` ${words} `, ...after));
}

export function showRest(rest: string): void {
  showNote(`The rest was not run, from “${rest.split("\n")[0].slice(0, 60)}” on.`, runButton("Run the rest", rest));
}

/** Lets the blank column of a truth table be filled in by clicking. */
function offerTable(result: HTMLElement): void {
  const cells = [...result.querySelectorAll("td.blank")];
  if (cells.length === 0) return;
  // `:answer` is about the latest question.
  for (const earlier of log.querySelectorAll<HTMLButtonElement>(".blank button, .check")) earlier.disabled = true;
  const check = element("button", "check", "Check my table");
  const values = cells.map((cell, row) => {
    const show = (value: string): void => {
      choice.textContent = value;
      choice.ariaLabel = `Row ${row + 1}: ${value === "?" ? "not filled in" : value}`;
    };
    const choice = button("", () => {
      show(NEXT_VALUE[choice.textContent]);
      const column = values.map(value => value.textContent).join("");
      check.disabled = column.includes("?");
      check.dataset.run = `:answer ${column}`;
    });
    show("?");
    cell.replaceChildren(choice);
    return choice;
  });
  check.disabled = true;
  const table = cells[0].closest(".scroll") ?? cells[0].closest("table");
  table?.after(element("p", "", check, " A click on a cell gives it T, and another gives it F."));
}
