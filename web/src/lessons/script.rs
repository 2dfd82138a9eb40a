//! What a lesson is made of, and the state of the page at each of its steps.

use hyperapart_wasm::Source;
use hyperapart_wasm::queries::Family;

use super::findings::Finding;
use crate::state::{LessonPlace, Snapshot, Tab};

pub struct Lesson {
    /// Goes into links, so it never changes.
    pub name: &'static str,
    pub title: &'static str,
    pub steps: &'static [Step],
}

/// Where the function of a step comes from.
#[derive(Clone, Copy)]
pub enum Input {
    Text(&'static str),
    Family(fn() -> Family),
    /// The family of the step before, as the user has left it.
    Same,
}

pub struct Step {
    pub input: Input,
    pub tab: Tab,
    /// Any further settings.
    pub arrange: fn(&mut Snapshot),
    /// Polynomials stand between dollar signs, in the reports' syntax.
    pub prose: &'static str,
    pub finding: Finding,
}

impl Step {
    pub const fn new(input: Input, tab: Tab, finding: Finding, prose: &'static str) -> Self {
        Self { input, tab, arrange: |_| {}, prose, finding }
    }

    pub const fn with(self, arrange: fn(&mut Snapshot)) -> Self {
        Self { arrange, ..self }
    }
}

impl Lesson {
    /// The page at a step, coming from `now`.
    pub fn at(&self, index: usize, now: &Snapshot) -> Option<Snapshot> {
        let step = self.steps.get(index)?;
        let mut next = Snapshot::default();
        let mut position =
            LessonPlace { lesson: self.name.to_owned(), step: index, ..LessonPlace::default() };
        let family = now.view.lesson.as_ref().and_then(|position| position.family.clone());
        // The old function stays up until the family's is built.
        (next.source, position.family) = match step.input {
            Input::Text(text) => (Source::of(text), None),
            Input::Family(family) => (now.source.clone(), Some(family())),
            Input::Same => (now.source.clone(), family),
        };
        next.view.lesson = Some(position);
        next.view.pictures.tab = step.tab;
        (step.arrange)(&mut next);
        Some(next)
    }
}
