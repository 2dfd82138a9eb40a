import { centre, handle, openTab, pane, stage, strokes } from "./pictures.js";
import { answer, button, expect, expectAccessible, expectDegree, open, test } from "./support.js";

test("a slider moves a pole, and snaps to the value where two merge", async ({ page }) => {
  await open(page);
  await button(page, "Sliders").click();
  await expect(answer(page).locator(".conditions")).toHaveText("It holds where a−b≠0.");
  await expect(answer(page)).not.toContainText("spurious");
  const sliders = page.getByRole("region", { name: "Parameters" });
  const pole = handle(stage(page, "graph"), /x − a/);
  const line = strokes(stage(page, "graph"), "factor-1");
  await expect(pole).toHaveAccessibleName(/^ℓ₂/);
  const before = await centre(line);
  await sliders.getByLabel("Value of b").fill("1/3");
  await expect(button(sliders, "a = 1/3: poles merge")).toBeVisible();
  await sliders.getByLabel("Value of a").fill("1/2");
  await expect(sliders.locator("mfrac")).toHaveCount(2);
  await expect.poll(async () => (await centre(line)).x).toBeLessThan(before.x - 20);
  await expectAccessible(page);
  const slider = sliders.getByRole("slider", { name: "Parameter a" });
  await slider.press("ArrowLeft");
  await expect(sliders.getByLabel("Value of a")).toHaveValue("1/3");
  await expect(sliders).toContainText("with degree 0");
  await expect(handle(stage(page, "graph"), /a pole of order 2/)).toBeAttached();
  await button(sliders, "Play a").click();
  await expect(pole).toBeAttached();
});

test("a factor that would split offers to, and real algebraic poles are drawn", async ({ page }) => {
  await open(page, "(s + 3)/(s^2 + 2s + 5)");
  await button(page, "Split over the complex numbers").click();
  await expect(answer(page)).toHaveAttribute("data-term-count", "2");
  await expect(page.getByLabel("Field", { exact: true })).toHaveValue("over ℂ");
  await handle(pane(page).locator(".complex-plane"), "ℓ₁").focus();
  await expect(answer(page).locator(".term.lit")).toHaveCount(1);
  await expectAccessible(page);

  await page.getByRole("textbox", { name: "Rational function" }).fill("1/(x^2 - 2)");
  await page.getByLabel("Field", { exact: true }).selectOption("over the reals");
  await expect(answer(page).locator(".legend msqrt")).toHaveCount(2);
  await expect(handle(stage(page, "graph"), /a pole of order 1/)).toHaveCount(2);
});

test("modulo a prime the flats change, and the picture is a finite plane or none", async ({ page }) => {
  await open(page, "1/(x y z (x + y)(x + z)(y + z)(x + y + z))");
  await expect(page.getByRole("group", { name: "The lattice of 18 flats" })).toBeVisible();
  await page.getByLabel("Field", { exact: true }).selectOption("modulo a prime");
  await page.getByLabel("The prime").fill("2");
  await expect(page.getByRole("group", { name: "The lattice of 16 flats" })).toBeVisible();
  await expect(pane(page)).toContainText("There is no real picture over GF(2).");
  await page.getByRole("textbox", { name: "Rational function" }).fill("1/(x y (x + 3y - 1))");
  await page.getByLabel("The prime").fill("5");
  await expect(pane(page).locator('.finite-plane circle[data-mark="factor-2"]')).toHaveCount(5);
  await openTab(page, "Flats");
  await page.getByLabel("The prime").fill("6");
  await expect(page.getByRole("alert").first()).toContainText("prime");
});

test("the lesson on parameters and fields has the degrees that it speaks of", async ({ page }) => {
  await open(page);
  await button(page, "Lessons").click();
  await button(page, "Parameters and fields").click();
  const card = page.getByRole("region", { name: "Lesson", exact: true });
  await button(card, "Next").click();
  await expect(button(pane(page), "a = 0: the degree becomes 0")).toBeVisible();
  for (const degree of [0, 1, 1, 1]) {
    await button(card, "Next").click();
    await expectDegree(page, degree);
  }
});

test("one click makes I the imaginary unit", async ({ page }) => {
  await open(page, "(u^2 + 1)/((u + I)(u + 3))");
  await button(page, "Take I as the imaginary unit").click();
  await expect(answer(page).locator(".legend .chip")).toHaveText([/u\+3$/]);
});

test("a typed function with constants in it gets its sliders by one click, or from the list of fields", async ({ page }) => {
  await open(page, "1/((x - a)(x - b))");
  const sliders = page.getByRole("region", { name: "Parameters" }).getByRole("slider");
  await button(page, "Treat a, b as constant, with sliders").click();
  await expect(sliders).toHaveCount(2);
  await button(page, "Undo").click();
  await expect(sliders).toHaveCount(0);
  await page.getByLabel("Field", { exact: true }).selectOption("with parameters");
  await expect(sliders).toHaveCount(2);
});
