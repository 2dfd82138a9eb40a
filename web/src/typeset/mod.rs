//! MathML from the reports' polynomials. Every string becomes a text node, never markup.

mod factor;
mod fraction;
pub mod monomial;
mod polynomial;
mod prose;
mod variable;

pub use factor::{FACTOR_COLOURS, FactorChip, colour_class, label, label_math};
pub use fraction::{Fraction, Sum};
pub use polynomial::{Polynomial, in_reading_order, polynomial_math};
pub use prose::prose;
pub use variable::variable_math;
