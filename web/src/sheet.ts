// The bar of a sheet: its questions with how each stands, and the way to the file of answers.

import { element, part, refill, runButton } from "./dom.ts";
import type { Sheet, Standing } from "./protocol.ts";

const MARKS: Record<Standing, [mark: string, words: string]> = {
  open: ["", "not answered"],
  wrong: [" ✗", "not right yet"],
  right: [" ✓", "right"],
  recorded: [" •", "recorded"],
};

export function showSheet(sheet: Sheet | null, run: (statement: string) => void): void {
  part("sheet").hidden = !sheet;
  if (!sheet) return;
  part("sheet-title").textContent = sheet.student ? `${sheet.title}, for ${sheet.student}` : sheet.title;
  const questions = sheet.questions.map(({ id, standing, isCurrent, statement }) => {
    const [mark, words] = MARKS[standing];
    const question = runButton(id, statement);
    question.append(element("span", "", mark));
    question.className = standing;
    question.ariaLabel = question.title = `Question ${id}, ${words}`;
    question.ariaCurrent = String(isCurrent);
    return question;
  });
  refill(part("questions"), questions);
  part("hand-in").dataset.run = sheet.handingIn;

  // Answers to somebody else's variant would be marked wrong.
  const naming = part("naming");
  naming.hidden = sheet.naming === null || sheet.student !== null;
  part<HTMLButtonElement>("hand-in").disabled = !naming.hidden;
  naming.onsubmit = (event): void => {
    event.preventDefault();
    run(`${sheet.naming}"${part<HTMLInputElement>("student").value.trim()}"`);
    part("input").focus();
  };
}
