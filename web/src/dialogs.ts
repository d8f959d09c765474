// The two dialogs: the link that Share makes, and the list of stored work.

import { button, element, part } from "./dom.ts";
import { type Link, written } from "./link.ts";
import { turnTo, type Work } from "./work.ts";

/** Chromium opens no longer address. */
const LONGEST_LINK = 2_000_000;

export async function share(link: Link, leftOut: string[]): Promise<void> {
  const address = location.href.split("#")[0] + written(link);
  const fits = address.length <= LONGEST_LINK;
  const field = part<HTMLInputElement>("link");
  field.value = fits ? address : "";
  const words = [fits ? await copied(address) : "This work is too large for a link. :save FILE writes the definitions to a file."];
  if (fits) words.push("It holds the statements so far, and the files that you opened. Of a sheet it holds no keys.");
  if (leftOut.length > 0) words.push(`It cannot hold ${leftOut.join(", ")}.`);
  if (location.protocol === "file:") {
    words.push("It points to a file on your computer. For others to use it, put this page on a site and share from there.");
  }
  part("share-words").textContent = words.join(" ");
  part<HTMLDialogElement>("sharing").showModal();
  field.select();
}

async function copied(address: string): Promise<string> {
  try {
    await navigator.clipboard.writeText(address);
    return "The link is copied.";
  } catch {
    return "Copy the link from here.";
  }
}

export async function listWork(work: Work): Promise<void> {
  const items = ((await work.store?.headings()) ?? []).map(({ id, title, changed }) => {
    const when = element("span", "when", new Date(changed).toLocaleString([], { dateStyle: "medium", timeStyle: "short" }));
    const item = element("li", "", element("span", "title", title, when));
    const remove = (): void => {
      if (confirm(`Delete the work that begins with “${title}”?`)) void work.store?.delete(id).then(() => item.remove());
    };
    item.append(...(id === work.id ? ["open here"] : [button("Open", () => turnTo(id)), button("Delete", remove)]));
    return item;
  });
  part("stored").replaceChildren(...items);
  part("new").onclick = (): void => turnTo();
  part<HTMLDialogElement>("works").showModal();
}
