//! The reports' polynomials as text, taken apart for whatever typesets or evaluates them.

mod monomial;
mod name;
mod numerator;

pub use monomial::{Monomial, in_reading_order, is_variable, monomials, sign_before};
pub use name::{greek_name, split_subscript};
pub use numerator::Numerator;
