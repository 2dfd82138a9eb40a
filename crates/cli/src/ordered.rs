//! Work on several threads, with the results taken in order.
//!
//! Invariant: no more than a fixed window of results exists at once, however slow one of them is.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, mpsc};
use std::thread;

use crate::failure::{Failure, Outcome, Status};

const WINDOW_PER_JOB: usize = 32;
/// As much as the main thread has.
const STACK_BYTES: usize = 8 << 20;

/// Gives `take` the outcome of `work` for each number below `count`, in order, until it fails.
pub fn for_each<T: Send>(
    count: usize,
    jobs: usize,
    work: impl Fn(usize) -> Outcome<T> + Sync,
    mut take: impl FnMut(usize, Outcome<T>) -> Outcome<()>,
) -> Outcome<()> {
    // One entry must not take the results of the others with it.
    let work = |index| catch_unwind(AssertUnwindSafe(|| work(index))).unwrap_or_else(|_| Err(bug()));
    let (ask, requests) = mpsc::channel();
    let requests = Mutex::new(requests);
    thread::scope(|scope| {
        let (answer, answers) = mpsc::channel();
        let start_worker = |_| {
            let (answer, requests, work) = (answer.clone(), &requests, &work);
            let next = move || requests.lock().ok()?.recv().ok();
            let serve =
                move || while next().is_some_and(|index| answer.send((index, work(index))).is_ok()) {};
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, serve).ok()
        };
        // This thread is one of the workers, so that no core has to switch between two.
        let workers = 1 + (1..jobs.min(count)).map_while(start_worker).count();
        if workers == 1 {
            return (0..count).try_for_each(|index| take(index, work(index)));
        }
        // Dropping it at the end of this scope is what sends the workers home.
        let ask = ask;
        let mut unasked = 0..count;
        let mut ready = BTreeMap::new();
        for index in 0..count {
            let room = (index + workers * WINDOW_PER_JOB).saturating_sub(unasked.start);
            unasked.by_ref().take(room).try_for_each(|index| ask.send(index)).map_err(|_| bug())?;
            while !ready.contains_key(&index) {
                let own = || {
                    let index = requests.try_lock().ok()?.try_recv().ok()?;
                    Some((index, work(index)))
                };
                let next = answers.try_recv().ok().or_else(own).or_else(|| answers.recv().ok());
                ready.extend([next.ok_or_else(bug)?]);
            }
            take(index, ready.remove(&index).ok_or_else(bug)?)?;
        }
        Ok(())
    })
}

fn bug() -> Failure {
    Failure {
        status: Status::Bug,
        message: "internal error\n  hint: this is a bug in hyperapart; please report it with the input"
            .into(),
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::{WINDOW_PER_JOB, bug, for_each};

    #[test]
    fn results_come_in_order_and_within_the_window() {
        let (started, mut taken) = (AtomicUsize::new(0), Vec::new());
        let work = |index: usize| {
            started.fetch_max(index, Ordering::SeqCst);
            assert_ne!(index, 7, "a planted bug");
            Ok(index * index)
        };
        let take = |index, outcome: Result<usize, _>| {
            assert!(started.load(Ordering::SeqCst) < index + 3 * WINDOW_PER_JOB);
            taken.push(outcome.ok());
            Ok(())
        };
        for_each(1000, 3, work, take).unwrap();
        assert_eq!(taken, (0..1000).map(|index| (index != 7).then_some(index * index)).collect::<Vec<_>>());
    }

    #[test]
    fn a_failure_to_take_ends_the_work() {
        assert!(for_each(100_000, 3, Ok, |index, _| if index < 5 { Ok(()) } else { Err(bug()) }).is_err());
    }
}
