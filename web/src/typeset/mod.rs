//! MathML from the reports' polynomials. Every string becomes a text node, never markup.

mod factor;
mod fraction;
mod polynomial;
mod prose;
mod scripts;
mod variable;

pub use factor::{FACTOR_COLOURS, FactorChip, colour_class, flat_name, label, label_math, power_label};
pub use fraction::{Fraction, Sum, abbreviates};
pub use polynomial::{Polynomial, equals_math, polynomial_math};
pub use prose::prose;
pub use variable::variable_math;
