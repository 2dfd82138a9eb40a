// `hyperapart/manual`: the calls without a top-level await. They work once `start` has finished.

export * from "./calls.js";
export { HyperapartError } from "./error.js";
export { start } from "./instance.js";
export type * from "./types.js";
