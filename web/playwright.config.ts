import { execSync } from "node:child_process";
import { defineConfig } from "@playwright/test";

const executablePath = execSync("command -v chromium || command -v chromium-browser", { encoding: "utf8" }).trim();

export default defineConfig({
  reporter: "list",
  workers: 1,
  forbidOnly: true,
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: { launchOptions: { executablePath }, viewport: { width: 1280, height: 800 } },
  projects: [
    { name: "tests", testDir: "tests" },
    { name: "figures", testDir: "figures" },
  ],
});
