import { centre, drag, handle, openTab, pane, point, shade, stage } from "./pictures.js";
import { answer, button, downloaded, expect, expectAccessible, expectDegree, input, open, test } from "./support.js";

test("one variable gives a graph with its poles, and a cancelled factor is marked", async ({ page }) => {
  await open(page, "(x - 3)/(x (x - 1)^2 (x - 3))");
  const graph = stage(page, "graph");
  const simple = await centre(handle(graph, /= x: a pole of order 1/));
  const double = await centre(handle(graph, /= x − 1: a pole of order 2/));
  expect(simple.x).toBeLessThan(double.x);
  await expect(handle(graph, /x − 3: cancels/)).toBeAttached();
  await expect(graph).toContainText("cancelled");
  await expectAccessible(page);
});

test("the map shows sign and size, and follows the terms that are switched on", async ({ page }) => {
  await open(page, "1/x + 1/y");
  const plane = stage(page, "arrangement");
  await expect.poll(() => shade(plane, 0.495, 0.2)).toBeLessThan(-0.25);
  await expect.poll(() => shade(plane, 0.505, 0.2)).toBeGreaterThan(0.25);
  await answer(page).locator("[data-term]").filter({ hasText: "1x" }).getByRole("switch").uncheck();
  await expect(pane(page)).toContainText("Partial sum: 1 of 2 terms");
  await expect.poll(() => shade(plane, 0.495, 0.2)).toBeGreaterThan(0);
  await expect.poll(() => shade(plane, 0.505, 0.2)).toBeLessThan(0.2);
  await expectAccessible(page);
});

test("the plane pans and zooms by mouse and keyboard, and a reload keeps the view", async ({ page }) => {
  await open(page, "1/(x y (x + y - 1))");
  const plane = stage(page, "arrangement");
  const [origin, other] = [handle(plane, "Flat {ℓ₁, ℓ₂}"), handle(plane, "Flat {ℓ₂, ℓ₃}")];
  const unit = async () => (await centre(other)).x - (await centre(origin)).x;
  const [start, before] = [await centre(origin), await unit()];
  await drag(page, { x: start.x - 60, y: start.y - 60 }, { x: start.x - 110, y: start.y - 60 });
  await expect.poll(async () => (await centre(origin)).x).toBeCloseTo(start.x - 50, -0.6);
  await page.mouse.wheel(0, 200);
  await expect.poll(unit).toBeLessThan(0.8 * before);
  await page.keyboard.press("0");
  await expect.poll(unit).toBeCloseTo(before, -0.6);
  const address = page.url();
  await page.keyboard.press("ArrowLeft");
  await expect.poll(async () => (await centre(origin)).x).toBeCloseTo(start.x + 40, -0.6);
  await expect(async () => {
    expect(page.url()).not.toBe(address);
    const copy = await page.context().newPage();
    await copy.goto(page.url());
    const restored = await centre(handle(stage(copy, "arrangement"), "Flat {ℓ₁, ℓ₂}"));
    await copy.close();
    expect(restored.x).toBeCloseTo(start.x + 40, -0.6);
  }).toPass();
});

test("a factor, a flat and a term light up what is related in the other views", async ({ page }) => {
  await open(page, "1/x + 1/(y (x + y - 1))");
  const [plane, lattice] = [stage(page, "arrangement"), stage(page, "lattice")];
  const litLines = plane.locator("path[data-lit]");
  await point(page, handle(plane, /^ℓ₁ = x/));
  await expect(answer(page).locator(".term.lit mfrac")).toHaveText(["1x"]);
  await expect(lattice.locator("rect[data-lit]")).toHaveCount(3);

  await handle(lattice, "Flat {ℓ₂, ℓ₃}").focus();
  await expect(litLines).toHaveCount(2);
  await expect(plane.locator("circle[data-lit]").first()).toHaveAttribute("data-mark", "flat-1-2");
  await expect(lattice).toContainText("size 2 − vanishing order 0 = pole order 2");

  await answer(page).locator("[data-term]").filter({ hasText: "1x" }).getByRole("switch").focus();
  await expect(litLines).toHaveAttribute("data-mark", "factor-0");
});

test("dragging a line onto a point changes the degree, and Undo takes it back", async ({ page }) => {
  const text = "1/(x y (x + y - 1))";
  await open(page, text);
  await expectDegree(page, 1);
  const plane = stage(page, "arrangement");
  const origin = await centre(handle(plane, "Flat {ℓ₁, ℓ₂}"));
  const [a, b] = [await centre(handle(plane, "Flat {ℓ₁, ℓ₃}")), await centre(handle(plane, "Flat {ℓ₂, ℓ₃}"))];
  await drag(page, { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }, { x: origin.x + 5, y: origin.y - 5 });
  await expectDegree(page, 0);
  await expect(input(page)).toHaveValue("1 / (x*y*(x + y))");
  await expect(handle(stage(page, "lattice"), "Flat {ℓ₁, ℓ₂, ℓ₃}")).toBeAttached();
  await button(page, "Undo").click();
  await expect(input(page)).toHaveValue(text);
  await expectDegree(page, 1);
});

test("a line cannot be dragged where that would overwrite other entries", async ({ page }) => {
  await open(page, "1/(x y (x + y - 1))");
  await expect(pane(page)).toContainText("Drag a line");
  await input(page).fill("{1/(x y), 1/x}");
  await expect(pane(page)).toContainText("2 entries");
  await openTab(page, "Arrangement");
  await expect(handle(stage(page, "arrangement"), /^ℓ/)).toHaveCount(2);
  await expect(handle(stage(page, "arrangement"), /The arrow keys move it/)).toHaveCount(0);
});

