//! A snapshot outside the page: as a link, as a saved file, and in the browser's history.
//!
//! Links and files carry a version, and every later release must open the earlier ones.

pub mod deliver;
pub mod history;
pub mod lesson_file;
pub mod link;
pub mod saved;

/// Why a link or a saved file cannot be opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unreadable {
    #[error("it is damaged or cut short")]
    Damaged,
    #[error("it was made by a later version of hyperapart")]
    Newer,
}
