import init from "./worker.js";

// The page hears of an error in its worker, but not of a rejected promise.
init().catch(reportError);
