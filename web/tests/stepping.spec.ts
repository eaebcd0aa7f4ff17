import { expect, test } from "./visitor";

const THREE_PAIRS = "ring Q[x,y] lex; F = [x^2 - y, xy - 1, y^2 - x]";

test("a click chooses the pair, and Back takes it back", async ({ visitor }) => {
  await visitor.run(`${THREE_PAIRS}; step G = buchberger(F); print("then", isgb(G))`);
  const choices = visitor.board.getByRole("group", { name: "Choices" }).getByRole("button");
  await expect(choices).toHaveText([/^\(1,2\)/, /^\(1,3\)/, /^\(2,3\)/]);
  await visitor.click(/^\(2,3\)/);
  await expect(visitor.output).toContainText(/Pair \(2,3\) with lcm .*, your choice/);
  await visitor.click("Back");
  await expect(visitor.output).not.toContainText("your choice");
  await visitor.click(/^\(1,3\)/);
  await visitor.click("Stairs");
  await expect(visitor.board.getByRole("img")).toBeVisible();
  await visitor.click("Finish");
  await expect(visitor.output).toContainText("select: [[1,3]]");
  await expect(visitor.results).toHaveText("then true");
  await expect(visitor.output.getByRole("heading", { name: "Buchberger's algorithm" })).toHaveCount(1);
  await expect(visitor.board).toBeHidden();
});

test("what comes before a step runs once, and Quit binds nothing", async ({ visitor }) => {
  await visitor.enter(`${THREE_PAIRS}; n = 0; G = 5`);
  await visitor.enter("n = n + 1; step G = gb(F, select: random)");
  for (const name of ["Next", "Next", "Next", "Quit"]) await visitor.click(name);
  await visitor.enter("[n, G]");
  await expect(visitor.results.last()).toHaveText("[1, 5]");
});

test("the quiz diagnoses an answer, takes a click, and keeps the score", async ({ visitor }) => {
  await visitor.run("ring Q[x,y] deglex; step gb([x^2 - y, xy - 1])");
  await visitor.click("Quiz");
  await expect(visitor.board).toContainText("Which criterion");
  await visitor.click("none");
  await expect(visitor.board).toContainText("Right.");
  await visitor.answer("y^2 - x");
  await expect(visitor.board).toContainText("Only the sign is wrong.");
  await visitor.answer("y*f1 - x*f2");
  await expect(visitor.board).toContainText("Right.");
  await visitor.click("Show the answer");
  await expect(visitor.board).toContainText("The answer is");
  await visitor.click("Leave the quiz");
  await visitor.click("Quit");
  await expect(visitor.output).toContainText("Score: 1 of 3 right at the first try.");
});

test("a division is chosen and quizzed by keyboard alone", async ({ visitor }) => {
  await visitor.write("ring Q[x,y] lex; step reduce(x*y^2, [xy - 1, y^2 - 1])");
  await visitor.press("ControlOrMeta+Enter", "c", "ArrowRight", "Enter", "r");
  await expect(visitor.results).toHaveText("x");
  await expect(visitor.editor).toBeFocused();
  await visitor.press("ControlOrMeta+Enter", "z");
  await visitor.click(/^g\s?1$/);
  await expect(visitor.board).toContainText("Right.");
  await visitor.press("Escape", "r");
  await expect(visitor.results).toHaveText("y");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true });

  test("nothing is wider than the screen, and every button is in view", async ({ visitor, page }) => {
    await visitor.run(`${THREE_PAIRS}; (x + y + 1)^6; step full gb(F)`);
    await visitor.button(/^\(1,3\)/).tap();
    await expect(visitor.output.getByText("your choice")).toBeInViewport();
    for (const button of await page.locator(":is(header, #board) button:visible").all()) {
      await expect(button).toBeInViewport({ ratio: 0.99 });
    }
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(await visitor.output.evaluate((output) => output.scrollWidth)).toBe(360);
  });
});

test("a slip of the hand costs nothing", async ({ visitor, page }) => {
  await visitor.run("ring Q[x,y] deglex; step gb([x^2 - y, xy - 1])");
  await visitor.output.click();
  await visitor.press("n");
  await expect(visitor.output).toContainText("Pair (1,2)");
  await visitor.press("b");
  await visitor.button("Quiz").dblclick({ delay: 150 });
  await expect(visitor.board).toContainText("Which criterion");
  await visitor.button("none").dblclick({ delay: 150 });
  await expect(visitor.board).toContainText("Right.");
  await visitor.answer("x - y^^2");
  await expect(visitor.board.getByRole("textbox")).toHaveValue("x - y^^2");
  await visitor.click("Help");
  await expect(page.getByRole("dialog")).toContainText("reduced Gröbner basis");
  await visitor.press("Escape");
  await visitor.answer("answer = x - y^2");
  await expect(visitor.board.getByRole("textbox")).toHaveValue("");
  await visitor.click("Leave the quiz");
  await visitor.click("Quit");
  await expect(visitor.output).toContainText("Score: 2 of 2");
});
