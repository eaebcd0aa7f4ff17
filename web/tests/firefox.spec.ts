// The main paths in the system's own Firefox, which Playwright cannot drive.

import { execSync } from "node:child_process";
import { launch } from "puppeteer-core";
import { expect, test } from "./visitor";

test("in Firefox: a run, the quiz, a lesson, Stop, and what is kept", async ({ address }) => {
  const executablePath = execSync("command -v firefox-esr || command -v firefox", { encoding: "utf8" }).trim();
  const browser = await launch({ browser: "firefox", executablePath });
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1000, height: 2000 });
    const settled = () => page.waitForSelector('body:is([data-activity="idle"], [data-activity="waiting"])');
    const click = async (label: string) => {
      await page.locator(`::-p-xpath(//button[normalize-space() = "${label}"])`).click();
      await settled();
    };
    const type = async (text: string) => {
      await page.keyboard.type(text);
      await page.keyboard.press("Enter");
    };
    const shows = (text: string) => expect.poll(() => page.evaluate(() => document.body.innerText)).toContain(text);

    await page.goto(address);
    await settled();
    await click("Run");
    await shows("Common points");
    await click("Quiz");
    await click("none");
    await type("0");
    await shows("Not everything cancels");
    await click("Leave the quiz");
    await click("Quit");
    await shows("Score: 1 of 2");

    await type("while true: n = 1");
    await page.keyboard.press("Enter");
    await page.waitForSelector('body[data-activity="computing"]');
    await click("Stop");
    await shows("Stopped.");
    await page.click("#entry");
    await type("lesson 1");
    await shows("Term orders");
    await settled();
    while (!(await page.$("#solution:not([hidden])"))) await click("Go on");
    await page.click("#entry");
    await type("-2xy^2z");
    await shows("Right.");
    await settled();
    await page.goto(address);
    await page.reload();
    await shows("Go on with lesson 2");
  } finally {
    await browser.close();
  }
});
