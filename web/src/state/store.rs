//! What the user has entered and chosen, and the actions that change it.

use std::collections::BTreeSet;
use std::rc::Rc;

use hyperapart::Options;
use hyperapart_wasm::Source;
use serde::{Deserialize, Serialize};
use wasm_bindgen::UnwrapThrowExt;
use yew::{Callback, Reducible, UseReducerHandle, hook, use_context};

use super::{Exercise, View};

const MAX_UNDO_STEPS: usize = 100;

/// All that a link or a saved file restores.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Snapshot {
    pub source: Source,
    pub options: Options,
    /// The indices of the terms that are switched off.
    pub off: BTreeSet<usize>,
    /// The d of the lattice's slider; `None` follows the degree that was found.
    pub slider: Option<u32>,
    pub view: View,
}

impl Snapshot {
    /// Another function, with the default options, and with those settings of the view that fit any function.
    pub fn with_function(&self, text: Rc<str>) -> Snapshot {
        let mut view = self.view.clone();
        view.forget_function();
        Snapshot { source: Source { text, ..Source::default() }, view, ..Snapshot::default() }
    }

    /// The exercise in progress, if the input is still its text. It hides the answer.
    pub fn exercise(&self) -> Option<&Exercise> {
        self.view.pictures.exercise.as_ref().filter(|exercise| exercise.text == self.source.text)
    }
}

/// The present snapshot, which the state dereferences to, with its past.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct State {
    now: Snapshot,
    past: Vec<Rc<Snapshot>>,
    future: Vec<Rc<Snapshot>>,
    checkpoints: u64,
}

pub enum Action {
    /// Changes the text in place, as typing or one move of a drag does.
    Edit(Rc<str>),
    /// Marks the present as a place that Undo and Back return to, as the start of a drag does.
    Checkpoint,
    /// After a checkpoint, turns to another function, with the default options.
    Replace(Rc<str>),
    /// After a checkpoint, turns to a whole snapshot.
    Open(Box<Snapshot>),
    /// Returns to a snapshot of the browser's history, which needs no new entry there.
    Restore(Box<Snapshot>),
    /// Changes any settings in place. See [`Action::change`].
    Change(Box<dyn FnOnce(&mut Snapshot)>),
    ToggleTerm(usize),
    /// After a checkpoint, puts back all that the lesson has changed.
    LeaveLesson,
    Undo,
    Redo,
}

impl Action {
    pub fn change(change: impl FnOnce(&mut Snapshot) + 'static) -> Self {
        Action::Change(Box::new(change))
    }
}

