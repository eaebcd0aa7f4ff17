// The browser's storage, which all tabs share. It holds each script as plain text, under a key of its own.

/** The key of the script that the page opens with. That of any other goes on with a dot, and the time it was made. */
export const OWN = "gbsh.script";

export interface Stored {
  key: string;
  text: string;
  made?: Date;
}

/** Storage may be forbidden or full. What it has refused lasts here, for as long as the tab does. */
const refused = new Map<string, string>();

addEventListener("beforeunload", (event) => {
  if ([...refused.keys()].some(isOfScript)) event.preventDefault();
});

// Another tab has taken the key.
addEventListener("storage", ({ key }) => {
  const text = refused.get(key ?? "");
  if (text !== undefined && refused.delete(key ?? "") && isOfScript(key ?? "")) write(newKey(), text);
});

function isOfScript(key: string): boolean {
  return key === OWN || key.startsWith(`${OWN}.`);
}

function attempt<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function newKey(): string {
  return `${OWN}.${String(Date.now())}.${Math.random().toString(36).slice(2)}`;
}

export function read(key: string): string | undefined {
  return refused.get(key) ?? attempt((storage) => storage.getItem(key)) ?? undefined;
}

export function write(key: string, text: string): void {
  refused.set(key, text);
  attempt((storage) => {
    if (text || key === OWN) storage.setItem(key, text);
    else storage.removeItem(key);
    refused.delete(key);
  });
}

export function isRefused(key: string): boolean {
  return refused.has(key);
}

/** The visitor's own first, and then from the oldest to the newest. */
export function storedScripts(): Stored[] {
  const keys = new Set([...(attempt(Object.keys) ?? []), ...refused.keys()]);
  const stored = (key: string): Stored => {
    const made = key === OWN ? undefined : new Date(parseInt(key.slice(OWN.length + 1)));
    return { key, text: read(key) ?? "", made };
  };
  return [...keys].filter(isOfScript).sort().map(stored);
}
