import { openTab, pane, shade, stage, strokes, swing } from "./pictures.js";
import { answer, button, copied, expect, expectAccessible, input, open, test } from "./support.js";

test("the textbook's spurious pole vanishes with its last term, on the map and on the plot", async ({ page }) => {
  await open(page);
  await openTab(page, "Spurious poles");
  const textbook = page.getByRole("region", { name: "Textbook decomposition" });
  await expect(textbook).toContainText("1 spurious pole");
  await expect(page.getByRole("region", { name: "Optimal decomposition" })).toContainText("No spurious pole");
  const [map, graph] = [stage(textbook, "arrangement"), stage(textbook, "graph")];
  await expect(strokes(map, "factor-3")).toHaveAttribute("stroke-dasharray", "8 7");
  const signsBesideTheLine = async () => Math.sign(await shade(map, 0.495, 0.15)) * Math.sign(await shade(map, 0.505, 0.15));

  const added = textbook.getByRole("slider");
  await added.press("ArrowLeft");
  await expect(textbook).toContainText("2 of 3 terms");
  await expect.poll(signsBesideTheLine).toBe(-1);
  await expect.poll(() => swing(graph)).toBeGreaterThan(1);
  await added.press("ArrowRight");
  await expect.poll(signsBesideTheLine).toBe(1);
  await expect.poll(() => swing(graph)).toBeLessThan(0.1);
  await expectAccessible(page);
});

test("a pasted sum is judged, and one of its terms can be split", async ({ page }) => {
  await open(page, "1/(x y)");
  await openTab(page, "Check a sum");
  const sum = pane(page).getByRole("textbox", { name: "Check my decomposition" });
  await sum.fill("1/(x (x + y)) + 1/(y (x + y))");
  await expect(pane(page)).toContainText("The sum is equal to the function, but has 1 spurious pole.");
  await expect(pane(page)).toContainText("cancels between terms 1 and 2");
  await expectAccessible(page);

  await sum.fill("(x + y + 1)/(x y) - 1/x");
  await expect(pane(page)).toContainText("The sum is not equal to the function.");
  await button(pane(page), "Split term 2 of your sum").click();
  await expect(pane(page)).toContainText("This term splits no further.");
  await sum.fill("(x + y)/(x y)");
  await expect(button(pane(page), "Split term 2 of your sum")).toHaveCount(0);
  await button(pane(page), "Split term 1 of your sum").click();
  await expect(pane(page).locator(".further .term")).toHaveCount(2);

  await sum.fill("1/x +\n(y");
  await expect(pane(page).getByRole("alert")).toBeVisible();
  await expect(pane(page)).toContainText("See line 2, column 1.");
  await expect(sum).toHaveValue("1/x +\n(y");
});

test("the recursion goes through its four phases, with the picture following", async ({ page }) => {
  await open(page, "(x + 2y)/(x y)");
  await openTab(page, "Steps");
  const [phase, next] = [pane(page).locator('[aria-current="step"]'), button(pane(page), "Next step")];
  const plane = stage(page, "arrangement");
  await expect(plane.locator("path[data-lit]")).toHaveCount(1);
  await expect(stage(page, "graph")).toBeVisible();
  await expectAccessible(page);
  for (const name of ["Restrict", "Decompose", "Lift"]) {
    await expect(phase).toHaveText(name);
    await next.click();
  }
  await expect(phase).toHaveText("Subtract");
  await expect(plane).toContainText("removed");
  await pane(page).getByRole("slider", { name: "Step" }).press("End");
  await expect(next).toBeDisabled();
  expect((await pane(page).locator(".so-far mfrac").allTextContents()).sort()).toEqual(["1y", "2x"]);
});

test("a slider moves through the space of decompositions", async ({ page }) => {
  await open(page);
  await openTab(page, "All PFDs");
  await expect(pane(page)).toContainText("form a space of dimension 1");
  const terms = pane(page).locator(".partial-sums mfrac");
  await expect(terms).toHaveCount(2);
  await pane(page).getByRole("slider", { name: "t1" }).press("ArrowRight");
  await expect(pane(page).getByLabel("Exact value of t1")).toHaveValue("1/4");
  await expect(terms).toHaveCount(3);
  await expectAccessible(page);
  await pane(page).getByLabel("Exact value of t1").fill("1/0");
  await expect(pane(page).getByRole("alert")).toBeVisible();
  await button(pane(page), "Back to the start").click();
  await expect(terms).toHaveCount(2);
});

