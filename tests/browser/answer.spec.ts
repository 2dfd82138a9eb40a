import type { Locator, Page } from "@playwright/test";

import { answer, button, copied, downloaded, expect, expectDegree, input, open, test } from "./support.js";

function terms(page: Page): Locator {
  return answer(page).locator("[data-term]");
}

async function setOption(page: Page, name: string, value: string): Promise<void> {
  await page.getByRole("region", { name: "Form and options" }).getByLabel(name, { exact: true }).fill(value);
}

test("factors and terms light one another up, by pointer and by keyboard", async ({ page }) => {
  await open(page, "1/x + 1/(y*z)");
  const chips = answer(page).locator(".legend .chip");
  await chips.filter({ hasText: "y" }).hover();
  await expect(answer(page).locator(".term.lit mfrac")).toHaveText(["1yz"]);
  await page.mouse.move(0, 0);
  await terms(page).filter({ hasText: "1x" }).getByRole("switch").focus();
  await expect(answer(page).locator(".chip.lit")).toHaveText([/=x$/]);
  await input(page).focus();
  await button(page, "Highlight this flat").click();
  await expect(answer(page).locator(".chip.lit")).toHaveText([/=y$/, /=z$/]);
  await page.keyboard.press("Escape");
  await expect(answer(page).locator(".lit")).toHaveCount(0);
});

test("terms are abbreviated, switched off and switched on again", async ({ page }) => {
  await open(page, "1/x + 1/y");
  await button(page, "Abbreviated").click();
  await expect(terms(page).locator("mfrac")).toHaveText(["1ℓ1", "1ℓ2"]);
  await answer(page).getByRole("switch", { name: "Term 2" }).uncheck();
  await expect(answer(page)).toContainText("1 term switched off");
  await button(answer(page), "Switch all on").click();
  await expect(answer(page).getByRole("switch", { name: "Term 2" })).toBeChecked();
});

test("of thousands of terms, only those near the visible ones are typeset", async ({ page }) => {
  const simplePoles = (name: string) => Array.from({ length: 14 }, (_, k) => `(${name}-${k})`).join("*");
  await open(page, `1/(${["x", "y", "z"].map(simplePoles).join("*")})`);
  await expect(answer(page)).toHaveAttribute("data-term-count", String(14 ** 3));
  const frame = page.getByRole("group", { name: "The terms" });
  await expect(async () => {
    await frame.evaluate((element) => element.scrollTo(0, element.scrollHeight));
    await expect(frame.locator(`[data-term="${14 ** 3 - 1}"]`)).toBeVisible({ timeout: 1000 });
  }).toPass();
  expect(await terms(page).count()).toBeLessThan(400);
});

test("a term is set as in print, with no fraction inside a fraction", async ({ page }) => {
  await open(page, "-(y/2 + 1/3)/((x - 1) y^2 x)");
  await expect(answer(page).locator(".function .fraction")).toHaveText("−3y+26xy2(x−1)");
});

test("a long numerator folds", async ({ page }) => {
  await open(page, "(y+1)^40/x");
  await expect(terms(page)).not.toContainText("+40y+1");
  await terms(page).getByRole("button", { name: /more$/ }).click();
  await expect(terms(page)).toContainText("+40y+1");
});

test("a huge number is shown by its ends, and copied whole", async ({ page }) => {
  await open(page, "7^5000/x");
  await expect(terms(page)).toContainText("(4226 digits)");
  expect(await copied(page, () => button(page, "Copy as LaTeX").click())).toContain(String(7n ** 5000n));
});

test("at degree 0 the independent form is offered", async ({ page }) => {
  await open(page, "1/(x*y*(x+y))");
  await expectDegree(page, 0);
  await button(page, "Show the independent form").click();
  await expect(answer(page)).toHaveAttribute("data-term-count", "2");
  await expect(button(page, "Independent")).toHaveAttribute("aria-pressed", "true");
});

test("a listed factor that enters is marked as spurious", async ({ page }) => {
  await open(page, "1/(x*y)");
  await button(page, "Independent").click();
  await button(page, "Options").click();
  await setOption(page, "Fixed factors", "x+y, x, y");
  await expect(answer(page).locator(".chip.spurious")).toContainText("x+y");
});

test("in one variable, the spurious pole depends on the variable", async ({ page }) => {
  await open(page);
  await button(page.getByRole("group", { name: "Form" }), "One variable").click();
  await expect(answer(page).locator(".chip.spurious")).toContainText("=x");
  await page.getByRole("combobox", { name: "Variable", exact: true }).first().selectOption("x");
  await expect(answer(page).locator(".chip.spurious")).toContainText("=y");
});

test("a degree that is too high is a definite no", async ({ page }) => {
  await open(page);
  await button(page, "Options").click();
  await setOption(page, "Degree", "2");
  await expect(page.getByRole("alert")).toContainText("degree 2");
  await expect(answer(page)).toHaveCount(0);
  await setOption(page, "Degree", "");
  await expectDegree(page, 1);
});

test("the strict degree, the method and fixed variables reach the engine", async ({ page }) => {
  await open(page, "y/(x*(x-1))");
  await button(page, "Options").click();
  await page.getByLabel("Strict", { exact: true }).check();
  await expectDegree(page, 0);
  await setOption(page, "Set", "y=x+1");
  await expectDegree(page, 1);
  await page.getByLabel("Strict", { exact: true }).uncheck();
  await input(page).fill("y/(x*(x^2+1))");
  await page.getByLabel("Method", { exact: true }).selectOption("Residues");
  await expect(page.getByRole("alert")).toContainText("linear");
  await page.getByLabel("Method", { exact: true }).selectOption("Gröbner bases");
  await expectDegree(page, 1);
});

