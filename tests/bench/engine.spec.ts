import { readFileSync } from "node:fs";
import path from "node:path";

import type { Page } from "@playwright/test";

import type * as library from "../../crates/wasm/npm/index.js";
import { ROOT, readFolder } from "../browser/server.js";
import { test } from "../browser/support.js";
import { FOLDER, report } from "./support.js";

interface Job {
  path: string;
  independent: boolean;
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

test("the wasm engine is timed on each job", async ({ page, site }) => {
  site.files = readFolder(path.join(ROOT, "target/npm/package"));
  site.files.set("blank.html", Buffer.from('<!doctype html><link rel="icon" href="blank.html">'));
  await page.goto("blank.html");
  const times: number[] = [];
  for (const job of JSON.parse(readFileSync(path.join(FOLDER, "jobs.json"), "utf8")) as Job[]) {
    times.push(await seconds(page, job));
  }
  report("engine", times);
});
