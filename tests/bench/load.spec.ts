// The first visit on a slow line: as the site is shipped, and with zlib through `DecompressionStream` in the place of xz.

import path from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync, inflateSync } from "node:zlib";

import type { Browser } from "@playwright/test";

import type * as unpacker from "../../web/static/unpack.js";
import { type Files, ROOT, type Site } from "../browser/server.js";
import { test } from "../browser/support.js";
import { report } from "./support.js";

const LINE = { offline: false, latency: 150, downloadThroughput: 1_600_000 / 8, uploadThroughput: 750_000 / 8 };
const VISITS = 3;

async function withZlib(files: Files): Promise<Files> {
  const named = (ending: string) => [...files.keys()].find((name) => name.endsWith(ending)) ?? "";
  const { default: init, unpack } = (await import(pathToFileURL(path.join(ROOT, "dist", named("unpack.js"))).href)) as typeof unpacker;
  await init({ module_or_path: WebAssembly.compile(new Uint8Array(inflateSync(files.get(named("unpack_bg.wasm.zz")) ?? ""))) });

  const other: Files = new Map();
  for (const [name, file] of files) {
    other.set(name.replace(/\.xz$/, ".zz"), name.endsWith(".xz") ? deflateSync(unpack(file) ?? "", { level: 9 }) : file);
  }
  return other.set("index.html", Buffer.from(String(files.get("index.html")).replaceAll(".wasm.xz", ".wasm.zz")));
}

/** Kilobytes, and the seconds until the input is painted and until the engine's first answer. */
async function visit(browser: Browser, site: Site): Promise<number[]> {
  const page = await browser.newPage({ serviceWorkers: "block" });
  const session = await page.context().newCDPSession(page);
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", LINE);
  let bytes = 0;
  // The fast engine is asked for before the first answer, which does not wait for it.
  page.context().on("request", (request) => {
    if (!request.url().includes("fast_bg")) bytes += site.files.get(request.url().slice(site.url.length) || "index.html")?.length ?? 0;
  });
  await page.goto(site.url, { waitUntil: "commit" });
  const answered = await page.waitForFunction(() => document.querySelector("[data-degree]") && performance.now());
  // The text area is in the first paint, and needs no script to take text.
  const painted = await page.evaluate(() => performance.getEntriesByName("first-contentful-paint")[0]?.startTime);
  const figures = [bytes, Number(painted), Number(await answered.jsonValue())].map((figure) => figure / 1000);
  await page.close();
  return figures;
}

test("the first visit is timed", async ({ browser, site }) => {
  const variants = [["As shipped, with xz", site.files], ["With zlib", await withZlib(site.files)]] as const;
  const visits = variants.map((): number[][] => []);
  for (let turn = 0; turn < VISITS; turn++) {
    for (const [index, [, files]] of variants.entries()) {
      site.files = files;
      visits[index]?.push(await visit(browser, site));
    }
  }
  const least = (index: number, column: number) => Math.min(...(visits[index] ?? []).map((figures) => figures[column] ?? NaN));
  report("load", variants.map(([name], index) => [name, least(index, 0).toFixed(0), least(index, 1).toFixed(1), least(index, 2).toFixed(1)]));
});
