import { readFileSync } from "node:fs";
import { expect, test } from "./visitor";

test("the README's line gives the README's answer, typeset", async ({ visitor }) => {
  const readme = readFileSync(`${import.meta.dirname}/../../README.md`, "utf8");
  const [, line = "", basis = "", normalForm = ""] = /^> (ring .*gb\(I\).*)\n(.*)\n(.*)/m.exec(readme) ?? [];
  await visitor.run(line);
  const typeset = (text: string) => text.replace(/[*^/\s]/g, "").replaceAll("-", "−");
  const shown = await visitor.results.allTextContents();
  expect(shown.map(typeset)).toEqual([basis, normalForm].map(typeset));
  await expect(visitor.results.first().locator("sup").first()).toHaveText("2");
  expect(await visitor.copyLast()).toBe(normalForm);
});

test("the first script runs without a network, and draws", async ({ visitor, context }) => {
  await context.setOffline(true);
  await visitor.click("Run");
  await expect(visitor.output).toContainText("0.8260313577");
  await expect(visitor.output.getByRole("img")).toBeVisible();
  await expect(visitor.board).toBeVisible();
});

test("Run starts from nothing, and its names then last at the prompt", async ({ visitor, page }) => {
  await visitor.click("Run");
  await visitor.run("solve(1/R1 + 1/R2 = 1/100, R1 + R2 = 450, R1 < R2)");
  await expect(visitor.results).toHaveText([/^R1\s=\s150, R2\s=\s300$/]);

  await visitor.run("ring GF(7)[x,y]; n = 3; trace on");
  await visitor.enter("m = n + 1");
  await expect(visitor.results).toHaveText(["4"]);
  await visitor.run("vars; solve(x + y = 10, x - y = 2)");
  await expect(visitor.output).toContainText("no ring yet");
  await expect(visitor.results).toHaveText([/^x\s=\s6, y\s=\s4$/]);
  await expect(page.locator("#ring")).not.toContainText("trace");
});

test("a script that is run again draws the same exercise", async ({ visitor }) => {
  await visitor.run("ring Q[x,y]; exercise(buchberger)");
  const drawn = await visitor.results.allTextContents();
  expect(drawn).toHaveLength(1);
  await visitor.click("Run");
  await expect(visitor.results).toHaveText(drawn);
});

test("the engine works with one thread and 32 bits", async ({ visitor }) => {
  await visitor.run(`ring Q[x0..x5] lex; G = gb(katsura(5)); [len(G), deg(G[6]), isgb(G)]
for p in [32003, 32749, 1073741827, 2147483647, 2^61 - 1]:
  ring GF(p)[x1..x6] lex
  len(standard(cyclic(6)))
ring Q[x]; realsolve(x^3 - 2, digits: 5)
s(n) = if(n == 0, 0, n + s(n - 1)); s(150)
ring Q(a)[x]; gb(<a*x - 1>)`);
  await expect(visitor.results).toHaveText([
    "[6, 32, true]",
    "156",
    "156",
    "156",
    "156",
    "156",
    "x ≈ 1.2599",
    "11325",
    /x\s−\s1.?a/,
  ]);
  await expect(visitor.output).toContainText("assuming a ≠ 0; cases covers the other values");
  await visitor.enter("a^(2^31 - 1)*a");
  await expect(visitor.output).toContainText("an exponent passes the limit of 2147483647");
  await visitor.enter("g(n) = 1 + sum([g(n + 1)]); g(0)");
  await expect(visitor.output).toContainText(/this recursion .*too deep/);
});

test("an error is marked in its place, and ends the run", async ({ visitor }) => {
  await visitor.run('# Gröbner 𝔽\nring Q[α,y]\nα + 1\nα + wrong\nprint("not reached")');
  await expect(visitor.editor.locator(".cm-lintRange-error")).toHaveText("wrong");
  await expect(visitor.output.getByRole("alert").locator("mark")).toHaveText("wrong");
  await expect(visitor.results).toHaveText(["α + 1"]);

  await visitor.run("f(t) = 1/t");
  await expect(visitor.editor.locator(".cm-lintRange-error")).toHaveCount(0);
  await visitor.write("1 + f(0)");
  await visitor.press("Shift+Enter");
  await expect(visitor.editor.locator(".cm-lintRange-error")).toHaveText("f(0)");
  await visitor.run("1 + 1\ngb(<y, 2");
  await expect(visitor.output.getByRole("alert")).toBeVisible();
  await expect(visitor.results).toHaveCount(0);
});

test("text stays text", async ({ visitor }) => {
  const markup = "<img src=x onerror=alert(1)><b>bold</b>";
  await visitor.run(
    `# ${markup}\n\n# ${markup} $${markup}$ [a](b)\nprint("${markup}")\n"${markup}"\n["${markup}"]\nhelp ${markup}`,
  );
  await expect(visitor.results.first()).toHaveText(markup);
  await expect(visitor.output.getByRole("alert")).toContainText(markup);
  await expect(visitor.output.locator("img, a, b:text('bold')")).toHaveCount(0);
});

test("a flood of output is cut short, its result is still shown, and all can be downloaded", async ({ visitor }) => {
  await visitor.run("for k in 1..5000: k");
  await expect(visitor.output).toContainText("no room for more");
  await expect(visitor.results.last()).toHaveText("5000");
  expect(await visitor.results.count()).toBeLessThan(4000);
  const all = Array.from({ length: 5000 }, (_, place) => `${String(place + 1)}\n`).join("");
  expect(await visitor.download("Download the whole output")).toBe(`> for k in 1..5000: k\n${all}`);
});

test("a long result can be downloaded whole", async ({ visitor }) => {
  await visitor.run("10^30000");
  expect(await visitor.download("Download all")).toBe(`1${"0".repeat(30000)}\n`);
});

test("the prompt shows the ring, continues a line and recalls one, until all is forgotten", async ({
  visitor,
  page,
}) => {
  await visitor.run("ring GF(7)[u,v] lex; f = u + 8");
  await expect(page.locator("#ring")).toHaveText("GF(7)[u,v] lex");
  await visitor.enter("[f,");
  await visitor.enter("v]");
  await visitor.press("ArrowUp", "Enter");
  await expect(visitor.results).toHaveText(["[u + 1, v]", "[u + 1, v]"]);
  await visitor.click("Start afresh");
  await visitor.enter("vars");
  await expect(visitor.output).toHaveText("varsno ring yet");
});

test("a table is picked once, and one that is saved is downloaded", async ({ visitor, page }) => {
  await visitor.run('T = read("links.csv")\nsave "out.csv", [[2*row["a"]] for row in T]');
  const chooser = page.waitForEvent("filechooser");
  const download = page.waitForEvent("download");
  await visitor.button("Pick the file").click();
  const buffer = Buffer.from("\ufeffA\tb\n1,5\t2\n", "utf16le");
  await (await chooser).setFiles({ name: "mine.csv", mimeType: "text/csv", buffer });
  expect((await download).suggestedFilename()).toBe("out.csv");
  expect(await visitor.download("Download again")).toBe("3\n");
  await visitor.run('read("links.csv")[1]["b"] + sqrt(2)');
  await expect(visitor.results).toHaveText(/2.\+.√2.≈.3.414213562/);
});
