import { fetchWasm } from "./fetch-wasm.js";
import init from "./worker.js";

// The page hears of an error in its worker, but not of a rejected promise.
init({ module_or_path: fetchWasm("./worker_bg.wasm") }).catch(reportError);
