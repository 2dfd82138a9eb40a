//! Running the engine without the GIL.
//!
//! Python handles Ctrl-C only when its main thread asks. So the work goes to other threads, and the caller's waits and asks.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use hyperapart::{Control, ErrorClass};
use pyo3::prelude::{PyResult, Python};

use crate::failure::{Failure, Outcome};

const TIME_BETWEEN_SIGNAL_CHECKS: Duration = Duration::from_millis(50);
/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;

/// Does one job within `timeout` seconds.
pub fn one<T: Send>(
    python: Python<'_>,
    timeout: Option<f64>,
    job: impl Fn(&Control) -> Outcome<T> + Sync,
) -> PyResult<T> {
    Ok(each(python, 1, 1, timeout, |_, control| job(control))?.remove(0)?)
}

/// Does `count` jobs on at most `threads` threads, each within `timeout` seconds, and gives their outcomes in order.
pub fn each<T: Send>(
    python: Python<'_>,
    count: usize,
    threads: usize,
    timeout: Option<f64>,
    job: impl Fn(usize, &Control) -> Outcome<T> + Sync,
) -> PyResult<Vec<Outcome<T>>> {
    let (next, is_interrupted) = (AtomicUsize::new(0), AtomicBool::new(false));
    let take = || Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&index| index < count);
    let run = |index| {
        let start = Instant::now();
        let control = Control::new(|_| {
            let is_late = timeout.is_some_and(|seconds| start.elapsed().as_secs_f64() > seconds);
            if is_late || is_interrupted.load(Ordering::Relaxed) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        catch_unwind(AssertUnwindSafe(|| job(index, &control)))
            .unwrap_or_else(|_| Err(Failure::new(ErrorClass::Internal, "the engine panicked")))
    };
    let stop = || {
        next.store(count, Ordering::Relaxed);
        is_interrupted.store(true, Ordering::Relaxed);
    };
    python.detach(|| {
        thread::scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            for _ in 0..threads.max(1).min(count) {
                let (sender, take, run) = (sender.clone(), &take, &run);
                let work = move || {
                    std::iter::from_fn(take).try_for_each(|index| sender.send((index, run(index)))).ok()
                };
                thread::Builder::new()
                    .stack_size(STACK_BYTES)
                    .spawn_scoped(scope, work)
                    .inspect_err(|_| stop())?;
            }
            drop(sender);
            let (mut outcomes, mut last_check) = (Vec::with_capacity(count), Instant::now());
            loop {
                match receiver.recv_timeout(TIME_BETWEEN_SIGNAL_CHECKS) {
                    Ok(outcome) => outcomes.push(outcome),
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => break,
                }
                if last_check.elapsed() >= TIME_BETWEEN_SIGNAL_CHECKS {
                    Python::attach(|python| python.check_signals()).inspect_err(|_| stop())?;
                    last_check = Instant::now();
                }
            }
            outcomes.sort_by_key(|&(index, _)| index);
            Ok(outcomes.into_iter().map(|(_, outcome)| outcome).collect())
        })
    })
}
