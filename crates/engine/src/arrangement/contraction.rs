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
        is_constant(&self.row)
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
    control.work(row.len())?;
    let Some((clear, lead)) =
        row.iter().zip(by).find(|pair| !pair.1.is_zero()).filter(|pair| !pair.0.is_zero())
    else {
        return Ok(row.to_vec());
    };
    let mut row: Vec<Integer> = row.iter().zip(by).map(|(own, other)| own * lead - other * clear).collect();
    control.work(row.iter().map(|entry| gcd_cost(entry.bits())).sum())?;
    if let Some(first) = row.iter().find(|entry| !entry.is_zero()) {
        let common =
            |gcd: Integer, next: &Integer| if next.is_multiple_of(&gcd) { gcd } else { gcd.gcd(next) };
        let content = row.iter().fold(first.abs(), common);
        let content = content * first.signum();
        if !content.is_one() {
            row = row.iter().map(|entry| entry / &content).collect();
        }
    }
    Ok(row)
}

/// About the work of keeping a number of this length in lowest terms. It is quadratic past a word.
fn gcd_cost(bits: u64) -> usize {
    let cost = if bits < 64 { bits / 16 } else { (bits / 2).saturating_mul(1 + bits / 2048) };
    cost.min(1 << 20) as usize
}

/// Those of `rows` that the ones before them do not span, each reduced by those.
pub(super) fn independent_rows(
    rows: impl Iterator<Item = Vec<Integer>>,
    control: &Control,
) -> Result<Vec<Vec<Integer>>> {
    let mut basis: Vec<Vec<Integer>> = Vec::new();
    for row in rows {
        let row = basis.iter().try_fold(row, |row, by| eliminated(&row, by, control))?;
        if !row.iter().all(Zero::is_zero) {
            basis.push(row);
        }
    }
    Ok(basis)
}

impl Arrangement {
    /// The rank of the forms without their constants, and whether all the hyperplanes meet.
    pub(super) fn rank_and_centrality(&self, control: &Control) -> Result<(usize, bool)> {
        let basis = independent_rows(Class::all(self).into_iter().map(|class| class.row), control)?;
        let central = !basis.iter().any(|row| is_constant(row));
        Ok((basis.len() - usize::from(!central), central))
    }
}

fn is_constant(row: &[Integer]) -> bool {
    row.iter().rev().skip(1).all(Zero::is_zero)
}
