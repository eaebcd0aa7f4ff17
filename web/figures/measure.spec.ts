// Prints the figures of the manual. It asserts no time, and needs the optimized page and a release build of `gbsh`.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { ENDLESS, expect, test, Visitor } from "../tests/visitor";

const DIST = `${import.meta.dirname}/../dist`;
const GBSH = process.env.GBSH ?? `${import.meta.dirname}/../../target/release/gbsh`;
const ROUNDS = 5;

function report(what: string, times: number[]): void {
  const median = times.toSorted((a, b) => a - b)[times.length >> 1] ?? NaN;
  console.log(`${what}: ${median.toFixed(0)} ms, the median of ${times.map((time) => time.toFixed(0)).join(", ")}`);
}

/** The milliseconds in the notes of `time`. */
function noted(output: string): number[] {
  return [...output.matchAll(/time (\d+\.\d+) s/g)].map(([, seconds]) => 1000 * Number(seconds));
}

test("size", () => {
  const sizes = readdirSync(DIST).map((name) => gzipSync(readFileSync(`${DIST}/${name}`)).length);
  console.log(`all files, with gzip: ${(sizes.reduce((a, b) => a + b) / 1e6).toFixed(2)} MB`);
});

test("the first answer", async ({ browser, address }) => {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    const page = await browser.newPage();
    // In the page, so that the time of driving the browser does not count.
    await page.addInitScript(() => {
      let hasRun = false;
      new MutationObserver(() => {
        if (document.querySelector(".result")) performance.mark("answer");
        if (hasRun || !document.querySelector("#page:not([inert]) .cm-editor")) return;
        hasRun = true;
        document.getElementById("run")?.click();
      }).observe(document, { subtree: true, childList: true });
    });
    await page.goto(`${address}#script=ring Q[x,y,z] lex; gb(ideal(x^2+y+z-1, x+y^2+z-1, x+y+z^2-1))`);
    await page.locator(".result").waitFor();
    times.push(await page.evaluate(() => performance.getEntriesByName("answer")[0]?.startTime ?? NaN));
    await page.close();
  }
  report("from navigation, with an empty cache, to the first answer", times);
});

for (const [what, names] of [
  ["few names", "n = 7"],
  ["200 MB of names", "L = [2^(2^23) + k for k in 1..200]"],
] as const) {
  test(`Stop, with ${what}`, async ({ visitor, page }) => {
    await visitor.run(names);
    const times: [number, number][] = [];
    for (let round = 1; round <= ROUNDS; round++) {
      await visitor.begin(ENDLESS);
      await expect(visitor.output.getByText(ENDLESS)).toHaveCount(round);
      await page.waitForTimeout(2500);
      const stop = () =>
        new Promise<[number, number]>((resolve) => {
          const start = performance.now();
          const shown = new Promise<number>((done) =>
            requestAnimationFrame(() =>
              setTimeout(() => {
                done(performance.now() - start);
              }),
            ),
          );
          new MutationObserver(() => {
            const back = performance.now() - start;
            if (document.body.dataset.activity === "idle")
              void shown.then((time) => {
                resolve([time, back]);
              });
          }).observe(document.body, { attributes: true });
          document.getElementById("stop")?.click();
        });
      times.push(await page.evaluate(stop));
    }
    report(
      `from Stop until the page says so, with ${what}`,
      times.map(([shown]) => shown),
    );
    report(
      `from Stop until the names are back, with ${what}`,
      times.map(([, back]) => back),
    );
  });
}

for (const prime of ["32003", "2147483647"]) {
  test(`cyclic-7 modulo ${prime}`, async ({ browser, address }) => {
    const script = `ring GF(${prime})[x1..x7]; time G = gb(cyclic(7))`;
    const rounds = { native: [] as number[], first: [] as number[], second: [] as number[] };
    for (let round = 0; round < ROUNDS; round++) {
      // A page that is closing would slow the program down.
      await new Promise((resolve) => setTimeout(resolve, 1000));
      const notes = execFileSync("sh", ["-c", '"$0" --threads 1 -e "$1" 2>&1', GBSH, script], { encoding: "utf8" });
      rounds.native.push(...noted(notes));
      const visitor = new Visitor(await browser.newPage(), address);
      await visitor.open();
      await visitor.write(script);
      await visitor.page.waitForTimeout(1500);
      for (const times of [rounds.first, rounds.second]) {
        await visitor.click("Run");
        times.push(...noted(await visitor.output.innerText()));
      }
      await visitor.page.close();
    }
    for (const [what, times] of Object.entries(rounds)) report(`modulo ${prime}, ${what} run`, times);
  });
}
