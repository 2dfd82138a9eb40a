//! Proofs that some term of every decomposition needs a given number of factors.
//!
//! Multiplying by factors widens no term, so a proof may ignore any of them. Over the linear factors
//! that it keeps, let h / T be one of the widest terms of the residue recursion. Those terms are
//! independent over the functions on their flats, which gives three bounds on the width:
//!
//! - |T|, always;
//! - |T| + 1, if some nonlinear factor does not divide h on the flat of T;
//! - |T| + m, if m nonlinear factors vanish at a complex point of that flat and h does not. There the
//!   pole has the order of |T| linear factors and of all the m, and a linear factor in the place of one
//!   of those adds no more to the order of a term than it takes away.

use itertools::Itertools;

use super::allowed::Powers;
use super::{hybrid, membership};
use crate::budget;
use crate::control::Control;
use crate::decompose::Term;
use crate::error::Result;
use crate::function::Function;

pub(super) enum Obstruction {
    /// Where these factors vanish, the function has a pole that fewer factors cannot make.
    Pole(Vec<usize>),
    /// The numerator is not in the ideal that these factors give.
    Ideal(Vec<usize>),
}

/// Why some term needs `width` factors, if a cheap argument shows it. `plain` is the decomposition
/// over the linear factors; the widest of the `known` terms suggest where to look.
pub(super) fn find(
    function: &Function,
    plain: &[Term],
    known: &[Term],
    width: u32,
    control: &Control,
) -> Result<Option<Obstruction>> {
    if let Some(factor) = function.factors.iter().position(|factor| factor.multiplicity >= width) {
        return Ok(Some(Obstruction::Pole(vec![factor])));
    }
    let wide = known.iter().filter(|term| term.width() >= width);
    let supports = wide.map(Term::support).unique().sorted_by_key(Vec::len).collect_vec();
    if let Some(found) = by_pole_order(function, plain, &supports, width, control)? {
        return Ok(Some(found));
    }
    let mut tried = vec![function.multiplicities()];
    for support in &supports {
        let Some(whole) = control.attempt(budget::ONE_ARGUMENT, || closure(support, function, control))?
        else {
            continue;
        };
        if tried.contains(&whole) {
            continue;
        }
        let plain = hybrid::over_linear_factors(&function.numerator, &whole, function, control)?;
        if let Some(found) = by_pole_order(function, &plain, std::slice::from_ref(support), width, control)? {
            return Ok(Some(found));
        }
        if control
            .attempt(budget::ONE_ARGUMENT, || membership::exists(function, &whole, width - 1, control))?
            == Some(false)
        {
            return Ok(Some(Obstruction::Ideal(whole.iter().positions(|&power| power > 0).collect())));
        }
        tried.push(whole);
    }
    Ok(None)
}

/// The multiplicities of the factors that lie in the ideal of `support`, and 0 for the others.
fn closure(support: &[usize], function: &Function, control: &Control) -> Result<Powers> {
    let mut ideal = hybrid::ideal_of(support, function);
    let kept = function
        .factors
        .iter()
        .map(|factor| Ok(u32::from(ideal.contains(&factor.polynomial, control)?) * factor.multiplicity));
    kept.collect()
}

fn by_pole_order(
    function: &Function,
    plain: &[Term],
    supports: &[Vec<usize>],
    width: u32,
    control: &Control,
) -> Result<Option<Obstruction>> {
    let is_linear = |factor: &usize| function.factors[*factor].polynomial.is_linear();
    let order = |term: &Term| {
        term.support()
            .iter()
            .filter(|factor| is_linear(factor))
            .map(|&factor| term.powers[factor])
            .sum::<u32>()
    };
    let greatest = plain.iter().map(order).max().unwrap_or(0);
    let missing = width.saturating_sub(greatest);
    let nonlinear = supports
        .iter()
        .map(|support| support.iter().copied().filter(|factor| !is_linear(factor)).collect_vec());
    let sets: Vec<Vec<usize>> = match missing {
        0 => vec![Vec::new()],
        1 => nonlinear.flatten().unique().map(|factor| vec![factor]).collect(),
        _ => nonlinear.unique().collect(),
    };
    let is_enough = |set: &&Vec<usize>| {
        set.iter().map(|&factor| function.factors[factor].multiplicity).sum::<u32>() >= missing
    };
    let widest = plain
        .iter()
        .filter(|term| order(term) == greatest)
        .sorted_by_key(|term| term.numerator.len())
        .collect_vec();
    for (term, set) in widest.into_iter().cartesian_product(sets.iter().filter(is_enough)) {
        let place: Vec<usize> = term
            .support()
            .into_iter()
            .filter(is_linear)
            .chain(set.iter().copied())
            .sorted_unstable()
            .collect();
        let mut ideal = hybrid::ideal_of(&place, function);
        let is_pole = || {
            let rest = ideal.divide(&term.numerator, control)?.remainder;
            Ok(!rest.is_zero() && (missing <= 1 || ideal.has_zero_off(&rest, control)?))
        };
        if control.attempt(budget::ONE_ARGUMENT, is_pole)? == Some(true) {
            return Ok(Some(Obstruction::Pole(place)));
        }
    }
    Ok(None)
}
