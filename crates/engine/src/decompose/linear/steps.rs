//! The residue recursion, told step by step.

use super::optimal;
use super::residues::{self, Event, RestrictedFactor};
use crate::algebra::Echelon;
use crate::control::{Control, Stage};
use crate::decompose::{Step, Term};
use crate::error::{Bug, Result};
use crate::function::Function;

pub(crate) fn tell_steps(
    function: &Function,
    record: &mut dyn FnMut(Step) -> Result<()>,
    control: &Control,
) -> Result<()> {
    let rows = function.linear_rows().ok_or(Bug("a factor is not linear"))?;
    control.begin(Stage::Decomposing, function.factor_count() as usize)?;
    let powers_of = |forms: &[RestrictedFactor]| {
        let mut powers = vec![0; rows.len()];
        forms.iter().for_each(|form| powers[form.factor] = form.multiplicity);
        powers
    };
    let mut watcher = |event: Event<'_>| {
        let flat: Echelon = event.path.iter().map(|&factor| rows[factor].clone()).collect();
        record(Step {
            action: event.action,
            path: event.path[..event.path.len() - 1].to_vec(),
            factor: event.pole[0].factor,
            flat: (0..rows.len()).filter(|&factor| flat.contains(&rows[factor])).collect(),
            pole: powers_of(event.pole),
            fraction: event
                .fraction
                .map(|(numerator, forms)| Term { numerator: numerator.clone(), powers: powers_of(forms) }),
            terms: event.leaves.iter().map(|leaf| leaf.term.clone()).collect(),
        })
    };
    let (shown, mut forms) = (function.as_shown(), optimal::forms(function, false));
    forms.iter_mut().for_each(|form| form.polynomial = shown.factors[form.factor].polynomial.clone());
    residues::decompose(&shown.numerator, forms, rows.len(), Some(&mut watcher), control).map(drop)
}
