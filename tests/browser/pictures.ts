// Finding things in the pictures, as a user sees them.

import type { Locator, Page } from "@playwright/test";

import { expect } from "./support.js";

export interface Point {
  x: number;
  y: number;
}

export function pane(page: Page): Locator {
  return page.getByRole("region", { name: "Pictures", exact: true });
}

export async function openTab(page: Page, name: string): Promise<void> {
  await pane(page).getByRole("tab", { name }).click();
}

export function stage(within: Page | Locator, name: "arrangement" | "graph" | "planes" | "lattice"): Locator {
  return within.locator(`.stage.${name}`);
}

/** The strokes of a factor or term, such as `factor-0`. */
export function strokes(picture: Locator, key: string): Locator {
  return picture.locator(`path[data-mark="${key}"]`);
}

export function handle(picture: Locator, name: string | RegExp): Locator {
  return picture.getByRole("button", { name });
}

export async function centre(element: Locator): Promise<Point> {
  // Marks are replaced whenever the picture is redrawn, so one may be gone by the time it is measured.
  let point: Point | undefined;
  await expect(async () => {
    const box = await element.boundingBox();
    if (box === null) throw new Error("it is not on the page");
    point = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }).toPass();
  return point ?? { x: 0, y: 0 };
}

export async function point(page: Page, element: Locator): Promise<void> {
  const { x, y } = await centre(element);
  await page.mouse.move(x, y);
}

export async function drag(page: Page, from: Point, to: Point): Promise<void> {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 6 });
  await page.mouse.up();
}

/** The map at a place given in shares of its size: 1 for the positive hue, -1 for the negative, times its opacity. */
export function shade(picture: Locator, x: number, y: number): Promise<number> {
  return picture.locator("canvas").evaluate(
    (canvas: HTMLCanvasElement, at) => {
      const pixel = canvas.getContext("2d")?.getImageData(at.x * canvas.width, at.y * canvas.height, 1, 1).data;
      const [red = 0, , blue = 0, alpha = 0] = pixel ?? [];
      return (Math.sign(red - blue) * alpha) / 255;
    },
    { x, y },
  );
}

/** How far the bold curve of a graph reaches from top to bottom near its middle, in heights of the graph. */
export function swing(graph: Locator): Promise<number> {
  return graph.locator(".marks svg").evaluate((svg: SVGSVGElement) => {
    const { width, height } = svg.viewBox.baseVal;
    const curves = [...svg.querySelectorAll('path[stroke="var(--ink)"]')];
    const points = curves.flatMap((curve) => (curve.getAttribute("d") ?? "").slice(1).split(" "));
    const near = points.map((pair) => pair.split(",").map(Number)).filter(([x = 0]) => Math.abs(x - width / 2) < 6);
    const heights = near.map(([, y = 0]) => y);
    return (Math.max(...heights) - Math.min(...heights)) / height;
  });
}
