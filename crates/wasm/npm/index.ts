// Importing this module loads the engine. Every call is synchronous and exact, so run long ones in a worker.

import init, { call } from "./engine.js";
import type * as types from "./types.js";

export type * from "./types.js";

const wasm = new URL("engine_bg.wasm", import.meta.url);
// Asked for at run time, so that bundlers do not look for Node's modules.
const files = wasm.protocol === "file:" ? globalThis.process?.getBuiltinModule("node:fs") : undefined;
await init({ module_or_path: files?.readFileSync(wasm) ?? wasm });

/** Why a call has no result. */
export class HyperapartError extends Error {
  override readonly name = "HyperapartError";
  /** `impossible` is a proven no; `internal` is a bug in hyperapart. */
  readonly kind: types.Failure["class"];
  /** What can be done about it. */
  readonly hint: string | null;
  /** The UTF-8 bytes of the input that are at fault. */
  readonly span: types.Span | null;

  constructor(failure: types.Failure) {
    super(failure.message);
    this.kind = failure.class;
    this.hint = failure.hint;
    this.span = failure.span;
  }
}

function ask<T>(name: string, ...parameters: unknown[]): T {
  const request = JSON.stringify({ [name]: parameters.length === 1 ? parameters[0] : parameters });
  const reply = JSON.parse(call(request)) as { Ok: T } | { Err: types.Failure };
  if ("Err" in reply) throw new HyperapartError(reply.Err);
  return reply.Ok;
}

/** Decomposes a function, or each entry of a table. By default the degree is the greatest. */
export function decompose(text: string, options: types.Options = {}, reading: types.ReadOptions = {}): types.Results {
  return ask("decompose", text, options, reading);
}

/** The text with each entry decomposed, written for another tool. A table keeps its structure. */
export function rewrite(
  text: string,
  style: types.Style,
  options: types.Options = {},
  reading: types.ReadOptions = {},
): string {
  return ask("rewrite", text, options, reading, style.format, style.abbreviate ?? false);
}

/** One result, written for another tool. */
export function render(result: types.Decomposition, style: types.Style): string {
  return ask("render", result, style.format, style.abbreviate ?? false);
}

/** The flats of a function's linear factors, with the order of its pole along each. */
export function flats(text: string, options: types.LatticeOptions = {}): types.Lattice {
  return ask("flats", text, options);
}

/** The flats of linear forms, such as `x, y, x - y`. */
export function flatsOfForms(forms: string, options: types.LatticeOptions = {}): types.Lattice {
  return ask("flatsOfForms", forms, options);
}

/** Whether a sum equals a function, and which of its poles are spurious. */
export function verify(text: string, sum: string): types.Verification {
  return ask("verify", text, sum);
}

/** The affine space of all decompositions of one degree, by default the greatest. */
export function space(text: string, degree?: number): types.Space {
  return ask("space", text, degree);
}

/** The decomposition with these rational coordinates, such as `["-1/2"]`, in that space. */
export function pointOfSpace(text: string, coordinates: string[], degree?: number): types.Point {
  return ask("pointOfSpace", text, degree, coordinates);
}

/** Functions from geometry and physics, as text that the other calls read. */
export const families = {
  /** 1 over all differences of `points` variables. */
  braid: (points: number): string => ask("braid", points),
  /** The Parke–Taylor factor of a cyclic ordering of 1, …, r. */
  parkeTaylor: (ordering: number[]): string => ask("parkeTaylor", ordering),
  /** The flat-space wavefunction of a graph with edges such as `1-4, 2-4, 3-4`. */
  wavefunction: (edges: string): string => ask("wavefunction", edges),
  /** The convex hull of points such as `(0, 0), (1, 0), (1/2, 1)`. */
  polytopeFromVertices: (points: string): types.Polytope => ask("polytopeFromVertices", points),
  /** The polytope where forms such as `x, y, 1 - x - y` are at least 0. */
  polytopeFromFacets: (forms: string): types.Polytope => ask("polytopeFromFacets", forms),
};
