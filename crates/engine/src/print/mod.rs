//! From results to text, in every format.
//!
//! Invariant: whatever is written reads back as the same function. Where a format cannot hold a name, the
//! name is changed and a comment says so, which the reader honours.

mod atoms;
mod code;
mod compact;
mod declarations;
mod explanation;
mod expression;
mod fraction;
mod json;
mod multiplier;
mod names;
mod nest;
mod outline;
mod root_names;
mod root_sums;
mod spelling;
mod splice;
mod style;
mod sum;
mod wrapped;

pub(crate) use code::CodeWriter;
pub(crate) use compact::{is_shorter, plain_compact};
pub(crate) use fraction::fraction;
pub(crate) use json::{JsonWriter, versioned};
pub(crate) use outline::Outline;
pub(crate) use root_names::RootNames;
pub(crate) use splice::Splice;
pub(crate) use sum::{Printer, plain_sum};
