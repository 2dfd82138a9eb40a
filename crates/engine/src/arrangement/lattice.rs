//! The flats, ordered by inclusion, with the Möbius function and what it counts.
//!
//! Invariant: the flats whose hyperplanes meet come first, then those at infinity; each part is
//! sorted by rank. So a flat comes after every flat below it.

use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::contraction::Class;
use super::flats::{Extent, Flat, Next};
use super::{Arrangement, ArrangementFault};
use crate::algebra::{Integer, Monomial, Polynomial};
use crate::budget;
use crate::control::Control;
use crate::error::Result;

/// The numbers that describe a typical flat. Larger ones count for more against the limit.
const NUMBERS_PER_FLAT: usize = 200;
/// The numbers that a listing may hold, however low the limit on flats.
const NUMBERS_ALWAYS_ALLOWED: usize = 5_000_000;

#[derive(Debug)]
pub(super) struct Lattice {
    pub extent: Extent,
    /// The limit on flats that was in force.
    pub limit: usize,
    pub flats: Vec<Flat>,
    /// For each flat, the listed flats just below it.
    pub covers: Vec<Vec<usize>>,
}

impl Lattice {
    /// Every flat, if there are at most `max_flats` and the budget allows. Otherwise those that
    /// impose a condition for `degree`, or without a degree as many whole ranks as fit.
    pub(super) fn new(
        arrangement: &Arrangement,
        degree: Option<u32>,
        max_flats: usize,
        control: &Control,
    ) -> Result<Lattice> {
        let width = degree.map(|degree| arrangement.width(degree)).transpose()?;
        let numbers = (arrangement.variables.len() + 1).pow(2);
        let room = max_flats.saturating_mul(NUMBERS_PER_FLAT).max(NUMBERS_ALWAYS_ALLOWED);
        let limit = max_flats.min(room / numbers).max(1);
        let budget = (limit as u64).saturating_mul(budget::LISTING_PER_FLAT).max(budget::LISTING_FLATS);
        let list = |extent| -> Result<_> {
            let flats = control.within(budget, || list(arrangement, extent, limit, control))?;
            Ok(flats.flatten().map(|flats| (extent, flats)))
        };
        let (extent, flats) = match (list(Extent::All)?, degree.zip(width)) {
            (Some(all), _) => all,
            (None, Some((degree, width))) => {
                list(Extent::FromSize(width + 1))?.ok_or(ArrangementFault::TooManyFlats { degree, limit })?
            }
            (None, None) => {
                let mut fitting = (Extent::UpToRank(0), Vec::new());
                for rank in 0..=arrangement.variables.len() {
                    let Some(listing) = list(Extent::UpToRank(rank))? else { break };
                    fitting = listing;
                }
                fitting
            }
        };
        let covers = covers(arrangement, extent, &flats, control)?;
        Ok(Lattice { extent, limit, flats, covers })
    }

    /// How many flats are not at infinity.
    pub(super) fn finite_count(&self) -> usize {
        self.flats.partition_point(|flat| !flat.at_infinity)
    }

    /// μ(least flat, S) for each flat S, unless flats below it are missing.
    ///
    /// By Weisner's theorem it is minus the sum over the flats just below S that lack one fixed
    /// hyperplane of S.
    pub(super) fn mobius(&self) -> Option<Vec<Integer>> {
        if let Extent::FromSize(_) = self.extent {
            return None;
        }
        let mut values: Vec<Integer> = Vec::with_capacity(self.flats.len());
        for (flat, covers) in self.flats.iter().zip(&self.covers) {
            values.push(flat.basis.first().map_or(Integer::from(1), |atom| {
                let lacking = covers.iter().filter(|&&below| !self.flats[below].factors.contains(atom));
                lacking.fold(Integer::zero(), |sum, &below| sum - &values[below])
            }));
        }
        Some(values)
    }

    /// Σ μ(S)·t^(dim S) over the flats whose hyperplanes meet, in variable 0, if all are listed.
    pub(super) fn characteristic_polynomial(&self, dimension: usize) -> Option<Polynomial> {
        let mobius = self.mobius().filter(|_| self.extent == Extent::All)?;
        let finite = self.flats.iter().zip(mobius).filter(|(flat, _)| !flat.at_infinity);
        let terms = finite.map(|(flat, value)| (Monomial::power(0, (dimension - flat.rank()) as u32), value));
        Some(Polynomial::from_integer_terms(terms))
    }
}

/// The flats of `extent` in order, or `None` if they pass `limit`.
fn list(
    arrangement: &Arrangement,
    extent: Extent,
    limit: usize,
    control: &Control,
) -> Result<Option<Vec<Flat>>> {
    let mut flats = Vec::new();
    let mut visit = |flat: &Flat, _: &[Class]| {
        if extent.has(flat) {
            flats.push(flat.clone());
        }
        if flats.len() > limit { Next::Stop } else { Next::Above }
    };
    if !arrangement.walk(extent, &mut visit, control)? {
        return Ok(None);
    }
    flats.sort_by(|a, b| (a.at_infinity, a.rank(), &a.factors).cmp(&(b.at_infinity, b.rank(), &b.factors)));
    Ok(Some(flats))
}

/// Walking again is cheaper than keeping every flat's classes until all flats have an index.
fn covers(
    arrangement: &Arrangement,
    extent: Extent,
    flats: &[Flat],
    control: &Control,
) -> Result<Vec<Vec<usize>>> {
    let places: FxHashMap<&[usize], usize> =
        flats.iter().map(|flat| flat.factors.as_slice()).zip(0..).collect();
    let mut covers = vec![Vec::new(); flats.len()];
    let mut visit = |flat: &Flat, outside: &[Class]| {
        if let Some(&below) = places.get(flat.factors.as_slice()) {
            for &above in outside.iter().filter_map(|class| places.get(flat.factors_with(class).as_slice())) {
                covers[above].push(below);
            }
        }
        Next::Above
    };
    arrangement.walk(extent, &mut visit, control)?;
    covers.iter_mut().for_each(|below| below.sort_unstable());
    Ok(covers)
}
