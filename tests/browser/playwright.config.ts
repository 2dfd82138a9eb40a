import { existsSync } from "node:fs";
import path from "node:path";

import { defineConfig } from "@playwright/test";

/** The system's own browser, so that nothing needs to be downloaded. */
function findBrowser(): string | undefined {
  const folders = process.env.PATH?.split(path.delimiter) ?? [];
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const candidates = names.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return process.env.HYPERAPART_BROWSER ?? candidates.find((candidate) => existsSync(candidate));
}

export default defineConfig({
  outputDir: "../../target/browser-tests",
  reporter: "list",
  forbidOnly: process.env.CI !== undefined,
  workers: 1,
  // These only end a test that hangs, on however slow a machine.
  timeout: 180_000,
  expect: { timeout: 45_000 },
  use: {
    launchOptions: { executablePath: findBrowser() },
    viewport: { width: 1366, height: 768 },
    permissions: ["clipboard-read", "clipboard-write"],
    serviceWorkers: "block",
    screenshot: "only-on-failure",
  },
});
