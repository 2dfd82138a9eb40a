//! The page's frame, and the column with the input and the answer.

mod app;
mod layout;

pub use app::start;
