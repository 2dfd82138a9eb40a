//! Division by a list of polynomials, with a record of each step. Over ℚ it makes no fractions.
//!
//! Invariant: at every moment, the dividend is the sum of the recorded steps and of the terms that
//! are left, the latter divided by `scale`.

use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};
use rustc_hash::FxHashMap;

use super::order::{Key, OrderedTerms};
use crate::algebra::{Integer, Scalar};
use crate::control::Control;
use crate::error::Result;
use crate::limits::check_size;

/// A member of the basis.
pub(super) struct BasisMember {
    /// Primitive with a positive leading coefficient if all are integers, and otherwise monic.
    pub terms: OrderedTerms,
    /// The degree it would have if the generators were homogenised; no term's is greater.
    pub sugar: u32,
    /// It is the sum of these.
    pub origin: Vec<Step>,
}

impl BasisMember {
    pub fn lead(&self) -> &Key {
        &self.terms[0].0
    }

    /// The power of the homogenising variable in its leading monomial.
    pub fn excess(&self) -> u32 {
        self.sugar - self.lead().degree()
    }

    pub fn bytes(&self) -> u64 {
        let terms: u64 = self.terms.iter().map(|term| bytes_of_term(&term.1)).sum();
        terms + self.origin.iter().map(Step::bytes).sum::<u64>()
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Source {
    Generator(usize),
    BasisMember(usize),
}

/// One term times a known polynomial.
pub(super) struct Step {
    pub source: Source,
    pub shift: Key,
    pub coefficient: Scalar,
}

impl Step {
    fn bytes(&self) -> u64 {
        bytes_of_term(&self.coefficient)
    }
}

fn bytes_of_term(coefficient: &Scalar) -> u64 {
    size_of::<(Key, Scalar)>() as u64 + if coefficient.bits() < 64 { 0 } else { 64 + coefficient.bits() / 8 }
}

/// The work of one product and sum.
pub(super) fn cost(left: &Scalar, right: &Scalar) -> usize {
    cost_of_bits(left.bits(), right.bits())
}

fn cost_of_bits(left: u64, right: u64) -> usize {
    let (left, right) = (left as usize, right as usize);
    if left + right < 64 { 4 } else { 24 + (1 + left / 64) * (1 + right / 64) / 4 }
}

pub(super) struct Reduction {
    /// The terms that have not been looked at, and their keys with the greatest on top.
    open: FxHashMap<Key, Scalar>,
    queue: BinaryHeap<Key>,
    /// The terms that no leading monomial divides.
    pub remainder: OrderedTerms,
    pub scale: Scalar,
    pub steps: Vec<Step>,
    step_bytes: u64,
}

impl Reduction {
    /// The dividend is `terms` over `denominator`.
    pub fn new(terms: OrderedTerms, denominator: Integer) -> Reduction {
        Reduction {
            open: FxHashMap::default(),
            queue: BinaryHeap::new(),
            remainder: terms,
            scale: denominator.into(),
            steps: Vec::new(),
            step_bytes: 0,
        }
    }

    /// Subtracts the multiple of `basis[index]` that cancels the term of `remainder` at position 0.
    pub fn cancel_lead(&mut self, basis: &[BasisMember], index: usize, control: &Control) -> Result<()> {
        self.reopen();
        match self.pop() {
            Some(lead) => self.cancel(lead, basis, index, control),
            None => Ok(()),
        }
    }

    /// Divides until no leading monomial of `basis` divides a term, but takes no step that would pass
    /// `sugar`. The remainder is then primitive.
    pub fn run(&mut self, basis: &[BasisMember], sugar: u32, control: &Control) -> Result<()> {
        self.reopen();
        let mut growth_allowed = self.scale.bits() + 32;
        while let Some(term) = self.pop() {
            control.work(8 + basis.len() / 4)?;
            let divisors = (0..basis.len()).filter(|&index| {
                basis[index].lead().divides(&term.0) && basis[index].excess() <= sugar - term.0.degree()
            });
            match divisors.min_by_key(|&index| (basis[index].excess(), basis[index].terms.len())) {
                Some(index) => self.cancel(term, basis, index, control)?,
                None => self.remainder.push(term),
            }
            if self.scale.bits() > growth_allowed {
                self.remove_content(control)?;
                growth_allowed = self.scale.bits() * 3 / 2 + 32;
            }
        }
        self.remove_content(control)
    }

    fn reopen(&mut self) {
        self.queue.extend(self.remainder.iter().map(|term| term.0.clone()));
        self.open.extend(self.remainder.drain(..));
    }

    fn pop(&mut self) -> Option<(Key, Scalar)> {
        let open = &mut self.open;
        std::iter::from_fn(|| open.remove_entry(&self.queue.pop()?)).find(|term| !term.1.is_zero())
    }

    fn cancel(
        &mut self,
        (key, value): (Key, Scalar),
        basis: &[BasisMember],
        index: usize,
        control: &Control,
    ) -> Result<()> {
        let (lead, tail) = (&basis[index].terms[0], &basis[index].terms[1..]);
        let (factor, share) = match (value.as_integer(), lead.1.as_integer()) {
            (Some(value), Some(lead)) => {
                let common = value.gcd(lead);
                (Scalar::from(lead / &common), Scalar::from(value / common))
            }
            _ => (Scalar::one(), value / &lead.1),
        };
        if !factor.is_one() {
            for coefficient in self.coefficients() {
                control.work(cost(coefficient, &factor) / 2)?;
                *coefficient *= &factor;
            }
            self.scale *= factor;
        }
        let shift = key.over(&lead.0).unwrap_or(Key::ONE);
        let mut work = 8 * cost(&share, &self.scale);
        let (negated, share_bits) = (-&share, share.bits());
        for (key, coefficient) in tail {
            work += cost_of_bits(coefficient.bits(), share_bits);
            match self.open.entry(key.times(&shift)) {
                Entry::Occupied(entry) => entry.into_mut().add_product(coefficient, &negated),
                Entry::Vacant(entry) => {
                    self.queue.push(entry.key().clone());
                    entry.insert(coefficient * &negated);
                }
            }
        }
        let term_bytes = 2 * (self.open.len() + self.remainder.len()) as u64 * bytes_of_term(&share);
        let step = Step { source: Source::BasisMember(index), shift, coefficient: share / &self.scale };
        self.step_bytes += step.bytes();
        self.steps.push(step);
        check_size(self.step_bytes + term_bytes)?;
        control.work(work)
    }

    fn coefficients(&mut self) -> impl Iterator<Item = &mut Scalar> {
        self.remainder.iter_mut().map(|term| &mut term.1).chain(self.open.values_mut())
    }

    fn remove_content(&mut self, control: &Control) -> Result<()> {
        let mut content = Some(Integer::zero());
        for coefficient in self.coefficients() {
            control.work(cost(coefficient, coefficient))?;
            content = content.zip(coefficient.as_integer()).map(|(content, next)| content.gcd(next));
            if content.as_ref().is_none_or(Integer::is_one) {
                break;
            }
        }
        let lead = self.remainder.first().map_or_else(Scalar::one, |lead| lead.1.clone());
        let content = match (content, lead.as_integer()) {
            (Some(content), Some(lead)) => Scalar::from(content * lead.signum()),
            _ => lead,
        };
        if !content.is_zero() && !content.is_one() {
            self.coefficients().for_each(|coefficient| *coefficient /= &content);
            self.scale /= content;
        }
        Ok(())
    }
}
