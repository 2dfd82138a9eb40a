//! Lessons: a few steps each, which set up the real views and read the engine's results back.
//!
//! A step's text states only what is true of the example that it opens with. Every figure comes from a
//! [`Finding`](crate::state::Finding), and so follows the user's own changes.

mod card;
mod catalogue;
mod draft;
mod editor;
mod family;
mod findings;
mod menu;

pub use card::LessonCard;
pub use draft::Draft;
pub use editor::LessonEditor;
pub use menu::LessonMenu;
