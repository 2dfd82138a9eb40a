//! Floating-point values of the polynomials in a result.
//!
//! These numbers serve only to draw, and to show rounding errors. Every claim about a decomposition
//! comes from the engine.

mod bivariate;
mod complex;
mod double_double;
mod float_polynomial;
mod float_sum;
mod rounded_sum;
mod slice;
mod sliced_sum;
mod small_fraction;
mod symbols;

pub use bivariate::{Bivariate, Line};
pub use complex::{ComplexSum, is_real};
pub use float_polynomial::{Affine, FloatPolynomial, parse_number, to_float};
pub use float_sum::{FloatFactor, FloatSum, Role};
pub use rounded_sum::{Precision, RoundedSum};
pub use slice::Slice;
pub use sliced_sum::SlicedSum;
pub use small_fraction::SmallFraction;
pub use symbols::Symbols;
