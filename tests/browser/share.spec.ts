import type { Page } from "@playwright/test";

import { answer, button, copied, downloaded, expect, expectDegree, input, open, openFile, test, testData } from "./support.js";

const TEXT = "(x + 2y)/(x y (x + y) s)";

async function setUpView(page: Page): Promise<void> {
  await open(page, TEXT);
  await button(page, "Independent").click();
  await button(page, "Options").click();
  await page.getByLabel("Set", { exact: true }).fill("s=1");
  await button(page, "Abbreviated").click();
  await expect(answer(page).locator(".legend .chip")).toHaveCount(3);
  await answer(page).getByRole("switch", { name: "Term 2" }).uncheck();
}

async function expectView(page: Page): Promise<void> {
  await expect(input(page)).toHaveValue(TEXT);
  await expect(answer(page).getByRole("switch", { name: "Term 2" })).not.toBeChecked();
  await expect(answer(page).locator(".legend .chip")).toHaveCount(3);
  for (const name of ["Independent", "Abbreviated"]) {
    await expect(button(page, name)).toHaveAttribute("aria-pressed", "true");
  }
}

test("a link restores the view in another browser", async ({ page, browser }) => {
  await setUpView(page);
  const link = await copied(page, () => button(page, "Copy link").click());
  await expect(page).toHaveURL(link);
  const other = await browser.newPage();
  await other.goto(link);
  await expectView(other);
  await other.close();
});

test("a saved file restores the view", async ({ page }) => {
  await setUpView(page);
  const { name, buffer } = await downloaded(page, () => page.keyboard.press("ControlOrMeta+s"));
  await button(page, "Three lines").click();
  await openFile(page, name, buffer);
  await expectView(page);
});

test("a link of version 1 opens", async ({ page }) => {
  await page.goto(`./#${testData("version-1/link.txt").toString().trim()}`);
  await expectView(page);
});

test("a saved file of version 1 opens", async ({ page }) => {
  await open(page);
  await openFile(page, "function.hyperapart.json", testData("version-1/function.hyperapart.json"));
  await expectView(page);
});

test("a damaged link says so, and costs nothing", async ({ page }) => {
  await open(page, TEXT);
  const link = await copied(page, () => button(page, "Copy link").click());
  await page.goto(link.slice(0, -9));
  await expect(page.getByRole("alert")).toContainText("damaged");
  await page.reload();
  await expect(input(page)).toHaveValue(TEXT);
  await page.goto("./#v2=abc");
  await expect(page.getByRole("alert")).toContainText("later version");
});

test("an input too large for a link is saved as a file instead", async ({ page }) => {
  await open(page, `${Array.from({ length: 5000 }, (_, k) => k ** 4 % 999_999_937).join("+")}+1/x`);
  const { name } = await downloaded(page, () => button(page, "Copy link").click());
  expect(name).toBe("function.hyperapart.json");
  await expect(page.getByRole("alert")).toContainText("too large for a link");
});

test("Back, Forward and Undo return to earlier functions", async ({ page }) => {
  await open(page, TEXT);
  await button(page, "Both factors stay").click();
  await expectDegree(page, 0);
  await page.goBack();
  await expect(input(page)).toHaveValue(TEXT);
  await page.goForward();
  await expectDegree(page, 0);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(input(page)).toHaveValue(TEXT);
  await button(page, "Redo").click();
  await expectDegree(page, 0);
});

test("the draft survives a reload at once, a new visit, and someone's link", async ({ page, context }) => {
  await open(page, "1/x");
  await expect(page).toHaveURL(/#v1=/);
  await input(page).fill("1/y");
  await page.reload();
  await expect(input(page)).toHaveValue("1/y");

  const visit = await context.newPage();
  await visit.goto("./");
  await expect(input(visit)).toHaveValue("1/y");
  const linked = await context.newPage();
  await linked.goto(`./#${testData("version-1/link.txt").toString().trim()}`);
  await button(linked, "Undo").click();
  await expect(input(linked)).toHaveValue("1/y");
});

test("embedded in lecture notes, it shows the view and leaves the draft alone", async ({ page, site }) => {
  await setUpView(page);
  await button(page, "Menu").click();
  const code = await copied(page, () => button(page, "Copy embed code").click());
  site.files.set("notes.html", Buffer.from(`<!doctype html><link rel="icon" href="icon-192.png">${code}`));
  await page.goto("./notes.html");
  const frame = page.frameLocator("iframe");
  await expect(frame.getByRole("switch", { name: "Term 2" })).not.toBeChecked();
  await expect(frame.getByRole("button", { name: "Menu" })).toHaveCount(0);
  await frame.getByRole("textbox", { name: "Rational function", exact: true }).fill("1/x + 1/y + 1/z");
  await expect(frame.locator("[data-degree]")).toHaveAttribute("data-degree", "2");
  const full = await frame.getByRole("link", { name: "Open the full page" }).getAttribute("href");
  await page.goto("./");
  await expect(input(page)).toHaveValue(TEXT);
  await page.goto(full ?? "");
  await expectDegree(page, 2);
});
