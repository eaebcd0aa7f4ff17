import { readFileSync } from "node:fs";
import { expect, test, Visitor } from "./visitor";

/** What the first release stored for a script, and the link that it made of it. These must always open. */
const RELEASED = JSON.parse(readFileSync(`${import.meta.dirname}/released.json`, "utf8")) as {
  script: string;
  storage: Record<string, string>;
  fragment: string;
};

async function listed(visitor: Visitor): Promise<string[]> {
  await visitor.click("Scripts");
  const scripts = await visitor.page.locator("#script-list code").allTextContents();
  await visitor.click("Close");
  return scripts;
}

test("the script is kept across a reload", async ({ visitor, page }) => {
  await visitor.write("6*7");
  await page.reload();
  await expect(visitor.editor).toHaveText("6*7");
});

test("a link shows its script, and runs nothing until asked", async ({ visitor, context }) => {
  const script = 'print("50% & more + ü #1 (really).")';
  await visitor.write(script);
  await visitor.click("Link");
  const link = await visitor.page.getByRole("textbox", { name: "Address" }).inputValue();
  expect(await visitor.page.evaluate(() => navigator.clipboard.readText())).toBe(link);
  await visitor.click("Close");
  await visitor.write("mine = 1");

  const student = new Visitor(await context.newPage(), link);
  await student.open();
  await expect(student.editor).toHaveText(script);
  await expect(student.output).toBeEmpty();
  await student.click("Run");
  await expect(student.results).toHaveText("50% & more + ü #1 (really).");
  await student.click("Back to mine");
  await expect(student.editor).toHaveText("mine = 1");
});

test("a damaged link does no harm", async ({ visitor, page }) => {
  await visitor.open("#script=1+1%2");
  await expect(visitor.editor).toHaveText("1+1%2");
  await visitor.open("#lesson=9999");
  await expect(page.locator("#notice")).toContainText("does not exist");
});

test("a script that the first release stored opens whole, and so does its link", async ({ visitor, page }) => {
  const lines = RELEASED.script.split("\n");
  await visitor.open(RELEASED.fragment);
  expect(await visitor.editor.locator(".cm-line").allTextContents()).toEqual(lines);
  await page.evaluate((storage) => Object.assign(localStorage, storage), RELEASED.storage);
  const other = await visitor.otherTab();
  expect(await other.editor.locator(".cm-line").allTextContents()).toEqual(lines);
});

test("undo goes back no further than to the script that was opened", async ({ visitor }) => {
  await visitor.write("mine = 1");
  await visitor.reload();
  await visitor.editor.press("2");
  await visitor.press("ControlOrMeta+z", "ControlOrMeta+z");
  await expect(visitor.editor).toHaveText("mine = 1");
  await visitor.open("#script=linked");
  await visitor.editor.press("ControlOrMeta+z");
  await expect(visitor.editor).toHaveText("linked");
  await visitor.click("Back to mine");
  await visitor.editor.press("ControlOrMeta+z");
  await visitor.reload();
  await expect(visitor.editor).toHaveText("mine = 1");
});

test("a key in an older tab leaves newer work alone, and both are kept", async ({ visitor }) => {
  await visitor.write("old");
  const newer = await visitor.otherTab();
  await newer.write("new");
  await visitor.editor.press("1");
  await newer.reload();
  await expect(newer.editor).toHaveText("new");
  await visitor.reload();
  await expect(visitor.editor).toHaveText("old1");
  await visitor.page.close();
  expect(await listed(newer)).toEqual(["new", "old1"]);
});

test("what a tab shows is kept when another tab writes over it", async ({ visitor, page }) => {
  await visitor.write("first");
  const other = await visitor.otherTab();
  await other.write("second");
  await expect(visitor.button("Back to mine")).toBeVisible();
  await page.close();
  expect(await listed(other)).toEqual(["second", "first"]);
});

test("a tab that has heard nothing of newer work does not write over it", async ({ visitor, page }) => {
  await visitor.write("old");
  // A tab gets no event for its own change, just as one that the browser has frozen gets none.
  await page.evaluate(() => {
    localStorage.setItem("gbsh.script", "new");
  });
  await visitor.editor.press("1");
  expect(await listed(visitor)).toEqual(["new", "old1"]);
});

test("an edited link is kept beside the visitor's own script, until it is emptied", async ({ visitor, page }) => {
  await visitor.write("mine");
  await visitor.open("#script=linked");
  await visitor.editor.press("2");
  await visitor.reload();
  await expect(visitor.editor).toHaveText("2linked");
  await visitor.click("Back to mine");
  await expect(visitor.editor).toHaveText("mine");
  await page.goBack();
  await expect(visitor.editor).toHaveText("2linked");
  await page.close();

  const later = await visitor.otherTab();
  await expect(later.editor).toHaveText("mine");
  await later.click("Scripts");
  await later.click(/2linked/);
  await expect(later.editor).toHaveText("2linked");
  await later.editor.press("ControlOrMeta+a");
  await later.press("Delete");
  await later.click("Scripts");
  await expect(later.page.getByRole("dialog").getByRole("listitem")).toHaveCount(1);
  await later.reload();
  await expect(later.editor).toHaveText("mine");
});

test("a script that the browser will not keep outlasts a link, and is not left unasked", async ({ visitor, page }) => {
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await visitor.editor.click();
  await visitor.write("mine");
  await expect(page.locator("#notice")).toContainText("will not keep");
  await visitor.open("#script=linked");
  await visitor.click("Back to mine");
  await expect(visitor.editor).toHaveText("mine");
  const questions: string[] = [];
  page.on("dialog", (dialog) => {
    questions.push(dialog.type());
    void dialog.accept();
  });
  await visitor.reload();
  expect(questions).toEqual(["beforeunload"]);
});

test("scripts have names, and go to and from files", async ({ visitor, page }) => {
  await visitor.write("1 + 1");
  await visitor.click("Scripts");
  await page.getByRole("textbox", { name: "Name of this script" }).fill("sums");
  expect(await visitor.download("Download")).toBe("1 + 1");
  const chooser = page.waitForEvent("filechooser");
  await visitor.click("Open a file");
  const buffer = Buffer.from("\ufeff# Gröbner\r\n6*7", "utf16le");
  await (await chooser).setFiles({ name: "week 2.gb", mimeType: "text/plain", buffer });
  await expect(visitor.editor).toHaveText("# Gröbner6*7");
  await visitor.reload();
  await expect(page.locator("#script-title")).toHaveText("week 2");
  await visitor.click("Scripts");
  await visitor.click(/^sums/);
  await expect(visitor.editor).toHaveText("1 + 1");
});

test("records of the first version open", async ({ visitor, page }) => {
  const records = JSON.parse(readFileSync(`${import.meta.dirname}/records-1.json`, "utf8")) as Record<string, unknown>;
  await page.evaluate((entries) => {
    for (const [key, record] of entries) localStorage.setItem(key, JSON.stringify(record));
  }, Object.entries(records));
  await visitor.reload();
  await expect(visitor.button("Projector")).toHaveAttribute("aria-pressed", "true");
  await expect(page.locator("#script-title")).toHaveText("notes");
  await visitor.click("Go on with lesson 4");
  await expect(visitor.output.locator(".turn")).toHaveCount(2);
  await visitor.prompt.press("ArrowUp");
  await expect(visitor.prompt).toHaveText("6*7");
});
