//! The best sum over nonlinear factors that needs no large ideal, and the pole that proves its width.
//!
//! Invariant: it is no wider than the typed sum without its spurious poles, and at that width no longer.

use std::borrow::Cow;

use super::regroup::Regrouping;
use super::trials::{Size, Trials};
use super::{Start, place};
use crate::algebra::Random;
use crate::budget;
use crate::control::Control;
use crate::decompose::Term;
use crate::error::{Bug, Result};
use crate::function::Function;
use crate::model::Bound;

const FURTHER_ORDERS: usize = 8;

pub(super) struct Narrowest {
    pub terms: Vec<Term>,
    /// From a pole whose order is their width.
    pub bound: Option<Bound>,
    /// Whether the recursion came to its end on the whole function.
    pub has_recursed: bool,
}

/// What is known of a function.
#[derive(Clone, Copy)]
pub(super) struct Given<'a> {
    pub function: &'a Function,
    /// False for a long sum, of which `function` has only the poles.
    pub has_numerator: bool,
    pub typed: Option<&'a [Term]>,
}

impl<'a> Given<'a> {
    /// As one fraction, whatever that takes.
    pub(super) fn fraction(&self, control: &Control) -> Result<Cow<'a, Function>> {
        let function = self.function;
        let Some(terms) = self.typed.filter(|_| !self.has_numerator) else {
            return Ok(Cow::Borrowed(function));
        };
        let numerator =
            Term::numerator_over(terms.to_vec(), &function.multiplicities(), &function.factors, control)?;
        Ok(Cow::Owned(function.with_numerator(numerator)))
    }

    pub(super) fn narrowest(&self, control: &Control) -> Result<Narrowest> {
        let function = self.function;
        let mut candidates = Vec::new();
        let mut has_recursed = false;
        if self.has_numerator {
            let fraction = Term::whole(function);
            let found = control
                .attempt(budget::QUOTIENT_RECURSION, || Trials::new(&fraction, function, control).run())?;
            has_recursed = matches!(found, Some(Some(_)));
            candidates.extend(found.flatten());
            candidates.push(vec![fraction]);
        }
        if let Some(typed) = self.typed {
            let goal = candidates.iter().map(|terms| Term::greatest_width(terms)).min();
            candidates.extend(goal.map(|goal| self.regrouped(typed, goal, control)).transpose()?.flatten());
            candidates.push(typed.to_vec());
        }
        let mut terms =
            candidates.into_iter().min_by_key(|terms| Size::of(terms)).ok_or(Bug("no sum is given"))?;
        let mut has_second_opinion = !self.has_numerator;
        loop {
            let width = Term::greatest_width(&terms);
            let bound = place::of_order(width, &terms, function, control)?;
            // Where the recursion leaves doubt, reducing the terms over the linear factors may do better.
            if (bound.is_none() || !has_recursed) && !std::mem::replace(&mut has_second_opinion, true) {
                let reduced = || Ok(Start::new(function, 1, control)?.reduced);
                let other = control.attempt(budget::SMALL_EFFORT, reduced)?;
                if let Some(better) = other.filter(|other| Size::of(other) <= Size::of(&terms)) {
                    terms = better;
                    continue;
                }
            }
            let narrower = match bound {
                Some(_) => None,
                None if self.has_numerator && !has_recursed && self.typed.is_none() => None,
                None => self.narrower(&terms, has_recursed, control)?,
            };
            match narrower {
                Some(narrower) => terms = narrower,
                None => return Ok(Narrowest { terms, bound, has_recursed }),
            }
        }
    }

    fn regrouped(&self, terms: &[Term], goal: u32, control: &Control) -> Result<Option<Vec<Term>>> {
        let regrouping = Regrouping::new(terms.to_vec(), goal, self.function, control);
        let budget = budget::IMPROVING_AN_ANSWER + budget::SMALL_EFFORT / 4 * terms.len() as u64;
        Ok(control.attempt(budget, || regrouping.narrowed())?.flatten())
    }

    /// From groups of terms, or else from the whole function in other orders.
    fn narrower(&self, terms: &[Term], has_recursed: bool, control: &Control) -> Result<Option<Vec<Term>>> {
        let goal = Term::greatest_width(terms).saturating_sub(1);
        if let Some(narrower) = self.regrouped(terms, goal, control)? {
            return Ok(Some(narrower));
        }
        let found = control.attempt(2 * budget::IMPROVING_AN_ANSWER, || {
            let Some(fraction) = control.attempt(budget::EXPANDING_A_MIXED_SUM, || self.fraction(control))?
            else {
                return Ok(None);
            };
            let fraction = Term::whole(&fraction);
            let trials = Trials::new(&fraction, self.function, control);
            let trials =
                if has_recursed { trials.shuffled(FURTHER_ORDERS, &mut Random::new(0)) } else { trials };
            trials.within(goal).run()
        })?;
        Ok(found.flatten().filter(|found| Term::greatest_width(found) <= goal))
    }
}
