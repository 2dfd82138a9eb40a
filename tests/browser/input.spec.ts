import { answer, button, copied, downloaded, expect, expectDegree, input, open, openFile, paste, test } from "./support.js";

/** Over 2.4 MB on one line, which sums to (x + y)/(x*y). */
const LARGE = `(x+y${"+123456789*x^2*y-123456789*y*x^2".repeat(76_000)})/(x*y)`;

test("it opens solved, with input, terms and picture in sight", async ({ page }) => {
  await open(page);
  await expectDegree(page, 1);
  await expect(answer(page)).toContainText("each with at most 2 of its 3 factors under the bar");
  for (const part of [input(page), page.getByRole("group", { name: "The terms" })]) {
    await expect(part).toBeInViewport({ ratio: 1 });
  }
  await expect(page.locator(".pictures")).toBeInViewport({ ratio: 0.9 });
});

test("a pasted function shows its terms, and what cancelled", async ({ page }) => {
  await open(page);
  await paste(page, "(x+y)*z/(x*y*z)");
  await expect(answer(page).locator("[data-term] mfrac")).toHaveText(["1x", "1y"]);
  await expect(answer(page)).toHaveAttribute("data-term-count", "2");
  await expect(answer(page).locator("del")).toHaveText("z");
});

test("every example is solved", async ({ page }) => {
  await open(page);
  const examples = await page.getByRole("navigation", { name: "Examples" }).getByRole("button").all();
  expect(examples.length).toBeGreaterThan(5);
  for (const example of examples) {
    await example.click();
    await expect(example).toHaveAttribute("aria-current", "true");
    await expect(answer(page).or(page.getByRole("region", { name: "Overview of the table" }))).toBeVisible();
  }
});

test("a mistake is marked where it is, and the old answer no longer counts", async ({ page }) => {
  await open(page);
  await input(page).fill("ε +\n1/(x+*y)");
  await expect(page.getByRole("alert")).toContainText("Line 2, column 6");
  await expect(page.getByRole("alert").locator("strong code")).toHaveText("*");
  await expect(page.locator(".mirror mark")).toHaveText("*");
  await expect(answer(page)).toHaveCount(0);
  await page.getByRole("alert").getByRole("button").click();
  await page.keyboard.press("Delete");
  await expect(input(page)).toHaveValue("ε +\n1/(x+y)");
  await expect(answer(page)).toBeVisible();
});

test("an ambiguous reading is stated", async ({ page }) => {
  await open(page, "0.25/(x*y)");
  await expect(page.getByRole("region", { name: "How the input was read" })).toContainText("1/4");
});

test("markup in the input stays text", async ({ page }) => {
  await open(page);
  await input(page).fill("<img src=x>");
  await expect(page.getByRole("alert")).toContainText("<img src=x>");
  await expect(page.locator(".work img")).toHaveCount(0);
});

test("megabytes are solved whole, while the text area holds only a part", async ({ page }) => {
  await open(page, "1/x");
  await paste(page, LARGE);
  await expect(answer(page)).toHaveAttribute("data-term-count", "2");
  expect((await input(page).inputValue()).length).toBeLessThan(50_000);

  await button(page, "Last part").click();
  await input(page).press("ControlOrMeta+End");
  await page.keyboard.type("+1");
  await expect(answer(page)).toHaveAttribute("data-term-count", "3");
  await page.reload();
  await expect(answer(page)).toHaveAttribute("data-term-count", "3");

  await input(page).press("ControlOrMeta+a");
  expect((await copied(page, () => page.keyboard.press("ControlOrMeta+c"))) === `${LARGE}+1`).toBe(true);
  await page.keyboard.type("1/z");
  await expect(answer(page).locator("[data-term] mfrac")).toHaveText(["1z"]);
  await button(page, "Undo").click();
  await expect(answer(page)).toHaveAttribute("data-term-count", "3");
});

test("a mistake deep in a large input can be reached and mended", async ({ page }) => {
  await open(page, "1/x");
  await paste(page, `${LARGE.slice(0, 1_600_005)}*${LARGE.slice(1_600_005)}`);
  await page.getByRole("alert").getByRole("button", { name: "Line 1, column 1,600,006" }).click();
  await page.keyboard.press("Delete");
  await expect(answer(page)).toHaveAttribute("data-term-count", "2");
});

test("the dialect comes from a menu or from a file's extension, which a new text forgets", async ({ page }) => {
  await open(page, "f(x + y)/(x*y)");
  await expectDegree(page, 1);
  await page.getByLabel("Dialect").selectOption("Maple");
  await expect(answer(page).locator(".multiplier")).toHaveText("The coefficient of f(x+y)");
  await expect(answer(page).locator(".export button").first()).toHaveText("Copy as Maple");

  await openFile(page, "amplitude.mpl", Buffer.from("g(x + y)/(x*y)"));
  await expect(answer(page).locator(".multiplier")).toHaveText("The coefficient of g(x+y)");
  await input(page).fill("1/(a*b) * c(a + b)");
  await expectDegree(page, 1);
});

test("atoms are typeset, one coefficient is drawn at a time, and the whole returns in its own language", async ({ page }) => {
  await open(page);
  await input(page).fill("PolyLog[2, Sqrt[x]]/(x*(x + 1)) + I*Log[1 - x]/(x*y)");
  const overview = page.getByRole("region", { name: "Overview of the table" });
  await expect(overview).toContainText("2 coefficients");
  await expect(page.getByRole("group", { name: "The result as text" })).toContainText("Log[1 - x]");
  expect(await copied(page, () => button(page, "Copy all").click())).toMatch(/PolyLog.*Log\[1 - x\]|Log\[1 - x\].*PolyLog/s);
  await overview.getByRole("button").filter({ has: page.locator("msqrt") }).click();
  await expect(answer(page).locator(".multiplier")).toHaveText("The coefficient of Li2(x)");
  await expect(answer(page)).toHaveAttribute("data-term-count", "2");
  await page.getByRole("tab", { name: "Arrangement" }).click();
  await expect(page.locator(".stage.free")).toBeVisible();
  const { buffer } = await downloaded(page, () => button(page, "Download the table").click());
  expect(buffer.toString()).toMatch(/PolyLog\[2, ?Sqrt\[x\]\]/);
  expect(buffer.toString()).toMatch(/\bI\b/);
});

test("Undo brings back a function that was pasted over", async ({ page }) => {
  await open(page);
  const before = await input(page).inputValue();
  await paste(page, "1/(x^2 - 1)");
  await expect(input(page)).toHaveValue("1/(x^2 - 1)");
  await button(page, "Undo").click();
  await expect(input(page)).toHaveValue(before);
});
