// The calls of the package. Each is synchronous and exact.

import { ask } from "./instance.js";
import type * as types from "./types.js";

/** Decomposes a function, or each entry of a table. By default the degree is the greatest. */
export function decompose(text: string, options: types.Options = {}, reading: types.ReadOptions = {}): types.Results {
  return ask("decompose", text, options, reading);
}

/** Decomposes every entry of a table that can be, and lists the others with their reasons. */
export function decomposeTable(text: string, options: types.Options = {}, reading: types.ReadOptions = {}): types.TableResults {
  return ask("decomposeTable", text, options, reading);
}

/** The text with each entry decomposed, written for another tool or, as `same`, in its own language. A table keeps its structure. */
export function rewrite(
  text: string,
  style: types.Style | { format: "same"; abbreviate?: boolean },
  options: types.Options = {},
  reading: types.ReadOptions = {},
): string {
  if (style.format === "same") return ask("rewriteInPlace", text, options, reading, style.abbreviate ?? false);
  return ask("rewrite", text, options, reading, style);
}

/** One result, written for another tool. */
export function render(result: types.Decomposition, style: types.Style): string {
  return ask("render", result, style);
}

/** A worked solution with all its arithmetic. Of the options it takes `split` and `in_variable`. */
export function steps(text: string, format: "text" | "latex" = "text", options: types.Options = {}, reading: types.ReadOptions = {}): string {
  return ask("steps", text, format, options, reading);
}

/** The flats of a function's linear factors, with the order of its pole along each. */
export function flats(text: string, options: types.LatticeOptions = {}, reading: types.ReadOptions = {}): types.Lattice {
  return ask("flats", text, options, reading);
}

/** The flats of linear forms, such as `x, y, x - y`. */
export function flatsOfForms(forms: string, options: types.LatticeOptions = {}, field: types.FieldOptions = {}): types.Lattice {
  return ask("flatsOfForms", forms, options, field);
}

/** Whether a sum equals a function, and which of its poles are spurious. */
export function verify(text: string, sum: string, reading: types.ReadOptions = {}): types.Verification {
  return ask("verify", text, sum, reading);
}

/** The affine space of all decompositions of one degree, by default the greatest. */
export function space(text: string, degree?: number, reading: types.ReadOptions = {}): types.Space {
  return ask("space", text, degree, reading);
}

/** The decomposition with these rational coordinates, such as `["-1/2"]`, in that space. */
export function pointOfSpace(text: string, coordinates: string[], degree?: number, reading: types.ReadOptions = {}): types.Point {
  return ask("pointOfSpace", text, degree, coordinates, reading);
}

/** Functions from geometry and physics, as text that the other calls read. */
export const families = {
  /** 1 over all differences of `points` variables. */
  braid: (points: number): string => ask("braid", points),
  /** The Parke–Taylor factor of a cyclic ordering of 1, …, r. */
  parkeTaylor: (ordering: number[]): string => ask("parkeTaylor", ordering),
  /** The flat-space wavefunction of a graph with edges such as `1-4, 2-4, 3-4`. */
  wavefunction: (edges: string): string => ask("wavefunction", edges),
  /** 1 over the seven lines of the Fano plane, modulo 2. */
  fano: (): string => ask("fano"),
  /** 1 over the 15 mirrors of the icosahedron. */
  icosahedral: (): string => ask("icosahedral"),
  /** 1 over the 12 lines of the Hesse arrangement. */
  hesse: (): string => ask("hesse"),
  /** The convex hull of points such as `(0, 0), (1, 0), (1/2, 1)`. */
  polytopeFromVertices: (points: string): types.Polytope => ask("polytopeFromVertices", points),
  /** The polytope where forms such as `x, y, 1 - x - y` are at least 0. */
  polytopeFromFacets: (forms: string): types.Polytope => ask("polytopeFromFacets", forms),
};
