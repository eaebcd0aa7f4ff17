// Homework: the student's own problems, a field for each answer, and the file to hand in.

import type { Core } from "./core";
import { button, make, part, typeset } from "./dom";
import { download } from "./files";
import type { Language } from "./language";
import { failureElement } from "./pieces";
import { recall, revise } from "./records";
import type { Runner } from "./runner";
import { Transcript } from "./transcript";

export class Sheet {
  /** The lecturer's, while it is open. */
  script?: string;
  /** The one whose names the prompt has, from 0. */
  question = 0;
  readonly #problems: Transcript;
  readonly #name = part("student") as HTMLInputElement;
  /** Whose problems are shown. */
  #student = "";
  #fields: HTMLInputElement[] = [];
  readonly #right = new Set<number>();

  constructor(
    language: Language,
    private readonly core: Core,
    private readonly runner: Runner,
  ) {
    this.#problems = new Transcript(part("problems"), language);
    part("student-form").addEventListener("submit", (event) => {
      event.preventDefault();
      if (this.#name.value.trim()) runner.replace(this.#begin.bind(this, this.#name.value.trim()));
    });
    part("hand-in").addEventListener("click", () => {
      runner.replace(this.#handIn.bind(this));
    });
  }

  /** It runs nothing until the student asks for their problems. */
  open(script: string, isCutShort: boolean): void {
    this.script = script;
    document.body.dataset.view = "sheet";
    this.#name.value = recall("student");
    this.#clear();
    part("student-form").hidden = isCutShort;
    const failure = { message: "this link was cut short", help: "ask for it again, and copy all of it" };
    const advice = "Type your name as your lecturer knows it. Your problems are made from it.";
    this.#problems.add(isCutShort ? failureElement(failure) : make("p", "", advice));
  }

  #clear(): void {
    this.#problems.clear();
    this.#fields = [];
    this.#right.clear();
    this.question = 0;
    part("sheet-controls").hidden = true;
  }

  get #key(): string {
    return `${this.#student.toLowerCase().replace(/\s+/g, " ")}\n${this.script ?? ""}`;
  }

  async #begin(student: string): Promise<void> {
    this.#student = student;
    revise("student", () => student);
    this.#clear();
    this.#problems.turn();
    const { failure } = await this.runner.show({ do: "openSheet", text: this.script ?? "", student }, this.#problems);
    if (failure) return;
    const kept = recall("answers")[this.#key] ?? [];
    for (const [place, box] of part("problems").querySelectorAll(".question").entries()) {
      await this.#ask(place, box, kept[place] ?? "");
    }
    part("sheet-controls").hidden = false;
    this.#turnTo(0);
  }

  async #ask(place: number, box: Element, kept: string): Promise<void> {
    const field = (this.#fields[place] = make("input", ""));
    field.ariaLabel = field.placeholder = `Answer ${String(place + 1)}`;
    field.autocomplete = field.autocapitalize = "off";
    field.spellcheck = false;
    field.value = kept;
    const verdict = make("div", "");
    verdict.role = "status";
    const mark = async () => {
      this.#right.delete(place);
      const mark = field.value.trim()
        ? await this.core.ask({ do: "mark", question: place, text: field.value })
        : undefined;
      verdict.replaceChildren(!mark ? "" : "error" in mark ? failureElement(mark.error) : typeset(mark.html));
      if (mark && "isRight" in mark && mark.isRight) this.#right.add(place);
      this.#showScore();
    };
    const workHere = () => {
      this.#turnTo(place);
      part("entry").querySelector<HTMLElement>(".cm-content")?.focus();
    };
    const form = make(
      "form",
      "controls",
      field,
      make("button", "primary", "Check"),
      button("", workHere, "Work on it"),
    );
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.runner.replace(async () => {
        await mark();
        box.scrollIntoView({ block: "nearest" });
      });
    });
    field.addEventListener("focus", this.#turnTo.bind(this, place));
    field.addEventListener("input", () => {
      verdict.replaceChildren();
      this.#right.delete(place);
      this.#showScore();
      const typed = (old: string[] = []) => Object.assign([...old], { [place]: field.value });
      revise("answers", (answers) => ({ ...answers, [this.#key]: typed(answers[this.#key]) }));
    });
    box.append(form, verdict);
    await mark();
  }

  #turnTo(question: number): void {
    this.question = question;
    part("work-title").textContent = `Work on question ${String(question + 1)}, with its names`;
    this.runner.queue(() => undefined);
  }

  #showScore(): void {
    part("score").textContent = `${String(this.#right.size)} of ${String(this.#fields.length)} right`;
  }

  async #handIn(): Promise<void> {
    const table = await this.core.ask({ do: "handIn", answers: this.#fields.map(({ value }) => value) });
    download(`${this.#student.replace(/[^\p{L}\p{N}]+/gu, "-")}-answers.csv`, new Blob([table], { type: "text/csv" }));
  }
}
