import type * as types from "./types.js";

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
