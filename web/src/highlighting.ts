// Colours for statements, in an editor and in the output.

import { RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { make } from "./dom";
import type { Language, Token } from "./language";

const COLOURED = new Set<Token["kind"]>(["comment", "string", "number", "keyword", "function"]);
/** A longer statement is echoed without colours. */
const LONGEST = 5000;

export function highlighted(text: string, language: Language): (Node | string)[] {
  const tokens = text.length > LONGEST ? [] : language.tokens(text);
  const runs = tokens.map(({ kind, from, to }) =>
    COLOURED.has(kind) ? make("span", `token-${kind}`, text.slice(from, to)) : text.slice(from, to),
  );
  return [...runs, text.slice(tokens.at(-1)?.to ?? 0)];
}

/** The two brackets of which one touches the cursor. */
function bracketsAt(cursor: number, tokens: Token[]): Token[] {
  const open: Token[] = [];
  for (const token of tokens) {
    if (token.kind === "open") open.push(token);
    const partner = token.kind === "close" ? open.pop() : undefined;
    if (partner && [partner.from, partner.to, token.from, token.to].includes(cursor)) return [partner, token];
  }
  return [];
}

/** Only what is in view is read, so that typing stays quick in a long script. */
function decorate(view: EditorView, language: Language): DecorationSet {
  const tokens = view.visibleRanges.flatMap(({ from, to }) => language.tokens(view.state.sliceDoc(from, to), from));
  const matched = view.hasFocus ? bracketsAt(view.state.selection.main.head, tokens) : [];
  const builder = new RangeSetBuilder<Decoration>();
  for (const token of tokens) {
    const kind = matched.includes(token) ? "matched" : COLOURED.has(token.kind) && token.kind;
    if (kind) builder.add(token.from, token.to, Decoration.mark({ class: `token-${kind}` }));
  }
  return builder.finish();
}

export function highlighting(language: Language) {
  return ViewPlugin.define(
    (view) => ({
      decorations: decorate(view, language),
      update(update: ViewUpdate) {
        if (update.docChanged || update.viewportChanged || update.selectionSet || update.focusChanged) {
          this.decorations = decorate(update.view, language);
        }
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  );
}
