// What the browser tests share. Each test gets dist/ under a sub-path, and fails if the page logs an error,
// breaks its content security policy, or makes a request to any other place.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

import { type Locator, type Page, test as base, expect } from "@playwright/test";
import type axeCore from "axe-core";

import { ROOT, type Site, readFolder, serve } from "./server.js";

export { expect };

interface Fixtures {
  site: Site;
  /** Errors that the test provokes on purpose. */
  expectedErrors: RegExp | undefined;
  watch: void;
}

export const test = base.extend<Fixtures>({
  expectedErrors: [undefined, { option: true }],
  // Playwright reads a fixture's needs from this pattern, and this one has none.
  // eslint-disable-next-line no-empty-pattern
  site: async ({}, use) => {
    const site = await serve(readFolder(path.join(ROOT, "dist")));
    await use(site);
    await site.close();
  },
  baseURL: ({ site }, use) => use(site.url),
  // The first view looks like the page, so a visit lasts until it has gone, unless `waitUntil` says otherwise.
  page: async ({ page }, use) => {
    const [goto, reload] = [page.goto.bind(page), page.reload.bind(page)];
    const started = async <T>(visit: Promise<T>, options?: object) => {
      const response = await visit;
      if (options === undefined) await expect(page.locator("html.loading")).toHaveCount(0);
      return response;
    };
    page.goto = (address, options) => started(goto(address, options), options);
    page.reload = (options) => started(reload(options), options);
    await use(page);
  },
  watch: [
    async ({ context, site, expectedErrors }, use) => {
      const faults: string[] = [];
      context.on("weberror", (error) => faults.push(error.error().message));
      context.on("console", (message) => {
        if (message.type() === "error") faults.push(message.text());
      });
      context.on("request", (request) => {
        if (!request.url().replace(/^blob:/, "").startsWith(new URL(site.url).origin)) faults.push(request.url());
      });
      await use();
      expect(faults.filter((fault) => !expectedErrors?.test(fault))).toEqual([]);
    },
    { auto: true },
  ],
});

export function input(page: Page): Locator {
  return page.getByRole("textbox", { name: "Rational function", exact: true });
}

export function button(within: Page | Locator, name: string): Locator {
  return within.getByRole("button", { name, exact: true });
}

/** The answer to the present input. While that is computed, there is none. */
export function answer(page: Page): Locator {
  return page.locator("[data-degree]");
}

export async function expectDegree(page: Page, degree: number): Promise<void> {
  await expect(answer(page)).toHaveAttribute("data-degree", String(degree));
}

/** Opens the page, on `text` if one is given, and waits for the answer. */
export async function open(page: Page, text?: string): Promise<void> {
  await page.goto("./");
  if (text !== undefined) await input(page).fill(text);
  await expect(answer(page)).toBeVisible();
}

/** Replaces the input through the clipboard, as a user would. */
export async function paste(page: Page, text: string): Promise<void> {
  await input(page).press("ControlOrMeta+a");
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("ControlOrMeta+v");
}

/** What `action` copies. */
export async function copied(page: Page, action: () => Promise<void>): Promise<string> {
  const read = () => page.evaluate(() => navigator.clipboard.readText());
  await page.evaluate(() => navigator.clipboard.writeText(""));
  await action();
  await expect.poll(read).not.toBe("");
  return read();
}

/** The file that `action` downloads. */
export async function downloaded(page: Page, action: () => Promise<void>): Promise<{ name: string; buffer: Buffer }> {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), buffer: readFileSync(await download.path()) };
}

export async function openFile(page: Page, name: string, buffer: Buffer): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Open a file").click()]);
  await chooser.setFiles({ name, buffer, mimeType: "application/octet-stream" });
}

export function testData(name: string): Buffer {
  return readFileSync(path.join(ROOT, "tests/data", name));
}

declare const axe: typeof axeCore;

/** Fails on whatever axe-core calls serious or critical. */
export async function expectAccessible(page: Page): Promise<void> {
  // What waits for the engine is faded, and would be judged by that contrast.
  await expect(page.locator('.pending, [aria-busy="true"]')).toHaveCount(0);
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate(() => axe.run({ preload: false }));
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`))).toEqual([]);
}
