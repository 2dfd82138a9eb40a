//! The state that the views share. Each part has its own context, so that hovering over a factor
//! redraws only what lights up.

mod highlight;
mod lesson;
mod notice;
mod pictures;
mod results;
mod store;
mod theme;
mod view;

pub use highlight::{Highlight, HighlightAction, HighlightHandle, Target, hover, pin, use_highlight};
pub use lesson::{Finding, Lesson, LessonPlace, LessonStep};
pub use notice::{Notice, Notify, use_notify};
pub use pictures::{Exercise, Pictures, SliceChoice, Tab, Viewpoint};
pub use results::{
    Results, Solved, likely_parameters, spurious_factors, textbook_variable, use_results, variables_of_poles,
    whole_term,
};
pub use store::{Action, Snapshot, State, Store, setter, use_store};
pub use theme::{Theme, ThemeHandle, use_theme};
pub use view::View;
