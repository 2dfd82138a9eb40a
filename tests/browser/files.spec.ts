import { gzipSync } from "node:zlib";

import { answer, button, downloaded, expect, expectDegree, input, open, openFile, test, testData } from "./support.js";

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

test("a table is browsed, and downloaded with its structure and sizes", async ({ page }) => {
  await open(page);
  await openFile(page, "kira-rules.m", testData("inputs/kira-rules.m"));
  await expect(page.getByRole("combobox", { name: "Entry" }).getByRole("option")).toHaveCount(2);
  await expect(answer(page).locator(".legend .chip")).toHaveCount(3);
  await button(page, "Next entry").click();
  await expect(answer(page).locator(".legend .chip")).toHaveText([/s\+t$/]);

  await button(page, "Decompose all entries").click();
  const { name, buffer } = await downloaded(page, () => button(page, "Download the table").click());
  expect(name).toBe("decomposed.m");
  expect(buffer.toString()).toContain("box[1,1,1,-1] ->");
  await expect(page.getByText(`134 bytes before, ${buffer.length} bytes after.`)).toBeVisible();
});

test("an entry that fails is named and kept, and the others go on", async ({ page }) => {
  await open(page, "m = {2/(x^2-1), 1/(x-x)}");
  await button(page, "Decompose all entries").click();
  const { buffer } = await downloaded(page, () => button(page, "Download the table").click());
  expect(buffer.toString()).toContain("1/(x-x)");
  expect(buffer.toString()).not.toContain("x^2");
  await expect(page.getByRole("listitem").filter({ hasText: "m[2]:" })).toContainText("zero");
});
