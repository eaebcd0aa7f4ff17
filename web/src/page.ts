// The parts of the page, and what its buttons do with them.

import type { Core } from "./core";
import { button, copy, make, part } from "./dom";
import { keepScript, keptScript, linkTo, putInAddress, targetOfAddress } from "./keeping";
import type { Language } from "./language";
import { Lessons } from "./lessons";
import { pieceElement } from "./pieces";
import { Prompt } from "./prompt";
import type { Status } from "./protocol";
import { type Activity, Runner } from "./runner";
import { type Excerpt, Script } from "./script";
import { Transcript } from "./transcript";
import welcome from "./welcome.gb";

export class Page {
  readonly #runner: Runner;
  readonly #script: Script;
  readonly #prompt: Prompt;
  readonly #output: Transcript;
  readonly #lessons: Lessons;
  #activity: Activity = "idle";
  #status?: Status;
  /** A script from a link, until the user edits it. Only then does it replace the one that is kept. */
  #linked?: { script: string };

  constructor(
    private readonly core: Core,
    private readonly language: Language,
  ) {
    const names = () => this.#status?.names ?? [];
    this.#output = new Transcript(part("output"), language);
    this.#runner = new Runner(core, {
      showActivity: this.#showActivity.bind(this),
      showStatus: this.#showStatus.bind(this),
      boardClosed: this.#focusPrompt.bind(this),
      isInLesson: () => this.#lessons.number !== undefined,
    });
    this.#script = new Script(language, {
      names,
      runPart: this.#runPart.bind(this),
      edited: this.#keep.bind(this),
    });
    this.#prompt = new Prompt(language, { names, submit: this.#submit.bind(this) });
    this.#lessons = new Lessons(language, this.#runner, this.#prompt);
    this.#listen();
    this.#openAddress();
  }

  #listen(): void {
    const actions: Record<string, () => unknown> = {
      run: this.#runAll.bind(this),
      stop: this.#runner.stop.bind(this.#runner),
      clear: this.#clear.bind(this),
      help: this.#help.bind(this),
      link: this.#share.bind(this),
      leave: this.#leaveLesson.bind(this),
      projector: () => (part("projector").ariaPressed = String(document.documentElement.classList.toggle("projected"))),
    };
    for (const [id, action] of Object.entries(actions)) part(id).addEventListener("click", action);
    addEventListener("hashchange", this.#openAddress.bind(this));
    addEventListener("keydown", (event) => {
      if (event.defaultPrevented || document.querySelector("dialog[open]")) return;
      if (event.key === "Escape" && this.#activity === "computing") this.#runner.stop();
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && this.#lessons.number === undefined) {
        event.preventDefault();
        this.#runAll();
      }
    });
    for (const type of ["click", "input"]) part("editor").addEventListener(type, giveRoomTo.bind(null, "script"));
  }

  /** A script in a link is only shown. */
  #openAddress(): void {
    const target = targetOfAddress();
    const kept = keptScript();
    this.#linked = target && "script" in target ? target : undefined;
    this.#script.show(this.#linked?.script ?? kept ?? welcome);
    this.#lessons.close();
    this.#clear();
    if (target && "lesson" in target) {
      if (this.language.lessons[target.lesson - 1]) this.#lessons.open(target.lesson);
      else notify("This link is to a lesson that does not exist.");
    } else if (target && kept !== undefined && kept !== target.script) {
      const back = button("", () => (location.hash = ""), "Back to mine");
      notify("This script came with the link. If you edit it, it replaces your own. ", back);
    } else {
      notify();
    }
  }

  #keep(text: string): void {
    if (this.#linked) notify();
    this.#linked = undefined;
    putInAddress();
    if (!keepScript(text)) notify("The browser will not keep this script. Copy it, or make a link.");
  }

  async #share(): Promise<void> {
    const lesson = this.#lessons.number;
    const field = part("link-field") as HTMLInputElement;
    field.value = linkTo(lesson === undefined ? { script: this.#script.whole.text } : { lesson });
    const what =
      lesson === undefined ? "It holds the whole script, and runs nothing until asked." : "It opens this lesson.";
    part("link-remark").textContent =
      `${(await copy(field.value)) ? "The link is copied." : "Copy this link."} ${what}`;
    (part("link-dialog") as HTMLDialogElement).showModal();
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
    putInAddress(this.#linked);
    this.#runner.stop();
    this.#focusPrompt();
  }

  #runAll(): void {
    const excerpt = this.#script.whole;
    this.#runner.replace(() => {
      this.#output.clear();
      return this.#runExcerpt(excerpt);
    });
  }

  #runPart(excerpt: Excerpt): void {
    if (this.#activity === "waiting") this.#runner.stop();
    this.#runner.queue(() => this.#runExcerpt(excerpt));
  }

  async #runExcerpt(excerpt: Excerpt): Promise<void> {
    giveRoomTo("results");
    this.#script.unmark();
    this.#output.turn();
    const { failure, lesson } = await this.#runner.run(excerpt.text, "script", this.#output);
    if (failure) this.#script.mark(failure, excerpt);
    if (lesson) this.#lessons.open(lesson);
  }

  #help(): void {
    if (this.#activity === "waiting") this.#runner.stop();
    this.#enter("help");
  }

  #submit(text: string): void {
    if (text.trim()) this.#enter(text);
    else this.#lessons.goOn();
  }

  #enter(text: string): void {
    giveRoomTo("results");
    const origin = this.#lessons.number === undefined ? "prompt" : "lesson";
    const transcript = origin === "prompt" ? this.#output : this.#lessons.transcript;
    this.#runner.queue(async () => {
      transcript.turn();
      transcript.add(pieceElement({ kind: "statement", text }, this.language)).classList.add("typed");
      const { lesson } = await this.#runner.run(text, origin, transcript);
      if (lesson) this.#lessons.open(lesson);
    });
  }

  #focusPrompt(): void {
    this.#prompt.focus();
  }

  #showActivity(activity: Activity): void {
    this.#activity = document.body.dataset.activity = activity;
    part("stop").ariaDisabled = String(activity === "idle");
  }

  #showStatus(status: Status): void {
    this.#status = status;
    this.#prompt.showRing(status);
    this.#lessons.showSolution(status.solution);
  }
}

/** A narrow screen has room for only one of them. */
function giveRoomTo(section: "script" | "results"): void {
  document.body.dataset.room = section;
}

/** Above the script. With no words, the last notice goes. */
function notify(...words: (Node | string)[]): void {
  part("notice").replaceChildren(...(words.length > 0 ? [make("p", "", ...words)] : []));
}
