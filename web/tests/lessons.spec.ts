import { readdirSync } from "node:fs";
import { ENDLESS, expect, test, type Visitor } from "./visitor";

async function readToTheExercise(visitor: Visitor): Promise<void> {
  while (await visitor.button("Go on").isVisible()) await visitor.click("Go on");
}

test("a lesson goes on by parts, marks its exercise, and leaves the user's names alone", async ({ visitor }) => {
  await visitor.enter("H = 42");
  await visitor.click("Lessons");
  await visitor.click(/^Buchberger's algorithm, by rounds/);
  await expect(visitor.output).toContainText("The criterion is almost an algorithm");
  await visitor.press("Enter");
  await expect(visitor.output.getByText("The criterion is almost")).not.toBeInViewport();
  await expect(visitor.output).not.toContainText("Why does it stop?");
  await readToTheExercise(visitor);
  await expect(visitor.output).toContainText("Why does it stop?");

  await visitor.click("step buchberger(F)");
  await visitor.press("Enter", "n", "q");
  await expect(visitor.output).toContainText("Stopped before the end");
  await visitor.begin(ENDLESS);
  await expect(visitor.output).toContainText(ENDLESS);
  await visitor.click("Stop");
  await visitor.enter("answer = H");
  await expect(visitor.output).toContainText("Not yet.");
  await visitor.enter("answer = H + [x - y]");
  await expect(visitor.output).toContainText("Right.");

  await visitor.click("Leave the lesson");
  await visitor.enter("H");
  await expect(visitor.results).toHaveText(["42", "42"]);
});

test("a statement and a link open a lesson", async ({ visitor, page }) => {
  await visitor.enter("lesson 3");
  await expect(page.locator("#lesson-title")).toContainText("Lesson 3 of");
  expect(page.url()).toBe(`${visitor.address}#lesson=3`);
  await page.reload();
  await expect(visitor.output.getByRole("heading", { level: 1 })).toContainText(/divi/i);
});

test("every lesson runs to its end, and takes its solution", async ({ visitor, page }) => {
  test.slow();
  await page.setViewportSize({ width: 900, height: 2400 });
  const scripts = readdirSync(`${import.meta.dirname}/../../scripts`).filter((name) => /^\d+-.*\.gb$/.test(name));
  await visitor.open("#lesson=1");
  for (const [place, name] of scripts.entries()) {
    if (place > 0) await visitor.click("Next lesson");
    await readToTheExercise(visitor);
    await visitor.click("Show a solution");
    await visitor.press("Enter");
    await expect(visitor.output.locator(".good").last(), name).toHaveText("Right.");
    await expect(visitor.output.getByRole("alert"), name).toHaveCount(0);
  }
  await expect(visitor.button("Next lesson")).toBeHidden();
});

test("the place in the course is kept, and Back stays on the page", async ({ visitor, page }) => {
  await page.setViewportSize({ width: 900, height: 2400 });
  await visitor.click("Begin with lesson 1");
  await visitor.click("Go on");
  await visitor.reload();
  await expect(visitor.output).toContainText("the higher total degree wins");
  await expect(visitor.output.getByRole("math").first()).toBeVisible();
  await readToTheExercise(visitor);
  await visitor.enter("4x^3");
  await expect(visitor.output).toContainText("That leads under lex.");
  await visitor.enter("?");
  await visitor.press("Enter");
  await expect(visitor.output).toContainText("Right.");
  await page.goBack();
  await expect(visitor.editor).toBeVisible();

  const later = await visitor.otherTab();
  await later.click("Go on with lesson 2");
  await later.prompt.press("ArrowUp");
  await expect(later.prompt).toHaveText("answer = -2xy^2z");
  await later.prompt.press("ArrowDown");
  await later.enter("q");
  await expect(later.editor).toBeVisible();
  await later.click("Lessons");
  await expect(later.button(/^Term orders.*solved/)).toBeVisible();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 720 }, hasTouch: true, isMobile: true });

  test("the first chapter can be finished from the bare link, with answers as a student writes them", async ({
    visitor,
  }) => {
    const answers = ["-2xy^2z", "x^2+1", "2x+1", "-x^2", "{xy-1, y^2-1, x-y}", "[y^3-y, x+y^2-2]"];
    await visitor.click("Begin with lesson 1");
    for (const answer of answers) {
      await readToTheExercise(visitor);
      await visitor.enter(answer);
      await expect(visitor.output.getByText("Right.")).toBeInViewport();
      await visitor.click("Next lesson");
    }
    await visitor.click("Lessons");
    await expect(visitor.button(/solved$/)).toHaveCount(answers.length);
  });
});
