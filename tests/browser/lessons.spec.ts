import type { Locator, Page } from "@playwright/test";

import { centre, drag, handle, openTab, pane, stage } from "./pictures.js";
import { button, copied, downloaded, expect, expectAccessible, expectDegree, input, open, openFile, test } from "./support.js";

/** For each lesson, what the engine finds at each step. */
const FINDINGS: Record<string, string[]> = {
  "What is a spurious pole?": ["3 poles in 2 variables", "1 spurious pole", "1 spurious pole", "", "", "Degree 1"],
  "One function, many answers": ["is equal to the function, has no spurious pole", "dimension 1", "dimension 3"],
  "When no factor can be shed": ["Degree 0", "2 − 0 = 2", "Degree 1", "Degree 0"],
  "Generic arrangements": ["6 of size 2 and 1 of size 4", "Degree 2", "There is exactly one", "Degree 1"],
  "Affine against projective": ["Degree 1", "Degree 0", "2 − 0 = 2", "Degree 0"],
  "The braid arrangement": ["5 flats", "15 flats", "52 flats", "4 − 0 = 4"],
  "A polygon and its adjoint": ["4 poles", "Degree 3", "is equal to the function, but has 2 spurious poles"],
  "A wavefunction from a graph": ["3 poles in 3 variables", "Degree 3", "464 flats", "Degree 7"],
};

async function start(page: Page, title: string): Promise<Locator> {
  await button(page, "Lessons").click();
  await button(page, title).click();
  return page.getByRole("region", { name: "Lesson", exact: true });
}

for (const [title, findings] of Object.entries(FINDINGS)) {
  test(`the lesson "${title}" runs to its end`, async ({ page }) => {
    await open(page);
    const card = await start(page, title);
    for (const [index, finding] of findings.entries()) {
      await expect(card).toContainText(`Step ${index + 1} of ${findings.length}`);
      if (finding === "") await expect(pane(page)).toContainText("digits are right");
      else await expect(card.locator('[aria-busy="false"] .finding')).toContainText(finding);
      await expect(pane(page).locator(".marks svg").first()).toBeVisible();
      await expect(page.getByRole("alert")).toHaveCount(0);
      await button(card, index + 1 < findings.length ? "Next" : "Finish").click();
    }
    await expect(card).toHaveCount(0);
  });
}

test("a vertex of the polygon can be dragged, and the function follows", async ({ page }) => {
  await open(page);
  const card = await start(page, "A polygon and its adjoint");
  await expectDegree(page, 2);
  await expectAccessible(page);
  const vertex = (number: number) => centre(handle(stage(page, "arrangement"), `Vertex ${number}`));
  const [first, third] = [await vertex(1), await vertex(3)];
  await drag(page, third, { x: (first.x + third.x) / 2, y: (first.y + third.y) / 2 });
  await expect(card.locator(".finding")).toContainText("3 poles");
  await button(page, "Undo").click();
  await expect(card.locator(".finding")).toContainText("4 poles");
});

test("a graph of one's own gives its wavefunction, and a bad one a message", async ({ page }) => {
  await open(page);
  const card = await start(page, "A wavefunction from a graph");
  await card.getByLabel("Edges").fill("1-2, 2-3, 3-4");
  await expect(card.locator(".finding")).toContainText("10 poles in 7 variables");
  await card.getByLabel("Edges").fill("1-2, 2-");
  await expect(card.getByRole("alert")).toBeVisible();
});

test("one Undo leads from any step back to the user's own function", async ({ page }) => {
  await open(page, "1/(a b)");
  const card = await start(page, "When no factor can be shed");
  await button(card, "Next").click();
  await button(card, "Next").click();
  await button(page, "Undo").click();
  await expect(input(page)).toHaveValue("1/(a b)");
  await expect(card).toHaveCount(0);
});

test("a finished lesson puts back the input and the options", async ({ page }) => {
  await open(page, "y/((x-1)(x+2))");
  const card = await start(page, "Affine against projective");
  for (const name of ["Next", "Next", "Next"]) await button(card, name).click();
  await expectDegree(page, 0);
  await button(card, "Finish").click();
  await expect(input(page)).toHaveValue("y/((x-1)(x+2))");
  await expectDegree(page, 1);
});

test("the polygon's triangles are added one at a time", async ({ page }) => {
  await open(page);
  const card = await start(page, "A polygon and its adjoint");
  for (const name of ["Next", "Next"]) await button(card, name).click();
  await expect(pane(page)).toContainText("1 of 3 terms");
});

