//! The page's frame, and the column with the input and the answer.

mod answer;
mod app;
mod bar;
mod commands;
mod examples;
mod export;
mod help;
mod icon;
mod input;
mod layout;
mod notices;
mod problem;
mod select;
mod wording;

pub use answer::Further;
pub use app::start;
pub use problem::{Problem, Working};
pub use select::{Name, select};
pub use wording::counted;
