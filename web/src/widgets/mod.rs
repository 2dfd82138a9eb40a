//! Controls that any view can use. They know nothing of the page's state.

mod glossary;
mod icon;
mod message;
mod problem;
mod segments;
mod select;
mod slider;
mod unfolding;

pub use glossary::explained;
pub use icon::Icon;
pub use message::message;
pub use problem::{Problem, Waiting, Working};
pub use segments::segments;
pub use select::{Choice, Name, select};
pub use slider::Slider;
pub use unfolding::use_unfolding;