test("a fixed variable is restored", async ({ page }) => {
  await open(page, "1/(t+1)");
  await button(page, "Options").click();
  await setOption(page, "Restore", "s");
  await page.getByLabel("Dimension", { exact: true }).pressSequentially("-1");
  await expect(terms(page).locator("mfrac")).toHaveText(["1s+t"]);
});

test("chosen denominators are kept to, and a term can be decomposed further", async ({ page }) => {
  await open(page, "(x+2*y)/(x*y*(x+y))");
  await button(page, "Options").click();
  await setOption(page, "Never together", "x, y");
  await expect(terms(page).locator("mfrac")).toHaveText(["2x(x+y)", "1y(x+y)"]);
  await setOption(page, "Never together", "");
  await button(page, "Options").click();

  await input(page).fill("1/(x*y*(x+y))");
  await expect(answer(page)).toHaveAttribute("data-term-count", "1");
  await button(page, "Decompose term 1 further").click();
  await expect(answer(page).locator(".further .term")).toHaveCount(2);
  await button(page, "Decompose new term 1 further").click();
  await expect(answer(page)).toContainText("This term splits no further.");
});

test("the search keeps the degree and shortens the wavefunction", async ({ page }) => {
  await open(page);
  await button(page.getByRole("navigation", { name: "Examples" }), "Wavefunction").click();
  await expectDegree(page, 7);
  const before = Number(await answer(page).getAttribute("data-term-count"));
  await button(page, "Search for a shorter sum").click();
  await expect.poll(async () => Number(await answer(page).getAttribute("data-term-count"))).toBeLessThan(before);
  await expect(answer(page)).toContainText(/The search went from \d+ monomials to \d+/);
  await expectDegree(page, 7);
});

test("the answer is copied and downloaded in other formats", async ({ page }) => {
  await open(page, "(x+y)/(x*y)");
  expect(await copied(page, () => button(page, "Copy as LaTeX").click())).toBe("\\frac{1}{x} + \\frac{1}{y}\n");
  const text = await copied(page, () => button(page, "Copy as text").click());
  await button(page, "Other formats").click();
  await page.getByRole("combobox", { name: "Format", exact: true }).selectOption("JSON");
  const { name, buffer } = await downloaded(page, () => button(answer(page), "Download").click());
  expect(name).toBe("decomposed.json");
  expect(JSON.parse(buffer.toString())).toMatchObject({ format: 1, results: [{ degree: 1 }] });

  await input(page).fill(text);
  await expect(terms(page).locator("mfrac")).toHaveText(["1x", "1y"]);
});

test("the sum and a plain sentence come first, and the words of the trade explain themselves", async ({ page }) => {
  await open(page, "(y^2 + 2) / ((x + y)(x - y))");
  await expect(answer(page).getByRole("status").first()).toHaveText("The function is a sum of 3 terms. Some term has to keep the whole denominator.");
  await expect(answer(page)).toContainText(/28 bytes → \d+ bytes, 2 → \d monomials/);
  for (const word of ["Degree", "flat", "witness", "prime"]) {
    const term = answer(page).getByRole("term").filter({ hasText: word });
    await term.hover();
    expect(await term.evaluate((term) => getComputedStyle(term, "::after").content), word).toMatch(/\w+ \w+ \w+/);
  }
});

test("a function that stays whole is shown once, with previews of what would split it", async ({ page }) => {
  await open(page, "1/((x - y)(x + y))");
  await expect(answer(page)).toContainText("This does not split.");
  await expect(answer(page).locator(".equation mfrac")).toHaveCount(1);
  const offer = answer(page).getByRole("listitem").filter({ hasText: "Split in x" });
  await expect(offer.locator("mfrac")).toHaveCount(2);
  await offer.getByRole("button").click();
  await expect(answer(page)).toContainText("1 spurious pole");
});

test("the textbook's variable is one that stands in the denominator", async ({ page }) => {
  await open(page, "z/((x - y)(x + y))");
  await page.getByRole("tab", { name: "Spurious poles" }).click();
  await expect(page.getByRole("region", { name: "Textbook decomposition" })).toContainText("1 spurious pole");
});

test("the picture is one Tab from the input, and a long input leaves both in the first screen", async ({ page }) => {
  await open(page);
  await button(page, "Wavefunction").click();
  await expectDegree(page, 7);
  await expect(answer(page).locator(".terms")).toBeInViewport({ ratio: 0.9 });
  await expect(page.locator(".stage.arrangement")).toBeInViewport({ ratio: 0.99 });
  await input(page).press("Tab");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("region", { name: "Pictures", exact: true })).toBeFocused();
});

test("a long sum is folded by its flats, and a crowded picture shows one term's lines", async ({ page }) => {
  const powers = (below: string) => [1, 2, 3].map((power) => `1/(${below})^${power}`).join(" + ");
  await open(page, Array.from({ length: 6 }, (_, k) => powers(`(x - ${k})(y - ${k})`)).join(" + "));
  const groups = answer(page).locator(".group");
  await expect(groups).toHaveText(Array(6).fill(/3 terms, 3 monomials/));
  await expect(terms(page)).toHaveCount(0);
  await groups.first().click();
  await expect(terms(page)).toHaveCount(3);
  await button(page, "All 18 terms").click();
  await expect(terms(page)).toHaveCount(18);
  const lit = page.locator('.stage.arrangement path[data-lit]');
  await expect(lit).toHaveCount(2);
  await page.getByLabel("Fade all but the lines of term 1 of 18").uncheck();
  await expect(lit).toHaveCount(0);
});

test("the first export is in the input's own language", async ({ page }) => {
  await open(page, "Together[(x + y)/(x*y)]");
  await expect(answer(page).locator(".export button").first()).toHaveText("Copy as Mathematica");
});
