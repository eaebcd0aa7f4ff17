// The parts of the page, and what its buttons do with them.

import { Backlog } from "./backlog";
import type { Core } from "./core";
import { copy, notify, part } from "./dom";
import { setUpHelp } from "./help";
import { Keeper } from "./keeper";
import type { Language } from "./language";
import { Lessons } from "./lessons";
import { goToAddress, isCutShort, linkTo, type Target, targetOfAddress } from "./links";
import { pieceElement } from "./pieces";
import { Prompt } from "./prompt";
import type { Origin, Status } from "./protocol";
import { recall, revise } from "./records";
import { type Activity, Runner } from "./runner";
import { type Excerpt, Script } from "./script";
import { selectWholeLine, transferAsTyped } from "./selection";
import { Sheet } from "./sheet";
import { Shelf } from "./shelf";
import { Transcript } from "./transcript";

export class Page {
  readonly #runner: Runner;
  readonly #backlog: Backlog;
  readonly #keeper = new Keeper({ openAddress: this.#openAddress.bind(this) });
  readonly #script: Script;
  readonly #prompt: Prompt;
  readonly #output: Transcript;
  readonly #lessons: Lessons;
  readonly #sheet: Sheet;
  readonly #shelf: Shelf;
  #activity: Activity = "idle";
  #status?: Status;

