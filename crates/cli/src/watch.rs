//! The clock that the engine lacks: the limit on time, the time in each stage, and the progress bar.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use hyperapart::{Control, Progress, Stage};
use indicatif::{ProgressBar, ProgressStyle};

use crate::failure::say;

/// Shorter work shows no bar.
const PATIENCE: Duration = Duration::from_millis(400);

pub struct Watch {
    timeout: Option<Duration>,
    start: Instant,
    /// It draws only on a terminal.
    bar: ProgressBar,
    /// Whether the bar counts entries, and not the steps of one function.
    counts_entries: bool,
    stages: Mutex<Vec<(String, Duration)>>,
}

impl Watch {
    pub fn new(timeout: Option<Duration>, quiet: bool) -> Watch {
        let bar = if quiet { ProgressBar::hidden() } else { ProgressBar::no_length() };
        Watch { timeout, start: Instant::now(), bar, counts_entries: false, stages: Mutex::default() }
    }

    pub fn count_entries(&mut self, entries: usize) {
        self.counts_entries = true;
        self.style("{wide_bar} {pos}/{len} entries, {elapsed}, about {eta} left");
        self.bar.set_length(entries as u64);
    }

    pub fn entry_done(&self) {
        if self.counts_entries {
            self.bar.inc(1);
        }
    }

    fn style(&self, template: &str) {
        if let Ok(style) = ProgressStyle::with_template(template) {
            self.bar.set_style(style);
        }
    }

    /// Runs a job under the limit on time.
    pub fn run<T>(&self, job: impl FnOnce(&Control) -> T) -> T {
        let start = Instant::now();
        let current = Cell::new((Stage::Reading, start));
        let enter = |stage: Stage, now: Instant| {
            let (left, since) = current.replace((stage, now));
            self.add(&left.to_string(), now - since);
        };
        let outcome = job(&Control::new(|progress| {
            let now = Instant::now();
            if progress.stage != current.get().0 {
                enter(progress.stage, now);
            }
            if now - self.start > PATIENCE && !self.bar.is_hidden() {
                self.draw(progress);
            }
            if self.timeout.is_some_and(|timeout| now - start > timeout) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        }));
        enter(Stage::Reading, Instant::now());
        outcome
    }

    fn draw(&self, progress: Progress) {
        if self.counts_entries {
            return self.bar.tick();
        }
        self.style(if progress.total == 0 {
            "{spinner} {msg}, {elapsed}"
        } else {
            "{wide_bar} {msg}, {elapsed}"
        });
        self.bar.update(|state| {
            state.set_len(progress.total as u64);
            state.set_pos(progress.done as u64);
        });
        self.bar.set_message(progress.stage.to_string());
    }

    /// Times a stage that the engine does not watch.
    pub fn time<T>(&self, stage: &str, job: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let outcome = job();
        self.add(stage, start.elapsed());
        outcome
    }

    fn add(&self, stage: &str, time: Duration) {
        let mut stages = self.stages.lock().unwrap_or_else(PoisonError::into_inner);
        match stages.iter_mut().find(|(known, _)| known == stage) {
            Some((_, total)) => *total += time,
            None => stages.push((stage.into(), time)),
        }
    }

    /// Writes a message above the bar.
    pub fn say(&self, message: &str) {
        self.bar.suspend(|| say(message));
    }

    pub fn clear(&self) {
        self.bar.finish_and_clear();
    }

    pub fn say_timings(&self) {
        let stages = self.stages.lock().unwrap_or_else(PoisonError::into_inner);
        for (stage, time) in stages.iter().chain([&("total".into(), self.start.elapsed())]) {
            say(&format!("time: {stage} {:.6} s", time.as_secs_f64()));
        }
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.clear();
    }
}
