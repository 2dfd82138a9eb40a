//! A table on several workers. Each decomposes every n-th entry, and the first then writes them all.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use hyperapart::{Options, Progress};
use hyperapart_wasm::queries::Share;
use hyperapart_wasm::{Lane, Query, Source};

use super::client::{Event, Submission, submit};

/// A shorter table is done before another worker has started.
const MIN_SHARED_BYTES: usize = 20_000;

/// How many workers are to share the table. Each holds all of its text.
pub(super) fn worker_count(source: &Source) -> usize {
    let cores = web_sys::window().map_or(1.0, |window| window.navigator().hardware_concurrency());
    if source.text.len() < MIN_SHARED_BYTES { 1 } else { (cores as usize).clamp(1, 1 + Lane::HELPERS) }
}

#[derive(Clone, Default)]
struct Part {
    entries_done: usize,
    /// `None` until the worker has finished. Empty if it failed; the final query then does its entries.
    results: Option<String>,
}

/// Asks for the shares, and then `query` with them. The requests live as long as `submissions`.
pub(super) fn ask_in_shares<Q: Query>(
    (source, query): (&Source, &Q),
    (options, count): (&Options, usize),
    submissions: &Rc<RefCell<Vec<Submission>>>,
    listener: Rc<dyn Fn(Event<Q::Answer>)>,
) {
    let parts = Rc::new(RefCell::new(vec![Part::default(); count]));
    for index in 0..count {
        let (parts, listener, kept) = (parts.clone(), listener.clone(), Rc::downgrade(submissions));
        let question = (source.clone(), query.clone());
        let hear = move |event: Event<String>| match event {
            Event::Progress(progress) => {
                listener(Event::Progress(combined_progress(progress, index, &parts)))
            }
            Event::Finished(outcome) => {
                parts.borrow_mut()[index].results = Some(outcome.unwrap_or_default());
                let all: Option<Vec<String>> =
                    parts.borrow().iter().map(|part| part.results.clone()).collect();
                all.into_iter().for_each(|all| finish(&question, &all, &kept, listener.clone()));
            }
        };
        let lane = index.checked_sub(1).map_or(Q::LANE, Lane::Helper);
        let submission =
            submit(lane, source, &Share { options: options.clone(), index, count }, Rc::new(hear));
        submissions.borrow_mut().push(submission);
    }
}

/// The progress of all workers together. Each reports an index into the whole table, of which it has
/// done only every n-th entry.
fn combined_progress(mut progress: Progress, index: usize, parts: &RefCell<Vec<Part>>) -> Progress {
    let mut parts = parts.borrow_mut();
    parts[index].entries_done = progress.done / parts.len();
    progress.done = parts.iter().map(|part| part.entries_done).sum::<usize>().min(progress.total);
    progress
}

fn finish<Q: Query>(
    (source, query): &(Source, Q),
    results: &[String],
    submissions: &Weak<RefCell<Vec<Submission>>>,
    listener: Rc<dyn Fn(Event<Q::Answer>)>,
) {
    if let Some(submissions) = submissions.upgrade() {
        let query = query.clone().with_bytes(results.concat().into_bytes().into());
        let submission = submit(Q::LANE, source, &query, listener);
        submissions.borrow_mut().push(submission);
    }
}
