// Loads the page and the engine side by side, behind the first view. That engine is built to be small, and one that is
// built to be fast follows once the page works.

import { handOver, showFailure, showProgress } from "./first-view.js";
import { compile, listed } from "./modules.js";

let arrived = 0;
/** @param {number} bytes */
function count(bytes) {
  arrived += bytes;
  showProgress(arrived / (listed("page").bytes + listed("worker").bytes));
}

const newWorker = () => new Worker(new URL("start-worker.js", import.meta.url), { type: "module" });

/** The engine is compiled once, for all workers. */
let engine = compile("worker", count);
/** Its scripts load while the engine does. @type {Worker | undefined} */
let firstWorker = newWorker();
firstWorker.addEventListener("error", () => (firstWorker = undefined));

/** @type {WebAssembly.Module | undefined} */
let fastEngine;
/** Those that are to change over to it. @type {Worker[]} */
const earlyWorkers = [];

/** web/src/engine/client.rs calls this. */
function startWorker() {
  const worker = firstWorker ?? newWorker();
  firstWorker = undefined;
  engine = engine.catch(() => compile("worker"));
  engine
    .then((small) => {
      worker.postMessage({ small, fast: fastEngine });
      if (!fastEngine) earlyWorkers.push(worker);
    })
    .catch((reason) => worker.dispatchEvent(new ErrorEvent("error", { message: String(reason) })));
  return worker;
}
Object.assign(globalThis, { startWorker });

try {
  // The page has its own way to report an engine that is missing, and to try again.
  const [page, { default: init }] = await Promise.all([compile("page", count), import("./page.js"), engine.catch(() => {})]);
  await handOver(() => init({ module_or_path: page }));
} catch (reason) {
  showFailure(reason);
}

try {
  fastEngine = await compile("fast");
  for (const worker of earlyWorkers.splice(0)) worker.postMessage({ fast: fastEngine });
} catch (reason) {
  console.warn("hyperapart keeps its slower engine:", reason);
}

// Only a secure page can have a service worker.
navigator.serviceWorker?.register("./service-worker.js").catch((/** @type {unknown} */ reason) => {
  console.warn("hyperapart will not work offline:", reason);
});
