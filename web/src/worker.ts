// Runs the core off the page's thread, and now and then sends the page a copy of its memory.

import { Instance } from "./instance";
import type { Checkpoint, FromWorker, Request, ToWorker } from "./protocol";

/** Nothing, once the core is broken. */
let core: Promise<Instance | undefined>;
/** The milliseconds that it would take to replay the requests since the last copy. */
let unsaved = 0;

function send(message: FromWorker, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

async function restore(module: WebAssembly.Module, { memory, journal }: Checkpoint): Promise<Instance | undefined> {
  try {
    const instance = await Instance.of(module);
    if (memory) {
      instance.restoreMemory(memory);
      send({ returned: memory }, [memory]);
    }
    const start = performance.now();
    for (const request of journal) instance.ask(request);
    unsaved = performance.now() - start;
    return instance;
  } catch (error) {
    send({ lost: { message: `the names could not be restored: ${String(error)}`, help: "run the script again" } });
    return undefined;
  }
}

function serve(instance: Instance, request: Request): Instance | undefined {
  const start = performance.now();
  try {
    const reply = instance.ask(request, (piece) => {
      send({ piece });
    });
    send({ reply });
  } catch (trap) {
    send({ trap: instance.explain(trap) });
    return undefined;
  }
  unsaved += performance.now() - start;
  // A copy takes under a millisecond a megabyte, so copies take less time than the work that they save.
  if (unsaved > 20 + instance.size / 1e6) save(instance);
  return instance;
}

function save(instance: Instance): void {
  unsaved = 0;
  try {
    const memory = instance.copyMemory();
    send({ memory }, [memory]);
  } catch {
    // There is no room for a copy. The page's journal still leads to this state.
  }
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  core =
    "module" in data
      ? restore(data.module, data.checkpoint)
      : core.then((instance) => instance && serve(instance, data.request));
});
