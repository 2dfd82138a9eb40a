import { gzipSync } from "node:zlib";

import { answer, button, downloaded, expect, expectAccessible, expectDegree, input, open, openFile, test, testData } from "./support.js";

const TEXT = "1/x + 1/y + 1/ε";
const ENCODINGS = {
  "UTF-8 with a byte-order mark": Buffer.from(`\ufeff${TEXT}`),
  "UTF-16": Buffer.from(`\ufeff${TEXT}`, "utf16le"),
  gzip: gzipSync(TEXT),
};

for (const [encoding, buffer] of Object.entries(ENCODINGS)) {
  test(`a file in ${encoding} opens`, async ({ page }) => {
    await open(page);
    await openFile(page, "function.txt", buffer);
    await expect(input(page)).toHaveValue(TEXT);
    await expectDegree(page, 2);
  });
}

test("a dropped file opens", async ({ page }) => {
  await open(page);
  const dataTransfer = await page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], "function.txt"));
    return data;
  }, TEXT);
  await page.locator("main").dispatchEvent("drop", { dataTransfer });
  await expect(input(page)).toHaveValue(TEXT);
});

test("a damaged file is refused, and the input stays", async ({ page }) => {
  await open(page, "1/x");
  await openFile(page, "table.gz", gzipSync(TEXT).subarray(0, 14));
  await expect(page.getByRole("alert")).toContainText("table.gz cannot be opened");
  await expect(input(page)).toHaveValue("1/x");
});

test("a table opens on its overview, is browsed, and is downloaded whole or by entry", async ({ page }) => {
  await open(page);
  await openFile(page, "kira-rules.m", testData("inputs/kira-rules.m"));
  const overview = page.getByRole("region", { name: "Overview of the table" });
  await expect(overview).toContainText("A stronger colour is a larger entry");
  await expect(answer(page)).toHaveCount(0);
  await expectAccessible(page);
  await overview.locator('[data-entry="0"]').click();
  await expect(answer(page).locator(".legend .chip")).toHaveCount(3);
  await button(page, "Next entry").click();
  await expect(answer(page).locator(".legend .chip")).toHaveText([/s\+t$/]);

  const { name, buffer } = await downloaded(page, () => button(page, "Download the table").click());
  expect(name).toBe("decomposed.m");
  expect(buffer.toString()).toContain("box[1,1,1,-1] ->");
  await expect(page.getByText(`134 bytes before, ${buffer.length} bytes after.`)).toBeVisible();
  await button(page, "Other formats").click();
  expect((await downloaded(page, () => button(page, "Download this entry").click())).name).toBe("decomposed-entry-2.m");
});

test("a matrix keeps its shape, sorts by size, and has its failures marked and kept", async ({ page }) => {
  await open(page);
  await input(page).fill("m = {{1/x, 0, 2/(x^2-1)}, {0, 1/(x-x), 0}}");
  const overview = page.getByRole("region", { name: "Overview of the table" });
  const rows = overview.locator("tbody tr");
  await expect(rows).toHaveText([/^m\[2,2\]Failed.*zero/, /^m\[1,3\]/, /^m\[1,1\]/]);
  await expect(overview.locator('rect.failed[x="1"][y="1"]')).toHaveCount(1);
  await button(overview, "Entry").click();
  await expect(rows).toHaveText([/^m\[1,1\]/, /^m\[1,3\]/, /^m\[2,2\]/]);
  const { buffer } = await downloaded(page, () => button(page, "Download the table").click());
  expect(buffer.toString()).toContain("1/(x-x)");
  expect(buffer.toString()).not.toContain("x^2");
});
