import type { Locator } from "@playwright/test";

import { centre, drag, handle, openTab, pane, shade, stage } from "./pictures.js";
import { button, expect, expectAccessible, open, test } from "./support.js";

async function rightDigits(sum: Locator): Promise<number> {
  return parseInt((await sum.getByRole("status").textContent()) ?? "");
}

test("the textbook's sum loses digits along its spurious pole, and the optimal sum does not", async ({ page }) => {
  await open(page);
  await openTab(page, "Spurious poles");
  await button(pane(page), "Digits lost").click();
  const textbook = page.getByRole("region", { name: "Digits lost: Textbook" });
  const optimal = page.getByRole("region", { name: "Digits lost: Optimal" });
  const loss = async (sum: Locator, x: number) => Math.abs(await shade(stage(sum, "arrangement"), x, 0.9));
  for (const [precision, digits] of [["Single", 7], ["Double precision", 15]] as const) {
    await button(pane(page), precision).click();
    await expect(textbook.getByRole("status")).toContainText(`of ${digits} digits`);
    await expect.poll(() => loss(textbook, 0.5)).toBeGreaterThan(0.5);
    await expect.poll(() => loss(optimal, 0.5)).toBeLessThan(0.15);
    expect(await rightDigits(textbook)).toBeLessThanOrEqual(digits - 2);
    expect(await rightDigits(optimal)).toBeGreaterThanOrEqual(digits - 1);
  }
  await expect(textbook.getByRole("row")).toHaveText([/^Term 1/, /^Term 2/, /^Term 3/, /^Sum/, /^Exact/]);
  await expectAccessible(page);

  await pane(page).getByRole("slider", { name: /^Closeness/ }).press("End");
  await expect.poll(() => rightDigits(textbook)).toBeLessThan(5);
  await expect(textbook.locator("mark")).toHaveText(/^[\d.]{10,}$/);
  const probe = await centre(handle(textbook, /^Probe/));
  await drag(page, probe, { x: probe.x + 90, y: probe.y });
  await expect.poll(() => rightDigits(textbook)).toBeGreaterThan(12);
});

test("a pasted sum in one variable can be probed too", async ({ page }) => {
  await open(page, "1/(x + 3)");
  await openTab(page, "Check a sum");
  await pane(page).getByRole("textbox", { name: "Check my decomposition" }).fill("1/x - 3/(x (x + 3))");
  await button(pane(page), "Digits lost").click();
  const sum = page.getByRole("region", { name: "Digits lost: Your sum" });
  await expect(sum.getByRole("row", { name: "Exact" })).toContainText("0.3333222");
  expect(await rightDigits(sum)).toBeLessThan(5);
});
