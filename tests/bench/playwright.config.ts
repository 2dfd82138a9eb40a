import { defineConfig } from "@playwright/test";

import browserTests from "../browser/playwright.config.js";

export default defineConfig(browserTests, { timeout: 900_000 });
