import { execSync } from "node:child_process";
import { defineConfig } from "@playwright/test";

function found(...names: string[]): { executablePath: string } {
  const command = names.map((name) => `command -v ${name}`).join(" || ");
  return { executablePath: execSync(command, { encoding: "utf8" }).trim() };
}

export default defineConfig({
  reporter: "list",
  workers: 1,
  forbidOnly: true,
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: { launchOptions: found("chromium", "chromium-browser"), viewport: { width: 1280, height: 800 } },
  projects: [
    { name: "tests", testDir: "tests" },
    {
      name: "firefox",
      testDir: "tests",
      grep: /@firefox/,
      // The system's own Firefox, through WebDriver BiDi.
      use: { browserName: "firefox", channel: "moz-firefox", launchOptions: found("firefox-esr", "firefox") },
    },
    { name: "figures", testDir: "figures" },
  ],
});
