//! Floating-point values of the polynomials in a report.
//!
//! These numbers place ink on a picture and nothing else: every claim that the page makes in words
//! comes from the engine.

mod bivariate;
mod fraction;
mod model;
mod polynomial;
mod slice;
mod surface;

pub use bivariate::{Bivariate, Line};
pub use fraction::Fraction;
pub use model::{Divisor, Model, Role};
pub use polynomial::{Affine, Polynomial, parse_number};
pub use slice::Slice;
pub use surface::Surface;

#[cfg(test)]
pub use model::examples;
