// Loads the core, and then sets up the page.

import address from "core.wasm";
import { Core } from "./core";
import { part } from "./dom";
import { Language } from "./language";
import { workOffline } from "./offline";
import { Page } from "./page";

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} is missing`);
  // Not every host knows the type, and only with it can a browser compile while it loads.
  const isTyped = response.headers.get("content-type") === "application/wasm";
  return isTyped ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

/**
 * A browser compiles a function when it is first called, and well only once it has run a while. All workers share that
 * code, so a spare one runs the engine a little while the visitor is still reading.
 */
async function warmUp(module: WebAssembly.Module): Promise<void> {
  const text = "for p in [101, 65537]: ring GF(p)[x0..x8]; G = gb(katsura(8))";
  const spare = new Core(module);
  await spare.ask({ do: "enter", text, origin: "script", setting: {} });
  await spare.ask({ do: "advance" });
  spare.reset();
}

async function start(): Promise<void> {
  const module = await compile();
  const language = await Language.of(module);
  part("page").inert = false;
  new Page(new Core(module), language);
  part("loading").remove();
  void workOffline();
  setTimeout(() => document.body.dataset.activity === "idle" && void warmUp(module), 300);
}

start().catch((error: unknown) => {
  part("loading").textContent =
    location.protocol === "file:"
      ? "A browser runs this page only if it comes from a web server. Any will do, such as `npm run serve`."
      : `gbsh could not start. It needs a browser from 2023 or later. (${String(error)})`;
});
