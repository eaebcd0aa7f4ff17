import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, test } from "@playwright/test";
import { Visitor } from "./visitor";

const TYPES: Record<string, string> = {
  js: "text/javascript",
  css: "text/css",
  svg: "image/svg+xml",
  html: "text/html",
};

test("the page can be installed, works without its server, and takes a new version", async ({ page }) => {
  let isNew = false;
  const server = createServer(({ url = "/" }, response) => {
    const name = url === "/" ? "index.html" : url.slice(1);
    const content = readFileSync(`${import.meta.dirname}/../dist/${name}`);
    response.setHeader("content-type", TYPES[name.replace(/.*\./, "")] ?? "application/octet-stream");
    if (!isNew || name.endsWith(".wasm")) response.end(content);
    else if (name === "service.js") response.end(content.toString().replace(/"[\da-f]{16}"/, '"new"'));
    else response.end(content.toString().replace("<title>", "<title>New "));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const visitor = new Visitor(page, `http://127.0.0.1:${String((server.address() as AddressInfo).port)}/`);
  await visitor.open();
  await visitor.write("6*7");
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const browser = await page.context().newCDPSession(page);
  const { installabilityErrors } = await browser.send("Page.getInstallabilityErrors");
  expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);

  isNew = true;
  await page.evaluate(async () => {
    await (await navigator.serviceWorker.ready).update();
  });
  await expect(visitor.button("Load the new version")).toBeVisible();
  server.close();
  server.closeAllConnections();
  await visitor.button("Load the new version").click();
  await expect(page).toHaveTitle(/^New /);
  await visitor.settled();
  await visitor.click("Run");
  await expect(visitor.results).toHaveText("42");
});
