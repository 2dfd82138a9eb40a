import { fetchWasm } from "./fetch-wasm.js";
import init from "./page.js";

await init({ module_or_path: fetchWasm("./page_bg.wasm") });

// Only a release names a service worker, and only a secure page can have one.
const offline = document.querySelector("meta[name=hyperapart-offline]")?.getAttribute("content");
if (offline && "serviceWorker" in navigator) {
  navigator.serviceWorker.register(offline).catch((/** @type {unknown} */ reason) => {
    console.warn("hyperapart will not work offline:", reason);
  });
}
