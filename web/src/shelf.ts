// The list of the scripts that the browser keeps, and their way to and from files.

import { button, make, part, sentence } from "./dom";
import { bytesOf, download, pick } from "./files";
import type { Keeper } from "./keeper";
import type { Language } from "./language";
import { recall, revise } from "./records";
import { newKey, OWN, type Stored, storedScripts, write } from "./storage";

function titleOf({ key, made }: Omit<Stored, "text">): string {
  const date = made?.toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  return recall("names")[key] ?? (date ? `Kept on ${date}` : "Mine");
}

export class Shelf {
  readonly #dialog = part("script-dialog") as HTMLDialogElement;
  readonly #name = part("script-name") as HTMLInputElement;

  constructor(
    private readonly language: Language,
    private readonly keeper: Keeper,
    private readonly text: () => string,
  ) {
    const actions: Record<string, () => void> = {
      scripts: this.#show.bind(this),
      "new-script": () => {
        this.#add("Untitled", "# Untitled\n\n");
      },
      "open-script": pick.bind(null, ".gb,.txt,text/plain", (file) => void this.#open(file)),
      "download-script": () => {
        download(`${this.#name.value.trim() || "script"}.gb`, new Blob([text()]));
      },
    };
    for (const [id, action] of Object.entries(actions)) part(id).addEventListener("click", action);
    this.#name.addEventListener("input", this.#rename.bind(this));
  }

  showTitle(): void {
    part("script-title").textContent = recall("names")[this.keeper.key ?? ""] ?? "Script";
  }

  #show(): void {
    this.#name.value = recall("names")[this.keeper.key ?? ""] ?? "";
    part("script-remark").replaceChildren();
    this.#list();
    this.#dialog.showModal();
  }

  #list(): void {
    const entry = (stored: Stored) => {
      const choose = () => {
        this.#dialog.close();
        this.keeper.goTo(stored.key);
      };
      const element = button(
        "",
        choose,
        make("b", "", titleOf(stored)),
        make("code", "", stored.text.trim().slice(0, 400)),
      );
      element.ariaCurrent = String(stored.key === this.keeper.key && stored.text === this.text());
      return make("li", "", element);
    };
    part("script-list").replaceChildren(...storedScripts().map(entry));
  }

  /** A script that has a name is worth keeping, even if it was never edited. */
  #rename(): void {
    this.keeper.keep(this.text());
    const [key, name] = [this.keeper.key ?? OWN, this.#name.value.trim()];
    revise("names", (names) => Object.fromEntries(Object.entries({ ...names, [key]: name }).filter(([, any]) => any)));
    this.showTitle();
    this.#list();
  }

  #add(name: string, text: string): void {
    const key = newKey();
    write(key, text || "\n");
    revise("names", (names) => ({ ...names, [key]: name }));
    this.#dialog.close();
    this.keeper.goTo(key);
  }

  async #open(file: File): Promise<void> {
    const decoded = this.language.decode(file.name, (await bytesOf(file)) ?? "");
    if ("text" in decoded) this.#add(file.name.replace(/\.gb$/i, ""), decoded.text.replace(/\r\n?/g, "\n"));
    else part("script-remark").replaceChildren(...sentence(`${decoded.error.message}; ${decoded.error.help ?? ""}.`));
  }
}
