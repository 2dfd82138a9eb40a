//! Floating-point values of the polynomials in a report.
//!
//! These numbers are only for drawing: every claim that the page makes in words
//! comes from the engine.

mod bivariate;
mod float_sum;
mod fraction;
mod polynomial;
mod slice;
mod sliced_sum;

pub use bivariate::{Bivariate, Line};
pub use float_sum::{Divisor, FloatSum, Role};
pub use fraction::Fraction;
pub use polynomial::{Affine, Polynomial, parse_number};
pub use slice::Slice;
pub use sliced_sum::SlicedSum;

#[cfg(test)]
pub use float_sum::examples;
