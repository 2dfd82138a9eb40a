//! Keeping the address, the browser's history and the draft in step with the state.
//!
//! Each checkpoint becomes an entry of the history, which holds the whole snapshot, so that Back and
//! Reload work even where the input is too large for a link. The draft serves the next visit.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;
use web_sys::PerformanceNavigation;
use yew::{Callback, hook, use_effect_with, use_mut_ref};

use super::{Unreadable, link, saved};
use crate::browser::storage::Storage;
use crate::browser::{address, window};
use crate::state::{Action, Snapshot, Store};

const DRAFT_KEY: &str = "hyperapart.draft";
/// The snapshot when the page was left. A reload can overtake even an entry that has been written to the history.
const UNRECORDED_KEY: &str = "hyperapart.unrecorded";
/// Browsers limit how often the history may be written.
const QUIET_MILLISECONDS: u32 = 350;

/// What the user last worked on, in any tab.
pub fn draft() -> Option<Snapshot> {
    saved::decode(&Storage::Local.read(DRAFT_KEY)?).ok()
}

/// What the page is asked to show as it loads, if anything.
pub fn requested_snapshot() -> Result<Option<Snapshot>, Unreadable> {
    let unrecorded = Storage::Session.take(UNRECORDED_KEY).and_then(|file| saved::decode(&file).ok());
    let navigation = window().performance().map(|performance| performance.navigation().type_());
    match unrecorded {
        Some(snapshot) if navigation == Some(PerformanceNavigation::TYPE_RELOAD) => Ok(Some(snapshot)),
        _ => current_entry(),
    }
}

fn current_entry() -> Result<Option<Snapshot>, Unreadable> {
    let held =
        window().history().and_then(|history| history.state()).ok().and_then(|state| state.as_string());
    match (held, address::fragment()) {
        (Some(file), _) => saved::decode(&file).map(Some),
        (None, Some(fragment)) => link::decode(&fragment).map(Some),
        (None, None) => Ok(None),
    }
}

/// What went wrong in keeping the history.
pub enum HistoryProblem {
    Link(Unreadable),
    /// The browser stores no draft of this size.
    DraftNotKept,
}

struct Recorder {
    snapshot: Snapshot,
    checkpoints: u64,
    /// Set while `snapshot` is still to be written.
    timer: Option<Timeout>,
    draft_is_kept: bool,
    on_problem: Callback<HistoryProblem>,
}

impl Recorder {
    /// Writes the snapshot into the current entry, or into a new one.
    fn write_entry(&self, push: bool) -> String {
        let file = saved::encode(&self.snapshot);
        let url = address::with_fragment(link::encode(&self.snapshot).as_deref());
        let write = |state: &JsValue| match window().history()? {
            history if push => history.push_state_with_url(state, "", Some(&url)),
            history => history.replace_state_with_url(state, "", Some(&url)),
        };
        // If the snapshot is too large for the history, clear the entry, or Reload would show an older one.
        write(&file.as_str().into()).or_else(|_| write(&JsValue::NULL)).ok();
        file
    }

    fn record(&mut self, push: bool) {
        self.timer = None;
        let kept = Storage::Local.write(DRAFT_KEY, &self.write_entry(push));
        if std::mem::replace(&mut self.draft_is_kept, kept) && !kept {
            self.on_problem.emit(HistoryProblem::DraftNotKept);
        }
    }
}

fn observe(shared: &Rc<RefCell<Recorder>>, store: &Store) {
    let mut recorder = shared.borrow_mut();
    if recorder.snapshot == ***store {
        return;
    }
    let push = std::mem::replace(&mut recorder.checkpoints, store.checkpoints()) != store.checkpoints();
    if push {
        recorder.write_entry(false);
    }
    recorder.snapshot = (***store).clone();
    if push {
        recorder.record(true);
    } else {
        let shared = shared.clone();
        recorder.timer = Some(Timeout::new(QUIET_MILLISECONDS, move || shared.borrow_mut().record(false)));
    }
}

/// Records the store's changes, and follows Back and Forward. Embedded, it leaves both alone, since
/// the history is then the surrounding page's.
#[hook]
pub fn use_history(store: &Store, on_problem: Callback<HistoryProblem>) {
    let recorder = use_mut_ref(|| Recorder {
        snapshot: (***store).clone(),
        checkpoints: store.checkpoints(),
        timer: None,
        draft_is_kept: true,
        on_problem: on_problem.clone(),
    });
    use_effect_with(store.clone(), {
        let recorder = recorder.clone();
        move |store| {
            if !address::is_embedded() {
                observe(&recorder, store);
            }
        }
    });
    let store = store.dispatcher();
    use_effect_with((), move |()| {
        let travel = EventListener::new(&window(), "popstate", {
            let recorder = recorder.clone();
            move |_| match current_entry() {
                Ok(Some(snapshot)) => {
                    let mut state = recorder.borrow_mut();
                    (state.snapshot, state.timer) = (snapshot.clone(), None);
                    drop(state);
                    store.dispatch(Action::Restore(Box::new(snapshot)));
                }
                Ok(None) => {}
                Err(unreadable) => on_problem.emit(HistoryProblem::Link(unreadable)),
            }
        });
        let leave = EventListener::new(&window(), "pagehide", move |_| {
            let mut recorder = recorder.borrow_mut();
            if !address::is_embedded() {
                Storage::Session.write(UNRECORDED_KEY, &saved::encode(&recorder.snapshot));
            }
            if recorder.timer.is_some() {
                recorder.record(false);
            }
        });
        move || drop((travel, leave))
    });
}
