// The browser's part of `cargo xtask bench`: it reads jobs.json and writes page.json, in the folder
// that HYPERAPART_BENCH names. It asserts no time.

import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";

import type { Page } from "@playwright/test";

import type * as library from "../../crates/wasm/npm/index.js";
import { type Point, centre, handle, stage } from "../browser/pictures.js";
import { ROOT, type Site, readFolder } from "../browser/server.js";
import { answer, expect, input, open, test } from "../browser/support.js";

const FOLDER = process.env.HYPERAPART_BENCH ?? "";
const MOVES = 240;
const SIX_LINES = "(x^2 + 3 y - 1)/(x y (x + y - 1) (x - y + 2) (x + 2 y + 3) (2 x - y - 3))";
const TEN_PLANES = "1/(x y z (x + y) (y + z) (x + z) (x - y + 1) (y - z + 1) (x + y + z - 1) (x - 2 z - 1))";

interface Job {
  path: string;
  independent: boolean;
}

/** The compressed size of all that is fetched until the first answer shows. */
async function weight(page: Page, site: Site): Promise<string> {
  const names = new Set<string>();
  page.context().on("request", (request) => names.add(request.url().slice(site.url.length) || "index.html"));
  await open(page);
  const files = [...names].map((name) => site.files.get(name) ?? Buffer.alloc(0));
  const kilobytes = (pack: (file: Buffer) => Buffer) =>
    Math.round(files.reduce((sum, file) => sum + pack(file).length, 0) / 1000);
  return `${kilobytes(brotliCompressSync)} kB with Brotli, ${kilobytes((file) => gzipSync(file, { level: 9 }))} kB with gzip`;
}

/** Circles the pointer with its button down, one move after another, and times the frames. */
async function frameRate(page: Page, { x, y }: Point): Promise<string> {
  await page.mouse.move(x, y);
  await page.mouse.down();
  const stamps = await page.evaluateHandle(() => {
    const stamps: number[] = [];
    const note = (stamp: number) => stamps.push(stamp) && requestAnimationFrame(note);
    requestAnimationFrame(note);
    return stamps;
  });
  for (let move = 0; move < MOVES; move++) {
    await page.mouse.move(x + 80 * Math.sin(move / 20), y + 40 * (1 - Math.cos(move / 20)));
  }
  const times = await stamps.jsonValue();
  await page.mouse.up();
  const gaps = times.slice(1).map((time, index) => time - (times[index] ?? time));
  const rate = (1000 * gaps.length) / gaps.reduce((sum, gap) => sum + gap);
  return `${Math.round(rate)} frames a second; longest frame ${Math.round(Math.max(...gaps))} ms`;
}

/** The fastest whole job in the wasm engine, from text to text, as the command is measured. */
function seconds(page: Page, job: Job): Promise<number> {
  const text = readFileSync(job.path, "utf8");
  return page.evaluate(
    async ({ text, independent }) => {
      const { rewrite } = (await import(new URL("index.js", location.href).href)) as typeof library;
      const runs: number[] = [];
      while (runs.length < 3 || runs.reduce((sum, run) => sum + run) < 2000) {
        const start = performance.now();
        rewrite(text, { format: "text" }, { form: independent ? "independent" : "optimal" });
        runs.push(performance.now() - start);
      }
      return Math.min(...runs) / 1000;
    },
    { text, independent: job.independent },
  );
}

test("the page and the wasm engine are measured", async ({ page, site }) => {
  const figures = [["Loaded until the first answer", await weight(page, site)]];

  await input(page).fill(SIX_LINES);
  const plane = stage(page, "arrangement");
  await expect(handle(plane, /^ℓ/)).toHaveCount(6);
  const ends = [await centre(handle(plane, "Flat {ℓ₁, ℓ₂}")), await centre(handle(plane, "Flat {ℓ₁, ℓ₃}"))] as const;
  // Halfway lies another flat, which would pan the picture instead.
  const onLine = { x: ends[0].x, y: 0.75 * ends[0].y + 0.25 * ends[1].y };
  figures.push(["Dragging one of six lines", await frameRate(page, onLine)]);
  await expect(input(page)).not.toHaveValue(SIX_LINES);

  await open(page, TEN_PLANES);
  await expect(handle(stage(page, "planes"), /^ℓ/)).toHaveCount(10);
  await expect(answer(page)).toBeVisible();
  figures.push(["Turning ten planes", await frameRate(page, await centre(stage(page, "planes")))]);

  site.files = readFolder(path.join(ROOT, "target/npm/package"));
  site.files.set("blank.html", Buffer.from('<!doctype html><link rel="icon" href="blank.html">'));
  await page.goto("blank.html");
  const times: number[] = [];
  for (const job of JSON.parse(readFileSync(path.join(FOLDER, "jobs.json"), "utf8")) as Job[]) {
    times.push(await seconds(page, job));
  }
  writeFileSync(path.join(FOLDER, "page.json"), JSON.stringify({ seconds: times, figures }));
});
