//! Lessons: a few steps each, which set up the real views and read the engine's results back.
//!
//! A step's prose states only what is true of the example that it opens with. Every figure comes from a
//! [`Finding`](findings::Finding), and so follows the user's own changes.

mod card;
mod catalogue;
mod family;
mod findings;
mod menu;
mod script;

pub use card::LessonCard;
pub use menu::LessonMenu;