test("arrow keys move a line, which keeps its label and stops on the zero curve", async ({ page }) => {
  await open(page, "(7x - y)/(x (y - 1))");
  await expectDegree(page, 0);
  await handle(stage(page, "arrangement"), /^ℓ₁ = x/).focus();
  await page.keyboard.press("ArrowRight");
  await expectDegree(page, 1);
  await expect(page.locator(":focus")).toHaveAccessibleName(/^ℓ₁ = 7 x − 1/);
  await page.keyboard.press("ArrowRight");
  await expectDegree(page, 0);
  await expect(input(page)).toHaveValue(/^\(7\*x - y\) \/ .*\(x - 1\/\d\)/);
});

test("planes turn, and a central arrangement has a projective chart", async ({ page }) => {
  await open(page, "1/(x y z (x + y + z))");
  const name = handle(stage(page, "planes"), /^ℓ₁ = x/);
  const [before, middle] = [await centre(name), await centre(stage(page, "planes"))];
  await drag(page, middle, { x: middle.x + 70, y: middle.y + 30 });
  await expect.poll(() => centre(name)).not.toEqual(before);
  await expectAccessible(page);
  await pane(page).getByLabel("View").selectOption("Projective chart");
  await expect(pane(page)).toContainText("The projective chart");
  await expect(handle(stage(page, "arrangement"), /^Flat/)).toHaveCount(6);
});

test("more variables give a slice, which can go along axes or through a flat", async ({ page }) => {
  await open(page, "1/(a b c d (a + b + c))");
  const plane = stage(page, "arrangement");
  await expect(pane(page)).toContainText("A 2D slice of 4-dimensional space, in general position.");
  await expect(handle(plane, /^Flat/).first()).toBeAttached();
  await expect(handle(plane, "Flat {ℓ₁, ℓ₂, ℓ₃, ℓ₅}")).toHaveCount(0);

  await pane(page).getByLabel("View").selectOption("Slice along two axes");
  await expect(handle(plane, /^ℓ/)).toHaveCount(3);
  await pane(page).getByLabel("Value of c").fill("0");
  await expect(pane(page)).toContainText("This slice lies inside a pole");
  await expectAccessible(page);

  await openTab(page, "Flats");
  await button(pane(page), "Slice through {ℓ₁, ℓ₂, ℓ₃, ℓ₅}").click();
  await expect(handle(plane, "Flat {ℓ₁, ℓ₂, ℓ₃, ℓ₅}")).toBeAttached();

  await input(page).fill("1/(a b c d)");
  await expect(pane(page).getByLabel("View")).toHaveValue("General slice");
  await expect(pane(page)).toContainText("in general position.");
});

test("a picture is saved as SVG, PNG and TikZ, with names as text and a link back", async ({ page }) => {
  await open(page, "1/(x f[a_b] (x + f[a_b] - 1))");
  const plane = stage(page, "arrangement");
  await expect(handle(plane, /^Flat/)).toHaveCount(3);
  const save = (format: string) =>
    downloaded(page, async () => {
      await button(plane, "Save the picture").click();
      await button(plane, format).click();
    });
  const svg = (await save("SVG")).buffer.toString();
  const parsed = await page.evaluate((svg) => {
    const file = new DOMParser().parseFromString(svg, "image/svg+xml");
    return { errors: file.querySelectorAll("parsererror").length, text: file.documentElement.textContent };
  }, svg);
  expect(parsed.errors).toBe(0);
  expect(parsed.text).toContain("f[a_b]");
  expect(svg).not.toContain("var(");
  const png = (await save("PNG")).buffer;
  expect(png.subarray(1, 4).toString()).toBe("PNG");
  expect(png.readUInt32BE(16)).toBeGreaterThan(1500);
  const tikz = (await save("TikZ")).buffer.toString();
  expect(tikz).toMatch(/\\begin\{tikzpicture\}[^]*f\[a\\_b\][^]*\\end\{tikzpicture\}/);

  const link = /^% (\S+)/.exec(tikz)?.[1] ?? "";
  expect(parsed.text).toContain(link);
  await button(page, "Three lines").click();
  await page.goto(link);
  await expect(input(page)).toHaveValue(/f\[a_b\]/);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true });

  test("a tap pins a flat, two fingers zoom, and no tab is wider than the screen", async ({ page }) => {
    await open(page, "1/(x y (x + y - 1))");
    const plane = stage(page, "arrangement");
    await plane.scrollIntoViewIfNeeded();
    const [origin, other] = [handle(plane, "Flat {ℓ₁, ℓ₂}"), handle(plane, "Flat {ℓ₂, ℓ₃}")];
    const { x, y } = await centre(origin);
    await page.touchscreen.tap(x, y);
    await expect(answer(page).locator(".chip.lit")).toHaveCount(2);

    const unit = async () => (await centre(other)).x - (await centre(origin)).x;
    const before = await unit();
    const fingers = (gap: number) => [-gap, gap].map((offset, id) => ({ x: x + 50 + offset, y: y + 30, id }));
    const session = await page.context().newCDPSession(page);
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(80) });
    await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(40) });
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect.poll(unit).toBeCloseTo(before / 2, -0.6);

    for (const name of ["Flats", "Spurious poles", "Steps", "All PFDs"]) {
      await openTab(page, name);
      await expect(pane(page).locator(".marks svg").first()).toBeVisible();
      expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(360);
    }
  });
});
