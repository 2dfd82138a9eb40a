//! A place where the function has a pole of a given order, which proves that some term needs as many factors.
//!
//! Let exactly the factors S, with multiplicity, vanish at a point. If every term has fewer than k of them,
//! the numerator vanishes there to an order above |S| − k. So one derivative of that order which is not 0
//! at such a point is a proof. Only the terms of a known sum with at least k factors of S add to that
//! derivative, so the whole numerator is never needed.
//!
//! Places are searched modulo a prime, and the one that is found is confirmed in the field itself.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::algebra::{Coefficients, Exact, Monomial, Polynomial, Random, Ring, Sparse};
use crate::budget;
use crate::control::Control;
use crate::decompose::Term;
use crate::error::Result;
use crate::function::Function;
use crate::model::Bound;

/// The bound from a pole of order `width`, if one is found. `terms` add up to the function.
pub(super) fn of_order(
    width: u32,
    terms: &[Term],
    function: &Function,
    control: &Control,
) -> Result<Option<Bound>> {
    let bound = |factors: Vec<usize>| {
        let size: u32 = factors.iter().map(|&factor| function.factors[factor].multiplicity).sum();
        Bound { degree: function.factor_count() - width, factors, vanishing_order: Some(size - width) }
    };
    // The function is in lowest terms, so each factor alone is a pole of the order of its multiplicity.
    if let Some(factor) = function.factors.iter().position(|factor| factor.multiplicity == width) {
        return Ok(Some(bound(vec![factor])));
    }
    let search = Search { width, terms, function, control };
    Ok(control.attempt(budget::FINDING_A_POLE, || search.run())?.flatten().map(bound))
}

/// The best bound that is found below the width of `terms`.
pub(super) fn of_lower_order(
    terms: &[Term],
    function: &Function,
    control: &Control,
) -> Result<Option<Bound>> {
    let highest = function.factors.iter().map(|factor| factor.multiplicity).max().unwrap_or(0);
    let mut best = of_order(highest, terms, function, control)?;
    // By bisection: a pole of some order is one of every lower order.
    let (mut proven, mut open) = (highest, Term::greatest_width(terms));
    while proven + 1 < open {
        let width = proven.midpoint(open);
        match of_order(width, terms, function, control)? {
            Some(bound) => (best, proven) = (Some(bound), width),
            None => open = width,
        }
    }
    Ok(best)
}

enum Finding {
    Pole,
    /// Sets with more factors, which vanish on a part of the place.
    Elsewhere(Vec<Vec<usize>>),
}

struct Search<'a> {
    width: u32,
    terms: &'a [Term],
    function: &'a Function,
    control: &'a Control<'a>,
}

