//! The forms outside a flat, restricted to it: the contraction of the matroid.
//!
//! Forms that become proportional there are one class. Each class gives one flat that covers this
//! one, so the lattice can be climbed without any test of rank.

use std::collections::hash_map::Entry;

use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::Arrangement;
use crate::algebra::{Scalar, eliminate, normalise};
use crate::control::Control;
use crate::error::Result;

/// Invariant: lists of classes are sorted by `factors[0]`, which is the least factor of the class.
#[derive(Clone, Debug)]
pub(super) struct Class {
    /// The first nonzero entry is 1.
    row: Vec<Scalar>,
    pub factors: Vec<usize>,
    /// The number of factors, with multiplicity.
    pub weight: u32,
}

impl Class {
    /// One class for each hyperplane.
    pub(super) fn all(arrangement: &Arrangement) -> Vec<Class> {
        let class = |(factor, row): (usize, &[Scalar])| {
            let mut row = row.to_vec();
            normalise(&mut row)?;
            Some(Class { row, factors: vec![factor], weight: arrangement.factors[factor].multiplicity })
        };
        arrangement.rows().filter_map(class).collect()
    }

    /// Whether its forms are nonzero constants on the flat, and so meet it only at infinity.
    pub(super) fn is_constant(&self) -> bool {
        self.row.iter().rev().skip(1).all(Zero::is_zero)
    }

    /// What becomes of `others` on the hyperplane of this class.
    pub(super) fn restrict<'a>(
        &self,
        others: impl Iterator<Item = &'a Class>,
        control: &Control,
    ) -> Result<Vec<Class>> {
        let mut classes: Vec<Class> = Vec::new();
        let mut places: FxHashMap<Vec<Scalar>, usize> = FxHashMap::default();
        let pivot = self.row.iter().take_while(|entry| entry.is_zero()).count();
        for other in others {
            let mut row = other.row.clone();
            eliminate(&mut row, &self.row, pivot);
            normalise(&mut row);
            control.work(work(&row))?;
            match places.entry(row) {
                Entry::Occupied(place) => {
                    let class = &mut classes[*place.get()];
                    class.factors.extend(&other.factors);
                    class.weight += other.weight;
                }
                Entry::Vacant(place) => {
                    place.insert(classes.len());
                    classes.push(Class { row: Vec::new(), factors: other.factors.clone(), ..*other });
                }
            }
        }
        for (row, place) in places {
            classes[place].row = row;
        }
        Ok(classes)
    }
}

/// About the work of forming `row`. Keeping a number in lowest terms is quadratic past a word.
pub(super) fn work(row: &[Scalar]) -> usize {
    let cost = |bits: u64| if bits < 64 { bits / 16 } else { (bits / 2).saturating_mul(1 + bits / 2048) };
    row.iter().map(|entry| 1 + cost(entry.bits()).min(1 << 20) as usize).sum()
}

impl Arrangement {
    /// The rank of the forms without their constants, and whether all the hyperplanes meet.
    pub(super) fn rank_and_centrality(&self, control: &Control) -> Result<(usize, bool)> {
        let span = self.span(0..self.factors.len(), control)?;
        let central = span.rows().iter().all(|(pivot, _)| *pivot < self.variables.len());
        Ok((span.rank() - usize::from(!central), central))
    }
}
