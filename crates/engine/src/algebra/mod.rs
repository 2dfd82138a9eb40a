//! Exact arithmetic: integers, rationals, polynomials over ℚ, prime fields and linear algebra.
//!
//! Variables are indices. Nothing here knows a name, except the plain printer.

mod calculus;
mod echelon;
mod field;
mod integer;
mod monomial;
mod plain;
mod polynomial;
mod products;
mod random;
mod terms;

pub(crate) use echelon::Echelon;
pub(crate) use field::{PrimeField, Residue};
pub(crate) use integer::{Integer, Power, Rational};
pub(crate) use monomial::Monomial;
pub(crate) use polynomial::Polynomial;
pub(crate) use products::sum_of_products;
pub(crate) use random::Random;