impl Search<'_> {
    fn run(&self) -> Result<Option<Vec<usize>>> {
        let Search { function, control, .. } = *self;
        let exact = Exact::new(&function.field)?;
        let projection = function.field.projections().next().filter(|_| function.field.as_finite().is_none());
        let degree = |support: &[usize]| -> u32 {
            support.iter().map(|&factor| function.factors[factor].polynomial.total_degree()).sum()
        };
        // The last is taken first: the narrowest term, on the simplest place.
        let wide = self.terms.iter().filter(|term| term.width() >= self.width);
        let wide = wide.map(|term| (term.width(), degree(&term.support()), term.support()));
        let mut open: Vec<Vec<usize>> = wide.sorted().rev().map(|candidate| candidate.2).collect();
        let mut seen = BTreeSet::new();
        while let Some(set) = open.pop() {
            if !seen.insert(set.clone()) {
                continue;
            }
            let finding = control.attempt(budget::ONE_ARGUMENT, || {
                match projection.as_ref().map(|field| self.examine(&set, field)).transpose()? {
                    None | Some(Finding::Pole) => self.examine(&set, &exact),
                    Some(elsewhere) => Ok(elsewhere),
                }
            })?;
            match finding {
                Some(Finding::Pole) => return Ok(Some(set)),
                Some(Finding::Elsewhere(sets)) => open.extend(sets),
                None => {}
            }
        }
        Ok(None)
    }

    /// Looks for a point where exactly the factors of `set` vanish, and the derivative does not.
    fn examine<C: Coefficients>(&self, set: &[usize], coefficients: &C) -> Result<Finding> {
        let Search { function, control, .. } = *self;
        let polynomial = |factor: usize| &function.factors[factor].polynomial;
        let own = set.iter().fold(Monomial::ONE, |all, &factor| all.lcm(&polynomial(factor).degrees()));
        let variables: Vec<usize> = own.powers().map(|power| power.0).collect();
        let ring = Ring::new(coefficients, &variables, control)?;
        // One point is enough, so the variables that are free on the place may be fixed.
        let image = |polynomial: &Polynomial| -> Result<Option<Sparse<C>>> {
            let degrees = polynomial.degrees();
            let mut free = degrees.powers().filter(|power| own.exponent(power.0) == 0);
            ring.image(&free.try_fold(polynomial.clone(), |fixed, (variable, _)| {
                fixed.substituted(variable, &arbitrary(2 * variable), control)
            })?)
        };
        let poles = function.factors.iter().positions(|factor| factor.multiplicity > 0);
        let images = poles.map(|pole| Ok(image(polynomial(pole))?.map(|image| (pole, image))));
        let Some(images) = images.collect::<Result<Option<Vec<_>>>>()? else {
            return Ok(Finding::Elsewhere(Vec::new()));
        };
        let (inside, outside): (Vec<_>, Vec<_>) = images.into_iter().partition(|pole| set.contains(&pole.0));
        let mut place = ring.with(&Vec::new(), inside.into_iter().map(|pole| pole.1).collect())?;
        let mut larger = Vec::new();
        if Ring::<C>::is_whole_ring(&place) {
            return Ok(Finding::Elsewhere(larger));
        }
        let with = |others: &[usize]| set.iter().chain(others).copied().sorted().collect_vec();
        let mut vanishing = Vec::new();
        for (factor, image) in &outside {
            vanishing.extend(ring.reduced(image.clone(), &place)?.is_empty().then_some(*factor));
        }
        if !vanishing.is_empty() {
            return Ok(Finding::Elsewhere(vec![with(&vanishing)]));
        }
        for (factor, image) in &outside {
            let rest = ring.saturated(place.clone(), image)?;
            larger.extend((rest != place).then(|| with(&[*factor])));
            place = rest;
            if Ring::<C>::is_whole_ring(&place) {
                return Ok(Finding::Elsewhere(larger));
            }
        }
        let derivative = image(&self.derivative(set)?)?.unwrap_or_default();
        let vanishes = Ring::<C>::is_whole_ring(&ring.saturated(place, &derivative)?);
        Ok(if vanishes { Finding::Elsewhere(larger) } else { Finding::Pole })
    }

    /// The derivative of order |S| − k, in one direction, of the numerator of the terms that count.
    fn derivative(&self, set: &[usize]) -> Result<Polynomial> {
        let Search { function, control, .. } = *self;
        let order = |powers: &[u32]| set.iter().map(|&factor| powers[factor]).sum::<u32>();
        let terms = self.terms.iter().filter(|term| order(&term.powers) >= self.width).cloned().collect_vec();
        let mut whole = Term::common_denominator(&terms, function.factors.len());
        set.iter().for_each(|&factor| whole[factor] = function.factors[factor].multiplicity);
        let mut numerator = Term::numerator_over(terms, &whole, &function.factors, control)?;
        for _ in self.width..order(&whole) {
            let partial = |(variable, _)| (numerator.derivative(variable), arbitrary(2 * variable + 1));
            let partials = numerator.degrees().powers().map(partial).collect_vec();
            numerator =
                Polynomial::dot(&partials.iter().map(|pair| (&pair.0, &pair.1)).collect_vec(), control)?;
        }
        Ok(numerator)
    }
}

/// A random number to put in for a variable. An unlucky one can hide a pole, but cannot make a false one.
fn arbitrary(seed: usize) -> Polynomial {
    Polynomial::constant(Random::new(seed as u64).between(1, 1 << 12))
}
