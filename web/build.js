// Builds the page into `dist/`. With `--quick`, the core is not optimized: that builds sooner, and is large and slow.

import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import process from "node:process";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const LARGEST = 3_000_000;

process.chdir(import.meta.dirname);
const profile = process.argv.includes("--quick") ? "web-quick" : "web";
const target = "../target/web";
const flags = ["--locked", "--config", "wasm.toml", "--profile", profile, "--target-dir", target];
execFileSync("cargo", ["build", ...flags], { stdio: "inherit" });
let wasm = `${target}/wasm32-unknown-unknown/${profile}/gbsh_web.wasm`;
if (profile === "web") {
  const features = ["simd", "bulk-memory", "sign-ext", "nontrapping-float-to-int", "reference-types", "multivalue"];
  const smaller = `${target}/core.wasm`;
  const options = ["-Oz", ...features.map((feature) => `--enable-${feature}`), wasm, "-o", smaller];
  execFileSync(process.execPath, ["node_modules/binaryen/bin/wasm-opt", ...options], { stdio: "inherit" });
  wasm = smaller;
}

/** @type {import("esbuild").BuildOptions} */
const common = { bundle: true, minify: true, target: ["chrome111", "firefox121", "safari16.4"] };
const worker = buildSync({ ...common, entryPoints: ["src/worker.ts"], write: false }).outputFiles[0].text;
rmSync("dist", { recursive: true, force: true });
buildSync({
  ...common,
  entryPoints: ["src/main.ts", "src/page.css"],
  outdir: "dist",
  alias: { "core.wasm": wasm },
  loader: { ".wasm": "file", ".gb": "text" },
  assetNames: "core-[hash]",
  define: { WORKER_SOURCE: JSON.stringify(worker) },
});
const core = readdirSync("dist").find((name) => name.endsWith(".wasm"));
writeFileSync("dist/index.html", readFileSync("index.html", "utf8").replace("core.wasm", core));
for (const name of ["icon.svg", "manifest.json"]) copyFileSync(name, `dist/${name}`);

const names = readdirSync("dist");
const contents = names.map((name) => readFileSync(`dist/${name}`));
const version = createHash("sha256").update(Buffer.concat(contents)).digest("hex").slice(0, 16);
const files = names.map((name) => (name === "index.html" ? "./" : name));
const define = { FILES: JSON.stringify(files), VERSION: JSON.stringify(version) };
buildSync({ ...common, entryPoints: ["src/service.ts"], outdir: "dist", define });

if (profile === "web") {
  const size = contents.reduce((sum, content) => sum + gzipSync(content, { level: 9 }).length, 0);
  process.stdout.write(`With gzip, the page has ${String(size)} bytes.\n`);
  if (size >= LARGEST) throw new Error(`The page must have fewer than ${String(LARGEST)} bytes with gzip.`);
}
process.stdout.write("The page is in web/dist.\n");
