import { expect, test, Visitor } from "./visitor";

test("the editor colours, explains and completes", async ({ visitor, page }) => {
  await visitor.write("# note\nring Q[x]; circle = x\nfactor(x)\n");
  await expect(visitor.editor.locator(".token-comment")).toHaveText("# note");
  await expect(visitor.editor.locator(".token-keyword")).toHaveText("ring");
  await visitor.editor.locator(".token-function").hover();
  await expect(page.locator(".card")).toContainText("factor(");

  for (const [typed, offered] of [
    ["buchb", "buchberger"],
    ["[cir", "circle"],
    ["], algorithm: pru", "pruning"],
  ] as const) {
    await page.keyboard.type(typed);
    await expect(page.getByRole("option")).toHaveText([offered]);
    await page.keyboard.press("Tab");
  }
  await expect(visitor.editor.locator(".cm-line").last()).toHaveText("buchberger([circle], algorithm: pruning");
});

test("Shift-Enter runs one statement after the other", async ({ visitor, page }) => {
  await visitor.write("a = 2\n[a,\n a + 1]\na + oops\na + 5");
  for (const key of ["ControlOrMeta+Home", "Shift+Enter", "Shift+Enter", "Shift+Enter"]) await page.keyboard.press(key);
  await expect(visitor.editor.locator(".cm-lintRange-error")).toHaveText("oops");
  await expect(visitor.results).toHaveText(["[2, 3]"]);
});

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
