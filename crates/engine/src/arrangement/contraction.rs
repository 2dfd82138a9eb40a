//! The forms outside a flat, restricted to it: the contraction of the matroid.
//!
//! Forms that become proportional there are one class. Each class gives one flat that covers this
//! one, so the lattice can be climbed without any test of rank.

use std::collections::hash_map::Entry;

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};
use rustc_hash::FxHashMap;

use super::Arrangement;
use crate::algebra::Integer;
use crate::control::Control;
use crate::error::Result;

/// Invariant: lists of classes are sorted by `factors[0]`, which is the least factor of the class.
#[derive(Clone, Debug)]
pub(super) struct Class {
    /// Coprime, not all zero, and the first nonzero entry is positive.
    row: Vec<Integer>,
    pub factors: Vec<usize>,
    /// The number of factors, with multiplicity.
    pub weight: u32,
}

impl Class {
    /// One class for each hyperplane.
    pub(super) fn all(arrangement: &Arrangement) -> Vec<Class> {
        let hyperplanes = arrangement.rows().filter(|(_, row)| !row.iter().all(Zero::is_zero));
        let classes = hyperplanes.map(|(factor, row)| Class {
            row: row.iter().map(|entry| entry.numer().clone()).collect(),
            factors: vec![factor],
            weight: arrangement.factors[factor].multiplicity,
        });
        classes.collect()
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
        let mut places: FxHashMap<Vec<Integer>, usize> = FxHashMap::default();
        for other in others {
            match places.entry(eliminated(&other.row, &self.row, control)?) {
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

/// The combination of `row` and `by` that is 0 at the first nonzero entry of `by`, in lowest terms.
pub(super) fn eliminated(row: &[Integer], by: &[Integer], control: &Control) -> Result<Vec<Integer>> {
    control.work(row.iter().map(|entry| 1 + entry.bits() as usize / 16).sum())?;
    let Some((clear, lead)) =
        row.iter().zip(by).find(|pair| !pair.1.is_zero()).filter(|pair| !pair.0.is_zero())
    else {
        return Ok(row.to_vec());
    };
    let mut row: Vec<Integer> = row.iter().zip(by).map(|(own, other)| own * lead - other * clear).collect();
    if let Some(first) = row.iter().find(|entry| !entry.is_zero()) {
        let content =
            row.iter().fold(first.abs(), |gcd, next| if gcd.is_one() { gcd } else { gcd.gcd(next) });
        let content = content * first.signum();
        if !content.is_one() {
            row = row.iter().map(|entry| entry / &content).collect();
        }
    }
    Ok(row)
}
