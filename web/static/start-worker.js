// Starts the best engine that the page has sent. A later one takes over between two requests.

import initSmall from "./worker.js";

/** @typedef {{ small?: WebAssembly.Module, fast?: WebAssembly.Module }} Engines */

/** @param {Engines} engines */
async function start({ small, fast }) {
  try {
    if (fast) return await (await import("./fast.js")).default({ module_or_path: fast });
  } catch (reason) {
    console.warn("hyperapart keeps its slower engine:", reason);
  }
  if (small) await initSmall({ module_or_path: small });
}

addEventListener("message", (/** @type {MessageEvent<Engines>} */ event) => {
  if (!event.data.small && !event.data.fast) return;
  // An engine that is running would take this for a request.
  event.stopImmediatePropagation();
  // The page hears of an error in its worker, but not of a rejected promise.
  start(event.data).catch(reportError);
});
