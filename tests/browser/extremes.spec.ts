// Functions and links at the edge of what the views expect. A panic fails a test, as any logged error does.

import { deflateSync } from "node:zlib";

import type { Page } from "@playwright/test";

import { pane } from "./pictures.js";
import { answer, button, expect, expectDegree, open, test } from "./support.js";

/** Opens each tab and waits for its work to end, then checks that the page still answers. */
async function visitTabs(page: Page): Promise<void> {
  for (const tab of await pane(page).getByRole("tab").all()) {
    await tab.click();
    await expect(tab).toHaveAttribute("aria-selected", "true");
    await expect(pane(page).getByRole("tabpanel")).not.toBeEmpty();
    await expect(pane(page).locator('[aria-busy="true"], .working')).toHaveCount(0);
    await expect(pane(page)).not.toContainText(/NaN|stopped unexpectedly/);
  }
  await page.keyboard.press("/");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText("1/a + 1/b + 1/c + 1/d + 1/e + 1/f");
  await expectDegree(page, 5);
}

const FUNCTIONS = {
  zero: "x - x",
  "a constant": "3/4",
  "a polynomial": "x^2 + y",
  "no real pole": "1/(x^2 + y^2 + 1)",
  "a coefficient beyond floating point": "1/((10^400 x + y)(x - y))",
  "a numerator beyond floating point": "10^400/(x y)",
  "poles far apart": "1/((x - 10^200)(10^200 x - 1) y)",
  "poles close together": "1/((x - 10^20)(x - 10^20 - 1))",
  "a high power": "1/(x^3000 y)",
  "many variables": `1/(${Array.from({ length: 60 }, (_, k) => `x${k}`).join("+")})`,
};

for (const [name, text] of Object.entries(FUNCTIONS)) {
  test(`every view copes with ${name}`, async ({ page }) => {
    await open(page, text);
    await visitTabs(page);
  });
}

const HUGE = 2 ** 32 - 1;
const PLANES = { text: "1/(x y z (x + y))", entry: HUGE };
const SNAPSHOTS = {
  "indices past every end": {
    source: PLANES,
    off: [HUGE],
    slider: HUGE,
    view: {
      pictures: { angle: { axes: { across: HUGE, up: HUGE, values: ["?"] } }, omitted: [HUGE], step: HUGE, sum: "1/x" },
      lesson: { lesson: "braid", step: HUGE },
    },
  },
  "a flat that does not exist": { source: PLANES, view: { pictures: { angle: { through: { flat: [HUGE], seed: HUGE } } } } },
  "a window beyond floating point": {
    source: { text: "1/(x y)" },
    view: { pictures: { viewpoint: { of: "x y", place: [1e308, -1e308, -1] }, coordinates: ["1e999"], textbook_variable: "<b>" } },
  },
  "too many particles": { source: PLANES, view: { lesson: { lesson: "braid", family: { braid: HUGE } } } },
  "a polygon without vertices": {
    source: { text: "1/(x y)" },
    view: { lesson: { lesson: "polygon", family: { polygon: [] }, built: [{ polygon: [] }, "1/(x y)"] } },
  },
};

for (const [name, snapshot] of Object.entries(SNAPSHOTS)) {
  test(`a link with ${name} opens`, async ({ page }) => {
    await page.goto(`./#v1=${deflateSync(JSON.stringify(snapshot)).toString("base64url")}`);
    await expect(answer(page)).toBeVisible();
    await expect(button(page, "Dismiss")).toHaveCount(0);
    await visitTabs(page);
  });
}
