import { readFileSync } from "node:fs";
import { expect, test, type Visitor } from "./visitor";

const SHEET = readFileSync(`${import.meta.dirname}/../../scripts/homework.gb`, "utf8");

async function linkToSheet(visitor: Visitor): Promise<string> {
  await visitor.write(SHEET);
  await visitor.click("Link");
  await visitor.click("Link to it as homework");
  await expect(visitor.page.locator("#link-remark")).toContainText("as homework");
  return new URL(await visitor.page.getByRole("textbox", { name: "Address" }).inputValue()).hash;
}

async function problemsOf(student: Visitor, name: string): Promise<string[]> {
  await student.page.getByRole("textbox", { name: "Your name" }).fill(name);
  await student.click("Show my problems");
  await expect(student.button("Download my answers")).toBeVisible();
  return student.page.locator("#problems .result").allTextContents();
}

test("a sheet has problems from the name, marks at once, keeps the answers and hands them in", async ({ visitor }) => {
  const student = await visitor.otherTab(await linkToSheet(visitor));
  const { page } = student;
  const others = await problemsOf(student, "B");
  const own = await problemsOf(student, "Student A");
  expect(own).not.toEqual(others);
  await expect(page.locator("#problems")).not.toContainText(/Solution|reduce\(/);

  const answer = async (number: number, text: string, verdict: string) => {
    const field = page.getByRole("textbox", { name: `Answer ${String(number)}` });
    await field.fill(text);
    await field.press("Enter");
    await expect(page.locator(".question").nth(number - 1)).toContainText(verdict);
  };
  await answer(1, "reduce(f, G)", "Write the answer out");
  await student.enter("step reduce(f, G)");
  await student.click("Finish");
  await answer(1, await student.copyLast(), "Right.");
  await answer(3, "[(1,2)]", "one is missing");
  await answer(3, "{(1,2), (-1,-2)}", "Right.");

  await student.reload();
  expect(await problemsOf(student, "student  a")).toEqual(own);
  await expect(page.locator("#score")).toHaveText("2 of 4 right");
  const table = await student.download("Download my answers");
  expect(table).toMatch(/^name,problems,answer 1,answer 2,answer 3,answer 4\nstudent {2}a,p\w{8},.+,,"\{\(1,2\)/);
});

test("a link that was cut short says so", async ({ visitor }) => {
  const student = await visitor.otherTab((await linkToSheet(visitor)).slice(0, -9));
  await expect(student.page.getByRole("alert")).toContainText("cut short");
  await expect(student.button("Show my problems")).toBeHidden();
});
