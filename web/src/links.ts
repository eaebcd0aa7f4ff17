// A link holds its script, its sheet or its lesson in the fragment, which no server sees.

import { wellFormed } from "./protocol";

/** What a link opens. */
export type Target = { script: string } | { sheet: string } | { lesson: number };

export function linkTo(target?: Target): string {
  const url = new URL(location.href);
  const [kind, value] = Object.entries<string | number>(target ?? {})[0] ?? [];
  url.hash = kind ? `${kind}=${encode(String(value))}` : "";
  // The length comes first, so that a link which was cut short still has it.
  if (kind === "sheet") url.hash = `sheet=${String(url.hash.length - "#sheet=".length)}:${encode(String(value))}`;
  return url.href;
}

/** Programs that find links in a message tend to end them at these signs. */
function encode(script: string): string {
  const escape = (sign: string) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(wellFormed(script)).replace(/[!'()*.~]/g, escape);
}

export function targetOfAddress(): Target | undefined {
  const [, kind, value = ""] = /^#(script=|lesson=|sheet=\d+:)(.*)$/s.exec(location.hash) ?? [];
  if (kind === undefined) return undefined;
  if (kind === "lesson=") return { lesson: Number(value) };
  // Unlike `decodeURIComponent`, this reads a link that was cut short. A plus sign is no space here.
  const text = new URLSearchParams(`s=${value.replace(/[+&]/g, encodeURIComponent)}`).get("s") ?? "";
  return kind === "script=" ? { script: text } : { sheet: text };
}

/** Of a script, only a cut within a character can be seen. */
export function isCutShort(target: Target): boolean {
  if ("sheet" in target) return encode(target.sheet).length < parseInt(location.hash.slice("#sheet=".length));
  return "script" in target && (/%[\dA-F]?$/.test(location.hash) || target.script.endsWith("\ufffd"));
}

/** So that a reload comes back to it. */
export function putInAddress(target?: Target): void {
  const link = linkTo(target);
  if (link !== location.href) history.replaceState(history.state, "", link);
}

/** The browser's Back button comes back from there. */
export function goToAddress(target?: Target): void {
  const link = linkTo(target);
  if (link !== location.href) history.pushState(history.state, "", link);
}
