// Which script the editor holds, and where its edits are kept.
//
// A tab writes only over text that its editor has held. Otherwise it keeps its text as another script, so that neither a
// link nor a second tab can destroy one.

import { button, notify } from "./dom";
import { putInAddress, type Target } from "./links";
import { isRefused, newKey, OWN, read, write } from "./storage";
import { recall } from "./records";
import welcome from "./welcome.gb";

/** What an entry of the tab's history remembers, so that a reload comes back to the same script. */
type Entry = { script?: string } | null;

interface Owner {
  openAddress(): void;
}

export class Keeper {
  /** A script from a link, until the visitor edits it. */
  linked?: { script: string };
  #key = OWN;
  #text = "";
  /** Whether the text has been in the storage. The first script and a linked one are not, until they are edited. */
  #wasStored = false;

  constructor(private readonly owner: Owner) {
    addEventListener("storage", ({ key }) => {
      if (key === this.#key && this.#wasStored && this.#text && read(key) !== this.#text) {
        this.#branchOff();
        write(this.#key, this.#text);
      }
      this.#showState();
    });
  }

  /** There is none for a script from a link. */
  get key(): string | undefined {
    return this.linked ? undefined : this.#key;
  }

  /** Gives the script of a link, or else the one that this tab had. */
  open(target?: Target): string {
    this.linked = target && "script" in target ? target : undefined;
    const remembered = this.linked ? undefined : (history.state as Entry)?.script;
    this.#key = remembered !== undefined && read(remembered) !== undefined ? remembered : OWN;
    const stored = this.linked ? undefined : read(this.#key);
    this.#wasStored = stored !== undefined;
    this.#text = this.linked?.script ?? stored ?? welcome;
    this.#showState();
    return this.#text;
  }

  keep(text: string): void {
    if (this.#isTaken()) this.#branchOff();
    write(this.#key, text);
    this.#text = text;
    this.#wasStored = true;
    this.linked = undefined;
    putInAddress();
    this.#showState();
  }

  /** Whether to write under the key would destroy another text. */
  #isTaken(): boolean {
    const stored = read(this.#key);
    return Boolean(stored) && stored !== this.#text;
  }

  #branchOff(): void {
    this.#key = newKey();
    history.replaceState({ script: this.#key } satisfies Entry, "");
  }

  goTo(key: string): void {
    history.pushState({ script: key } satisfies Entry, "");
    putInAddress();
    this.owner.openAddress();
  }

  #showState(): void {
    const isAside = (this.#key !== OWN && !recall("names")[this.#key]) || this.#isTaken();
    const back = button("", this.goTo.bind(this, OWN), "Back to mine");
    if (!this.linked && isRefused(this.#key)) notify("The browser will not keep this script. Copy it, or make a link.");
    else if (!isAside) notify();
    else if (this.linked) notify("This script came with the link. If you edit it, it is kept beside your own. ", back);
    else if (this.#key === OWN) notify("You have written a script in another tab. ", back);
    else notify("This is kept beside your own script. ", back);
  }
}
