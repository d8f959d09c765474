// A link's fragment is `file=NAME=TEXT&…run=SCRIPT`. The script comes last, so it may hold a bare `&`.

export interface Link {
  files: [name: string, text: string][];
  script: string;
}

export function written({ files, script }: Link): string {
  // Mail and chat programs end a link at these.
  const encoded = (text: string): string =>
    encodeURIComponent(text.toWellFormed()).replace(/[!'()*~]|\.$/g, c => `%${c.charCodeAt(0).toString(16)}`);
  return `#${files.map(([name, text]) => `file=${encoded(name)}=${encoded(text)}&`).join("")}run=${encoded(script)}`;
}

export function isLink(fragment: string): boolean {
  return /^#(run|file)=/.test(fragment);
}

/** None if the link is damaged. */
export function read(fragment: string): Link | undefined {
  const parts = /^#((?:file=[^=&]*=[^&]*&)*)run=(.*)$/s.exec(fragment);
  if (!parts) return undefined;
  try {
    const files = [...parts[1].matchAll(/file=([^=&]*)=([^&]*)&/g)];
    return {
      files: files.map(([, name, text]) => [decodeURIComponent(name), decodeURIComponent(text)]),
      script: decodeURIComponent(parts[2]),
    };
  } catch {
    return undefined;
  }
}
