//! The residue recursion, told step by step with the factors' signs as they are shown.

use super::optimal;
use super::residues::{self, Event, RestrictedFactor};
use crate::algebra::Echelon;
use crate::control::{Control, Stage};
use crate::decompose::Term;
use crate::error::{Bug, ErrorClass, Fault, Result};
use crate::function::{Function, Presenter};
use crate::model::{self, Step};

/// A step with more monomials than this teaches nothing.
pub(crate) const MAX_STEP_MONOMIALS: usize = 500;

#[derive(Debug, thiserror::Error)]
pub(crate) enum StepsRefusal {
    #[error("the recursion takes more than {0} steps, too many to follow")]
    TooManySteps(usize),
    #[error("the steps have numerators of more than {MAX_STEP_MONOMIALS} monomials, too long to follow")]
    LongNumerator,
    #[error("the steps need Gröbner bases that are too large to follow")]
    LargeBases,
}

impl Fault for StepsRefusal {
    fn class(&self) -> ErrorClass {
        ErrorClass::Limit
    }
}

pub(crate) fn steps(function: &Function, max_steps: usize, control: &Control) -> Result<Vec<Step>> {
    let rows = function.linear_rows().ok_or(Bug("a factor is not linear"))?;
    if function.numerator.len() > MAX_STEP_MONOMIALS {
        return Err(StepsRefusal::LongNumerator.into());
    }
    control.begin(Stage::Decomposing, function.factor_count() as usize)?;
    let powers_of = |forms: &[RestrictedFactor]| {
        let mut powers = vec![0; rows.len()];
        forms.iter().for_each(|form| powers[form.factor] = form.multiplicity);
        powers
    };
    // The recursion runs on the factors as they are shown.
    let shown = function.as_shown();
    let (mut steps, start) = (Vec::new(), Presenter::for_sum(&shown, &shown.factors, control)?);
    let mut record = |event: Event<'_>| {
        if steps.len() == max_steps {
            return Err(StepsRefusal::TooManySteps(max_steps).into());
        }
        if event.fraction.is_some_and(|(numerator, _)| numerator.len() > MAX_STEP_MONOMIALS) {
            return Err(StepsRefusal::LongNumerator.into());
        }
        let flat: Echelon = event.path.iter().map(|&factor| rows[factor].clone()).collect();
        let fraction = event
            .fraction
            .map(|(numerator, forms)| Term { numerator: numerator.clone(), powers: powers_of(forms) });
        let mut presenter = start.clone();
        let leaves: Vec<Term> = event.leaves.iter().map(|leaf| leaf.term.clone()).collect();
        steps.push(Step {
            action: event.action,
            path: event.path[..event.path.len() - 1].to_vec(),
            factor: event.pole[0].factor,
            flat: (0..rows.len()).filter(|&factor| flat.contains(&rows[factor])).collect(),
            pole: model::Power::list(&powers_of(event.pole)),
            fraction: Term::present(fraction.as_slice(), &mut presenter, control)?.pop(),
            terms: Term::present(&leaves, &mut presenter, control)?,
            further_factors: presenter.factors()[start.factors().len()..].to_vec(),
        });
        Ok(())
    };

    let mut forms = optimal::forms(function, false);
    forms.iter_mut().for_each(|form| form.polynomial = shown.factors[form.factor].polynomial.clone());
    residues::decompose(&shown.numerator, forms, rows.len(), Some(&mut record), control)?;
    Ok(steps)
}
