// Serves `dist/` to this machine alone, as any static host would.

import process from "node:process";
import { context } from "esbuild";

const port = Number(process.argv[2] ?? 8000);
await (await context({})).serve({ servedir: `${import.meta.dirname}/dist`, host: "127.0.0.1", port });
process.stdout.write(`http://127.0.0.1:${port}/\n`);
