//! The settings of the views.

use serde::{Deserialize, Serialize};

use super::{LessonPlace, Pictures};

/// How the function is shown. It goes into links and saved files, which must open for ever: a field
/// needs a default, keeps its name, and can hold any value that a damaged link gives it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct View {
    /// Whether factors are written as ℓ₁, ℓ₂, …; by default, when there are many.
    pub abbreviate: Option<bool>,
    /// Whether a table shows only its overview. A link without this field opens on its entry.
    #[serde(default)]
    pub no_entry_chosen: bool,
    pub pictures: Pictures,
    pub lesson: Option<LessonPlace>,
}

impl Default for View {
    fn default() -> Self {
        View { abbreviate: None, no_entry_chosen: true, pictures: Pictures::default(), lesson: None }
    }
}

impl View {
    /// Resets the settings that only make sense for the function that has just been replaced.
    pub fn forget_function(&mut self) {
        (self.abbreviate, self.no_entry_chosen) = (None, true);
        self.pictures.forget_function();
        self.lesson = None;
    }
}
