import { defineConfig } from "@playwright/test";

import browserTests from "../browser/playwright.config.js";

export default defineConfig({ ...browserTests, projects: browserTests.projects?.slice(0, 1), timeout: 900_000, workers: 1 });
