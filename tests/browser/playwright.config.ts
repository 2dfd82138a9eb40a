import { defineConfig } from "@playwright/test";

import { find } from "./programs.js";

/** The tests that run in Firefox too. */
const MAIN_PATHS = [
  /loading\.spec/,
  /a long job shows progress/,
  /a file in gzip opens/,
  /a saved file of version 1 opens/,
  /a link of version 1 opens/,
  /Back, Forward and Undo/,
  /dragging a line onto a point/,
  /planes turn/,
  /the lesson "What is a spurious pole\?"/,
];

// The browsers are the system's own, so that nothing needs to be downloaded.
export default defineConfig({
  outputDir: "../../target/browser-tests",
  reporter: "list",
  forbidOnly: process.env.CI !== undefined,
  workers: process.env.CI === undefined ? 1 : 2,
  // These only end a test that hangs, on however slow a machine.
  timeout: 180_000,
  expect: { timeout: 45_000 },
  use: {
    viewport: { width: 1366, height: 768 },
    serviceWorkers: "block",
    screenshot: "only-on-failure",
  },
  projects: [
    {
      name: "chromium",
      use: { launchOptions: { executablePath: find("chromium") }, permissions: ["clipboard-read", "clipboard-write"] },
    },
    {
      name: "firefox",
      grep: MAIN_PATHS,
      // This channel drives an ordinary Firefox, through WebDriver BiDi.
      use: { browserName: "firefox", channel: "moz-firefox", launchOptions: { executablePath: find("firefox") } },
    },
  ],
});