test("a lesson of one's own is recorded, reordered, and played from a link or a file", async ({ page, context }) => {
  await open(page, "1/(x y)");
  await start(page, "Write your own lesson");
  const editor = page.getByRole("region", { name: "Your lesson" });
  await editor.getByLabel("Title of the lesson").fill("Week <3>");
  await button(editor, "Record this view as a step").click();
  await editor.getByLabel("Text of the step").fill("Second: <img src=x> $1/(x + y)^2$");
  await button(page, "Square").click();
  await openTab(page, "Flats");
  await button(editor, "Record this view as a step").click();
  await editor.getByLabel("Question", { exact: true }).fill("How many corners?");
  await editor.getByLabel("Answer to the question").fill("Four.");
  await button(editor, "Earlier").click();
  await button(editor, "Remove").click();
  await button(editor, "Put it back").click();
  await expectAccessible(page);
  const link = await copied(page, () => button(editor, "Copy its link").click());
  await page.reload();
  await start(page, "Write your own lesson");
  const file = await downloaded(page, () => button(editor, "Save it as a file").click());
  expect(JSON.parse(file.buffer.toString())).toMatchObject({ "hyperapart-lesson": 1, title: "Week <3>" });

  const reader = await context.newPage();
  await reader.goto(link);
  await openFile(page, file.name, file.buffer);
  for (const visit of [reader, page]) {
    const card = visit.getByRole("region", { name: "Lesson", exact: true });
    await expect(visit.getByRole("tab", { selected: true })).toHaveText("Flats");
    await expect(card.getByText("Four.")).toBeHidden();
    await card.getByText("Show the answer").click();
    await expect(card.getByText("Four.")).toBeVisible();
    await button(card, "Next").click();
    await expect(input(visit)).toHaveValue("1/(x y)");
    await expect(card).toContainText("Second: <img src=x>");
    await expect(card.locator("mfrac")).toHaveText("1(x+y)2");
  }
});

test("with a lesson open, the answer and the picture stay in the first screen", async ({ page }) => {
  await open(page);
  await start(page, "When no factor can be shed");
  await expectDegree(page, 0);
  await expect(page.locator(".terms")).toBeInViewport({ ratio: 0.99 });
  await expect(stage(page, "arrangement")).toBeInViewport({ ratio: 0.99 });
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("a lesson's text, its control and its picture are seen together", async ({ page }) => {
    await open(page);
    const card = await start(page, "What is a spurious pole?");
    await button(card, "Next").tap();
    for (const control of [/^Terms added of the textbook/, /^Closeness/, /^Closeness/, /^Step$/]) {
      await button(card, "Next").tap();
      await expect(pane(page).getByRole("slider", { name: control })).toBeInViewport({ ratio: 0.99 });
      await expect(stage(page, "arrangement").first()).toBeInViewport({ ratio: 0.99 });
      await expect(card).toBeInViewport({ ratio: 0.99 });
    }
  });

  test("the steps are one tap from the answer", async ({ page }) => {
    await open(page);
    await button(page, "See the steps").tap();
    await expect(pane(page).locator(".step")).toBeInViewport({ ratio: 0.99 });
  });
});

test("a lesson's formulas keep their signs, and may be LaTeX", async ({ page }) => {
  await open(page);
  await start(page, "Write your own lesson");
  await button(page, "Record this view as a step").click();
  await page.getByLabel("Text of the step").fill(String.raw`$2*3$, $x*-y$, $2*x$, $1/-x$, $\frac{\alpha}{x_{12} \cdot y}$, $\odd$`);
  await button(page, "Play the lesson").click();
  const telling = page.getByRole("region", { name: "Lesson", exact: true });
  await expect(telling.locator("math")).toHaveText(["2⋅3", "x⋅−y", "2x", "1−x", "αx12⋅y", "\\odd"]);
  await expect(telling.locator("mfrac > *")).toHaveText(["1", "−x", "α", "x12⋅y"]);
});

test("a lesson takes no bound on the degree from another form", async ({ page }) => {
  await open(page);
  await start(page, "When no factor can be shed");
  await expect(page.locator(".finding")).toContainText("Degree 0");
  await button(page, "One variable").click();
  await expect(page.locator(".finding")).toContainText("This form says nothing of the degree.");
});
