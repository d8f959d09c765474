// One piece of work: all that was run and opened in it. Each tab has one, and never writes over another's.

import { type Entry, type Heading, Store } from "./store.ts";

/** What a tab keeps through a reload. It is part of the tab's history, which no browser setting blocks. */
interface Tab {
  work?: string;
  draft?: string;
}

export function tab(): Tab {
  return (history.state as Tab | null) ?? {};
}

export function remember(change: Tab): void {
  try {
    history.replaceState({ ...tab(), ...change }, "");
  } catch {
    // A browser limits how often and how much. The next change tries again.
  }
}

function newId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join("-");
}

/** Loads the page anew with this piece of work, or with an empty one. */
export function turnTo(id: string = newId()): void {
  history.pushState({ work: id } satisfies Tab, "", location.href.split("#")[0]);
  location.reload();
}

export class Work {
  id = newId();
  entries: Entry[] = [];
  store?: Store;
  private link = "";
  /** How many of the entries have gone to the store. */
  private stored = 0;

  private constructor(private readonly warn: (words: string) => void) {}

  /** The tab's own work, or else that which this link began before, or else the latest. */
  static async open(link: string, warn: (words: string) => void): Promise<Work> {
    const work = new Work(warn);
    work.link = link;
    try {
      work.store = await Store.open();
      const own = tab().work;
      const isMeant = (heading: Heading): boolean => (own ? heading.id === own : !link || heading.link === link);
      const heading = (await work.store.headings()).find(isMeant);
      if (heading) {
        work.entries = await work.store.entries(heading.id);
        work.id = heading.id;
        work.link = heading.link;
        work.stored = work.entries.length;
      }
    } catch (error) {
      work.giveUp(error);
    }
    remember({ work: work.id });
    return work;
  }

  /** Whether it is a link's, and the user has added nothing. */
  get isUnsavedLink(): boolean {
    return this.link !== "" && this.stored === 0;
  }

  /** Stores the entries that are new. */
  save(): void {
    const { id, link, entries, stored } = this;
    if (stored === entries.length) return;
    this.stored = entries.length;
    const first = entries[0];
    const title = (first.kind === "file" ? first.name : first.source).trim().slice(0, 80);
    this.store?.append({ id, link, title, changed: Date.now() }, entries, stored).catch((error: unknown) => {
      if (id !== this.id) return;
      if (!(error instanceof DOMException && error.name === "ConstraintError")) return this.giveUp(error);
      // Another tab has gone on from the same point, so this one keeps a copy of its own.
      this.id = newId();
      this.stored = 0;
      remember({ work: this.id });
      this.save();
    });
  }

  private giveUp(error: unknown): void {
    this.store = undefined;
    const isLater = error instanceof DOMException && error.name === "VersionError";
    const cause = isLater
      ? "The stored work is from a later version of this page, and is left as it is."
      : `The browser does not let the page store your work (${String(error)}).`;
    this.warn(`${cause} What you do now is lost on a reload. Share, or :save FILE, keeps it.`);
  }
}
