//! What Buchberger's algorithm still has to reduce, pruned by the criteria of Gebauer and Möller.
//!
//! Tasks are taken by sugar, so that for homogeneous generators the basis grows degree by degree.

use std::collections::BTreeSet;

use super::order::{Key, Order};
use super::reduction::BasisMember;
use crate::control::Control;
use crate::error::Result;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Subject {
    Generator(usize),
    Pair(usize, usize),
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Task {
    pub sugar: u32,
    /// A generator's leading monomial, or the least common multiple of those of a pair.
    pub lead: Key,
    pub subject: Subject,
}

impl Task {
    /// Compares the leading monomials as they are when homogenised.
    fn divides(&self, other: &Task) -> bool {
        self.lead.divides(&other.lead) && self.sugar - self.lead.degree() <= other.sugar - other.lead.degree()
    }
}

/// Adds the pairs that `new` forms with `basis`, and drops those that it makes needless.
pub(super) fn update(
    tasks: &mut BTreeSet<Task>,
    basis: &[BasisMember],
    new: &BasisMember,
    order: &Order,
    control: &Control,
) -> Result<()> {
    control.work(tasks.len() + 16 * basis.len())?;
    let pair = |(index, old): (usize, &BasisMember)| {
        let lead = order.lcm(old.lead(), new.lead());
        let sugar = lead.degree() + old.excess().max(new.excess());
        Task { sugar, lead, subject: Subject::Pair(index, basis.len()) }
    };
    let pairs: Vec<Task> = basis.iter().enumerate().map(pair).collect();
    // The chain criterion: the two pairs through the new element stand for the old pair.
    tasks.retain(|task| match task.subject {
        Subject::Pair(i, j) => {
            ![i, j].iter().all(|&end| pairs[end].divides(task) && !task.divides(&pairs[end]))
        }
        Subject::Generator(_) => true,
    });

    let mut candidates: Vec<(Task, bool)> = (pairs.into_iter().zip(basis))
        .map(|(pair, old)| {
            let is_coprime = pair.lead == old.lead().times(new.lead());
            (pair, is_coprime)
        })
        .collect();
    candidates.sort_by_cached_key(|(pair, is_coprime)| (pair.sugar, pair.lead.clone(), !is_coprime));
    let mut minimal: Vec<(Task, bool)> = Vec::new();
    for candidate in candidates {
        control.work(1 + minimal.len() / 4)?;
        if !minimal.iter().any(|kept| kept.0.divides(&candidate.0)) {
            minimal.push(candidate);
        }
    }
    // The product criterion: a pair with coprime leading monomials reduces to zero.
    tasks.extend(minimal.into_iter().filter(|(_, is_coprime)| !is_coprime).map(|(pair, _)| pair));
    Ok(())
}
