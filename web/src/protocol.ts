// What the page and the core say to each other. `core/lib.rs` is the other side.

/** A part of a statement's output. */
export type Piece =
  | { kind: "statement" | "note" | "long" | "page"; text: string }
  /** On a sheet, where an answer is to be typed. */
  | { kind: "question"; place: number }
  /** `html` is the core's own, with the user's text escaped. */
  | { kind: "typeset"; html: string; copy?: Copy | null }
  /** A file that `save` has written. */
  | { kind: "saved"; name: string; text: string }
  /** All the output of a statement that has more than the page has room for. */
  | { kind: "whole"; text: string; isCut: boolean };

/** A result as text. Only one that is shown in words or as a table cannot be typed back in. */
export interface Copy {
  text: string;
  isTyped: boolean;
}

export interface Stretch {
  from: number;
  to: number;
}

export interface Failure {
  message: string;
  help?: string | null;
  /** The fault, and then the calls and loops that led to it. An excerpt is a line before, under and after the mark. */
  places?: { excerpt: [string, string, string]; words: string }[];
  /** In the text that was entered. */
  range?: Stretch | null;
}

export interface Offer {
  key: string;
  label: string;
}

/** A pause of the stepper, or a question of the quiz. The panel and the options are HTML. */
export interface Board {
  panel: string;
  options: string[];
  asks: { offers: Offer[] } | { skip: string; leave: string };
}

/** It has a character for each of its bytes. */
export interface Picked {
  name: string;
  bytes: string;
}

export type Response = { key: string } | { take: number } | { text: string } | { file: Picked } | "skip" | "leave";

export type Outcome =
  | { is: "done"; hasMore: boolean; lesson: number | null }
  | { is: "waiting"; board: Board }
  | { is: "reading"; name: string }
  | { is: "failed"; error: Failure };

export interface Status {
  ring: string | null;
  isTracing: boolean;
  names: string[];
  /** Of the exercise, once a lesson has come to it. */
  solution: string | null;
  /** In the open lesson alone. */
  progress: Progress | null;
}

export interface Progress {
  solved: number[];
  /** The one that was open last, and the part reached in it. */
  lesson?: number;
  part?: number;
}

export interface Lesson {
  number: number;
  title: string;
  isSolved: boolean;
  /** Where to take it up. */
  part: number;
}

export interface Course {
  chapters: { title: string; lessons: Lesson[] }[];
  next: number | null;
}

/** What the page knows, and a statement may need. `columns` is for help. */
export interface Setting {
  columns?: number;
  progress?: Progress;
}

export type TokenKind = "plain" | "comment" | "string" | "number" | "keyword" | "name" | "open" | "close";

export interface Summary {
  usage: string;
  meaning: string;
}

/** Where statements were typed. A lesson has names of its own, and so has each question of a sheet. */
export type Origin = "script" | "prompt" | "lesson" | { question: number };

export type Request =
  | { do: "reset"; seed: number }
  | { do: "enter"; text: string; origin: Origin; setting: Setting }
  | { do: "respond"; response: Response }
  | { do: "openLesson"; number: number }
  | { do: "advance" | "continueLesson" }
  | { do: "openSheet"; text: string; student: string }
  | { do: "mark"; question: number; text: string }
  | { do: "handIn"; answers: string[] }
  | { do: "status"; origin: Origin }
  | { do: "course"; progress: Progress }
  | { do: "help"; topic: string; columns: number }
  | { do: "decode"; name: string; bytes: string }
  | { do: "tokens" | "goesOn"; text: string }
  | { do: "candidates"; before: string }
  | { do: "statement"; before: string; after: string }
  | { do: "summary"; word: string };

interface Replies {
  reset: null;
  enter: Outcome;
  respond: Outcome;
  openLesson: Outcome;
  advance: Outcome;
  continueLesson: Outcome;
  status: Status;
  openSheet: Outcome;
  mark: { isRight: boolean; html: string } | { error: Failure };
  handIn: string;
  course: Course;
  help: string;
  decode: { text: string } | { error: Failure };
  tokens: [kind: TokenKind, length: number][];
  goesOn: boolean;
  candidates: string[];
  statement: Stretch | null;
  summary: Summary | null;
}

export type Reply<R extends Request> = Replies[R["do"]];

/** A state of the core: a copy of its memory, and the requests that it has answered since. */
export interface Checkpoint {
  memory?: ArrayBuffer;
  journal: Request[];
}

export type ToWorker = { module: WebAssembly.Module; checkpoint: Checkpoint } | { request: Request };

export type FromWorker =
  | { piece: Piece }
  | { reply: unknown }
  | { memory: ArrayBuffer }
  /** The copy that the worker was lent to start from. */
  | { returned: ArrayBuffer }
  | { trap: Failure }
  /** The checkpoint could not be restored. */
  | { lost: Failure };

/** Half of a surrogate pair is no text to Rust, nor in an address. */
export function wellFormed(text: string): string {
  return text.replace(/\p{Surrogate}/gu, "\ufffd");
}