impl State {
    /// Starts at `now`. Undo leads to `before`, so that opening a link does not cost the draft.
    pub fn new(now: Snapshot, before: Option<Snapshot>) -> Self {
        let past = before.filter(|before| *before != now).map(Rc::new).into_iter().collect();
        State { now, past, ..State::default() }
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// How many checkpoints there have been. Each becomes an entry of the browser's history.
    pub fn checkpoints(&self) -> u64 {
        self.checkpoints
    }

    fn apply(&mut self, action: Action) {
        match action {
            Action::Edit(text) => self.change(|now| {
                if !mostly_kept(&now.source.text, &text) {
                    (now.source.reading.file_name, now.view.pictures.step) = (None, 0);
                }
                now.source.text = text;
            }),
            Action::Checkpoint => self.checkpoint(),
            Action::Replace(text) => self.apply(Action::Open(Box::new(self.now.with_function(text)))),
            Action::Open(snapshot) => {
                self.checkpoint();
                self.now = *snapshot;
            }
            Action::Restore(snapshot) => {
                self.remember();
                self.now = *snapshot;
            }
            Action::Change(change) => self.change(change),
            Action::ToggleTerm(term) => {
                if !self.now.off.remove(&term) {
                    self.now.off.insert(term);
                }
            }
            Action::LeaveLesson => {
                let before = self.past.iter().rfind(|past| past.view.lesson.is_none());
                // A lesson that came by link may have nothing before it. Then its function stays, alone.
                let alone = || Snapshot { source: self.now.source.clone(), ..Snapshot::default() };
                let before = before.map_or_else(alone, |before| Snapshot::clone(before));
                self.apply(Action::Open(Box::new(before)));
            }
            Action::Undo => travel(&mut self.now, &mut self.past, &mut self.future),
            Action::Redo => travel(&mut self.now, &mut self.future, &mut self.past),
        }
    }

    fn change(&mut self, change: impl FnOnce(&mut Snapshot)) {
        let before = self.now.clone();
        change(&mut self.now);
        // A new input or new options give new terms, so the indices of those switched off are stale.
        let other_terms = (&self.now.source, &self.now.options) != (&before.source, &before.options);
        if other_terms && self.now.off == before.off {
            self.now.off.clear();
        }
    }

    fn checkpoint(&mut self) {
        self.remember();
        self.checkpoints += 1;
    }

    fn remember(&mut self) {
        self.future.clear();
        if self.past.last().is_some_and(|last| **last == self.now) {
            return;
        }
        if self.past.len() == MAX_UNDO_STEPS {
            self.past.remove(0);
        }
        self.past.push(Rc::new(self.now.clone()));
    }
}

/// Whether an edit leaves at least half of a text. If not, it counts as a new function, and the file's
/// extension and the current step are forgotten.
fn mostly_kept(old: &str, new: &str) -> bool {
    let start = old.bytes().zip(new.bytes()).take_while(|(old, new)| old == new).count();
    let end = old.bytes().rev().zip(new.bytes().rev()).take_while(|(old, new)| old == new).count();
    2 * (start + end) >= old.len()
}

/// Moves to the nearest snapshot of `from` that differs from the present.
fn travel(now: &mut Snapshot, from: &mut Vec<Rc<Snapshot>>, to: &mut Vec<Rc<Snapshot>>) {
    if let Some(other) = std::iter::from_fn(|| from.pop()).find(|other| **other != *now) {
        to.push(Rc::new(std::mem::replace(now, Rc::unwrap_or_clone(other))));
    }
}

impl std::ops::Deref for State {
    type Target = Snapshot;

    fn deref(&self) -> &Snapshot {
        &self.now
    }
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut state = Rc::unwrap_or_clone(self);
        state.apply(action);
        Rc::new(state)
    }
}

pub type Store = UseReducerHandle<State>;

/// A callback that writes its value into the snapshot.
pub fn setter<T: 'static>(store: &Store, set: fn(&mut Snapshot, T)) -> Callback<T> {
    let store = store.dispatcher();
    Callback::from(move |value| store.dispatch(Action::change(move |now| set(now, value))))
}

#[hook]
pub fn use_store() -> Store {
    use_context().expect_throw("the app provides the store")
}

#[cfg(test)]
mod tests {
    use super::{Action, State};

    fn after(actions: impl IntoIterator<Item = Action>) -> State {
        let mut state = State::default();
        actions.into_iter().for_each(|action| state.apply(action));
        state
    }

    fn edit(text: &str) -> Action {
        Action::Edit(text.into())
    }

    #[test]
    fn a_drag_is_one_step_of_undo() {
        let mut state = after([edit("a"), Action::Checkpoint, edit("b"), edit("c"), Action::Undo]);
        assert_eq!((&*state.source.text, state.can_undo()), ("a", false));
        state.apply(Action::Redo);
        assert_eq!((&*state.source.text, state.can_redo()), ("c", false));
    }

    #[test]
    fn a_drag_that_moves_nothing_is_no_step() {
        let state = after([edit("a"), Action::Replace("b".into()), Action::Checkpoint, Action::Undo]);
        assert_eq!(&*state.source.text, "a");
    }

    #[test]
    fn another_function_starts_at_its_first_step() {
        let mut state =
            after([edit("1/(x*y)"), Action::change(|now| now.view.pictures.step = 3), edit("2/(x*y)")]);
        assert_eq!(state.view.pictures.step, 3);
        state.apply(edit("s/t"));
        assert_eq!(state.view.pictures.step, 0);
    }

    #[test]
    fn other_terms_are_switched_on_again() {
        let mut state = after([Action::ToggleTerm(1), Action::change(|now| now.slider = Some(2))]);
        assert!(state.off.contains(&1));
        state.apply(Action::change(|now| now.options.strict = true));
        assert!(state.off.is_empty());
    }
}
