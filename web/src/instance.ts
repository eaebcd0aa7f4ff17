// One instance of the core's WebAssembly.

import { type Failure, type Piece, type Reply, type Request, wellFormed } from "./protocol";

const PAGE = 1 << 16;

interface Exports {
  memory: WebAssembly.Memory;
  inbox(length: number): number;
  serve(): void;
}

type Message = { piece: Piece } | { reply: unknown } | { panic: string };

export class Instance {
  #exports!: Exports;
  #onPiece?: (piece: Piece) => void;
  #reply: unknown;
  #panic?: string;

  static async of(module: WebAssembly.Module): Promise<Instance> {
    const self = new Instance();
    const page = { receive: self.#receive.bind(self), milliseconds: () => performance.now() };
    self.#exports = (await WebAssembly.instantiate(module, { page })).exports as unknown as Exports;
    return self;
  }

  /** If this throws, the instance is broken. */
  ask<R extends Request>(request: R, onPiece?: (piece: Piece) => void): Reply<R> {
    const json = JSON.stringify(request, (_, value: unknown) =>
      typeof value === "string" ? wellFormed(value) : value,
    );
    const bytes = new TextEncoder().encode(json);
    const start = this.#exports.inbox(bytes.length);
    new Uint8Array(this.#exports.memory.buffer, start).set(bytes);
    this.#onPiece = onPiece;
    this.#exports.serve();
    return this.#reply as Reply<R>;
  }

  get size(): number {
    return this.#exports.memory.buffer.byteLength;
  }

  copyMemory(): ArrayBuffer {
    return this.#exports.memory.buffer.slice(0);
  }

  restoreMemory(copy: ArrayBuffer): void {
    this.#exports.memory.grow((copy.byteLength - this.size) / PAGE);
    new Uint8Array(this.#exports.memory.buffer).set(new Uint8Array(copy));
  }

  /** What `ask` threw, in the user's terms. Browsers tell the causes apart only by their messages. */
  explain(trap: unknown): Failure {
    const cause = this.#panic ?? String(trap);
    if (this.#panic === undefined && /stack|recursion|out of bounds/i.test(cause)) {
      return {
        message: "this recursion or nesting is too deep for the browser's stack",
        help: "see that a recursion ends, or use a `for` loop, which can take any number of steps",
      };
    }
    // Rust aborts without a panic only when it is refused memory.
    if (/unreachable|memory|allocat|capacity overflow/i.test(cause)) {
      return {
        message: "this needs more memory than the page can have",
        help: "try a smaller case, or run it in the program `gbsh`",
      };
    }
    return { message: `gbsh itself has failed: ${cause}`, help: "please report this, with the script" };
  }

  #receive(start: number, length: number): void {
    const bytes = new Uint8Array(this.#exports.memory.buffer, start, length);
    const message = JSON.parse(new TextDecoder().decode(bytes)) as Message;
    if ("piece" in message) this.#onPiece?.(message.piece);
    else if ("reply" in message) this.#reply = message.reply;
    else this.#panic = message.panic;
  }
}
