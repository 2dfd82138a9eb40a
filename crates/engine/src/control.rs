//! The one hook through which long work reports progress and is stopped.
//!
//! The engine has no clock. It counts work, in units of about one operation on a term, so that
//! budgets run out at the same point on every machine.

use std::cell::Cell;
use std::fmt;
use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use crate::error::{ErrorClass, Fault, Result};

/// About a millisecond of work.
const WORK_BETWEEN_CALLS: u64 = 1 << 17;

/// What the engine is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Stage {
    /// Reading the text and expanding the numerator.
    Reading,
    /// Cancelling common factors.
    Reducing,
    /// Finding the terms.
    Decomposing,
    /// Searching for a shorter answer.
    Shortening,
    /// Listing flats and the orders along them.
    Flats,
    /// Checking the result against the input.
    Checking,
}

impl fmt::Display for Stage {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Stage::Reading => "reading",
            Stage::Reducing => "reducing",
            Stage::Decomposing => "decomposing",
            Stage::Shortening => "shortening",
            Stage::Flats => "listing flats",
            Stage::Checking => "checking",
        })
    }
}

/// How far the work has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Progress {
    /// The current stage.
    pub stage: Stage,
    /// Steps of the stage that are done.
    pub done: usize,
    /// Steps of the stage in all, or 0 where that is not known.
    pub total: usize,
}

type Hook<'a> = Box<dyn Fn(Progress) -> ControlFlow<()> + 'a>;

/// Watches one computation. The default never stops it.
pub struct Control<'a> {
    hook: Option<Hook<'a>>,
    progress: Cell<Progress>,
    work: Cell<u64>,
    next_call: Cell<u64>,
    budget_end: Cell<u64>,
    /// No budget is greater. Only tests lower it, to see quickly what happens when one ends.
    pub(crate) greatest_budget: u64,
}

impl Default for Control<'_> {
    fn default() -> Self {
        Control {
            hook: None,
            progress: Cell::new(Progress { stage: Stage::Reading, done: 0, total: 0 }),
            work: Cell::new(0),
            next_call: Cell::new(WORK_BETWEEN_CALLS),
            budget_end: Cell::new(u64::MAX),
            greatest_budget: u64::MAX,
        }
    }
}

impl fmt::Debug for Control<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Control").field("progress", &self.progress.get()).finish_non_exhaustive()
    }
}

impl<'a> Control<'a> {
    /// Calls `hook` at each new stage and every few milliseconds of work. When it returns `Break`,
    /// the computation ends with an error of class [`ErrorClass::Stopped`].
    pub fn new(hook: impl Fn(Progress) -> ControlFlow<()> + 'a) -> Self {
        Control { hook: Some(Box::new(hook)), ..Control::default() }
    }

    /// Starts a stage of `total` steps (0 if unknown).
    pub(crate) fn begin(&self, stage: Stage, total: usize) -> Result<()> {
        self.progress.set(Progress { stage, done: 0, total });
        self.call_hook()
    }

    /// Records how many steps of `stage` are done. It does nothing during another stage, so an
    /// algorithm can be a subroutine without disturbing the bar.
    pub(crate) fn advance(&self, stage: Stage, done: usize) {
        let progress = self.progress.get();
        if progress.stage == stage {
            self.progress.set(Progress { done: done.min(progress.total), ..progress });
        }
    }

    /// Counts work. Every loop whose length the input decides must call this.
    #[inline]
    pub(crate) fn work(&self, units: usize) -> Result<()> {
        let work = self.work.get().saturating_add(units as u64);
        self.work.set(work);
        if work > self.budget_end.get() {
            return Err(Interrupt::Budget.into());
        }
        if work < self.next_call.get() {
            return Ok(());
        }
        self.next_call.set(work.saturating_add(WORK_BETWEEN_CALLS));
        self.call_hook()
    }

    /// The work counted so far.
    pub(crate) fn work_done(&self) -> u64 {
        self.work.get()
    }

    /// Runs `job`, and gives `None` if it needs more than `budget` units of work.
    pub(crate) fn within<T>(&self, budget: u64, job: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        let outer_end = self.budget_end.get();
        let own_end = self.work.get().saturating_add(budget.min(self.greatest_budget));
        self.budget_end.set(own_end.min(outer_end));
        let outcome = job();
        self.budget_end.set(outer_end);
        match outcome {
            Err(error) if error.class() == ErrorClass::Limit && self.work.get() > own_end => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// Runs `job`, and gives `None` if it passes `budget` or another limit.
    pub(crate) fn attempt<T>(&self, budget: u64, job: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        match self.within(budget, job) {
            // An outer budget that has run out ends the work here.
            Err(error) if error.class() == ErrorClass::Limit => self.work(0).map(|()| None),
            outcome => outcome,
        }
    }

    fn call_hook(&self) -> Result<()> {
        match &self.hook {
            Some(hook) if hook(self.progress.get()).is_break() => Err(Interrupt::Stopped.into()),
            _ => Ok(()),
        }
    }
}

#[derive(Debug, thiserror::Error)]
enum Interrupt {
    #[error("the computation was stopped")]
    Stopped,
    #[error("the computation passed its limit on work")]
    Budget,
}

impl Fault for Interrupt {
    fn class(&self) -> ErrorClass {
        match self {
            Interrupt::Stopped => ErrorClass::Stopped,
            Interrupt::Budget => ErrorClass::Limit,
        }
    }
}
