//! A hook that keeps a component's query answered, and asks again whenever the query changes.

use std::cell::RefCell;
use std::rc::Rc;

use hyperapart::{ErrorClass, Progress};
use hyperapart_wasm::{Failure, Query, Source};
use yew::{Callback, hook, use_effect_with, use_force_update, use_mut_ref};

use super::{Event, Ticket, ask};

/// An answer, with the question that it belongs to.
pub struct Answered<Q: Query> {
    pub source: Source,
    pub query: Q,
    pub answer: Rc<Q::Answer>,
}

/// Where a question stands.
pub struct QueryState<Q: Query> {
    /// The newest answer. While `pending`, or after a failure, it belongs to an earlier question; showing
    /// it meanwhile avoids flicker.
    pub latest: Option<Rc<Answered<Q>>>,
    /// Why the present question has no answer.
    pub failure: Option<Failure>,
    pub pending: bool,
    /// Reported only once the work has taken a moment.
    pub progress: Option<Progress>,
    /// Gives up the present question, which then fails with the class `Stopped`.
    pub cancel: Callback<()>,
    /// Asks the present question again.
    pub retry: Callback<()>,
}

impl<Q: Query> QueryState<Q> {
    /// The answer to the present question, and never to an earlier one.
    pub fn current(&self) -> Option<&Rc<Q::Answer>> {
        let latest = self.latest.as_ref().filter(|_| !self.pending && self.failure.is_none());
        latest.map(|latest| &latest.answer)
    }
}

impl<Q: Query> Clone for QueryState<Q> {
    fn clone(&self) -> Self {
        QueryState {
            latest: self.latest.clone(),
            failure: self.failure.clone(),
            cancel: self.cancel.clone(),
            retry: self.retry.clone(),
            ..*self
        }
    }
}

impl<Q: Query> PartialEq for QueryState<Q> {
    fn eq(&self, other: &Self) -> bool {
        self.latest.as_ref().map(Rc::as_ptr) == other.latest.as_ref().map(Rc::as_ptr)
            && (&self.failure, self.pending, self.progress) == (&other.failure, other.pending, other.progress)
    }
}

struct Tracker<Q: Query> {
    question: Option<(Source, Q)>,
    /// Rises with each new question, so that a late reply to an earlier one is recognised.
    round: u64,
    ticket: Option<Ticket>,
    latest: Option<Rc<Answered<Q>>>,
    failure: Option<Failure>,
    pending: bool,
    progress: Option<Progress>,
}

impl<Q: Query> Tracker<Q> {
    fn new() -> Self {
        Tracker {
            question: None,
            round: 0,
            ticket: None,
            latest: None,
            failure: None,
            pending: false,
            progress: None,
        }
    }

    fn restart(&mut self) {
        self.round += 1;
        self.pending = self.question.is_some();
        self.latest = self.latest.take().filter(|_| self.pending);
        (self.failure, self.progress) = (None, None);
    }

    fn cancel(&mut self) {
        if self.pending {
            self.ticket = None;
            (self.pending, self.progress) = (false, None);
            self.failure = Some(Failure::new(ErrorClass::Stopped, "the computation was cancelled"));
        }
    }

    /// Gives whether anything changed.
    fn handle(&mut self, round: u64, (source, query): &(Source, Q), event: Event<Q::Answer>) -> bool {
        let current = round == self.round;
        match event {
            _ if !self.pending => return false,
            // An outdated answer is shown too: during a drag, the question changes faster than answers come.
            Event::Finished(Ok(answer)) => {
                let answered =
                    Answered { source: source.clone(), query: query.clone(), answer: Rc::new(answer) };
                self.latest = Some(Rc::new(answered));
            }
            _ if !current => return false,
            Event::Finished(Err(failure)) => self.failure = Some(failure),
            Event::Progress(progress) => {
                self.progress = Some(progress);
                return true;
            }
        }
        if current {
            (self.pending, self.progress) = (false, None);
        }
        true
    }
}

/// Keeps `question` answered. A new question withdraws the old one, and `None` asks nothing.
#[hook]
pub fn use_query<Q>(question: Option<(Source, Q)>) -> QueryState<Q>
where
    Q: Query,
{
    let tracker = use_mut_ref(Tracker::<Q>::new);
    let redraw = use_force_update();
    if tracker.borrow().question != question {
        let mut tracker = tracker.borrow_mut();
        tracker.question = question;
        tracker.restart();
    }

    let round = tracker.borrow().round;
    use_effect_with(round, {
        let (tracker, redraw) = (tracker.clone(), redraw.clone());
        move |_| {
            put_question(&tracker, move || redraw.force_update());
            move || tracker.borrow_mut().ticket = None
        }
    });

    let action = |change: fn(&mut Tracker<Q>)| {
        let (tracker, redraw) = (tracker.clone(), redraw.clone());
        Callback::from(move |()| {
            change(&mut tracker.borrow_mut());
            redraw.force_update();
        })
    };
    let (cancel, retry) = (action(Tracker::cancel), action(Tracker::restart));
    let Tracker { latest, failure, pending, progress, .. } = &*tracker.borrow();
    QueryState {
        latest: latest.clone(),
        failure: failure.clone(),
        pending: *pending,
        progress: *progress,
        cancel,
        retry,
    }
}

fn put_question<Q: Query>(tracker: &Rc<RefCell<Tracker<Q>>>, redraw: impl Fn() + 'static) {
    let Some(question) = tracker.borrow().question.clone() else { return };
    let round = tracker.borrow().round;
    let (source, query) = question.clone();
    let listening = Rc::downgrade(tracker);
    let ticket = ask(&source, &query, move |event| {
        if listening.upgrade().is_some_and(|tracker| tracker.borrow_mut().handle(round, &question, event)) {
            redraw();
        }
    });
    tracker.borrow_mut().ticket = Some(ticket);
}
