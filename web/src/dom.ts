// Small helpers for the document. Text goes in as text; only the module's own output is set as HTML.

export function part<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function button(label: string, action: () => void): HTMLButtonElement {
  const made = element("button", "", label);
  made.onclick = action;
  return made;
}

/** The page runs the statement of any element with `data-run` that is clicked. */
export function runButton(label: string, statement: string): HTMLButtonElement {
  const made = element("button", "", label);
  made.dataset.run = statement;
  return made;
}

/** Replaces the children. If one of them had the focus, the one in its place gets it. */
export function refill(parent: HTMLElement, children: HTMLElement[]): void {
  const focused = [...parent.children].indexOf(document.activeElement as Element);
  parent.replaceChildren(...children);
  if (focused >= 0) (children[focused] ?? part("input")).focus();
}

export function download(name: string, bytes: BlobPart): void {
  const anchor = element("a", "");
  anchor.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  anchor.download = name.slice(name.lastIndexOf("/") + 1);
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}
