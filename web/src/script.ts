// The editor of the script.

import { setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { make, part, sentence } from "./dom";
import { editing, replaceText } from "./editing";
import type { Language } from "./language";
import type { Failure } from "./protocol";

/** A part of the script as it was at some moment. */
export interface Excerpt {
  text: string;
  from: number;
  doc: Text;
}

interface Owner {
  names(): string[];
  runPart(excerpt: Excerpt): void;
  edited(text: string): void;
}

export class Script {
  readonly #view: EditorView;
  #isReplacing = false;

  constructor(
    private readonly language: Language,
    owner: Owner,
  ) {
    const runPart = () => {
      owner.runPart(this.#takePart());
      return true;
    };
    this.#view = new EditorView({
      parent: part("editor"),
      extensions: [
        keymap.of([{ key: "Shift-Enter", run: runPart }]),
        editing("Script", language, () => owner.names()),
        lineNumbers(),
        placeholder("ring Q[x,y] lex"),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged && !this.#isReplacing) owner.edited(state.doc.toString());
        }),
      ],
    });
  }

  get whole(): Excerpt {
    const { doc } = this.#view.state;
    return { text: doc.toString(), from: 0, doc };
  }

  /** This is no edit of the user's. */
  show(text: string): void {
    this.#isReplacing = true;
    replaceText(this.#view, text, "start");
    this.#isReplacing = false;
    this.unmark();
  }

  unmark(): void {
    this.#view.dispatch(setDiagnostics(this.#view.state, []));
  }

  /** Marks an error in its place, unless the script has changed since it ran. */
  mark({ message, help, range }: Failure, excerpt: Excerpt): void {
    const { state } = this.#view;
    if (!range || state.doc !== excerpt.doc) return;
    const [from, to] = [excerpt.from + range.from, excerpt.from + range.to];
    const renderMessage = () =>
      make("div", "card", ...[message, help ?? ""].map((text) => make("div", "", ...sentence(text))));
    this.#view.dispatch(setDiagnostics(state, [{ from, to, severity: "error", message, renderMessage }]), {
      effects: EditorView.scrollIntoView(from, { yMargin: 40 }),
    });
  }

  /** The selection. Or else the cursor's line with those that continue it, and then the cursor moves past them. */
  #takePart(): Excerpt {
    const { doc, selection } = this.#view.state;
    if (!selection.main.empty) {
      return { text: doc.sliceString(selection.main.from, selection.main.to), from: selection.main.from, doc };
    }
    const { from } = doc.lineAt(selection.main.head);
    let last = doc.lineAt(from);
    while (last.to < doc.length && this.language.goesOn(doc.sliceString(from, last.to))) last = doc.lineAt(last.to + 1);
    this.#view.dispatch({ selection: { anchor: Math.min(last.to + 1, doc.length) }, scrollIntoView: true });
    return { text: doc.sliceString(from, last.to), from, doc };
  }
}