  constructor(
    private readonly core: Core,
    private readonly language: Language,
  ) {
    const names = () => this.#status?.names ?? [];
    this.#output = new Transcript(part("output"), language);
    this.#runner = new Runner(core, {
      showActivity: this.#showActivity.bind(this),
      showStatus: this.#showStatus.bind(this),
      origin: this.#origin.bind(this),
    });
    this.#backlog = new Backlog(this.#runner);
    this.#script = new Script(language, {
      names,
      runPart: this.#runPart.bind(this),
      edited: this.#keeper.keep.bind(this.#keeper),
    });
    this.#prompt = new Prompt(language, { names, submit: this.#submit.bind(this) });
    this.#lessons = new Lessons(language, this.#runner, this.#prompt);
    this.#sheet = new Sheet(language, core, this.#runner);
    this.#shelf = new Shelf(language, this.#keeper, () => this.#script.whole.text);
    setUpHelp(language);
    project(recall("isProjected"));
    this.#listen();
    this.#openAddress();
  }

  #listen(): void {
    const actions: Record<string, () => unknown> = {
      run: this.#runAll.bind(this),
      stop: this.#runner.stop.bind(this.#runner),
      clear: this.#clear.bind(this),
      link: () => this.#share(this.#target()),
      "link-sheet": () => this.#share({ sheet: this.#script.whole.text }),
      leave: this.#leaveLesson.bind(this),
      projector: () => {
        project(part("projector").ariaPressed !== "true");
        revise("isProjected", () => part("projector").ariaPressed === "true");
      },
    };
    for (const [id, action] of Object.entries(actions)) part(id).addEventListener("click", action);
    addEventListener("popstate", this.#openAddress.bind(this));
    for (const type of ["copy", "dragstart"] as const) document.addEventListener(type, transferAsTyped);
    addEventListener("click", selectWholeLine);
    addEventListener("keydown", (event) => {
      if (event.defaultPrevented || document.querySelector("dialog[open]")) return;
      if (event.key === "Escape" && this.#activity === "computing") this.#runner.stop();
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && this.#origin() === "prompt") {
        event.preventDefault();
        this.#runAll();
      }
    });
    for (const type of ["click", "input"]) part("editor").addEventListener(type, giveRoomTo.bind(null, "script"));
  }

  #origin(): Origin {
    if (this.#lessons.number !== undefined) return "lesson";
    return this.#sheet.script === undefined ? "prompt" : { question: this.#sheet.question };
  }

  #target(): Target {
    if (this.#lessons.number !== undefined) return { lesson: this.#lessons.number };
    return this.#sheet.script === undefined ? { script: this.#script.whole.text } : { sheet: this.#sheet.script };
  }

  /** A script in a link is only shown. The names last on the way to and from a lesson. */
  #openAddress(): void {
    const target = targetOfAddress();
    if (target && "lesson" in target && this.#status && this.#lessons.open(target.lesson)) return;
    const [shown, wasInLesson] = [this.#script.whole.text, this.#lessons.number !== undefined];
    this.#script.show(this.#keeper.open(target));
    this.#shelf.showTitle();
    this.#lessons.close();
    if (target && "sheet" in target && target.sheet === this.#sheet.script && wasInLesson) {
      document.body.dataset.view = "sheet";
      this.#runner.stop();
      return;
    }
    this.#sheet.script = undefined;
    document.body.dataset.view = "script";
    if (wasInLesson && shown === this.#script.whole.text) this.#runner.stop();
    else this.#clear();
    if (!target) return;
    if ("sheet" in target) this.#sheet.open(target.sheet, isCutShort(target));
    else if (isCutShort(target)) notify("This link was cut short, so the end of its script is missing.");
    else if ("lesson" in target && !this.#lessons.open(target.lesson))
      notify("This link is to a lesson that does not exist.");
  }

  async #share(target: Target): Promise<void> {
    const field = part("link-field") as HTMLInputElement;
    field.value = linkTo(target);
    const what =
      "lesson" in target
        ? "It opens this lesson."
        : "sheet" in target
          ? "It opens as homework, with problems made from each student's name."
          : "It holds the whole script, and runs nothing until asked.";
    part("link-remark").textContent =
      `${(await copy(field.value)) ? "The link is copied." : "Copy this link."} ${what}`;
    part("link-sheet").hidden = !("script" in target && /\bquestion\(/.test(target.script));
    const dialog = part("link-dialog") as HTMLDialogElement;
    if (!dialog.open) dialog.showModal();
    field.setSelectionRange(0, field.value.length, "backward");
    field.scrollLeft = 0;
  }

  #clear(): void {
    giveRoomTo("script");
    this.core.reset();
    this.#script.unmark();
    this.#runner.replace(this.#output.clear.bind(this.#output));
  }

  #leaveLesson(): void {
    this.#lessons.close();
    const { script } = this.#sheet;
    document.body.dataset.view = script === undefined ? "script" : "sheet";
    goToAddress(script === undefined ? this.#keeper.linked : { sheet: script });
    this.#runner.stop();
    this.#prompt.focus();
  }

  /** From nothing, so that a script means the same whatever has run before. */
  #runAll(): void {
    const excerpt = this.#script.whole;
    this.core.reset();
    this.#runner.replace(() => {
      this.#output.clear();
      return this.#runExcerpt(excerpt);
    });
  }

  #runPart(excerpt: Excerpt): void {
    if (this.#activity === "waiting") this.#runner.stop();
    this.#backlog.queue(excerpt.text, () => this.#runExcerpt(excerpt), this.#runPart.bind(this, excerpt));
  }

  async #runExcerpt(excerpt: Excerpt): Promise<void> {
    giveRoomTo("results");
    this.#script.unmark();
    this.#output.turn();
    const { failure, lesson } = await this.#runner.run(excerpt.text, "script", this.#output);
    if (failure) this.#script.mark(failure, excerpt);
    if (lesson) this.#lessons.open(lesson);
  }

  /** A lesson has the keys that it has in a terminal. */
  #submit(text: string): void {
    const key = this.#lessons.number === undefined ? undefined : text.trim();
    if (key === "q") this.#leaveLesson();
    else if (key === "?" && this.#lessons.hasSolution) queueMicrotask(this.#lessons.offerSolution.bind(this.#lessons));
    else if (text.trim()) this.#enter(text);
    else this.#lessons.goOn();
  }

  #enter(text: string): void {
    giveRoomTo("results");
    const origin = this.#origin();
    const transcript = origin === "lesson" ? this.#lessons.transcript : this.#output;
    const job = async () => {
      transcript.turn();
      transcript.add(pieceElement({ kind: "statement", text }, this.language)).classList.add("typed");
      const { lesson } = await this.#runner.run(text, origin, transcript);
      if (lesson) this.#lessons.open(lesson);
    };
    this.#backlog.queue(text, job, this.#enter.bind(this, text));
  }

  #showActivity(activity: Activity): void {
    this.#activity = document.body.dataset.activity = activity;
    part("stop").ariaDisabled = String(activity === "idle");
  }

  #showStatus(status: Status): void {
    this.#status = status;
    this.#prompt.showRing(status);
    this.#lessons.showStatus(status);
  }
}

/** A narrow screen has room for only one of them. */
function giveRoomTo(section: "script" | "results"): void {
  document.body.dataset.room = section;
}

function project(isProjected: boolean): void {
  part("projector").ariaPressed = String(document.documentElement.classList.toggle("projected", isProjected));
}
