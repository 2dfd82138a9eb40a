import type { Page } from "@playwright/test";

import type { Files } from "./server.js";
import { expect, expectDegree, input, open, test } from "./support.js";

const RELEASE = /release-[0-9a-f]+/g;

/** The same site as another release. */
function renamed(files: Files, folder: string): Files {
  const rename = ([name, file]: [string, Buffer]): [string, Buffer] => [
    name.replace(RELEASE, folder),
    ["index.html", "service-worker.js"].includes(name) ? Buffer.from(file.toString().replace(RELEASE, folder)) : file,
  ];
  return new Map([...files].map(rename));
}

/** The releases that are cached in full, oldest first. */
function cachedReleases(page: Page): Promise<string[]> {
  return page.evaluate(async () => {
    const { scope, installing, waiting, active } = await navigator.serviceWorker.ready;
    const settled = !installing && !waiting && active?.state === "activated";
    return settled ? (await caches.keys()).map((name) => name.replace(`hyperapart ${scope} `, "")) : [];
  });
}

/**
 * A new service worker takes over once the old one is idle. A request at that moment can wake the old one, and under a
 * debugger it may not sleep again. So the page finishes loading first, and a worker that stays awake is put to sleep.
 */
async function updateServiceWorker(page: Page): Promise<void> {
  await page.waitForFunction(() => performance.getEntriesByType("resource").some(({ name }) => name.includes("fast_bg")));
  const staysAwake = await page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    for (let tenths = 0; registration.installing ?? registration.waiting; tenths += registration.waiting ? 1 : 0) {
      if (tenths > 100) return true;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    return false;
  });
  if (staysAwake) {
    const session = await page.context().newCDPSession(page);
    await session.send("ServiceWorker.enable");
    await session.send("ServiceWorker.stopAllWorkers");
  }
}

test.describe("with its service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("after one visit the site works without its host, and can be installed", async ({ page, site }) => {
    await open(page);
    await expect.poll(() => cachedReleases(page)).toHaveLength(1);
    const session = await page.context().newCDPSession(page);
    const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
    // The tests run in a private window, where nothing can be installed.
    expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
    expect((await session.send("Page.getAppManifest")).data).toContain("standalone");

    await site.close();
    await page.goto("./?embed");
    await input(page).fill("1/x + 1/y + 1/z");
    await expectDegree(page, 2);
  });

  test("a new release replaces the old one, page and workers together", async ({ page, site }) => {
    const expected = [["release-a"], ["release-a", "release-b"], ["release-b", "release-c"]];
    for (const releases of expected) {
      const folder = releases.at(-1) ?? "";
      site.files = renamed(site.files, folder);
      await page.goto("about:blank");
      await open(page);
      expect(new Set(page.workers().map((worker) => worker.url()))).toEqual(new Set([`${site.url}${folder}/start-worker.js`]));
      await updateServiceWorker(page);
      await expect.poll(() => cachedReleases(page)).toEqual(releases);
    }
    await site.close();
    await page.reload();
    await expectDegree(page, 1);
    expect(page.workers()[0]?.url()).toContain("release-c");
  });

  for (const [from, to] of [["index.html", "./"], ["", "./index.html"]] as const) {
    test(`a host may redirect "./${from}" to "${to}", and the site still works offline`, async ({ page, site }) => {
      site.redirect = (name) => (name === from ? { status: 308, location: to } : undefined);
      await open(page);
      await expect.poll(() => cachedReleases(page)).toHaveLength(1);
      for (const isOffline of [false, true]) {
        if (isOffline) await site.close();
        for (const address of ["./", "./index.html"]) {
          await page.goto("about:blank");
          await page.goto(address);
          await expectDegree(page, 1);
        }
      }
    });
  }

  test("a site that has moved for good is followed to its new place and release", async ({ page, site }) => {
    await open(page);
    await expect.poll(() => cachedReleases(page)).toHaveLength(1);
    site.files = new Map([...renamed(site.files, "release-b")].map(([name, file]) => [`moved/${name}`, file]));
    site.redirect = (name) => (name.startsWith("moved/") ? undefined : { status: 301, location: `${site.url}moved/${name}` });
    await page.goto("about:blank");
    await open(page);
    expect(page.url()).toContain(`${site.url}moved/`);
    expect(page.workers()[0]?.url()).toBe(`${site.url}moved/release-b/start-worker.js`);
  });
});

test.describe("under its content security policy", () => {
  test.use({ expectedErrors: /Content Security Policy/ });

  test("an inline script does not run", async ({ page }) => {
    await open(page);
    const title = await page.evaluate(() => {
      const script = document.createElement("script");
      script.textContent = "document.title = 'ran'";
      document.head.append(script);
      return document.title;
    });
    expect(title).toContain("hyperapart");
  });
});
