import { answer, button, expect, expectAccessible, input, open, test } from "./support.js";

for (const theme of ["light", "dark", "projector"]) {
  test(`axe-core finds nothing serious in the ${theme} mode, which is remembered`, async ({ page }) => {
    await open(page);
    await button(page, "Menu").click();
    await button(page, theme).click();
    await expectAccessible(page);
    await page.reload();
    await expect(page.locator("html")).toHaveAttribute("data-theme", theme);
    await expect(page.getByRole("tab").last()).toBeInViewport({ ratio: 0.99 });

    await button(page, "IBP table").click();
    await button(page, "Next entry").click();
    await button(page, "Options").click();
    await button(page, "Other formats").click();
    await expectAccessible(page);
    await input(page).fill("1/(x+*y)");
    await expect(page.getByRole("alert")).toBeVisible();
    await expectAccessible(page);
  });

  test(`in the ${theme} mode every factor's colour is legible on every surface`, async ({ page }) => {
    await open(page);
    const colours = await page.evaluate((theme) => {
      document.documentElement.dataset.theme = theme;
      const read = (name: string) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
      return {
        inks: ["ink-soft", "accent", ...Array.from({ length: 10 }, (_, k) => `factor-${k}`)].map(read),
        surfaces: ["page", "surface", "sunken", "lit"].map(read),
      };
    }, theme);
    for (const ink of colours.inks) {
      for (const surface of colours.surfaces) {
        const [one, other] = [luminance(ink) + 0.05, luminance(surface) + 0.05];
        expect(Math.max(one / other, other / one), `${ink} on ${surface}`).toBeGreaterThanOrEqual(4.5);
      }
    }
  });
}

/** As WCAG defines it, for a colour #rrggbb. */
function luminance(colour: string): number {
  return [0.2126, 0.7152, 0.0722].reduce((sum, weight, channel) => {
    const value = parseInt(colour.slice(1 + 2 * channel, 3 + 2 * channel), 16) / 255;
    return sum + weight * (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  }, 0);
}

test("the colours follow the system until one is chosen", async ({ page }) => {
  await open(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});

test("the help and the input have keys, and formulas have their font", async ({ page }) => {
  await open(page);
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await page.keyboard.press("/");
  await expect(input(page)).toBeFocused();
  const loaded = await page.evaluate(async () => [...(await document.fonts.ready)].filter((font) => font.status === "loaded").map((font) => font.family));
  expect(loaded).toContain("Hyperapart Math");
});

test("a root has its sign, which only the font can give it", async ({ page }) => {
  await open(page, "1/(x (x - sqrt(2)))");
  const root = answer(page).locator(".legend msqrt");
  const widths = () => root.evaluate((root) => [root, ...root.children].map((part) => part.getBoundingClientRect().width));
  await expect.poll(() => widths().then(([whole = 0, radicand = 1]) => whole / radicand)).toBeGreaterThan(1.8);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("nothing is wider than the screen, and a tap lights a term up", async ({ page }) => {
    await open(page);
    await answer(page).locator("[data-term] mfrac").first().tap();
    await expect(answer(page).locator(".chip.lit")).toHaveCount(2);
    await button(page, "Options").tap();
    for (const example of await page.getByRole("navigation", { name: "Examples" }).getByRole("button").all()) {
      await example.tap();
      await expect(answer(page).or(page.getByRole("region", { name: "Overview of the table" }))).toBeVisible();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
    await expectAccessible(page);
  });
});
