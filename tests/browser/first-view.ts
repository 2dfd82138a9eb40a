// Copies the page on its default example into web/static/first-view.html. `cargo xtask first-view` runs this.

import { writeFileSync } from "node:fs";
import path from "node:path";

import { ROOT } from "./server.js";
import { expect, input, open, test } from "./support.js";

/** Runs in the page. */
function inertCopy(): string {
  const body = document.body.cloneNode(true) as HTMLElement;
  const area = body.querySelector<HTMLTextAreaElement>(".editor textarea");
  if (area === null) throw new Error("the page has no input");
  area.textContent = area.value;
  area.setAttribute("aria-label", "Rational function");

  const unseen = "dialog, [popover], [hidden], details:not([open]) > :not(summary), option:not(:first-child), svg title";
  for (const element of body.querySelectorAll(unseen)) element.remove();
  for (const element of body.querySelectorAll("*")) {
    if (element === area) continue;
    // Scripts take these for the signs of an answer, and screen readers have no use for the rest.
    const isDropped = /^(data-degree|data-term-count|role|tabindex|title|for|aria-(?!pressed|selected|current).*)$/;
    for (const name of element.getAttributeNames().filter((name) => isDropped.test(name))) element.removeAttribute(name);
    if (element instanceof HTMLInputElement) element.toggleAttribute("checked", element.checked);
    if (element.hasAttribute("style")) element.setAttribute("data-style", element.getAttribute("style") ?? "");
    element.removeAttribute("style");
    if (!element.contains(area) && element.parentElement?.contains(area)) {
      element.setAttribute("inert", "");
      element.setAttribute("aria-hidden", "true");
    }
  }
  return body.innerHTML.trim();
}

test("the first view is copied", async ({ page }) => {
  await open(page);
  await expect(input(page)).not.toHaveValue("");
  await expect(page.locator('.pending, [aria-busy="true"]')).toHaveCount(0);
  await expect(page.locator(".pictures svg text").first()).toBeVisible();
  const header = "<!-- `cargo xtask first-view` writes this copy of the page. -->";
  writeFileSync(path.join(ROOT, "web/static/first-view.html"), `${header}\n${await page.evaluate(inertCopy)}\n`);
});
