import { expect, test } from "./visitor";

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

test("Shift-Enter takes a statement whole, and nothing after it", async ({ visitor, page }) => {
  await visitor.write("ring Q[x,y] # 𝔽\nf = x^2\n  + y\n\nfor k in 1..2:\n  k*f\n\n  k\nprint(9)\n) a fault");
  await visitor.press("ControlOrMeta+Home", "Shift+Enter", "Shift+Enter", "Shift+Enter");
  const loop = [/^x2 \+\sy$/, "1", /^2x2 \+\s2y$/, "2"];
  await expect(visitor.results).toHaveText(loop);

  // From the last line of the loop.
  await visitor.press("ArrowUp", "Shift+Enter");
  await expect(visitor.results).toHaveText([...loop, ...loop]);
  await visitor.press("Shift+Enter");
  await expect(visitor.results.last()).toHaveText("9");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("Shift-Enter does not bind half of a polynomial whose next line lacks its indentation", async ({ visitor }) => {
  await visitor.write("f = x^2\n+ y");
  await visitor.press("ControlOrMeta+Home", "Shift+Enter");
  await expect(visitor.output.getByRole("alert")).toContainText("does not continue");
});

test("an open bracket at the prompt says that more is awaited", async ({ visitor, page }) => {
  await visitor.enter("len([1,");
  await expect(page.getByText("More is awaited")).toBeVisible();
  await visitor.enter("2])");
  await expect(visitor.results).toHaveText("2");
  await expect(page.getByText("More is awaited")).toBeHidden();
});
