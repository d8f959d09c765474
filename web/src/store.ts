// The work that the browser keeps. docs/page.md describes the format.

import type { Bytes, Replay } from "./protocol.ts";

/** The database has this version, so a browser refuses it to a page that is older. */
const FORMAT = 1;

export type Entry = Statement | FileEntry;

export interface Statement {
  kind: "statement";
  source: string;
  /** The HTML of each result. */
  results: string[];
  replay: Replay;
  hasFailed: boolean;
}

export interface FileEntry {
  kind: "file";
  name: string;
  bytes: Bytes;
  /** A command wrote it. */
  isWritten: boolean;
}

export interface Heading {
  id: string;
  /** In milliseconds since 1970. */
  changed: number;
  title: string;
  /** The fragment of the link that began it, if one did. */
  link: string;
}

function done<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = (): void => resolve(request.result);
    request.onerror = (): void => reject(request.error ?? new Error("no reason given"));
  });
}

function entriesOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id, 0], [id, Infinity]);
}

export class Store {
  private constructor(private readonly database: IDBDatabase) {}

  static async open(): Promise<Store> {
    const request = indexedDB.open("calculemus", FORMAT);
    request.onupgradeneeded = (): void => {
      request.result.createObjectStore("headings", { keyPath: "id" });
      request.result.createObjectStore("entries");
    };
    const database = await done(request);
    database.onversionchange = (): void => database.close();
    return new Store(database);
  }

  /** The latest first. */
  async headings(): Promise<Heading[]> {
    const all = (await done(this.database.transaction("headings").objectStore("headings").getAll())) as Heading[];
    return all.sort((a, b) => b.changed - a.changed);
  }

  async entries(id: string): Promise<Entry[]> {
    return (await done(this.database.transaction("entries").objectStore("entries").getAll(entriesOf(id)))) as Entry[];
  }

  /** Adds the entries from `start` on. It fails with a ConstraintError if another tab has added some. */
  append(heading: Heading, entries: Entry[], start: number): Promise<void> {
    return this.change((headings, stored) => {
      headings.put(heading);
      for (let at = start; at < entries.length; at++) stored.add(entries[at], [heading.id, at]);
    });
  }

  delete(id: string): Promise<void> {
    return this.change((headings, entries) => {
      headings.delete(id);
      entries.delete(entriesOf(id));
    });
  }

  private change(make: (headings: IDBObjectStore, entries: IDBObjectStore) => void): Promise<void> {
    return new Promise((resolve, reject) => {
      const transaction = this.database.transaction(["headings", "entries"], "readwrite");
      transaction.oncomplete = (): void => resolve();
      transaction.onabort = (): void => reject(transaction.error ?? new Error("no reason given"));
      make(transaction.objectStore("headings"), transaction.objectStore("entries"));
      transaction.commit();
    });
  }
}
