// The visitor's files. Nothing is uploaded: one that a script reads is picked, and one that it saves is downloaded.

import { Halt } from "./core";
import { button, make } from "./dom";
import type { Picked } from "./protocol";
import type { Transcript } from "./transcript";

/** In bytes. The core refuses a longer file, and needs only enough of it to see that. */
const LONGEST = 64 * 2 ** 20 + 1;

/** By the name that the script has for each. They last as long as the tab, so that a script can run again. */
const known = new Map<string, Blob>();

export function download(name: string, content: Blob): void {
  const link = make("a", "");
  link.href = URL.createObjectURL(content);
  link.download = name.replace(/^.*[/\\]/, "");
  link.click();
  URL.revokeObjectURL(link.href);
}

/** A later statement can read it back. */
export function savedElement(name: string, text: string): HTMLElement {
  const content = new Blob([text], { type: "application/octet-stream" });
  known.set(name, content);
  download(name, content);
  const again = button("", download.bind(null, name, content), "Download again");
  return make("p", "note", make("code", "", name), " was downloaded. ", again);
}

/** Opens the browser's dialog. */
export function pick(accept: string, onPicked: (file: File) => void): void {
  const field = make("input", "");
  field.type = "file";
  field.accept = accept;
  field.addEventListener("change", () => {
    if (field.files?.[0]) onPicked(field.files[0]);
  });
  field.click();
}

/** Nothing if the file has changed since it was picked, which a browser does not let a page read. */
export async function bytesOf(content: Blob | undefined): Promise<string | undefined> {
  const buffer = await content
    ?.slice(0, LONGEST)
    .arrayBuffer()
    .catch(() => undefined);
  if (!buffer) return undefined;
  let bytes = "";
  for (let start = 0; start < buffer.byteLength; start += 8192) {
    bytes += String.fromCharCode(...new Uint8Array(buffer.slice(start, start + 8192)));
  }
  return bytes;
}

export class Picker {
  #halt?: () => void;

  /** Asks for the file, unless it is known. `onWaiting` is called if it must. */
  async read(name: string, transcript: Transcript, onWaiting: () => void): Promise<Picked> {
    const row = transcript.add(make("p", "note file"));
    let bytes = await bytesOf(known.get(name));
    while (bytes === undefined) {
      onWaiting();
      known.set(name, await this.#ask(name, row, transcript));
      bytes = await bytesOf(known.get(name));
    }
    const content = known.get(name);
    const source =
      content instanceof File ? [" is your file ", make("code", "", content.name)] : [" is as it was saved"];
    const replace = (file: File) => {
      known.set(name, file);
      row.replaceChildren("The next run reads ", make("code", "", file.name), ".");
    };
    row.replaceChildren(
      make("code", "", name),
      ...source,
      ". ",
      button("", pick.bind(null, "", replace), "Pick another"),
    );
    return { name, bytes };
  }

  /** Halts the statement that waits for a file. */
  close(): void {
    this.#halt?.();
  }

  #ask(name: string, row: HTMLElement, transcript: Transcript): Promise<File> {
    return new Promise<File>((resolve, reject) => {
      const choose = button("primary", pick.bind(null, "", resolve), "Pick the file");
      row.replaceChildren("The script reads ", make("code", "", name), ". It stays on your device. ", choose);
      transcript.showEnd();
      choose.focus();
      this.#halt = () => {
        row.remove();
        reject(new Halt());
      };
    }).finally(() => (this.#halt = undefined));
  }
}
