// Keeps the site working offline.
//
// The page itself comes from the network when there is one, so a new release shows at once. All else
// lies in the release's own folder and never changes, so it comes from the cache.

// `cargo xtask build` fills this in.
const RELEASE = { folder: "", files: [""] };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const SITE = worker.registration.scope;
// Several copies of the site may share an origin, and with it the caches.
const CACHE_PREFIX = `hyperapart ${SITE} `;
const CACHE = CACHE_PREFIX + RELEASE.folder;
const NETWORK_PATIENCE_MILLISECONDS = 3000;

/**
 * A response that has followed a redirect may not answer a visit, so only its contents are kept.
 * @param {Response} response
 */
async function withoutRedirect(response) {
  return new Response(await response.blob(), { headers: { "Content-Type": response.headers.get("Content-Type") ?? "" } });
}

async function install() {
  const page = await fetch(SITE, { cache: "no-cache" });
  if (!(await page.clone().text()).includes(RELEASE.folder)) {
    throw new Error("the site has moved on to another release");
  }
  const cache = await caches.open(CACHE);
  try {
    await cache.addAll(RELEASE.files);
    await cache.put(SITE, await withoutRedirect(page));
  } catch (reason) {
    await caches.delete(CACHE);
    throw reason;
  }
  await worker.skipWaiting();
}

/** Keeps the release before this one too: a tab that still shows it may need to restart its engine. */
async function activate() {
  const earlier = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(earlier.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The host's answer to a visit, or the cached page if it fails or is slow. A redirect is handed to the
 * browser, which follows it as it would without this worker, even to another site.
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function page(request) {
  const fresh = fetch(request.url, { cache: "no-cache", redirect: "manual" });
  /** @type {Promise<undefined>} */
  const patience = new Promise((resolve) => setTimeout(resolve, NETWORK_PATIENCE_MILLISECONDS));
  const response = await Promise.race([fresh.catch(() => undefined), patience]);
  if (response?.ok || response?.type === "opaqueredirect") return response;
  return (await caches.match(SITE, { cacheName: CACHE })) ?? fresh;
}

/** @param {Request} request */
async function file(request) {
  const options = { ignoreVary: true };
  const own = await caches.match(request, { ...options, cacheName: CACHE });
  return own ?? (await caches.match(request, options)) ?? fetch(request);
}

worker.addEventListener("install", (event) => {
  event.waitUntil(install());
});

worker.addEventListener("activate", (event) => {
  event.waitUntil(activate());
});

worker.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const path = (origin + pathname).replace(SITE, "");
  if (event.request.mode === "navigate" && ["", "index.html"].includes(path)) {
    event.respondWith(page(event.request));
  } else if (path.startsWith("release-") || RELEASE.files.includes(path)) {
    event.respondWith(file(event.request));
  }
});
