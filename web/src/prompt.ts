// The line below the output, where a statement is typed as in the terminal.

import { EditorView, keymap, placeholder } from "@codemirror/view";
import { isTouched, part } from "./dom";
import { editing } from "./editing";
import type { Language } from "./language";
import type { Status } from "./protocol";
import { recall, revise } from "./records";

/** So many statements are kept for the next visit, if each has at most so many characters. */
const MOST_KEPT = 200;
const LONGEST_KEPT = 2000;

interface Owner {
  names(): string[];
  submit(text: string): void;
}

export class Prompt {
  readonly #view: EditorView;
  /** What was entered, and last what is being typed. */
  readonly #history = [...recall("history"), ""];
  #place = this.#history.length - 1;

  constructor(
    private readonly language: Language,
    private readonly owner: Owner,
  ) {
    this.#view = new EditorView({
      parent: part("entry"),
      extensions: [
        keymap.of([
          { key: "Enter", run: () => this.#enter() },
          { key: "ArrowUp", run: () => this.#recall(-1) },
          { key: "ArrowDown", run: () => this.#recall(1) },
        ]),
        editing("Statement", language, () => owner.names()),
        EditorView.contentAttributes.of({ enterkeyhint: "go" }),
        placeholder("type a statement"),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged) part("awaited").hidden = state.doc.lines < 2 || !language.goesOn(state.doc.toString());
        }),
      ],
    });
  }

  showRing({ ring, isTracing }: Status): void {
    part("ring").textContent = (ring ?? "gbsh") + (isTracing ? " (trace)" : "");
  }

  offer(text: string): void {
    this.#show(text);
    this.#view.focus();
  }

  focus(): void {
    if (!isTouched()) this.#view.focus();
  }

  #show(text: string): void {
    const insert = this.#view.state.toText(text);
    this.#view.dispatch({
      changes: { from: 0, to: this.#view.state.doc.length, insert },
      selection: { anchor: insert.length },
      scrollIntoView: true,
    });
  }

  #enter(): boolean {
    const text = this.#view.state.doc.toString();
    if (this.language.goesOn(text)) return false;
    this.owner.submit(text.trimEnd());
    if (text.trim()) this.#history.splice(-1, 1, text.trimEnd(), "");
    if (text.trim() && text.length <= LONGEST_KEPT)
      revise("history", (kept) => [...kept, text.trimEnd()].slice(-MOST_KEPT));
    this.#place = this.#history.length - 1;
    this.#show("");
    return true;
  }

  /** Only from the first or the last line, so that the arrows still move in a longer statement. */
  #recall(direction: -1 | 1): boolean {
    const { doc, selection } = this.#view.state;
    const recalled = this.#history[this.#place + direction];
    if (recalled === undefined || doc.lineAt(selection.main.head).number !== (direction < 0 ? 1 : doc.lines))
      return false;
    if (this.#place === this.#history.length - 1) this.#history[this.#place] = doc.toString();
    this.#place += direction;
    this.#show(recalled);
    return true;
  }
}
