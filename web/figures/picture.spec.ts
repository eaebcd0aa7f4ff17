// Takes the README's picture.

import { expect, test } from "../tests/visitor";

test.use({ viewport: { width: 1200, height: 570 } });

test("the picture", async ({ visitor, page }) => {
  await visitor.click("Run");
  await visitor.click(/^\(1,3\)/);
  while (!(await visitor.board.getByText("select a pair").isVisible())) await visitor.click("Next");
  await page.mouse.move(0, 0);
  await expect(visitor.output.locator(".line").last()).toBeInViewport();
  await page.screenshot({ path: `${import.meta.dirname}/../picture.png` });
});
