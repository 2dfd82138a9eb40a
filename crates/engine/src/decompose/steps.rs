//! The residue recursion, told step by step with the factors' signs as they are shown.

use super::residues::{self, Event, Form};
use super::{Term, optimal};
use crate::algebra::Echelon;
use crate::control::{Control, Stage};
use crate::error::{ErrorClass, Fault, Result};
use crate::function::Function;
use crate::report::{self, Step};

/// A step with more monomials than this teaches nothing.
const MAX_MONOMIALS: usize = 500;

#[derive(Debug, thiserror::Error)]
enum Untold {
    #[error("the recursion takes more than {0} steps, too many to follow")]
    TooMany(usize),
    #[error("the steps have numerators of more than {MAX_MONOMIALS} monomials, too long to follow")]
    TooLong,
    #[error("the residue recursion needs linear factors")]
    Nonlinear,
}

impl Fault for Untold {
    fn class(&self) -> ErrorClass {
        match self {
            Untold::TooMany(_) | Untold::TooLong => ErrorClass::Limit,
            Untold::Nonlinear => ErrorClass::BadInput,
        }
    }
}

pub(crate) fn steps(function: &Function, max_steps: usize, control: &Control) -> Result<Vec<Step>> {
    let rows = function.linear_rows().ok_or(Untold::Nonlinear)?;
    if function.numerator.len() > MAX_MONOMIALS {
        return Err(Untold::TooLong.into());
    }
    control.begin(Stage::Decomposing, function.factor_count() as usize)?;
    let powers_of = |forms: &[Form]| {
        let mut powers = vec![0; rows.len()];
        forms.iter().for_each(|form| powers[form.factor] = form.multiplicity);
        powers
    };
    let mut steps = Vec::new();
    let mut record = |event: Event<'_>| {
        if steps.len() == max_steps {
            return Err(Untold::TooMany(max_steps).into());
        }
        if event.fraction.is_some_and(|(numerator, _)| numerator.len() > MAX_MONOMIALS) {
            return Err(Untold::TooLong.into());
        }
        let flat: Echelon = event.path.iter().map(|&factor| rows[factor].clone()).collect();
        let fraction = event
            .fraction
            .map(|(numerator, forms)| Term { numerator: numerator.clone(), powers: powers_of(forms) });
        steps.push(Step {
            action: event.action,
            path: event.path[..event.path.len() - 1].to_vec(),
            factor: event.pole[0].factor,
            flat: (0..rows.len()).filter(|&factor| flat.contains(&rows[factor])).collect(),
            pole: report::Power::list(&powers_of(event.pole)),
            fraction: fraction.map(|fraction| fraction.report(&function.variables)),
            terms: event.leaves.iter().map(|leaf| leaf.term.report(&function.variables)).collect(),
        });
        Ok(())
    };

    let mut forms = optimal::forms(function, false);
    let whole = Term { numerator: function.numerator.clone(), powers: powers_of(&forms) }
        .with_shown_signs(&function.factors);
    forms.iter_mut().for_each(|form| form.polynomial = function.factors[form.factor].shown());
    residues::decompose(&whole.numerator, forms, rows.len(), Some(&mut record), control)?;
    Ok(steps)
}
