// The engine's options and reports. Polynomials and large numbers are strings, such as `3/2*x^2*y - z`.
// Indices start at 0 and point into the `factors` of the same report.

export interface Options {
  form?: "optimal" | "independent";
  /** Decompose in this variable alone; the others are parameters. */
  in_variable?: string;
  method?: "auto" | "residues" | "groebner";
  /** Ask for at least this degree. */
  degree?: number;
  /** Bound the degrees of the numerators too. */
  strict?: boolean;
  /** Search for a shorter answer of the same degree. */
  shortest?: boolean;
  /** One fixed, ordered list, such as `x, y, x+y`. */
  factors?: string;
  /** Lists of factors that may not all stand under one term. */
  never_together?: string[];
  /** Products, one of which each denominator must divide. */
  denominators?: string;
}

export interface ReadOptions {
  /** Variables to fix, each as `s12=1`. */
  set?: string[];
  /** Names that are variables whatever they look like, separated by commas. */
  symbols?: string;
  /** A variable that was set to 1, to be put back by dimensional analysis. */
  restore?: string;
  dimension?: number;
  /** Dimensions of variables other than 1, each as `eps=0`. */
  weights?: string[];
}

export interface LatticeOptions {
  /** A degree d, for the primary decomposition of I(L,d). */
  degree?: number;
  max_flats?: number;
}

export interface Style {
  format: "text" | "json" | "latex" | "mathematica" | "form" | "maple" | "sympy" | "singular" | "macaulay2";
  /** Name the inverses of the factors q1, q2, …. */
  abbreviate?: boolean;
}

export interface Span {
  start: number;
  end: number;
}

export interface Failure {
  class: "impossible" | "bad-input" | "limit" | "stopped" | "internal";
  message: string;
  hint: string | null;
  span: Span | null;
}

export interface Factor {
  polynomial: string;
  /** 0 for a factor that is no pole of the function. */
  multiplicity: number;
}

export interface Term {
  numerator: string;
  denominator: { factor: number; power: number }[];
}

export interface Decomposition {
  name: string | null;
  /** `optimal` only where the greatest degree is proven. */
  form: "optimal" | "independent" | "one-variable" | "lower-bound" | "constrained";
  variables: string[];
  factors: Factor[];
  cancelled: Factor[];
  degree: number;
  /** The flat that proves the degree to be the greatest. */
  witness: { factors: number[]; vanishing_order: number; at_infinity?: true } | null;
  terms: Term[];
  /** Whether the independent form would split some term further. */
  dependent: boolean;
  reason: string;
  check: { modulus: string; points: number; summary: string };
  notes: string[];
}

export interface Results {
  format: 1;
  results: Decomposition[];
  /** How ambiguous parts of the text were read. */
  notes: string[];
}

export interface Flat {
  factors: number[];
  size: number;
  rank: number;
  covers: number[];
  mobius: number | null;
  equations: string[];
  point: string[];
  directions: string[][];
  vanishing_order: number | null;
  pole_order: number | null;
  needed_order: number | null;
}

export interface Lattice {
  variables: string[];
  factors: Factor[];
  flats: Flat[];
  flats_at_infinity: Flat[];
  /** Whether every flat is listed. */
  complete: boolean;
  components?: { flat: number; power: number; redundant: boolean }[];
  central: boolean;
  generic: boolean;
  characteristic_polynomial: string | null;
  regions: number | null;
  bounded_regions: number | null;
  rank: number;
  unique_degree: number | null;
  criterion?: { greatest_degree: number | null; witness: number | null; holds: boolean | null; certain_bits: number };
  notes: string[];
}

export interface Verification {
  equal: boolean;
  variables: string[];
  factors: Factor[];
  terms: Term[];
  spans: Span[];
  spurious: { factor: number; power: number; true_order: number; terms: number[] }[];
  reducible: number[];
  degree: number | null;
  difference: Term | null;
}

export interface Space {
  degree: number;
  variables: string[];
  factors: Factor[];
  dimension: string;
  ideal_dimension: string;
  origin: Term[];
  reducible: number[];
  /** A basis of the sums that are zero, if the space is small enough to list one. */
  relations: Term[][] | null;
  notes: string[];
}

export interface Point {
  terms: Term[];
  reducible: number[];
}

export interface Polytope {
  variables: string[];
  homogenising_variable: string;
  vertices: string[][];
  facets: string[];
  facet_vertices: number[][];
  triangulation: number[][];
  volume: string;
  adjoint: string | null;
  numerator: string | null;
  canonical_form: string;
  projective_form: string;
  /** The canonical form as a sum over simplices, which has spurious poles. */
  triangulated_form: string;
  notes: string[];
}
