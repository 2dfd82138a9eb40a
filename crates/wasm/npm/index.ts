// `hyperapart`: importing this module loads the engine.

import { start } from "./manual.js";

export * from "./manual.js";

await start();
