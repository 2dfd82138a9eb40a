//! How polynomials and names are set out, whatever then writes them: MathML, the labels of a picture, or the input.

mod decimal;
mod input;
mod name;
mod numerator;
mod summands;

pub use decimal::{Decimal, parse_exact};
pub use input::{sum_text, term_text};
pub use name::{greek_name, split_subscript};
pub use numerator::Numerator;
pub use summands::{Summand, in_reading_order, is_variable, summand_width, width};
