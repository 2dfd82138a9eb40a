import { defineConfig } from "@playwright/test";

import { find } from "./programs.js";

export default defineConfig({
  outputDir: "../../target/browser-tests",
  reporter: "list",
  forbidOnly: process.env.CI !== undefined,
  workers: 1,
  // These only end a test that hangs, on however slow a machine.
  timeout: 180_000,
  expect: { timeout: 45_000 },
  use: {
    // The system's own browser, so that nothing needs to be downloaded.
    launchOptions: { executablePath: find("chromium") },
    viewport: { width: 1366, height: 768 },
    permissions: ["clipboard-read", "clipboard-write"],
    serviceWorkers: "block",
    screenshot: "only-on-failure",
  },
});
