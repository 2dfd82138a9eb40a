//! The page's frame, and the column with the input and the answer.

mod answer;
mod app;
mod bar;
mod commands;
mod examples;
mod export;
mod help;
mod input;
mod jumps;
mod layout;
mod notices;
mod shortcuts;
mod table;

pub use app::start;
