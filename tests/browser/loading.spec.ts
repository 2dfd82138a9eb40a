// The first view, which shows while the page and the engine load.

import type { Page } from "@playwright/test";

import { answer, button, expect, expectDegree, input, open, test } from "./support.js";

/** Visits the page with both modules held back. The function that it gives lets them through. */
async function visitSlowly(page: Page, address: string): Promise<() => Promise<void>> {
  const held: (() => Promise<void>)[] = [];
  await page.route(/(page|worker)_bg\.wasm/, (route) => void held.push(() => route.continue()));
  await page.goto("about:blank");
  await page.goto(address, { waitUntil: "load" });
  await expect.poll(() => held.length, "page and engine load side by side").toBe(2);
  return async () => {
    await Promise.all(held.map((release) => release()));
    await expect(answer(page)).toBeVisible();
  };
}

test("the default example is drawn before any WebAssembly has come, as the page then draws it", async ({ page }) => {
  const finish = await visitSlowly(page, "./");
  const shown = async () => [await input(page).inputValue(), await page.locator(".outcome mfrac").allTextContents()];
  await expect(page.getByRole("progressbar")).toBeVisible();
  await expect(page.locator(".outcome mfrac").first()).toBeVisible();
  await expect(page.locator(".pictures svg text").first()).toBeVisible();
  await expect(answer(page)).toHaveCount(0);
  const first = await shown();
  await finish();
  expect(first, "run `cargo xtask first-view`").toEqual(await shown());
});

test("text that is typed meanwhile is kept, with the caret", async ({ page }) => {
  const finish = await visitSlowly(page, "./");
  await input(page).fill("1/x + 1/z");
  await expect(page.locator(".outcome")).toBeHidden();
  for (let step = 0; step < 3; step++) await page.keyboard.press("ArrowLeft");
  await finish();
  await page.keyboard.type("1/y + ");
  await expect(input(page)).toHaveValue("1/x + 1/y + 1/z");
  await expectDegree(page, 2);
});

test("a link does not show the example first, and typing does not lose it", async ({ page }) => {
  await open(page, "1/(x^2 - 1)");
  await expect.poll(() => page.url()).toContain("#");
  const finish = await visitSlowly(page, page.url());
  await expect(input(page)).toHaveValue("");
  await expect(page.locator(".outcome")).toBeHidden();
  await input(page).fill("1/x + 1/y + 1/z");
  await finish();
  await expectDegree(page, 2);
  await button(page, "Undo").click();
  await expect(input(page)).toHaveValue("1/(x^2 - 1)");
});

test("a page that arrives damaged is reported, and the input stays", async ({ page, site }) => {
  site.files = new Map([...site.files].map(([name, file]) => [name, name.includes("page_bg") ? file.subarray(0, 999) : file]));
  await page.goto("./", { waitUntil: "load" });
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await expect(input(page)).toBeEditable();
});
