import { AxeBuilder } from "@axe-core/playwright";
import type { Locator } from "@playwright/test";
import { expect, test } from "./visitor";

const DIVISION = "ring Q[x,y,z] lex; f = (x + y + z)^3; G = [x^2 - 3yz + z^2 - 1, xy - 2z^2 + y]";

async function overflow(box: Locator): Promise<number> {
  return box.evaluate((element) => element.scrollWidth - element.clientWidth);
}

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds no serious fault, in ${colorScheme}`, async ({ visitor, page }) => {
    await page.emulateMedia({ colorScheme });
    const audit = async () => {
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0]?.html ?? ""}`)).toEqual([]);
    };
    // Some colours come only after a moment, so that a short run does not flicker.
    const check = () => expect(audit).toPass({ timeout: 20_000 });
    await check();
    for (const name of ["Lessons", "Help", "Scripts", "Link"]) {
      await visitor.click(name);
      await check();
      await visitor.press("Escape");
    }
    await visitor.click("Run");
    await check();
    await visitor.click("Quiz");
    await check();
    await visitor.click("Lessons");
    await visitor.click(/^Division/);
    await check();
  });
}

test("a screen reader gets a formula as its text", async ({ visitor, page }) => {
  await visitor.enter("ring Q[x1,y]; x1^2*y/3 - 1");
  await expect(page.getByRole("math")).toHaveAccessibleName("1/3*x1^2*y - 1");
});

test("after Into, the division is open, and its newest row is in view", async ({ visitor, page }) => {
  await page.setViewportSize({ width: 1024, height: 500 });
  await visitor.run(`${DIVISION}; step buchberger(G + [f])`);
  while (!(await visitor.button("Into").isVisible())) await visitor.click("Next");
  await visitor.click("Into");
  for (let rows = 2; rows < 5; rows++) {
    await visitor.click("Next");
    await expect(visitor.output.locator("tr")).toHaveCount(rows);
    await expect(visitor.output.locator("tr").last()).toBeInViewport({ ratio: 0.9 });
  }
});

test("no table is cut off, and the projector has the whole width until it is turned off", async ({ visitor, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await visitor.run(`${DIVISION}; trace divide(f, G)`);
  await expect.poll(() => overflow(visitor.output.locator("details"))).toBe(0);
  await visitor.click("Projector");
  await visitor.reload();
  await visitor.click("Run");
  expect((await visitor.output.boundingBox())?.width).toBe(1024);
  await expect.poll(() => overflow(visitor.output.locator("details"))).toBe(0);
  await visitor.click("Projector");
  expect((await visitor.output.boundingBox())?.width).toBeLessThan(700);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 720 }, hasTouch: true, isMobile: true });

  test("the first result, the question, the steps and the help can be seen", async ({ visitor, page }) => {
    await visitor.click("Run");
    await expect(visitor.output.getByRole("img").first()).toBeInViewport({ ratio: 0.7 });
    await visitor.click("Quiz");
    await page.setViewportSize({ width: 390, height: 360 });
    await expect(visitor.board.getByText("Which criterion")).toBeInViewport();
    await expect(visitor.board.getByRole("textbox")).toBeInViewport();
    await page.setViewportSize({ width: 844, height: 340 });
    expect((await visitor.output.boundingBox())?.height).toBeGreaterThan(300);
    await page.setViewportSize({ width: 390, height: 720 });
    await visitor.click("Stop");
    await visitor.enter("help; help keys");
    await expect(visitor.output).toContainText("Start afresh");
    await expect(visitor.output).not.toContainText("Ctrl-D");
    expect(await overflow(visitor.output)).toBe(0);
  });
});
