// The board of the stepper and the quiz, with a button for every move.

import { Halt } from "./core";
import { button, isTouched, make, part, typeset } from "./dom";
import type { Board, Offer, Response } from "./protocol";

const NEXT = "n";
const ALIASES: Record<string, string> = { ArrowRight: NEXT, ArrowLeft: "b" };

function capitalized(label: string): string {
  return label.charAt(0).toUpperCase() + label.slice(1);
}

/** Milliseconds. An Enter that comes sooner after a question was meant for the one before. */
const READING_TIME = 700;

export class Stepper {
  readonly #element = part("board");
  #waiting?: { resolve(response: Response): void; reject(halt: Halt): void };

  /** What had the focus before the board came. */
  #opener: Element | null = null;
  /** The last response, and the question that it was to. */
  #last?: { response: Response; question?: string | null };
  #shownAt = 0;

  constructor() {
    // On the document, so that a click beside the board does not take the keys from it.
    document.addEventListener("keydown", (event) => {
      const isElsewhere = event.target instanceof Element && event.target.closest("dialog, .cm-editor, .question");
      if (this.#element.hidden || isElsewhere || event.ctrlKey || event.altKey || event.metaKey) return;
      if (this.#press(event.key)) {
        event.preventDefault();
        event.stopPropagation();
      }
    });
    // The second click of a double click would land on the next board. Only Next and Back are meant to be repeated.
    const dropSecondClick = (event: MouseEvent) => {
      const key = event.target instanceof HTMLElement ? event.target.dataset.key : undefined;
      const last = this.#last?.response;
      const isRepeat =
        typeof last === "object" && "key" in last && last.key === key && Object.values(ALIASES).includes(key);
      if (event.detail < 2 || isRepeat) return;
      event.preventDefault();
      event.stopPropagation();
    };
    this.#element.addEventListener("click", dropSecondClick, { capture: true });
    // A phone's keyboard leaves the panel less room, and its last line is the question.
    new ResizeObserver(() => this.#element.querySelector(".panel")?.scrollTo(0, 1e9)).observe(this.#element);
  }

  /** Shows the board, and waits for the user's move. */
  ask({ panel, options, asks }: Board): Promise<Response> {
    const focusedKey = (document.activeElement as HTMLElement | null)?.dataset.key;
    const said = make("div", "panel", typeset(panel));
    said.ariaLive = "polite";
    said.tabIndex = 0;
    const choices = make("div", "options");
    choices.role = "group";
    choices.ariaLabel = "Choices";
    for (const [take, html] of options.entries()) choices.append(this.#button({ take }, "option", typeset(html)));
    if ("offers" in asks && options.length > 0) choices.prepend(make("span", "hint", "Choose:"));
    const controls = "offers" in asks ? this.#commands(asks.offers) : this.#answerForm(asks.skip, asks.leave);

    if (this.#element.hidden) this.#opener = document.activeElement;
    this.#element.replaceChildren(said, choices, controls);
    const { response, question } = this.#last ?? {};
    const typed = controls.querySelector("input");
    if (typed && typeof response === "object" && "text" in response && question === this.#question)
      typed.value = response.text;
    this.#shownAt = performance.now();
    this.#element.hidden = false;
    document.body.classList.add("stepping");
    this.#element.ariaBusy = "false";
    said.scrollTop = said.scrollHeight;
    const field = isTouched() && options.length > 0 ? null : this.#element.querySelector("input");
    (field ?? this.#find(focusedKey) ?? this.#find(NEXT) ?? this.#element).focus();
    return new Promise((resolve, reject) => (this.#waiting = { resolve, reject }));
  }

  /** Halts the statement that waits for a move, and gives the focus back. */
  close(): void {
    const hadFocus = !this.#element.hidden && document.activeElement?.closest(".cm-editor") === null;
    this.#last = undefined;
    this.#element.hidden = true;
    document.body.classList.remove("stepping");
    this.#element.replaceChildren();
    this.#waiting?.reject(new Halt());
    this.#waiting = undefined;
    if (hadFocus && !isTouched()) {
      const opener = this.#opener?.closest<HTMLElement>(".cm-content");
      (opener ?? part("entry").querySelector<HTMLElement>(".cm-content"))?.focus();
    }
  }

  get #question(): string | null | undefined {
    return this.#element.querySelector(".panel .line:last-child")?.textContent;
  }

  #respond(response: Response): void {
    if (this.#waiting) this.#last = { response, question: this.#question };
    this.#waiting?.resolve(response);
    this.#waiting = undefined;
    // Not `disabled`, which would take the focus away.
    this.#element.ariaBusy = "true";
    for (const control of this.#element.querySelectorAll("button")) control.ariaDisabled = "true";
    for (const field of this.#element.querySelectorAll("input")) field.readOnly = true;
  }

  #button(response: Response, className: string, label: Node | string): HTMLButtonElement {
    return button(className, this.#respond.bind(this, response), label);
  }

  #commands(offers: Offer[]): HTMLElement {
    const command = ({ key, label }: Offer) => {
      // The page has another button that is called Run.
      const name = label === "run" ? "Finish" : capitalized(label);
      const element = this.#button({ key }, key === NEXT ? "primary" : "", name);
      element.dataset.key = element.ariaKeyShortcuts = key;
      element.ariaLabel = name;
      return element;
    };
    return make("div", "controls", ...offers.map(command));
  }

  #answerForm(skip: string, leave: string): HTMLElement {
    const field = make("input", "");
    field.ariaLabel = field.placeholder = "Your answer";
    field.autocomplete = field.autocapitalize = "off";
    field.spellcheck = false;
    const leaving = this.#button("leave", "", capitalized(leave));
    leaving.id = "leave-quiz";
    const showing = this.#button("skip", "", capitalized(skip));
    field.enterKeyHint = "go";
    field.addEventListener("keydown", ({ key, repeat }) => {
      const isMeant = !repeat && performance.now() - this.#shownAt > READING_TIME;
      if (key === "Enter" && !field.value.trim() && isMeant) showing.click();
    });
    const form = make("form", "controls", field, make("button", "primary", "Check"), showing, leaving);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (field.value.trim()) this.#respond({ text: field.value });
    });
    return form;
  }

  #find(key: string | undefined): HTMLElement | undefined {
    return [...this.#element.querySelectorAll<HTMLElement>("[data-key]")].find(({ dataset }) => dataset.key === key);
  }

  /** The keys of the terminal, which the lessons name. Says whether the key has a meaning here. */
  #press(key: string): boolean {
    const leaving = this.#element.querySelector<HTMLElement>("#leave-quiz");
    if (leaving) {
      if (key === "Escape") leaving.click();
      else if (/^\S$/u.test(key)) this.#element.querySelector("input")?.focus();
      return key === "Escape";
    }
    const options = [...this.#element.querySelectorAll<HTMLElement>(".option")];
    const place = options.findIndex((option) => option === document.activeElement);
    if (key === "c" || (place >= 0 && key in ALIASES)) {
      options.at((place + (key === "ArrowLeft" ? -1 : 1)) % options.length)?.focus();
      return true;
    }
    const isNext = key === "Enter" && !document.activeElement?.matches("button, summary");
    const command = this.#find(isNext ? NEXT : (ALIASES[key] ?? key));
    command?.click();
    return command !== undefined;
  }
}
