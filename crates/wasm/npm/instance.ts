// The one WebAssembly instance of this thread.

import init, { call } from "./engine.js";
import { HyperapartError } from "./error.js";
import type * as types from "./types.js";

let starting: Promise<void> | undefined;
let hasStarted = false;
let onProgress: ((json: string) => void) | undefined;

/**
 * Loads the engine, once. By default it takes the package's own `engine_bg.wasm`; `source` may give another
 * address of that file, or its contents.
 */
export function start(source?: string | URL | BufferSource | WebAssembly.Module): Promise<void> {
  starting ??= load(source).catch((reason: unknown) => {
    starting = undefined;
    throw reason;
  });
  return starting;
}

async function load(source: Parameters<typeof start>[0]): Promise<void> {
  source ??= new URL("./engine_bg.wasm", import.meta.url);
  if (source instanceof URL && source.protocol === "file:") {
    // Asked for at run time, so that bundlers do not look for Node's modules.
    source = globalThis.process?.getBuiltinModule("node:fs").readFileSync(source) ?? source;
  }
  await init({ module_or_path: source });
  hasStarted = true;
}

/** Has all later calls report their progress. */
export function watch(listener: (progress: types.CallProgress) => void): void {
  onProgress = (json) => listener(JSON.parse(json) as types.CallProgress);
}

export function ask<T>(name: string, ...parameters: unknown[]): T {
  if (!hasStarted) throw new Error("hyperapart has not started: call `await start()` first");
  const request = JSON.stringify({ [name]: parameters.length === 1 ? parameters[0] : parameters });
  const reply = JSON.parse(call(request, onProgress)) as { Ok: T } | { Err: types.Failure };
  if ("Err" in reply) throw new HyperapartError(reply.Err);
  return reply.Ok;
}
