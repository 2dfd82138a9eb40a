//! The pane of pictures, and its teaching tools: spurious poles, checking, steps, exercises and sliders.

mod check;
mod digits_lost;
mod exercises;
mod pane;
mod partial_sums;
mod plot;
mod practice;
mod sliders;
mod space;
mod split_term;
mod spurious;
mod steps;
mod worked;

pub use check::verdict;
pub use pane::Pane;
pub use space::dimension_sentence;
pub use split_term::SplitTerm;
pub use spurious::textbook_query;
