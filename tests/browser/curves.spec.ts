import { handle, openTab, pane, stage, strokes } from "./pictures.js";
import { answer, button, expect, expectAccessible, expectDegree, open, test } from "./support.js";

/** The parabola touches one line at the origin, where the other crosses both, and then meets that one again. */
const PARABOLA = "1/(y (y - x)(y - x^2))";

test("curves meet lines in the picture and in the lattice, with the witness marked", async ({ page }) => {
  await open(page, PARABOLA);
  await expectDegree(page, 0);
  const plane = stage(page, "arrangement");
  await expect(strokes(plane, "factor-2")).toHaveAttribute("d", /(\S+ ){20}/);
  await expect(handle(plane, /^Intersection/)).toHaveCount(2);
  await expect(handle(plane, "Intersection {ℓ₁, ℓ₂, ℓ₃}")).toHaveAccessibleName(/pole order 3/);
  await expect(plane.getByText("witness")).toHaveCount(1);
  await expect(page.getByRole("group", { name: "The lattice of 6 intersections" })).toBeVisible();
  await expect(stage(page, "lattice").getByText("witness")).toHaveCount(1);
  await expect(pane(page)).toContainText("these are intersections, and not the flats of a matroid");
  await expectAccessible(page);

  await openTab(page, "Flats");
  await pane(page).getByRole("slider", { name: "Degree d" }).press("ArrowRight");
  await expect(pane(page)).toContainText("No decomposition has degree 1. At a point of {ℓ₁, ℓ₂, ℓ₃}");
  await expect(pane(page).getByRole("heading", { name: "6 intersections" })).toBeVisible();
});

test("of two points where the same factors meet, only the one with the higher pole is the witness", async ({ page }) => {
  await open(page, "(x - 1)/(y (x^2 + y^2 - 1))");
  const plane = stage(page, "arrangement");
  await expect(plane.getByText("witness")).toHaveCount(1);
  const marks = plane.locator('circle[data-mark="flat-0-1"]');
  await expect(marks).toHaveCount(3);
  // A dot and the ring at x = −1, and a dot alone at x = 1.
  const places = await marks.evaluateAll((marks) => marks.map((mark) => Number(mark.getAttribute("cx"))));
  expect(places.filter((place) => place < Math.max(...places))).toHaveLength(2);
});

test("the steps restrict to a curve, and end in the answer", async ({ page }) => {
  await open(page, "(x^2 + y^2 + x y - 1)/(x y (x^2 + y^2 - 1))");
  await openTab(page, "Steps");
  await expect(pane(page)).toContainText("only the remainder of the numerator by it counts");
  await pane(page).getByRole("slider", { name: "Step" }).press("End");
  await expect(button(pane(page), "Next step")).toBeDisabled();
  expect((await pane(page).locator(".so-far mfrac").allTextContents()).sort()).toEqual(["1x2+y2−1", "1xy"]);
});

test("a degree that is not proven comes with both bounds", async ({ page }) => {
  // No pole shows that the tangent needs both its factors, and the sum is too long for a proof by ideals.
  const chain = Array.from({ length: 20 }, (_, index) => `1/(x${index + 1} + x${index + 2})`);
  await open(page, `${chain.join(" + ")} + u/(v (v - u^2))`);
  await expect(answer(page)).toContainText("Degree 20 reached; at most 21");
  await expect(answer(page)).toContainText("not proven optimal");
});
