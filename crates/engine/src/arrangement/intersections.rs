//! Where factors of any degree meet.
//!
//! The place of a set S of factors holds the points, over the algebraic closure, at which exactly those vanish.
//! S is an intersection if it has such a point. With linear factors these are the flats. With others they form
//! no matroid: a place may be several points, and two tangent curves meet in fewer than their degrees suggest.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use crate::algebra::{Basis, Exact, Monomial, Polynomial, Ring, Sparse};
use crate::control::Control;
use crate::error::{Bug, Result};
use crate::function::Function;
use crate::model::Flat;

/// The intersections by codimension, and whether `budget` and `max_count` were enough for all of them.
/// Without a `numerator` they have no orders.
pub(crate) fn intersections(
    poles: &Function,
    numerator: Option<&Polynomial>,
    (max_count, budget): (usize, u64),
    control: &Control,
) -> Result<(Vec<Flat>, bool)> {
    let polynomials = || poles.factors.iter().map(|factor| &factor.polynomial);
    let all = polynomials().chain(numerator).fold(Monomial::ONE, |all, own| all.lcm(&own.degrees()));
    let variables = all.powers().map(|power| power.0).collect_vec();
    let (exact, mut found) = (Exact::new(&poles.field)?, Vec::new());
    let complete = control.attempt(budget, || {
        let ring = Ring::new(&exact, &variables, control)?;
        let factors = polynomials().map(|factor| image(&ring, factor)).try_collect()?;
        Search { ring, factors, poles, numerator }.run(max_count, &mut found)
    })?;
    found.sort_by(|a, b| (a.rank, &a.factors).cmp(&(b.rank, &b.factors)));
    for upper in 0..found.len() {
        control.work(upper)?;
        found[upper].covers = covers(&found, upper);
    }
    Ok((found, complete == Some(true)))
}

/// The greatest of those before `upper` that have a lower rank and only its factors.
fn covers(sorted: &[Flat], upper: usize) -> Vec<usize> {
    let is_below = |lower: usize, upper: usize| {
        let (lower, upper) = (&sorted[lower], &sorted[upper]);
        lower.rank < upper.rank && lower.factors.iter().all(|factor| upper.factors.contains(factor))
    };
    let mut covers: Vec<usize> = Vec::new();
    for lower in (0..upper).rev().filter(|&lower| is_below(lower, upper)) {
        if !covers.iter().any(|&between| is_below(lower, between)) {
            covers.push(lower);
        }
    }
    covers.reverse();
    covers
}

fn image(ring: &Ring<Exact>, polynomial: &Polynomial) -> Result<Sparse<Exact>> {
    Ok(ring.image(polynomial)?.ok_or(Bug("a polynomial is not over its own field"))?)
}

struct Search<'a> {
    ring: Ring<'a, Exact>,
    factors: Vec<Sparse<Exact>>,
    poles: &'a Function,
    numerator: Option<&'a Polynomial>,
}

