//! The ideal I(L,d) of the d-fold products of the forms: its components and its Hilbert function.
//!
//! With k = n − d, it is the intersection of the ideals of the flats S of more than k forms, each
//! to the power |S| − k (Theorems 2.5 and 2.7 of the paper).

use num_traits::{One, Zero};

use super::contraction::Class;
use super::lattice::Lattice;
use super::{Arrangement, ArrangementFault};
use crate::algebra::Integer;
use crate::budget;
use crate::control::Control;
use crate::error::Result;
use crate::model::Component;

/// Dimensions in one degree e of the numerator.
#[derive(Clone, Debug)]
pub(crate) struct Dimensions {
    /// Of the polynomials of degree e in I(L,d).
    pub ideal: Integer,
    /// Of the ways to write any one of them in the generators: the space of its decompositions.
    pub space: Integer,
}

impl Arrangement {
    /// k = n − d: the number of factors under a term of a decomposition of degree d.
    pub(crate) fn width(&self, degree: u32) -> Result<u32> {
        self.require_linear()?;
        let forms = self.form_count();
        Ok(forms.checked_sub(degree).ok_or(ArrangementFault::DegreeAboveForms { degree, forms })?)
    }

    /// The primary decomposition of I(L,d), from a lattice that was listed for this degree.
    ///
    /// Zero forms aside, the prime of S is associated exactly when rank S ≤ k + 1. That holds for
    /// affine forms too: near a point of S the forms outside S are units, and the ideal is
    /// I(S, |S| − k), with the same k. If fewer than d forms are nonzero, the ideal is that of the
    /// least flat, 0.
    pub(super) fn components(&self, lattice: &Lattice, degree: u32) -> Result<Vec<Component>> {
        let width = self.width(degree)?;
        let max_rank = (width + 1).saturating_sub(self.zero_form_count()) as usize;
        let large =
            lattice.flats.iter().enumerate().filter(|(_, flat)| !flat.at_infinity && flat.size > width);
        let components = large.map(|(place, flat)| Component {
            flat: place,
            power: flat.size - width,
            redundant: flat.rank() > max_rank,
        });
        Ok(components.collect())
    }

    /// The dimensions for homogeneous numerators of `numerator_degree` in `coordinates` variables:
    /// the arrangement's own, or those and one that homogenises. Zero forms are left out.
    ///
    /// Taking residues one class after another ends at a denominator of some width and rank. The
    /// monomials in the variables that are then left, over the denominators of width at most k, are
    /// a basis of the functions that have a decomposition of degree d.
    pub(crate) fn dimensions(
        &self,
        degree: u32,
        numerator_degree: u32,
        coordinates: usize,
        control: &Control,
    ) -> Result<Dimensions> {
        let Some(width) = self.width(degree)?.checked_sub(self.zero_form_count()) else {
            return Ok(Dimensions { ideal: Integer::zero(), space: Integer::zero() });
        };
        let classes = Class::all(self);
        let mut empty = vec![Integer::zero(); width as usize + 1];
        empty[0] = Integer::one();
        let mut by_rank = Vec::new();
        control
            .within(budget::DIMENSIONS, || count_denominators(&classes, &empty, 0, &mut by_rank, control))?
            .ok_or(ArrangementFault::TooLarge("count its decompositions"))?;

        let spare = i64::from(numerator_degree) - i64::from(degree);
        let mut ideal = Integer::zero();
        for (rank, counts) in by_rank.iter().enumerate() {
            control.work(counts.len() * coordinates)?;
            for (count, unused) in counts.iter().rev().zip(0..) {
                ideal += count * monomial_count(spare - unused, coordinates - rank);
            }
        }
        let mut multisets = empty;
        for class in &classes {
            control.work(multisets.len())?;
            let with_class = widened(&multisets, class.weight);
            multisets.iter_mut().zip(with_class).for_each(|(count, more)| *count += more);
        }
        let space = &multisets[width as usize] * monomial_count(spare, coordinates) - &ideal;
        Ok(Dimensions { ideal, space })
    }
}

/// Adds `counts`, the denominators so far by width, to `by_rank`, and so all that continue them
/// with `classes`. The depth of the recursion is the rank.
fn count_denominators(
    classes: &[Class],
    counts: &[Integer],
    rank: usize,
    by_rank: &mut Vec<Vec<Integer>>,
    control: &Control,
) -> Result<()> {
    control.work(3 * counts.len())?;
    match by_rank.get_mut(rank) {
        Some(totals) => totals.iter_mut().zip(counts).for_each(|(total, count)| *total += count),
        None => by_rank.push(counts.to_vec()),
    }
    if rank + 1 == counts.len() {
        return Ok(());
    }
    for (place, class) in classes.iter().enumerate() {
        let rest = class.restrict(classes[place + 1..].iter(), control)?;
        count_denominators(&rest, &widened(counts, class.weight), rank + 1, by_rank, control)?;
    }
    Ok(())
}

/// The counts by width after from 1 to `weight` more factors.
fn widened(counts: &[Integer], weight: u32) -> Vec<Integer> {
    let mut window = Integer::zero();
    let mut wider = Vec::with_capacity(counts.len());
    for (width, count) in counts.iter().enumerate() {
        wider.push(window.clone());
        window += count;
        if let Some(leaving) = width.checked_sub(weight as usize) {
            window -= &counts[leaving];
        }
    }
    wider
}

fn monomial_count(degree: i64, variables: usize) -> Integer {
    if degree < 0 || variables == 0 {
        return Integer::from(i64::from(degree == 0));
    }
    (1..variables as i64)
        .fold(Integer::one(), |count, k| count * Integer::from(degree + k) / Integer::from(k))
}
