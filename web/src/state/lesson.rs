//! What a lesson is made of, built in or a lecturer's own, and the state of the page at each of its steps.
//!
//! These types are the format of lesson files and links: a field needs a default, and keeps its name.

use std::rc::Rc;

use hyperapart_wasm::queries::Family;
use serde::{Deserialize, Serialize};

use super::Snapshot;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lesson {
    #[serde(rename = "hyperapart-lesson")]
    version: Version,
    #[serde(default)]
    pub title: String,
    pub steps: Vec<LessonStep>,
}

/// Reads as the present version only, so that a later lesson is never played wrongly.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
struct Version;

impl From<Version> for u32 {
    fn from(_: Version) -> u32 {
        Lesson::VERSION
    }
}

impl TryFrom<u32> for Version {
    type Error = &'static str;

    fn try_from(number: u32) -> Result<Version, Self::Error> {
        (number == Lesson::VERSION).then_some(Version).ok_or("unknown version of a lesson")
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct LessonStep {
    /// Formulas stand between dollar signs, here and in the question.
    pub text: String,
    pub question: Question,
    pub finding: Option<Finding>,
    /// The polygon, graph or particles that give the function, in place of the page's text.
    pub family: Option<Family>,
    /// Whether the step keeps the previous step's family, with the reader's changes, in place of `family`.
    pub keeps_family: bool,
    pub page: Snapshot,
}

/// A question under a step's text. An empty `text` means that the step has none.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Question {
    pub text: String,
    pub answer: String,
}

/// The result that is stated under a step's text. It follows the reader's changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Finding {
    Poles,
    Degree,
    Witness,
    /// The spurious poles of the textbook's form.
    Spurious,
    /// The verdict on the sum that is being checked.
    Verdict,
    /// The dimension of the space of decompositions.
    Dimension,
    /// The flats, counted by size.
    FlatCount,
}

/// The place in a running lesson.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct LessonPlace {
    /// The name of a built-in lesson.
    pub lesson: String,
    /// A lesson that is not built in, stored whole so that a link can carry it.
    pub own: Option<Rc<Lesson>>,
    pub step: usize,
    /// The polygon or graph that the function is to come from.
    pub family: Option<Family>,
    /// The last family that was turned into a function, and the text that it gave.
    pub built: Option<(Family, String)>,
}

impl Lesson {
    pub const VERSION: u32 = 1;

    /// The page at a place in this lesson, coming from `now`.
    pub fn at(&self, place: LessonPlace, now: &Snapshot) -> Option<Snapshot> {
        let step = self.steps.get(place.step)?;
        let left = now.view.lesson.as_ref().and_then(|place| place.family.clone());
        let family = left.filter(|_| step.keeps_family).or(step.family.clone());
        let mut next = step.page.clone();
        if family.is_some() {
            // The old function stays up until the family's is built.
            next.source = now.source.clone();
        }
        next.view.lesson = Some(LessonPlace { family, built: None, ..place });
        Some(next)
    }

    /// The page at a step of a lesson that is not built in.
    pub fn play(self: &Rc<Self>, step: usize, now: &Snapshot) -> Option<Snapshot> {
        self.at(LessonPlace { own: Some(self.clone()), step, ..LessonPlace::default() }, now)
    }
}
