//! Exact arithmetic: integers, fields, polynomials over them, and linear algebra.
//!
//! Variables are indices. Nothing here knows a name, except the plain printer, and a field those of its symbols.

mod ball;
mod calculus;
mod determinant;
mod echelon;
mod factor;
mod field;
mod gcd;
mod groebner;
mod hensel;
mod integer;
mod inverse;
mod lehmer;
mod modular;
mod monomial;
mod plain;
mod polynomial;
mod products;
mod quotient;
mod random;
mod reconstruction;
mod series;
mod terms;
mod univariate;

pub(crate) use ball::Ball;
pub(crate) use determinant::determinant;
pub(crate) use echelon::{Echelon, SparseEchelon, eliminate, normalise};
pub(crate) use factor::factorise;
pub(crate) use field::{Field, FiniteField, MAX_GENERATORS, Modular, Projection, Scalar};
pub(crate) use gcd::gcd;
pub(crate) use groebner::Ideal;
pub(crate) use integer::{Integer, Power, Rational, from_big, to_big};
pub(crate) use inverse::invert_modulo;
pub(crate) use monomial::Monomial;
pub(crate) use plain::Plain;
pub(crate) use polynomial::Polynomial;
pub(crate) use products::sum_of_products;
pub(crate) use quotient::{Basis, Coefficients, Exact, Primes, Ring, Sparse};
pub(crate) use random::Random;
pub(crate) use reconstruction::Reconstruction;
pub(crate) use series::series_of_product;
