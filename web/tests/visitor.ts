// Someone who uses the page. Every test also sees that the page asks only for its own files, and throws nothing.

import { readFileSync } from "node:fs";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { context as esbuild } from "esbuild";

export { expect };

/** No machine finishes this in the time of a test. */
export const ENDLESS = "for k in 1..10^15: n = k";

export class Visitor {
  readonly editor: Locator;
  readonly prompt: Locator;
  readonly output: Locator;
  readonly board: Locator;
  readonly results: Locator;

  constructor(
    readonly page: Page,
    readonly address: string,
  ) {
    this.editor = page.getByRole("textbox", { name: "Script", exact: true });
    this.prompt = page.getByRole("textbox", { name: "Statement" });
    this.output = page.getByRole("log");
    this.board = page.getByRole("group", { name: "Stepper" });
    this.results = this.output.locator(".result");
  }

  async open(fragment = ""): Promise<void> {
    await this.page.goto(this.address + fragment);
    await this.settled();
  }

  /** Until nothing is being computed. */
  async settled(): Promise<void> {
    await expect(this.page.locator("body")).toHaveAttribute("data-activity", /idle|waiting/);
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async click(name: string | RegExp): Promise<void> {
    await this.button(name).click();
    await this.settled();
  }

  async write(script: string): Promise<void> {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(script);
  }

  async run(script: string): Promise<void> {
    await this.write(script);
    await this.click("Run");
  }

  /** At the prompt, without waiting for the end. */
  async begin(statement: string): Promise<void> {
    await this.prompt.focus();
    await this.page.keyboard.insertText(statement);
    await this.prompt.press("Enter");
  }

  async enter(statement: string): Promise<void> {
    await this.begin(statement);
    await this.settled();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.settled();
    }
  }

  async answer(text: string): Promise<void> {
    await this.board.getByRole("textbox").fill(text);
    await this.click("Check");
  }

  /** The page in another tab of the same browser. */
  async otherTab(fragment = ""): Promise<Visitor> {
    const other = new Visitor(await this.page.context().newPage(), this.address);
    await other.open(fragment);
    return other;
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.settled();
  }

  /** The text of the file that a button gives. */
  async download(name: string): Promise<string> {
    const download = this.page.waitForEvent("download");
    await this.click(name);
    return readFileSync(await (await download).path(), "utf8");
  }

  /** What Ctrl-C gives for all from the start of one element to the end of another. */
  async copySelection(first: Locator, last = first): Promise<string> {
    await this.output.focus();
    await first.evaluate(
      (start, end) => getSelection()?.setBaseAndExtent(start, 0, end, end.childNodes.length),
      await last.elementHandle(),
    );
    await this.page.keyboard.press("ControlOrMeta+c");
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** The last result, in the language's own spelling. */
  async copyLast(): Promise<string> {
    await this.button("Copy as it is typed").last().click();
    return this.page.evaluate(() => navigator.clipboard.readText());
  }
}

export const test = base.extend<{ visitor: Visitor }, { address: string }>({
  // In a folder of the host, as a page usually is.
  address: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern.
    async ({}, use) => {
      const server = await esbuild({});
      const { port } = await server.serve({ servedir: `${import.meta.dirname}/..`, host: "127.0.0.1", port: 0 });
      await use(`http://127.0.0.1:${String(port)}/dist/`);
      await server.dispose();
    },
    { scope: "worker" },
  ],
  visitor: async ({ page, context, address, browserName }, use) => {
    const faults: string[] = [];
    context.on("request", (request) => {
      const url = request.url().replace(/#.*/s, "");
      const isOwn =
        url.startsWith(address) &&
        /^(|main\.js|page\.css|service\.js|manifest\.json|icon\.svg|core-\w+\.wasm)$/.test(url.slice(address.length));
      if (!isOwn && !url.startsWith("blob:")) faults.push(`asked for ${url}`);
    });
    context.on("weberror", (error) => faults.push(error.error().message));
    // A request that the page's own policy has blocked shows only here.
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    if (browserName === "chromium") await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    const visitor = new Visitor(page, address);
    await visitor.open();
    await use(visitor);
    expect(faults).toEqual([]);
  },
});