const DOUBLE_POLE = "(3x+5)/((x-1)(x+2)^2)";

test("a double pole is covered up whole, and at the end no pole is left", async ({ page }) => {
  await open(page, "(3x+5)/(x+2)^2");
  await openTab(page, "Steps");
  await button(pane(page), "By the recursion").click();
  await expect(pane(page).locator(".step")).toContainText(/Cover up \(x\+2\)2.*the coefficient of 1\(x\+2\)2:3\(−2\)\+5=−1/);
  await button(pane(page), "Next step").click();
  await expect(pane(page).locator('[aria-current="step"]')).toHaveText("Lift");
  await button(page, "Three lines").click();
  await pane(page).getByRole("slider", { name: "Step" }).press("End");
  await expect(stage(page, "arrangement").getByRole("button", { name: /no longer a pole/ })).toHaveCount(3);
});

test("All PFDs says which sums it counts", async ({ page }) => {
  await open(page, DOUBLE_POLE);
  await openTab(page, "All PFDs");
  await expect(pane(page)).toContainText("2 of the 3 factors under every term, and constant numerators. There is exactly one.");
  await expect(pane(page)).toContainText("the usual answer can be another sum");
});

test("an unfinished sum is not praised, and an ambiguous one gets a warning", async ({ page }) => {
  await open(page, DOUBLE_POLE);
  await openTab(page, "Check a sum");
  const sum = pane(page).getByRole("textbox", { name: "Check my decomposition" });
  await sum.fill("8/(9(x-1)) - (8x+13)/(9(x+2)^2)");
  await expect(pane(page)).toContainText("It is not finished: term 2 can be split further.");
  await sum.fill("8/(9(x-1)) - 8/(9(x+2)) + 1/(3(x+2)^2)");
  await expect(pane(page)).toContainText("Correct. The sum is equal to the function, and no term splits further.");
  await sum.fill("8/9(x-1)");
  await expect(pane(page).getByRole("list", { name: "How the sum was read" })).toContainText("8/9");
});

