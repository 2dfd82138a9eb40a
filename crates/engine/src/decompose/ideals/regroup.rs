//! Improves a sum a few terms at a time: those over the divisors of one small denominator are added up,
//! and go through the recursion in another order. The whole is never put over one denominator.

use super::trials::{Size, Trials};
use crate::algebra::Random;
use crate::budget;
use crate::control::{Control, Stage};
use crate::decompose::Term;
use crate::error::Result;
use crate::function::Function;

/// How many groups in a row may fail to help before a search ends.
const PATIENCE: usize = 24;
const PATIENCE_PER_TERM: usize = 24;
const ORDERS_FOR_A_GROUP: usize = 3;

pub(super) struct Regrouping<'a> {
    terms: Vec<Term>,
    /// The width that no term should pass.
    goal: u32,
    /// Gives the field and the factors. Its numerator is not used.
    function: &'a Function,
    random: Random,
    control: &'a Control<'a>,
}

impl<'a> Regrouping<'a> {
    pub(super) fn new(terms: Vec<Term>, goal: u32, function: &'a Function, control: &'a Control<'a>) -> Self {
        Regrouping { terms, goal, function, random: Random::new(0), control }
    }

    /// The same sum within the goal, if that is found.
    pub(super) fn narrowed(mut self) -> Result<Option<Vec<Term>>> {
        let mut failures = 0;
        while let Some(widest) = Some(Term::greatest_width(&self.terms)).filter(|&width| width > self.goal) {
            if failures == PATIENCE {
                return Ok(None);
            }
            // A term is first tried alone, then with more and more others.
            let has_improved = self.regroup(widest, failures.div_ceil(4))?;
            failures = if has_improved { 0 } else { failures + 1 };
        }
        Term::collect(self.terms, self.control).map(Some)
    }

    /// The same sum with no more monomials, after at most `budget` units of work.
    pub(super) fn shortened(mut self, budget: u64) -> Result<Vec<Term>> {
        let (control, start) = (self.control, self.control.work_done());
        control.attempt(budget, || {
            let mut failures = 0;
            while !self.terms.is_empty() && failures < PATIENCE_PER_TERM * self.terms.len() {
                control.advance(Stage::Shortening, (100 * (control.work_done() - start) / budget) as usize);
                let neighbours = self.random.below(4) as usize;
                failures = if self.regroup(0, neighbours)? { 0 } else { failures + 1 };
            }
            Ok(())
        })?;
        Term::collect(self.terms, control)
    }

    /// Redoes a group around a term of at least `width` factors, and says whether it became smaller.
    fn regroup(&mut self, width: u32, neighbours: usize) -> Result<bool> {
        let (function, control) = (self.function, self.control);
        control.work(
            budget::FINDING_A_PRIME as usize + (2 + neighbours) * self.terms.len() * function.factors.len(),
        )?;
        let powers = self.denominator(width, neighbours);
        let is_within = |term: &Term| term.powers.iter().zip(&powers).all(|(own, all)| own <= all);
        let group: Vec<Term> = self.terms.iter().filter(|term| is_within(term)).cloned().collect();
        let found = control.attempt(budget::ONE_GROUP, || {
            let numerator = Term::numerator_over(group.clone(), &powers, &function.factors, control)?;
            let fraction = Term { numerator, powers: powers.clone() };
            let trials = Trials::new(&fraction, function, control);
            let is_first_try = width > 0 && neighbours == 0;
            let trials =
                if is_first_try { trials } else { trials.shuffled(ORDERS_FOR_A_GROUP, &mut self.random) };
            trials.against(self.goal, &group).run()
        })?;
        let Some(found) = found.flatten() else { return Ok(false) };
        let (new, old) = (Size::against(self.goal, &found), Size::against(self.goal, &group));
        // A sum of the same size is taken too, since it opens other groups.
        if new <= old {
            self.terms.retain(|term| !is_within(term));
            self.terms.extend(found);
        }
        Ok(new < old)
    }

    /// The least common multiple of the denominators of a random term and of some that are near it.
    fn denominator(&mut self, width: u32, neighbours: usize) -> Vec<u32> {
        let wide: Vec<&Term> = self.terms.iter().filter(|term| term.width() >= width).collect();
        let mut powers = wide[self.random.below(wide.len() as u64) as usize].powers.clone();
        for _ in 0..neighbours {
            let distance = |term: &Term| {
                term.powers.iter().zip(&powers).map(|(own, all)| own.saturating_sub(*all)).sum::<u32>()
            };
            // Terms that are too wide can only cancel against one another.
            let rank = |term: &&Term| {
                let penalty = if term.width() > self.goal { 0 } else { 128 };
                64 * u64::from(distance(term)) + penalty + self.random.below(96)
            };
            let Some(next) = self.terms.iter().filter(|term| distance(term) > 0).min_by_key(rank) else {
                break;
            };
            powers.iter_mut().zip(&next.powers).for_each(|(all, own)| *all = *own.max(all));
        }
        powers
    }
}
