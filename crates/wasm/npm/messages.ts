// What worker.ts and thread.ts say to each other.

import type * as types from "./types.js";

export interface Request {
  /** The name of a call, such as `["families", "braid"]`. */
  path: string[];
  parameters: unknown[];
}

/** Any number of `progress`, then one of the others. After `crash` the thread is of no more use. */
export type Reply = { progress: types.CallProgress } | { result: unknown } | { failure: types.Failure } | { crash: string };