test("a worked solution is one click from the answer, and prints on one page", async ({ page, browserName }) => {
  await open(page, DOUBLE_POLE);
  await button(answer(page), "Worked solution").click();
  const solution = page.getByRole("article", { name: "Worked solution" });
  await expect(solution.getByRole("heading")).toHaveText([/^Factor/, /^The form/, /^Clear/, "Find A", "Find C", "Find B", "The answer"]);
  await expect(solution).toContainText("3⋅1+5=A(1+2)2");
  await expectAccessible(page);
  expect(await copied(page, () => button(page, "Copy the solution as LaTeX").click())).toContain("\\frac{A}{x - 1}");
  await button(page, "Calculus").click();
  await expect(solution).toContainText("Long division");
  await page.emulateMedia({ media: "print" });
  await expect(input(page)).toBeHidden();
  if (browserName === "chromium") expect((await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(1);
});

test("a wrong sum gets its difference, and the pole whose coefficient is wrong", async ({ page }) => {
  await open(page, DOUBLE_POLE);
  await openTab(page, "Check a sum");
  await pane(page).getByRole("textbox", { name: "Check my decomposition" }).fill("8/(9(x-1)) - 8/(9(x+2)) + 1/(x+2)^2");
  await expect(pane(page).locator(".difference mfrac")).toHaveText("23(x+2)2");
  await expect(pane(page).locator(".poles li")).toHaveText(["The coefficient of 1(x+2)2 is wrong."]);
});

test("an exercise hides its answer, gives hints, and accepts the right sum", async ({ page }) => {
  await open(page);
  await openTab(page, "Check a sum");
  await pane(page).getByLabel("Level").selectOption("A repeated factor");
  await button(pane(page), "New exercise").click();
  await expect(input(page)).toHaveValue(/\^2\)$/);
  await expect(answer(page)).toContainText("Split this");
  await expect(answer(page).locator("[data-term]")).toHaveCount(0);
  await button(pane(page), "Give a hint").click();
  await button(pane(page), "Another hint").click();
  await expect(page.getByRole("log").getByRole("heading")).toHaveText(["The form of the answer", "Clear the denominators"]);
  await expectAccessible(page);
  await button(answer(page), "Show the answer").click();
  const sum = await copied(page, () => button(page, "Copy as text").click());
  await pane(page).getByRole("textbox", { name: "Check my decomposition" }).fill(sum);
  await expect(pane(page)).toContainText("Correct. The sum is equal to the function, and no term splits further.");
});

test("a true pole to too high a power is spurious too", async ({ page }) => {
  await open(page, "1/(x y (x + y))");
  await openTab(page, "Spurious poles");
  await expect(page.getByRole("region", { name: "Textbook decomposition" })).toContainText(/1 spurious pole.*to too high a power/);
  await expect(page.getByRole("region", { name: "Optimal decomposition" })).toContainText("No spurious pole");
});

test("a sum with parameters is checked for all their values, and one without at the present ones", async ({ page }) => {
  await open(page);
  await button(page, "Sliders").click();
  await openTab(page, "Check a sum");
  const [sum, verdict] = [pane(page).getByLabel("Check my decomposition"), pane(page).locator(".verdict")];
  await sum.fill("1/((a - b)(x - a)) - 1/((a - b)(x - b))");
  await expect(verdict).toContainText("The sum is equal to the function");
  await sum.fill("1/(2(x - a)) - 1/(2(x - b))");
  await expect(verdict).toContainText("The sum is not equal to the function");
  await sum.fill("1/(2(x - 1)) - 1/(2(x + 1))");
  await expect(verdict).toContainText("The sum is equal to the function");
});

test("a variable that is set has that value in a checked sum too", async ({ page }) => {
  await open(page, "1/(x (x + m))");
  await button(page, "Options").click();
  await page.getByLabel("Set", { exact: true }).fill("m=2");
  await expect(answer(page).locator(".legend")).toContainText("x+2");
  await openTab(page, "Check a sum");
  await pane(page).getByLabel("Check my decomposition").fill("1/(m x) - 1/(m (x + m))");
  await expect(pane(page).locator(".verdict")).toContainText("The sum is equal to the function");
});

test("a sum of the greatest degree is told so, even if one of its terms could be split", async ({ page }) => {
  await open(page, "1/(x y) + 1/(x (x - 1))");
  await openTab(page, "Check a sum");
  await pane(page).getByLabel("Check my decomposition").fill("1/(x y) + 1/(x (x - 1))");
  await expect(pane(page).locator(".verdict.yes")).toContainText("No sum has a greater degree, though term 2 can be split further.");
});

test("the worked solution follows the field", async ({ page }) => {
  await open(page, "1/(x^2 - 2)");
  await button(answer(page), "Worked solution").click();
  await expect(pane(page)).toContainText("So it is a partial fraction already.");
  await page.getByLabel("Field", { exact: true }).selectOption("over the reals");
  await expect(pane(page)).toContainText("By the quadratic formula");
  await expect(pane(page).getByRole("heading", { name: "Find B" })).toBeVisible();
  await button(pane(page), "By the recursion").click();
  await expect(pane(page).getByRole("status")).toContainText("Cover up");
  await expect(pane(page)).toContainText("The picture shows");
  await page.getByLabel("Field", { exact: true }).selectOption("modulo a prime");
  await expect(pane(page)).toContainText("All arithmetic is modulo 7");
  await expect(pane(page)).not.toContainText("The picture shows");
});

test("a tool that does not cover the factors says so, and shows no error", async ({ page }) => {
  await open(page, "1/x");
  await button(page, "Circle").click();
  await openTab(page, "All PFDs");
  await expect(pane(page)).toContainText("only where all factors are linear");
  await expect(page.getByRole("alert")).toHaveCount(0);
});
