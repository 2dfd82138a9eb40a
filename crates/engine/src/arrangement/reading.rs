//! A list of forms, as the user types it.

use super::ArrangementFault;
use crate::algebra::{Field, Polynomial};
use crate::control::Control;
use crate::error::{Fault, Result};
use crate::function::Function;
use crate::limits::MAX_DEGREE;
use crate::syntax::{Expression, parse_list, quoted};

/// The variables, and each linear or zero form of a list with commas between them.
pub(crate) fn read_forms(text: &str, control: &Control) -> Result<(Vec<String>, Vec<Polynomial>)> {
    let entries = parse_list(text, control)?;
    linear_forms(&entries, &Field::default(), |index| entries[index].span().of(text).into(), control)
}

/// The same for `entries`. `describe` gives the text of the one that is at fault.
pub(crate) fn linear_forms(
    entries: &[Expression],
    field: &Field,
    describe: impl Fn(usize) -> String,
    control: &Control,
) -> Result<(Vec<String>, Vec<Polynomial>)> {
    if entries.len() as u64 > MAX_DEGREE {
        return Err(ArrangementFault::TooManyForms.into());
    }
    let variables = field.variables_among(entries.iter().flat_map(|entry| &entry.variables))?;
    let mut forms = Vec::with_capacity(entries.len());
    for entry in entries {
        let Function { numerator, factors, .. } = Function::over(entry, &variables, field, control)?;
        if factors.is_empty() && (numerator.is_linear() || numerator.is_zero()) {
            forms.push(numerator);
            continue;
        }
        let is_constant = factors.is_empty() && numerator.is_constant();
        let fault = if is_constant { ArrangementFault::Constant } else { ArrangementFault::Nonlinear };
        return Err(fault(quoted(&describe(forms.len()))).at(entry.span()));
    }
    Ok((variables, forms))
}