impl Search<'_> {
    /// Adds one factor at a time, to small sets first. False if there are more than `max_count`.
    fn run(&self, max_count: usize, found: &mut Vec<Flat>) -> Result<bool> {
        let ring = &self.ring;
        let mut open = BTreeMap::from([((0, Vec::new()), Vec::new())]);
        let mut seen = BTreeSet::new();
        while let Some(((rank, set), ideal)) = open.pop_first() {
            if found.len() == max_count {
                return Ok(false);
            }
            // The other factors that vanish somewhere on the ideal's zeros, and the least codimension of that.
            let (mut meeting, mut next_rank) = (Vec::new(), usize::MAX);
            for factor in (0..self.factors.len()).filter(|factor| !set.contains(factor)) {
                let larger = ring.with(&ideal, vec![self.factors[factor].clone()])?;
                let Some(larger_rank) = self.codimension(&larger) else { continue };
                meeting.push(factor);
                next_rank = next_rank.min(larger_rank);
                let members = self.members(&larger)?;
                if seen.insert(members.clone()) {
                    open.insert((larger_rank, members), larger);
                }
            }
            // Mostly nothing else vanishes on a whole component of the greatest dimension.
            let orders = if next_rank > rank && self.numerator_cuts(&ideal, rank)? {
                Some((rank, self.numerator.map(|_| 0)))
            } else {
                let without = |place, &factor: &usize| ring.saturated(place, &self.factors[factor]);
                let place = meeting.iter().try_fold(ideal, without)?;
                self.codimension(&place)
                    .map(|rank| self.order(&place).map(|order| (rank, order)))
                    .transpose()?
            };
            found.extend(orders.map(|(rank, vanishing_order)| {
                let size: u32 = set.iter().map(|&factor| self.poles.factors[factor].multiplicity).sum();
                let pole_order = vanishing_order.map(|order| i64::from(size) - i64::from(order));
                Flat { factors: set, size, rank, vanishing_order, pole_order, ..Flat::default() }
            }));
        }
        Ok(true)
    }

    fn members(&self, ideal: &Basis<Exact>) -> Result<Vec<usize>> {
        let mut members = Vec::new();
        for (index, factor) in self.factors.iter().enumerate() {
            members.extend(self.ring.reduced(factor.clone(), ideal)?.is_empty().then_some(index));
        }
        Ok(members)
    }

    /// Whether the numerator, if there is one, vanishes on no component of codimension `rank`.
    fn numerator_cuts(&self, ideal: &Basis<Exact>, rank: usize) -> Result<bool> {
        let Some(numerator) = self.numerator else { return Ok(true) };
        let zeros = self.ring.with(ideal, vec![image(&self.ring, numerator)?])?;
        Ok(self.codimension(&zeros).is_none_or(|lower| lower > rank))
    }

    /// The least order of the numerator at a point of `place`: that of the first derivative which is not 0 on all
    /// of it. Derivatives of an order that the characteristic divides tell nothing.
    fn order(&self, place: &Basis<Exact>) -> Result<Option<u32>> {
        let Some(numerator) = self.numerator else { return Ok(None) };
        let characteristic = self.poles.field.as_finite().map_or(u64::MAX, |field| field.prime());
        // Each with the least variable by which it may still be derived, so that none comes twice.
        let mut derivatives = vec![(numerator.clone(), 0)];
        for order in (0..=numerator.total_degree()).take_while(|&order| u64::from(order) < characteristic) {
            let mut next = Vec::new();
            for (derivative, first) in &derivatives {
                let rest = self.ring.saturated(place.clone(), &image(&self.ring, derivative)?)?;
                if !Ring::<Exact>::is_whole_ring(&rest) {
                    return Ok(Some(order));
                }
                let degrees = derivative.degrees();
                let variables = degrees.powers().map(|power| power.0).filter(|variable| variable >= first);
                next.extend(variables.map(|variable| (derivative.derivative(variable), variable)));
            }
            derivatives = next;
        }
        Ok(None)
    }

    /// The fewest variables of which each leading monomial has one. `None` if the ideal has no zeros.
    fn codimension(&self, ideal: &Basis<Exact>) -> Option<usize> {
        let leads = self.ring.terms(ideal.iter().map(|member| member[0].clone()).collect());
        let supports =
            leads.iter().map(|lead| lead.0.powers().map(|power| power.0).collect_vec()).collect_vec();
        (0..=supports.len()).find(|&count| is_hit_by(&supports, &mut Vec::new(), count))
    }
}

/// Whether `chosen` and `count` further variables can meet every one of `supports`.
fn is_hit_by(supports: &[Vec<usize>], chosen: &mut Vec<usize>, count: usize) -> bool {
    let missed = supports.iter().filter(|support| !support.iter().any(|variable| chosen.contains(variable)));
    let Some(shortest) = missed.min_by_key(|support| support.len()) else { return true };
    count > 0
        && shortest.iter().any(|&variable| {
            chosen.push(variable);
            let is_hit = is_hit_by(supports, chosen, count - 1);
            chosen.pop();
            is_hit
        })
}
