import { defineConfig } from "@playwright/test";

import browserTests from "./playwright.config.js";

export default defineConfig({ ...browserTests, projects: browserTests.projects?.slice(0, 1), testMatch: "first-view.ts" });
