// Output and errors as elements.

import { button, copy, make, sentence, typeset } from "./dom";
import { download, savedElement } from "./files";
import { highlighted } from "./highlighting";
import type { Language } from "./language";
import type { Copy, Failure, Piece } from "./protocol";
import { setTyped } from "./selection";

/** Of a long result, so many characters are shown. */
const PREVIEW = 4000;

export function pieceElement(piece: Piece, language: Language): HTMLElement {
  switch (piece.kind) {
    case "statement":
      return make("pre", "statement", ...highlighted(piece.text, language));
    case "note":
      return make("p", "note", ...sentence(piece.text));
    case "page":
      return make("pre", "page", piece.text);
    case "question":
      return make("div", "question");
    case "long":
      return longElement(piece.text);
    case "saved":
      return savedElement(piece.name, piece.text);
    case "whole":
      return wholeElement(piece.text, piece.isCut);
    case "typeset":
      return piece.copy ? valueElement(piece.html, piece.copy) : typeset(piece.html);
  }
}

export function failureElement({ message, help, places = [] }: Failure): HTMLElement {
  const element = make("div", "failure", make("p", "", make("b", "", "Error: "), ...sentence(message)));
  element.role = "alert";
  for (const { excerpt, words } of places) {
    const [before, marked, after] = excerpt;
    if (words) element.append(make("p", "", ...sentence(`${words}:`)));
    element.append(make("pre", "", before, make("mark", "", marked || " "), after));
  }
  if (help) element.append(make("p", "", make("b", "", "Help: "), ...sentence(help)));
  return element;
}

function valueElement(html: string, { text, isTyped }: Copy): HTMLElement {
  const shown = typeset(html);
  if (isTyped) setTyped(shown, text);
  return make("div", "value", shown, copyButton(text, isTyped ? "Copy as it is typed" : "Copy the text"));
}

function copyButton(text: string, label: string): HTMLElement {
  const element = button("copy", () => {
    void copy(text).then((worked) => {
      if (!worked) element.parentElement?.replaceChildren(make("pre", "", text));
      element.dataset.says = "copied";
      setTimeout(() => (element.dataset.says = "copy"), 1500);
    });
  });
  // The stylesheet writes the word, so that it is no part of selected text.
  element.dataset.says = "copy";
  element.ariaLabel = element.title = label;
  return element;
}

function longElement(text: string): HTMLElement {
  const size = `This is the start of ${text.length.toLocaleString("en")} characters. `;
  const remark = make("p", "note", size, downloadButton(text, "Download all"));
  return make("div", "", make("pre", "preview", `${text.slice(0, PREVIEW)} …`), remark);
}

function wholeElement(text: string, isCut: boolean): HTMLElement {
  const label = isCut
    ? `Download its first ${text.length.toLocaleString("en")} characters`
    : "Download the whole output";
  return make("p", "note", downloadButton(text, label));
}

function downloadButton(text: string, label: string): HTMLElement {
  return button("", download.bind(null, "result.txt", new Blob([text, "\n"], { type: "text/plain" })), label);
}
