// What the core knows of the language. It has an instance on the page's own thread, which runs no statement of the user's.

import { Instance } from "./instance";
import type { Course, Progress, Reply, Request, Stretch, Summary, TokenKind } from "./protocol";

export interface Token {
  kind: TokenKind | "function";
  from: number;
  to: number;
}

export class Language {
  readonly #functions: Set<string>;

  private constructor(
    private readonly module: WebAssembly.Module,
    private instance: Instance | undefined,
  ) {
    this.#functions = new Set(this.candidates("").filter(isCall));
  }

  static async of(module: WebAssembly.Module): Promise<Language> {
    return new Language(module, await Instance.of(module));
  }

  /** Places count from `start`. */
  tokens(text: string, start = 0): Token[] {
    let to = start;
    return (this.#ask({ do: "tokens", text }) ?? []).map(([kind, length]) => {
      const from = to;
      to += length;
      const isFunction = kind === "name" && this.#functions.has(`${text.slice(from - start, to - start)}(`);
      return { kind: isFunction ? "function" : kind, from, to };
    });
  }

  /** The words of the language that could follow. A function comes with its bracket. */
  candidates(before: string): string[] {
    return this.#ask({ do: "candidates", before }) ?? [];
  }

  summary(word: string): Summary | undefined {
    return this.#ask({ do: "summary", word }) ?? undefined;
  }

  course(progress: Progress): Course {
    return this.#ask({ do: "course", progress }) ?? { chapters: [], next: null };
  }

  help(topic: string, columns: number): string {
    return this.#ask({ do: "help", topic, columns }) ?? "";
  }

  /** The text of a script's file. There is a character for each byte. */
  decode(name: string, bytes: string): Reply<Request & { do: "decode" }> {
    return this.#ask({ do: "decode", name, bytes }) ?? { error: { message: `\`${name}\` could not be read` } };
  }

  /** Whether another line must follow. */
  goesOn(text: string): boolean {
    return this.#ask({ do: "goesOn", text }) ?? false;
  }

  /** The statement at the cursor, or else the next. It is `undefined` if the text cannot be read. */
  statement(before: string, after: string): Stretch | null | undefined {
    return this.#ask({ do: "statement", before, after });
  }

  /** Text that is nested too deeply breaks the instance. Then there is no help until the next is ready. */
  #ask<R extends Request>(request: R): Reply<R> | undefined {
    try {
      return this.instance?.ask(request);
    } catch {
      this.instance = undefined;
      void Instance.of(this.module).then((instance) => (this.instance = instance));
      return undefined;
    }
  }
}

export function isCall(candidate: string): boolean {
  return candidate.endsWith("(");
}
