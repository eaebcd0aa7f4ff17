// The list of lessons, and the one that is open.

import { button, make, part } from "./dom";
import type { Language } from "./language";
import { goToAddress } from "./links";
import type { Prompt } from "./prompt";
import type { Lesson, Status } from "./protocol";
import { recall, revise } from "./records";
import type { Runner } from "./runner";
import { Transcript } from "./transcript";

export class Lessons {
  readonly transcript: Transcript;
  /** Of the open lesson, from 1. */
  number?: number;
  /** There is one once the lesson has come to its exercise. */
  #solution: string | null = null;
  readonly #dialog = part("lesson-dialog") as HTMLDialogElement;

  constructor(
    private readonly language: Language,
    private readonly runner: Runner,
    private readonly prompt: Prompt,
  ) {
    this.transcript = new Transcript(part("lesson"), language);
    const actions: Record<string, () => void> = {
      lessons: this.#showList.bind(this),
      "go-on": this.goOn.bind(this),
      solution: this.offerSolution.bind(this),
      "next-lesson": () => this.open((this.number ?? 0) + 1),
    };
    for (const [id, action] of Object.entries(actions)) part(id).addEventListener("click", action);
    this.#showInvitations();
  }

  get #all(): Lesson[] {
    return this.language.course(recall("progress")).chapters.flatMap(({ lessons }) => lessons);
  }

  /** At the part that the student had reached. Says whether there is such a lesson. */
  open(number: number): boolean {
    const all = this.#all;
    const lesson = all[number - 1];
    if (!lesson) return false;
    this.#dialog.close();
    this.number = number;
    document.body.dataset.view = "lesson";
    part("lesson-title").textContent = `Lesson ${String(number)} of ${String(all.length)}`;
    goToAddress({ lesson: number });
    this.#showSolution(null);
    this.prompt.focus();
    this.runner.replace(async () => {
      this.transcript.clear();
      for (let place = 0; place < lesson.part; place++) await this.#showPart(place === 0 ? number : undefined);
    });
    return true;
  }

  close(): void {
    this.number = undefined;
    this.#showInvitations();
  }

  /** What has not been in view yet comes first. */
  goOn(): void {
    if (this.number === undefined || this.transcript.pageDown()) return;
    if (this.#solution === null) this.runner.queue(() => this.#showPart());
  }

  showStatus({ solution, progress }: Status): void {
    if (!progress || progress.lesson !== this.number) return;
    revise("progress", ({ solved }) => ({ ...progress, solved: [...new Set([...solved, ...progress.solved])] }));
    this.#showSolution(solution);
    part("next-lesson").classList.toggle("primary", progress.solved.length > 0);
  }

  get hasSolution(): boolean {
    return this.#solution !== null;
  }

  offerSolution(): void {
    this.prompt.offer(this.#solution ?? "");
  }

  #showSolution(solution: string | null): void {
    const isOver = solution !== null;
    this.#solution = solution;
    if (isOver && document.activeElement === part("go-on")) this.prompt.focus();
    // It keeps its place, so that one click too many hits nothing.
    part("go-on").style.visibility = isOver ? "hidden" : "";
    part("solution").hidden = !isOver;
    part("next-lesson").hidden = !isOver || this.number === this.#all.length;
  }

  #showInvitations(): void {
    const progress = recall("progress");
    const { next } = this.language.course(progress);
    const label = progress.lesson ? `Go on with lesson ${String(next)}` : "Begin with lesson 1";
    for (const id of ["invitation", "list-invitation"]) {
      part(id).replaceChildren(...(next ? [button("primary", () => this.open(next), label)] : []));
    }
  }

  #showList(): void {
    const entry = ({ number, title, isSolved }: Lesson) => {
      const choose = button("", () => this.open(number), title, isSolved ? make("span", "good", " ✓ solved") : "");
      return make("li", "", make("span", "", String(number)), choose);
    };
    const { chapters } = this.language.course(recall("progress"));
    part("lesson-list").replaceChildren(
      ...chapters.map(({ title, lessons }) =>
        make("div", "", make("h2", "", title), make("ul", "", ...lessons.map(entry))),
      ),
    );
    this.#showInvitations();
    this.#dialog.showModal();
  }

  async #showPart(number?: number): Promise<void> {
    this.transcript.turn();
    await this.runner.show(
      number === undefined ? { do: "continueLesson" } : { do: "openLesson", number },
      this.transcript,
    );
    // What the lesson invites the student to try goes to the prompt with a click.
    for (const code of this.transcript.element.querySelectorAll(".typeset p > code")) {
      if (!code.parentElement?.textContent.includes("Try it:")) continue;
      const offer = button("try", this.prompt.offer.bind(this.prompt, code.textContent));
      code.replaceWith(offer);
      offer.append(code);
    }
  }
}
