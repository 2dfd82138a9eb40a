//! The [recursion in quotient rings](super::recursion), told step by step with the factors' signs as they are shown.

use itertools::Itertools;

use super::recursion::{Record, Recursion, term_of};
use super::trials::Size;
use super::whole;
use crate::algebra::Exact;
use crate::budget;
use crate::control::{Control, Stage};
use crate::decompose::Term;
use crate::decompose::linear::{MAX_STEP_MONOMIALS, StepsRefusal};
use crate::error::{Bug, Result};
use crate::function::{Function, Presenter};
use crate::model::{Power, Step};

/// The steps in the whole space and on each hypersurface, in the best of a few orders of the factors.
pub(crate) fn steps(function: &Function, max_steps: usize, control: &Control) -> Result<Vec<Step>> {
    if function.numerator.len() > MAX_STEP_MONOMIALS {
        return Err(StepsRefusal::LongNumerator.into());
    }
    control.begin(Stage::Decomposing, 0)?;
    let shown = function.as_shown();
    let records = control.attempt(budget::ONE_ORDER, || best_records(&shown, control))?;
    let records = records.ok_or(StepsRefusal::LargeBases)?;
    if records.len() > max_steps {
        return Err(StepsRefusal::TooManySteps(max_steps).into());
    }
    let start = Presenter::for_sum(&shown, &shown.factors, control)?;
    let step = |Record { action, mut path, flat, power, fraction, terms }: Record<Exact>| {
        if fraction.iter().chain(&terms).any(|leaf| leaf.0.len() > MAX_STEP_MONOMIALS) {
            return Err(StepsRefusal::LongNumerator.into());
        }
        let (factor, mut presenter) = (path.pop().ok_or(Bug("a step has no factor"))?, start.clone());
        Ok(Step {
            action,
            path,
            factor,
            flat,
            pole: vec![Power::new(factor, power)],
            fraction: Term::present(fraction.map(term_of).as_slice(), &mut presenter, control)?.pop(),
            terms: Term::present(&terms.into_iter().map(term_of).collect_vec(), &mut presenter, control)?,
            further_factors: presenter.factors()[start.factors().len()..].to_vec(),
        })
    };
    records.into_iter().map(step).collect()
}

/// With the nonlinear factors first or last, and each of these orders reversed.
fn best_records(function: &Function, control: &Control) -> Result<Vec<Record<Exact>>> {
    let (fraction, exact) = (whole(function), Exact::new(&function.field)?);
    let variables = function.variables_with([&function.numerator]);
    let mut recursion = Recursion::new(&fraction, &function.factors, &variables, &exact, control)?
        .ok_or(Bug("a function is not over its own field"))?;
    let (linear, nonlinear): (Vec<_>, Vec<_>) =
        (0..function.factors.len()).partition(|&factor| function.factors[factor].polynomial.is_linear());
    let forwards = [[&nonlinear[..], &linear].concat(), [&linear[..], &nonlinear].concat()];
    let backwards = forwards.clone().map(|order| order.into_iter().rev().collect_vec());
    let mut best: Option<(Size, Vec<Record<Exact>>)> = None;
    for order in forwards.iter().chain(&backwards).unique() {
        let found = control.attempt(budget::ONE_ORDER / 5, || recursion.recorded(order))?;
        let Some((leaves, records)) = found else { continue };
        let size = Size::of(&leaves.into_iter().map(term_of).collect_vec());
        if best.as_ref().is_none_or(|best| size < best.0) {
            best = Some((size, records));
        }
    }
    Ok(best.ok_or(StepsRefusal::LargeBases)?.1)
}
