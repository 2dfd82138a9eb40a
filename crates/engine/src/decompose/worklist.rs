//! The terms that a rewriting has not looked at yet.
//!
//! Each rule moves a term to denominators that come later in some order. Taking the terms in that order
//! adds up all that reaches a denominator before it is rewritten, so each is met once.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::Term;
use crate::algebra::Polynomial;
use crate::control::Control;
use crate::error::Result;
use crate::limits::check_size;

/// Which denominator is next. Powers are compared lexicographically, in the order of the factors.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Next {
    Lowest,
    Highest,
    HighestOfTheWidest,
}

/// Its terms have their powers by *place* in the order; those that come in and go out have them by factor.
pub(super) struct Worklist<'a> {
    order: &'a [usize],
    next: Next,
    open: BTreeMap<(u32, Vec<u32>), Polynomial>,
    factor_count: usize,
    /// The size of the open terms, and of the finished ones.
    bytes: u64,
    control: &'a Control<'a>,
}

impl<'a> Worklist<'a> {
    /// `order` lists every factor that stands under one of the `terms`.
    pub(super) fn new(
        terms: Vec<Term>,
        order: &'a [usize],
        next: Next,
        control: &'a Control<'a>,
    ) -> Result<Self> {
        let factor_count = terms.first().map_or(0, |term| term.powers.len());
        let mut worklist = Worklist { order, next, open: BTreeMap::new(), factor_count, bytes: 0, control };
        for Term { numerator, powers } in terms {
            worklist.add(order.iter().map(|&factor| powers[factor]).collect(), numerator)?;
        }
        Ok(worklist)
    }

    pub(super) fn add(&mut self, powers: Vec<u32>, numerator: Polynomial) -> Result<()> {
        self.control.work(24 + numerator.bytes() / 8)?;
        let width = if self.next == Next::HighestOfTheWidest { powers.iter().sum() } else { 0 };
        match self.open.entry((width, powers)) {
            Entry::Vacant(entry) => {
                self.bytes += (size_of_val(&entry.key().1[..]) + numerator.bytes()) as u64;
                entry.insert(numerator);
            }
            Entry::Occupied(mut entry) => {
                let sum = entry.get() + &numerator;
                self.bytes += sum.bytes() as u64;
                self.bytes -= entry.insert(sum).bytes() as u64;
            }
        }
        check_size(self.bytes)
    }

    /// The next term that is not 0.
    pub(super) fn pop(&mut self) -> Option<Term> {
        loop {
            let ((_, powers), numerator) =
                if self.next == Next::Lowest { self.open.pop_first() } else { self.open.pop_last() }?;
            let term = Term { numerator, powers };
            self.bytes -= term.bytes();
            if !term.numerator.is_zero() {
                return Some(term);
            }
        }
    }

    /// A term that needs no more rewriting, with its powers by factor again.
    pub(super) fn finished(&mut self, term: Term) -> Term {
        let mut powers = vec![0; self.factor_count];
        self.order.iter().zip(&term.powers).for_each(|(&factor, &power)| powers[factor] = power);
        self.bytes += term.bytes();
        Term { powers, ..term }
    }
}
