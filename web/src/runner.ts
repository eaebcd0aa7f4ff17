// Has the core run statements and lessons, one job at a time, and shows what comes of them.

import { type Core, Halt } from "./core";
import { columnsOf, make } from "./dom";
import { Picker } from "./files";
import { failureElement } from "./pieces";
import type { Failure, Origin, Outcome, Request, Status } from "./protocol";
import { recall } from "./records";
import { Stepper } from "./stepper";
import { Cell, type Transcript } from "./transcript";

export type Activity = "idle" | "computing" | "waiting";

interface Owner {
  showActivity(activity: Activity): void;
  showStatus(status: Status): void;
  /** Of what is typed at the prompt now. */
  origin(): Origin;
}

export interface Ending {
  failure?: Failure;
  /** The one that a statement asked for. */
  lesson?: number;
}

export type Job = () => Promise<void> | void;

type Running = Extract<Request, { do: "respond" | "openLesson" | "openSheet" }> | { do: "advance" | "continueLesson" };

export class Runner {
  readonly #stepper = new Stepper();
  readonly #picker = new Picker();
  #jobs = Promise.resolve();
  #unfinished = 0;
  /** A job that was queued before the latest stop is dropped. */
  #stops = 0;

  constructor(
    private readonly core: Core,
    private readonly owner: Owner,
  ) {}

  /** Does a job after those that have been asked for. If they are stopped first, it calls `onDropped` instead. */
  queue(job: Job, onDropped?: () => void): void {
    const stops = this.#stops;
    if (this.#unfinished++ === 0) this.owner.showActivity("computing");
    this.#jobs = this.#jobs.then(async () => {
      try {
        if (stops === this.#stops) await job();
        else onDropped?.();
        this.owner.showStatus(await this.core.ask({ do: "status", origin: this.owner.origin() }));
      } catch (error) {
        if (!(error instanceof Halt)) reportError(error);
      }
      this.owner.showActivity(--this.#unfinished === 0 ? "idle" : "computing");
    });
  }

  /** Does a job in place of all others. */
  replace(job: Job): void {
    this.#stops += 1;
    this.core.stop();
    this.#picker.close();
    this.#stepper.close();
    this.queue(job);
  }

  stop(): void {
    this.replace(() => undefined);
  }

  /** For a job: runs the statements of a text until one fails. */
  run(text: string, origin: Origin, transcript: Transcript): Promise<Ending> {
    return this.#watched(transcript, async () => {
      let lesson: number | undefined;
      const setting = {
        columns: /\bhelp\b/.test(text) ? columnsOf(transcript.element) : 80,
        progress: recall("progress"),
      };
      let outcome = await this.core.ask({ do: "enter", text, origin, setting });
      while (outcome.is === "done" && outcome.hasMore) {
        outcome = await this.#statement(transcript);
        if (outcome.is === "done") lesson = outcome.lesson ?? lesson;
      }
      return outcome.is === "failed" ? { failure: outcome.error } : { lesson };
    });
  }

  /** For a job: shows a part of a lesson, or a sheet. */
  show(request: Running, transcript: Transcript): Promise<Ending> {
    return this.#watched(transcript, async () => {
      const outcome = await this.#fill(new Cell(transcript), request);
      return outcome.is === "failed" ? { failure: outcome.error } : {};
    });
  }

  async #statement(transcript: Transcript): Promise<Outcome> {
    const cell = new Cell(transcript);
    try {
      let outcome = await this.#fill(cell, { do: "advance" });
      // Results from before the stepper stay in view until the first move.
      let hasResultInView = outcome.is === "waiting" && transcript.hasNewResult;
      while (outcome.is === "waiting" || outcome.is === "reading") {
        const wait = () => {
          this.owner.showActivity("waiting");
          if (!hasResultInView) transcript.showEnd();
          hasResultInView = false;
        };
        if (outcome.is === "waiting") wait();
        const response =
          outcome.is === "waiting"
            ? await this.#stepper.ask(outcome.board)
            : { file: await this.#picker.read(outcome.name, transcript, wait) };
        this.owner.showActivity("computing");
        outcome = await this.#fill(cell, { do: "respond", response });
      }
      return outcome;
    } finally {
      this.#stepper.close();
    }
  }

  async #fill(cell: Cell, request: Running): Promise<Outcome> {
    const outcome = await this.core.ask(request, cell.add.bind(cell));
    cell.close();
    return outcome;
  }

  /** Says how the work has ended, unless that is well. */
  async #watched(transcript: Transcript, work: () => Promise<Ending>): Promise<Ending> {
    let ending: Ending;
    try {
      ending = await work();
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      ending = { failure: error.failure };
      if (!error.failure)
        transcript.add(make("p", "stopped", "Stopped. The names are as they were before this statement."));
      transcript.showEnd();
    }
    if (ending.failure) {
      transcript.add(failureElement(ending.failure));
      transcript.showEnd();
    }
    transcript.flush();
    return ending;
  }
}
