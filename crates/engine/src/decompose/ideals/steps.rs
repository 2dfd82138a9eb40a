//! The [recursion in quotient rings](super::recursion), told step by step.

use itertools::Itertools;

use super::recursion::{Record, Recursion, term_of};
use super::trials::Size;
use crate::algebra::Exact;
use crate::budget;
use crate::control::{Control, Stage};
use crate::decompose::steps::StepsRefusal;
use crate::decompose::{Step, Term};
use crate::error::{Bug, Result};
use crate::function::Function;

/// The steps in the whole space and on each hypersurface, in the best of a few orders of the factors.
pub(crate) fn tell_steps(
    function: &Function,
    record: &mut dyn FnMut(Step) -> Result<()>,
    control: &Control,
) -> Result<()> {
    control.begin(Stage::Decomposing, 0)?;
    let records = control.attempt(budget::ONE_ORDER, || best_records(&function.as_shown(), control))?;
    for Record { action, mut path, flat, power, fraction, terms } in
        records.ok_or(StepsRefusal::LargeBases)?
    {
        let factor = path.pop().ok_or(Bug("a step has no factor"))?;
        let mut pole = vec![0; function.factors.len()];
        pole[factor] = power;
        let (fraction, terms) = (fraction.map(term_of), terms.into_iter().map(term_of).collect());
        record(Step { action, path, factor, flat, pole, fraction, terms })?;
    }
    Ok(())
}

/// With the nonlinear factors first or last, and each of these orders reversed.
fn best_records(function: &Function, control: &Control) -> Result<Vec<Record<Exact>>> {
    let (fraction, exact) = (Term::whole(function), Exact::new(&function.field)?);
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
