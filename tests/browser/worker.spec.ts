import { answer, button, expect, expectDegree, input, open, test } from "./support.js";

/** Expanding these powers is minutes of work, none of which passes a limit. */
const LONG_JOB = Array.from({ length: 400 }, (_, k) => `(x+y+z+${k + 1})^45*(x-y+z-${k + 1})^45`).join("+");
const FAST_ENGINE = /fast_bg\.wasm/;

test("a long job shows progress, and can be cancelled and followed by another", async ({ page }) => {
  await open(page);
  await input(page).fill(LONG_JOB);
  await expect(page.locator(".outcome .working")).toContainText("reading");
  await button(page.locator(".outcome"), "Cancel").click();
  await expect(page.getByText("The computation was cancelled.")).toBeVisible();
  await expect(input(page)).toHaveValue(LONG_JOB);
  await input(page).fill("1/x + 1/y + 1/z");
  await expectDegree(page, 2);
});

test("typing overtakes a long job", async ({ page }) => {
  await open(page);
  await input(page).fill(LONG_JOB);
  await expect(page.locator(".outcome .working")).toContainText("reading");
  await input(page).fill("1/x + 1/y + 1/z");
  await expectDegree(page, 2);
});

test("the fast engine takes over in the running workers, and starts all later ones", async ({ page }) => {
  let release: (() => Promise<void>) | undefined;
  await page.route(FAST_ENGINE, (route) => void (release = () => route.continue()));
  await open(page);
  const [worker] = page.workers();
  const smallListener = await worker?.evaluateHandle(() => self.onmessage);
  await expect.poll(() => release).toBeDefined();
  await release?.();
  await expect.poll(() => smallListener?.evaluate((listener) => listener === self.onmessage)).toBe(false);
  await input(page).fill("1/x + 1/y + 1/z");
  await expectDegree(page, 2);
  expect(page.workers()).toContain(worker);

  const started = page.waitForEvent("worker");
  await button(page, "IBP table").click();
  await expect(button(page, "Download the table")).toBeEnabled();
  const scripts = await (await started).evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  expect(scripts.join()).toContain("/fast.js");
});

test.describe("when the engine fails", () => {
  test.use({ expectedErrors: /out of memory|404|compile|WebAssembly/ });

  test("the text is kept and a new worker takes over", async ({ page }) => {
    // It would replace the listener that is broken here.
    await page.route(FAST_ENGINE, () => undefined);
    await open(page, "1/x");
    await page.workers()[0]?.evaluate(() => {
      const listener = self.onmessage;
      self.onmessage = (event: MessageEvent<string[]>) => {
        if (event.data[0] === "solve") throw new RangeError("out of memory");
        listener?.call(self, event);
      };
    });
    await input(page).fill("1/x + 1/y + 1/z");
    await expect(page.getByRole("alert")).toContainText("stopped unexpectedly");
    await expect(input(page)).toHaveValue("1/x + 1/y + 1/z");
    await button(page, "Try again").click();
    await expectDegree(page, 2);
  });

  for (const file of ["fast_bg.wasm", "fast.js"]) {
    test(`without ${file} the small engine goes on`, async ({ page, site }) => {
      site.files = new Map([...site.files].filter(([name]) => !name.includes(file)));
      const warned = page.waitForEvent("console", (message) => message.text().includes("keeps its slower engine"));
      await open(page);
      await warned;
      await button(page, "IBP table").click();
      await expect(button(page, "Download the table")).toBeEnabled();
      await input(page).fill("1/x + 1/y + 1/z");
      await expectDegree(page, 2);
    });
  }

  test("an engine that does not load is reported, and can be tried again", async ({ page, site }) => {
    const complete = site.files;
    site.files = new Map([...complete].filter(([name]) => !name.includes("worker_bg.wasm")));
    await page.goto("./");
    await expect(page.getByRole("alert")).toContainText("could not be started");
    site.files = complete;
    await button(page, "Try again").click();
    await expect(answer(page)).toBeVisible();
  });
});
