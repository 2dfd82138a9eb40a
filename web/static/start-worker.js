import init from "./worker.js";

/** @param {MessageEvent<WebAssembly.Module>} event The page's first message is the compiled engine. */
function start(event) {
  // The page hears of an error in its worker, but not of a rejected promise.
  init({ module_or_path: event.data }).catch(reportError);
}

addEventListener("message", start, { once: true });
