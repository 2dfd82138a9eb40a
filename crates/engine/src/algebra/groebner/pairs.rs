//! What Buchberger's algorithm still has to reduce, pruned by the criteria of Gebauer and Möller.
//!
//! Tasks are taken by sugar, so that for homogeneous generators the basis grows degree by degree.

use std::collections::BTreeSet;

use super::order::{Key, Order};
use super::reduction::Element;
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

/// Adds the pairs that `new` forms with `basis`, and drops those that it makes needless.
pub(super) fn update(
    tasks: &mut BTreeSet<Task>,
    basis: &mut [Element],
    new: &Element,
    order: &Order,
    control: &Control,
) -> Result<()> {
    control.work(tasks.len() + 16 * basis.len())?;
    let lcms: Vec<Key> = basis.iter().map(|old| order.lcm(old.lead(), new.lead())).collect();
    // The chain criterion: the two pairs through the new element stand for the old pair.
    tasks.retain(|task| match task.subject {
        Subject::Pair(i, j) => !new.lead().divides(&task.lead) || lcms[i] == task.lead || lcms[j] == task.lead,
        Subject::Generator(_) => true,
    });

    let is_coprime = |index: usize| lcms[index] == basis[index].lead().times(new.lead());
    let mut partners: Vec<usize> = (0..basis.len()).filter(|&index| !basis[index].is_redundant).collect();
    partners.sort_by_key(|&index| (&lcms[index], !is_coprime(index)));
    let mut minimal: Vec<usize> = Vec::new();
    for index in partners {
        control.work(1 + minimal.len() / 4)?;
        if !minimal.iter().any(|&kept| lcms[kept].divides(&lcms[index])) {
            minimal.push(index);
        }
    }
    // The product criterion: a pair with coprime leading monomials reduces to zero.
    for index in minimal.into_iter().filter(|&index| !is_coprime(index)) {
        let sugar = |element: &Element| element.sugar + lcms[index].degree() - element.lead().degree();
        let (sugar, subject) = (sugar(&basis[index]).max(sugar(new)), Subject::Pair(index, basis.len()));
        tasks.insert(Task { sugar, lead: lcms[index].clone(), subject });
    }
    for old in basis {
        old.is_redundant |= new.lead().divides(old.lead());
    }
    Ok(())
}
