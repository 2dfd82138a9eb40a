//! Exact arithmetic: integers, rationals, polynomials over ℚ, prime fields and linear algebra.
//!
//! Variables are indices. Nothing here knows a name, except the plain printer.

mod calculus;
mod determinant;
mod echelon;
mod factor;
mod gcd;
mod groebner;
mod hensel;
mod integer;
mod modular;
mod monomial;
mod plain;
mod polynomial;
mod prime_field;
mod products;
mod random;
mod terms;
mod univariate;

pub(crate) use determinant::determinant;
pub(crate) use echelon::Echelon;
pub(crate) use factor::factorise;
pub(crate) use gcd::gcd;
pub(crate) use groebner::Ideal;
pub(crate) use integer::{Integer, Power, Rational, from_big, to_big};
pub(crate) use monomial::Monomial;
pub(crate) use polynomial::Polynomial;
pub(crate) use prime_field::{Modular, PrimeField};
pub(crate) use products::sum_of_products;
pub(crate) use random::Random;
