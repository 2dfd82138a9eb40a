import { answer, button, downloaded, expect, expectAccessible, open, openFile, test } from "./support.js";

test("Smallest shows the shortest text with its size, and claims no degree", async ({ page }) => {
  await open(page, "(u^3 + 3*u^2*v + 3*u*v^2 + v^3)/(u*w + w)");
  await button(page, "Smallest").click();
  await expect(answer(page).locator("code")).toHaveText("(u+v)^3/(u*w+w)");
  await expect(answer(page)).toContainText("33 → 15 characters");
  await expect(answer(page)).not.toContainText("proven optimal");
  await expectAccessible(page);
  await button(page, "Other formats").click();
  await answer(page).getByLabel("Format", { exact: true }).selectOption({ label: "Fortran" });
  const { name, buffer } = await downloaded(page, () => button(page, "Download").click());
  expect([name, buffer.toString().includes("subroutine evaluate")]).toEqual(["decomposed.f90", true]);
});

test("Smallest says when nothing beats the input, and a table that grows points to it", async ({ page }) => {
  await open(page, "1/(x y (x + y + 1))");
  await button(page, "Smallest").click();
  await expect(answer(page)).toContainText("It is the input itself.");
  await button(page, "IBP table").click();
  const sizes = page.getByRole("region", { name: "The table", exact: true }).getByRole("status");
  await expect(sizes).toContainText("The form “Smallest”");
  await button(page, "Smallest").click();
  await expect(sizes).toHaveText(/^\d+ bytes before, \d+ bytes after\.$/);
  const [before = 0, after = Infinity] = ((await sizes.innerText()).match(/\d+/g) ?? []).map(Number);
  expect(after).toBeLessThan(before);
  await expect(page.getByRole("columnheader")).toHaveText(["Entry", "Monomials"]);
  await openFile(page, "other.m", Buffer.from("{1/x, 1/y}"));
  await expect(page.getByRole("heading", { name: "2 entries" })).toBeVisible();
  await expect(button(page, "Smallest")).toHaveAttribute("aria-pressed", "true");
});

test("a long table is shared among workers, and comes back in order", async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 }));
  await open(page);
  const numbers = Array.from({ length: 300 }, (_, index) => index + 2);
  const entries = numbers.map((number) => `(${number}*x + y)/(x*y)${" ".repeat(60)}`);
  await openFile(page, "table.m", Buffer.from(`{${entries.join(",")}}`));
  const { buffer } = await downloaded(page, () => button(page, "Download the table").click());
  expect(buffer.toString().replace(/\s/g, "")).toBe(`{${numbers.map((number) => `1/x+${number}/y`).join(",")}}`);
  // One for the entry that is shown, and three for the table.
  expect(page.workers().length).toBeGreaterThanOrEqual(4);
});
