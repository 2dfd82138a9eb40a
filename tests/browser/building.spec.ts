import type { Page } from "@playwright/test";

import { type Point, centre, drag, handle, pane, stage } from "./pictures.js";
import { answer, button, expect, expectAccessible, expectDegree, input, open, test } from "./support.js";

/** Opens the unit square, and gives the pixel of any point of the plane. */
async function square(page: Page): Promise<(x: number, y: number) => Point> {
  await open(page, "1/(x y (x - 1)(y - 1))");
  await expectDegree(page, 2);
  const flats = handle(stage(page, "arrangement"), /^Flat.*pole order/);
  await expect(flats).toHaveCount(4);
  const corners = await Promise.all((await flats.all()).map(centre));
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const unit = Math.max(...xs) - Math.min(...xs);
  return (x, y) => ({ x: Math.min(...xs) + x * unit, y: Math.max(...ys) - y * unit });
}

async function click(page: Page, { x, y }: Point): Promise<void> {
  await page.mouse.click(x + 3, y - 3);
}

test("a line is added through two points, tilted onto a crossing, repeated and removed", async ({ page }) => {
  const at = await square(page);
  await button(pane(page), "Add a line").click();
  await click(page, at(0, 0));
  await click(page, at(0.5, 1.25));
  await expect(input(page)).toHaveValue(/\(5\*x - 2\*y\)/);
  await drag(page, at(0.5, 1.25), at(1.03, 0.98));
  await expect(input(page)).toHaveValue(/\(x - y\)/);
  await expect(handle(stage(page, "lattice"), /size 3/)).toHaveCount(2);
  await expectAccessible(page);
  await pane(page).getByRole("button", { name: /^Repeat/ }).click();
  await expect(input(page)).toHaveValue(/\(x - y\)\^2/);
  await pane(page).getByRole("button", { name: /^Remove/ }).click();
  await pane(page).getByRole("button", { name: /^Remove/ }).click();
  await expect(answer(page).locator(".legend .chip")).toHaveCount(4);
  await button(page, "Undo").click();
  await expect(answer(page).locator(".legend .chip")).toHaveCount(5);
});

test("the numerator is chosen by where it vanishes", async ({ page }) => {
  const at = await square(page);
  await button(pane(page), "Choose zeros").click();
  await click(page, at(1, 0));
  await click(page, at(0, 1));
  await expect(input(page)).toHaveValue(/^\(x \+ y - 1\) \//);
  await expect(answer(page)).toHaveAttribute("data-term-count", "2");
  await click(page, at(0, 0));
  await click(page, at(1, 1));
  await expectDegree(page, 3);
  await click(page, at(1, 1));
  await expectDegree(page, 2);
});

test("a line is tilted with the keyboard", async ({ page }) => {
  await square(page);
  await handle(stage(page, "arrangement"), /= x: a pole/).focus();
  await page.keyboard.press("Enter");
  await handle(stage(page, "arrangement"), /^First point/).focus();
  await page.keyboard.press("ArrowRight");
  await expect(input(page)).toHaveValue(/\(\d+\*x [+-] y/);
});
