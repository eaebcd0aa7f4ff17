// The output of a run or of a lesson.

import { make } from "./dom";
import type { Language } from "./language";
import { pieceElement } from "./pieces";
import type { Piece } from "./protocol";

/** Milliseconds. To lay out a long transcript after each statement would take far longer than to run them. */
const BATCH = 100;

export class Transcript {
  readonly #batch = document.createDocumentFragment();
  /** The first of what the user last asked for. Scrolling follows the output only until that is at the top. */
  #anchor?: HTMLElement;
  #hasScrollDue = false;
  #scrolledTo = 0;

  constructor(
    readonly element: HTMLElement,
    readonly language: Language,
  ) {
    // To measure a table moves the output, which is no scrolling of the user's.
    element.addEventListener("fitted", () => {
      if (!this.#anchor) this.showEnd();
    });
    // The board and a phone's keyboard take room from it.
    new ResizeObserver(this.follow.bind(this)).observe(element);
  }

  clear(): void {
    this.#batch.replaceChildren();
    this.element.replaceChildren();
  }

  /** The user has asked for something, which is to come into view. */
  turn(): void {
    this.#anchor = this.add(make("div", "turn"));
    this.#scrolledTo = 0;
  }

  add(element: HTMLElement): HTMLElement {
    if (!this.#batch.hasChildNodes()) setTimeout(this.flush.bind(this), BATCH);
    this.#batch.append(element);
    return element;
  }

  /** Shows at once what has been added. */
  flush(): void {
    if (!this.#batch.hasChildNodes()) return;
    this.element.append(this.#batch);
    this.follow();
  }

  /** Says whether there was more to see below. */
  pageDown(): boolean {
    const { scrollTop, clientHeight, scrollHeight } = this.element;
    const hasMore =
      scrollHeight - scrollTop - clientHeight > parseFloat(getComputedStyle(this.element).paddingBottom) + 8;
    if (hasMore) this.element.scrollBy(0, 0.85 * clientHeight);
    return hasMore;
  }

  showEnd(): void {
    this.flush();
    this.#anchor = undefined;
    this.#scrolledTo = 0;
    this.follow();
  }

  follow(): void {
    if (this.#hasScrollDue) return;
    this.#hasScrollDue = true;
    requestAnimationFrame(() => {
      this.#hasScrollDue = false;
      const { scrollTop, scrollHeight } = this.element;
      const hasUserScrolledBack = scrollTop < this.#scrolledTo - 2;
      if (hasUserScrolledBack) return;
      this.element.scrollTop = Math.max(scrollTop, this.#anchor ? this.#placeOf(this.#anchor) : scrollHeight);
      this.#scrolledTo = this.element.scrollTop;
    });
  }

  /** With the anchor at the top, unless a script's first result would then be out of view. */
  #placeOf(anchor: HTMLElement): number {
    const isRun = anchor === this.element.firstElementChild && this.element.id === "output";
    const result = isRun ? this.element.querySelector(".result, figure") : null;
    if (!result) return anchor.offsetTop;
    const { top, bottom } = result.getBoundingClientRect();
    const view = this.element.getBoundingClientRect();
    return this.element.scrollTop + Math.min(top - view.top, bottom - view.bottom + 8);
  }

  /** Whether a result has come since the user last asked for something. */
  get hasNewResult(): boolean {
    this.flush();
    const last = [...this.element.querySelectorAll(".result, figure")].at(-1);
    return Boolean(
      last && this.#anchor && this.#anchor.compareDocumentPosition(last) & Node.DOCUMENT_POSITION_FOLLOWING,
    );
  }
}

/** The output of one statement. The stepper runs that again and again, and what stays the same is left as it is. */
export class Cell {
  readonly #element: HTMLElement;
  readonly #shown: string[] = [];
  #count = 0;

  constructor(private readonly transcript: Transcript) {
    this.#element = transcript.add(make("div", "cell"));
  }

  add(piece: Piece): void {
    const key = piece.kind === "typeset" ? piece.html : JSON.stringify(piece);
    if (this.#shown[this.#count] !== key) {
      this.#dropRest();
      this.#shown.push(key);
      this.#element.append(pieceElement(piece, this.transcript.language));
      if (this.#element.isConnected) this.transcript.follow();
    }
    this.#count += 1;
  }

  /** The pieces of one run have all come. */
  close(): void {
    this.#dropRest();
    // The next statement joins one that has shown nothing.
    this.#element.classList.toggle("silent", this.#element.lastElementChild?.className === "statement");
    this.#count = 0;
  }

  #dropRest(): void {
    while (this.#shown.length > this.#count) {
      this.#shown.pop();
      this.#element.lastElementChild?.remove();
    }
  }
}
