// Builds the page into `dist/`. With `--quick`, the core is not optimized: that builds sooner, and is large and slow.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import process from "node:process";
import { buildSync } from "esbuild";

process.chdir(import.meta.dirname);
const profile = process.argv.includes("--quick") ? "web-quick" : "web";
const target = "../target/web";
const flags = ["--locked", "--config", "wasm.toml", "--profile", profile, "--target-dir", target];
execFileSync("cargo", ["build", ...flags], { stdio: "inherit" });

/** @type {import("esbuild").BuildOptions} */
const common = { bundle: true, minify: true, target: ["chrome111", "firefox121", "safari16.4"] };
const worker = buildSync({ ...common, entryPoints: ["src/worker.ts"], write: false }).outputFiles[0].text;
rmSync("dist", { recursive: true, force: true });
buildSync({
  ...common,
  entryPoints: ["src/main.ts", "src/page.css"],
  outdir: "dist",
  alias: { "core.wasm": `${target}/wasm32-unknown-unknown/${profile}/gbsh_web.wasm` },
  loader: { ".wasm": "file", ".gb": "text" },
  assetNames: "core-[hash]",
  define: { WORKER_SOURCE: JSON.stringify(worker) },
});
const core = readdirSync("dist").find((name) => name.endsWith(".wasm"));
writeFileSync("dist/index.html", readFileSync("index.html", "utf8").replace("core.wasm", core));
process.stdout.write("The page is in web/dist.\n");
