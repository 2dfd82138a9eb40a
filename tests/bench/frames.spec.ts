import type { Page } from "@playwright/test";

import { type Point, centre, handle, openTab, stage } from "../browser/pictures.js";
import { answer, button, expect, input, open, test } from "../browser/support.js";
import { report } from "./support.js";

const MOVES = 240;
const SIX_LINES = "(x^2 + 3 y - 1)/(x y (x + y - 1) (x - y + 2) (x + 2 y + 3) (2 x - y - 3))";
const TEN_PLANES = "1/(x y z (x + y) (y + z) (x + z) (x - y + 1) (y - z + 1) (x + y + z - 1) (x - 2 z - 1))";

/** Circles the pointer with its button down, one move after another, and times the frames. */
async function frameRate(page: Page, { x, y }: Point): Promise<string> {
  await page.mouse.move(x, y);
  await page.mouse.down();
  const stamps = await page.evaluateHandle(() => {
    const stamps: number[] = [];
    const note = (stamp: number) => stamps.push(stamp) && requestAnimationFrame(note);
    requestAnimationFrame(note);
    return stamps;
  });
  for (let move = 0; move < MOVES; move++) {
    await page.mouse.move(x + 80 * Math.sin(move / 20), y + 40 * (1 - Math.cos(move / 20)));
  }
  const times = await stamps.jsonValue();
  await page.mouse.up();
  const gaps = times.slice(1).map((time, index) => time - (times[index] ?? time));
  const rate = (1000 * gaps.length) / gaps.reduce((sum, gap) => sum + gap);
  return `${Math.round(rate)} frames a second; longest frame ${Math.round(Math.max(...gaps))} ms`;
}

test("frames are counted", async ({ page }) => {
  const figures: [string, string][] = [];

  await open(page, SIX_LINES);
  const plane = stage(page, "arrangement");
  await expect(handle(plane, /^ℓ/)).toHaveCount(6);
  const ends = [await centre(handle(plane, "Flat {ℓ₁, ℓ₂}")), await centre(handle(plane, "Flat {ℓ₁, ℓ₃}"))] as const;
  // Halfway lies another flat, which would pan the picture instead.
  const onLine = { x: ends[0].x, y: 0.75 * ends[0].y + 0.25 * ends[1].y };
  figures.push(["Dragging one of six lines", await frameRate(page, onLine)]);
  await expect(input(page)).not.toHaveValue(SIX_LINES);

  await open(page, TEN_PLANES);
  await expect(handle(stage(page, "planes"), /^ℓ/)).toHaveCount(10);
  await expect(answer(page)).toBeVisible();
  figures.push(["Turning ten planes", await frameRate(page, await centre(stage(page, "planes")))]);

  await button(page, "Sliders").click();
  figures.push(["Sliding a parameter", await frameRate(page, await centre(page.getByRole("slider", { name: "Parameter a" })))]);

  await button(page, "Pentagon").click();
  await handle(plane, /^ℓ₁/).press("Enter");
  figures.push(["Tilting a side of the pentagon", await frameRate(page, await centre(handle(plane, /^First point/)))]);

  await button(page, "Circle").click();
  const [circle, origin] = [await input(page).inputValue(), await centre(handle(plane, "Intersection {ℓ₁, ℓ₂}"))];
  figures.push(["Dragging a line across a circle", await frameRate(page, { x: origin.x, y: origin.y + 30 })]);
  await expect(input(page)).not.toHaveValue(circle);

  await button(page, "Three lines").click();
  await openTab(page, "Spurious poles");
  await button(page, "Digits lost").click();
  figures.push(["Dragging the probe", await frameRate(page, await centre(handle(plane.first(), /^Probe/)))]);

  report("frames", figures);
});
