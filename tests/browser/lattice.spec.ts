import { centre, handle, openTab, pane, stage } from "./pictures.js";
import { answer, button, expect, expectAccessible, expectDegree, open, test } from "./support.js";

const STAR = `Y1 Y2 Y3 / ((X1+Y1)(X2+Y2)(X3+Y3)(X4+Y1+Y2+Y3)(X1+X2+X3+X4))
  * ((1/(X1+X4+Y2+Y3) + 1/(X2+X4+Y1+Y3))/(X1+X2+X4+Y3)
   + (1/(X1+X4+Y2+Y3) + 1/(X3+X4+Y1+Y2))/(X1+X3+X4+Y2)
   + (1/(X2+X4+Y1+Y3) + 1/(X3+X4+Y1+Y2))/(X2+X3+X4+Y1))`;

test("the slider shows needed against found orders, and the primary decomposition", async ({ page }) => {
  await open(page, "1/(x y (x - 1)(y - 1)(x - y))");
  await openTab(page, "Flats");
  const [lattice, slider] = [stage(page, "lattice"), pane(page).getByRole("slider", { name: "Degree d" })];
  await expect(slider).toHaveValue("2");
  await expect(pane(page)).toContainText("Degree 2 is possible.");
  await expect(lattice.getByText("witness")).toHaveCount(1);
  await slider.press("ArrowRight");
  await expect(pane(page)).toContainText("No decomposition has degree 3. The numerator falls short on 2 flats.");
  await expect(lattice.getByText("0 < 1")).toHaveCount(2);
  await expect(pane(page).locator(".ideal .component")).toHaveText([/^⟨(ℓ\d,?){3}⟩$/, /^∩⟨(ℓ\d,?){3}⟩$/]);
  await expectAccessible(page);
});

test("the 464 flats of the star fold by rank and size, and their table sorts", async ({ page }) => {
  await open(page, STAR);
  await openTab(page, "Flats");
  const [lattice, table] = [stage(page, "lattice"), pane(page).getByRole("table")];
  await expect(pane(page).getByRole("heading", { name: "464 flats" })).toBeVisible();
  expect(await lattice.locator("[data-handle]").count()).toBeLessThan(30);
  const firstSize = table.locator("tbody tr").first().getByRole("cell").nth(1);
  await button(table, "Size").click();
  await expect(firstSize).toHaveText("11");
  await table.getByRole("button", { name: /^Size/ }).click();
  await expect(firstSize).toHaveText("0");

  const group = handle(lattice, "3 flats of rank 6 and size 10");
  await group.scrollIntoViewIfNeeded();
  const { x, y } = await centre(group);
  await page.mouse.click(x, y);
  await expect(table.locator("tbody tr")).toHaveCount(3);
  await button(pane(page), "Show all").click();
  await expect(pane(page).getByRole("heading", { name: "464 flats" })).toBeVisible();
});

test("a sum with a huge common numerator is decomposed, and its flats claim nothing about the degree", async ({ page }) => {
  const indices = [1, 2, 3, 4, 5, 6, 7, 8];
  const summands = indices.flatMap((i) => indices.slice(i).map((j) => `${i}/(x${i}^3*x${j}*(x${i}+x${j}+${j})^2)`));
  await open(page, summands.join(" + "));
  // The three factors of a summand never vanish together, so the widest term has 3 + 2.
  await expectDegree(page, 7 * 3 + 1 + 28 * 2 - 5);
  await expect(answer(page)).toContainText("was not multiplied out");
  await openTab(page, "Flats");
  await expect(pane(page)).toContainText("its orders along the flats are not known");
  await expect(pane(page)).not.toContainText("is possible");
});
