//! The denominators that a term may have.
//!
//! Invariant: with a denominator, each of its divisors is allowed. So the family is known by its
//! largest members, none of which divides another.

use std::collections::BTreeSet;

use crate::control::Control;
use crate::decompose::request::Request;
use crate::error::Result;
use crate::limits::check_size;

/// A denominator, as one exponent for each factor of the function.
pub(super) type Powers = Vec<u32>;

pub(super) struct Allowed {
    largest: Vec<Powers>,
}

fn divides(divisor: &[u32], multiple: &[u32]) -> bool {
    divisor.iter().zip(multiple).all(|(low, high)| low <= high)
}

fn check_count(count: usize, factors: usize) -> Result<()> {
    check_size(count as u64 * (256 + 8 * factors as u64))
}

impl Allowed {
    pub fn divisors_of(powers: Powers) -> Allowed {
        Allowed { largest: vec![powers] }
    }

    pub fn new(request: &Request<'_>, control: &Control) -> Result<Allowed> {
        let factors = &request.function.factors;
        let mut listed =
            request.denominators.clone().unwrap_or_else(|| vec![request.function.multiplicities()]);
        listed.push(vec![0; factors.len()]);
        let mut allowed = Allowed::among(listed, control)?;
        for set in &request.never_together {
            check_count(allowed.largest.len() * set.len(), factors.len())?;
            let without = |powers: &Powers, factor: usize| {
                let mut powers = powers.clone();
                powers[factor] = 0;
                powers
            };
            let split = allowed
                .largest
                .iter()
                .flat_map(|powers| set.iter().map(move |&factor| without(powers, factor)));
            allowed = Allowed::among(split.collect(), control)?;
        }
        Ok(allowed)
    }

    fn among(mut members: Vec<Powers>, control: &Control) -> Result<Allowed> {
        members.sort_by(|left, right| right.cmp(left));
        let mut allowed = Allowed { largest: Vec::new() };
        for powers in members {
            control.work(powers.len() + allowed.largest.len())?;
            if !allowed.allows(&powers) {
                allowed.largest.push(powers);
            }
        }
        Ok(allowed)
    }

    pub fn allows(&self, powers: &[u32]) -> bool {
        self.largest.iter().any(|largest| divides(powers, largest))
    }

    /// The denominators over `factors` alone that are allowed when multiplied by `beside`.
    pub fn over(&self, factors: &[usize], beside: &[u32], control: &Control) -> Result<Allowed> {
        let fitting = self.largest.iter().filter(|largest| divides(beside, largest));
        Allowed::among(
            fitting.map(|largest| factors.iter().map(|&factor| largest[factor]).collect()).collect(),
            control,
        )
    }

    /// The largest of the allowed denominators that have at most `width` factors.
    pub fn up_to_width(&self, width: u32, control: &Control) -> Result<Vec<Powers>> {
        let mut found = self.of_width(width, control)?;
        found.extend(self.largest.iter().filter(|powers| powers.iter().sum::<u32>() < width).cloned());
        Ok(found)
    }

    /// Those with exactly `width` factors, the highest powers of the earliest factors first.
    pub fn of_width(&self, width: u32, control: &Control) -> Result<Vec<Powers>> {
        let mut found = BTreeSet::new();
        for largest in &self.largest {
            let mut powers = vec![0; largest.len()];
            let mut has_next = fill(&mut powers, largest, width);
            while has_next {
                control.work(64 + largest.len())?;
                found.insert(powers.clone());
                check_count(found.len(), largest.len())?;
                has_next = step_down(&mut powers, largest);
            }
        }
        Ok(found.into_iter().rev().collect())
    }
}

/// Spreads `total` over the earliest places, and tells whether it fits.
fn fill(powers: &mut [u32], limits: &[u32], mut total: u32) -> bool {
    for (power, &limit) in powers.iter_mut().zip(limits) {
        *power = limit.min(total);
        total -= *power;
    }
    total == 0
}

/// Goes to the next lower `powers` with the same sum, if there are any.
fn step_down(powers: &mut [u32], limits: &[u32]) -> bool {
    let (mut held, mut room) = (0, 0);
    for place in (0..powers.len()).rev() {
        if powers[place] > 0 && held < room {
            powers[place] -= 1;
            return fill(&mut powers[place + 1..], &limits[place + 1..], held + 1);
        }
        held += powers[place];
        room += limits[place];
    }
    false
}
