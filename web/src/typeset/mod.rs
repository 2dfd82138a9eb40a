//! MathML from polynomials and fractions. Every string becomes a text node, never markup.

mod atom;
mod compact;
mod factor;
mod formula;
mod fraction;
mod polynomial;
mod prose;
mod scripts;
mod variable;
mod worked;

pub use atom::{learn_atoms, multiplier_math};
pub use compact::compact_math;
pub use factor::{FACTOR_COLOURS, FactorChip, colour_class, flat_name, label, label_math};
pub use formula::text_with_formulas;
pub use fraction::{FractionView, Sum, abbreviates};
pub use polynomial::{PolynomialView, equals_math, polynomial_math};
pub use prose::prose;
pub use variable::variable_math;
pub use worked::worked_lines;
