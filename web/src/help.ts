// Help in a dialog, so that it ends no quiz.

import { columnsOf, part } from "./dom";
import type { Language } from "./language";

export function setUpHelp(language: Language): void {
  const field = part("help-topic") as HTMLInputElement;
  const show = () => {
    part("help-text").textContent = language.help(field.value.trim().toLowerCase(), columnsOf(part("help-dialog")));
  };
  part("help").addEventListener("click", () => {
    (part("help-dialog") as HTMLDialogElement).showModal();
    show();
  });
  part("help-form").addEventListener("submit", (event) => {
    event.preventDefault();
    show();
  });
}
