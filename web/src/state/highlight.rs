//! The factor, flat or term that the user points at, and what lights up with it.

use std::rc::Rc;

use hyperapart::model::Power;
use wasm_bindgen::UnwrapThrowExt;
use yew::{Callback, Reducible, UseReducerHandle, hook, use_context};

/// Something to point at. Numbers are indices of factors, but for a term's `index`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    Factor(usize),
    /// A flat, named by all the factors that vanish on it.
    Flat(Vec<usize>),
    /// A term with the factors under it. Only terms of the main decomposition have an index.
    Term {
        index: Option<usize>,
        factors: Vec<usize>,
    },
}

impl Target {
    pub fn term(index: Option<usize>, denominator: &[Power]) -> Self {
        Target::Term { index, factors: denominator.iter().map(|power| power.factor).collect() }
    }

    pub fn factors(&self) -> &[usize] {
        match self {
            Target::Factor(factor) => std::slice::from_ref(factor),
            Target::Flat(factors) | Target::Term { factors, .. } => factors,
        }
    }

    /// A factor is related to the flats and terms that have it, and a term to the flats on which all
    /// its factors vanish. Two of one kind are related only if they are the same.
    pub fn is_related_to(&self, other: &Target) -> bool {
        match (self, other) {
            (Target::Factor(factor), any) | (any, Target::Factor(factor)) => any.factors().contains(factor),
            (Target::Flat(flat), Target::Term { factors, .. })
            | (Target::Term { factors, .. }, Target::Flat(flat)) => {
                !factors.is_empty() && factors.iter().all(|factor| flat.contains(factor))
            }
            _ => self == other,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Highlight {
    hovered: Option<Target>,
    pinned: Option<Target>,
}

pub enum HighlightAction {
    /// The pointer or the focus has entered a target, or left it.
    Hover(Option<Target>),
    /// A click or tap: keeps the target lit, or lets it go if it is pinned already.
    Pin(Target),
    Clear,
}

impl Highlight {
    /// What is hovered, or else what is pinned.
    pub fn target(&self) -> Option<&Target> {
        self.hovered.as_ref().or(self.pinned.as_ref())
    }

    pub fn is_pinned(&self, target: &Target) -> bool {
        self.pinned.as_ref() == Some(target)
    }

    pub fn lights(&self, other: &Target) -> bool {
        self.target().is_some_and(|target| target.is_related_to(other))
    }
}

impl Reducible for Highlight {
    type Action = HighlightAction;

    fn reduce(self: Rc<Self>, action: HighlightAction) -> Rc<Self> {
        Rc::new(match action {
            HighlightAction::Hover(hovered) => Highlight { hovered, pinned: self.pinned.clone() },
            HighlightAction::Pin(target) if !self.is_pinned(&target) => {
                Highlight { hovered: None, pinned: Some(target) }
            }
            HighlightAction::Pin(_) | HighlightAction::Clear => Highlight::default(),
        })
    }
}

pub type HighlightHandle = UseReducerHandle<Highlight>;

#[hook]
pub fn use_highlight() -> HighlightHandle {
    use_context().expect_throw("the app provides the highlight")
}

/// The listener for a pointer or focus that enters a target, or leaves for none.
pub fn hover<E>(highlight: &HighlightHandle, target: Option<Target>) -> Callback<E> {
    let highlight = highlight.dispatcher();
    Callback::from(move |_| highlight.dispatch(HighlightAction::Hover(target.clone())))
}

/// The listener for a click on a target.
pub fn pin<E>(highlight: &HighlightHandle, target: Target) -> Callback<E> {
    let highlight = highlight.dispatcher();
    Callback::from(move |_| highlight.dispatch(HighlightAction::Pin(target.clone())))
}

#[cfg(test)]
mod tests {
    use super::Target;

    #[test]
    fn relations_hold_both_ways() {
        let term = |index, factors: &[usize]| Target::Term { index: Some(index), factors: factors.to_vec() };
        let cases = [
            (Target::Factor(0), Target::Flat(vec![0, 1]), true),
            (Target::Factor(2), term(0, &[0, 1]), false),
            (Target::Flat(vec![0, 1, 2]), term(0, &[0, 1]), true),
            (Target::Flat(vec![0, 2]), term(0, &[0, 1]), false),
            (Target::Flat(vec![0]), term(0, &[]), false),
            (term(1, &[0]), term(0, &[0]), false),
        ];
        for (one, other, related) in cases {
            assert_eq!((one.is_related_to(&other), other.is_related_to(&one)), (related, related), "{one:?}");
        }
    }
}
