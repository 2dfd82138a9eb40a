//! The recursion, step by step, with the factors as they are shown.

use super::{Term, ideals, linear};
use crate::control::Control;
use crate::error::{ErrorClass, Fault, Result};
use crate::function::{Function, Presenter};
use crate::model::{self, Action, Power};

/// A step with more monomials than this teaches nothing.
pub(crate) const MAX_STEP_MONOMIALS: usize = 500;

#[derive(Debug, thiserror::Error)]
pub(super) enum StepsRefusal {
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

/// A [`model::Step`] over the function's own field.
pub(crate) struct Step {
    pub action: Action,
    pub path: Vec<usize>,
    pub factor: usize,
    pub flat: Vec<usize>,
    /// One exponent for each factor.
    pub pole: Vec<u32>,
    pub fraction: Option<Term>,
    pub terms: Vec<Term>,
}

impl Step {
    /// Its indices point into the factors of `presenter`.
    pub(crate) fn present(&self, presenter: &mut Presenter, control: &Control) -> Result<model::Step> {
        Ok(model::Step {
            action: self.action,
            path: self.path.clone(),
            factor: self.factor,
            flat: self.flat.clone(),
            pole: Power::list(&self.pole),
            fraction: Term::present(self.fraction.as_slice(), presenter, control)?.pop(),
            terms: Term::present(&self.terms, presenter, control)?,
            further_factors: Vec::new(),
        })
    }
}

/// The terms stand over the factors of [`Function::as_shown`].
pub(crate) fn steps(function: &Function, max_steps: usize, control: &Control) -> Result<Vec<Step>> {
    if function.numerator.len() > MAX_STEP_MONOMIALS {
        return Err(StepsRefusal::LongNumerator.into());
    }
    let mut steps = Vec::new();
    let mut record = |step: Step| {
        if steps.len() == max_steps {
            return Err(StepsRefusal::TooManySteps(max_steps).into());
        }
        if step.fraction.iter().chain(&step.terms).any(|term| term.numerator.len() > MAX_STEP_MONOMIALS) {
            return Err(StepsRefusal::LongNumerator.into());
        }
        steps.push(step);
        Ok(())
    };
    let tell = if function.is_linear() { linear::tell_steps } else { ideals::tell_steps };
    tell(function, &mut record, control)?;
    Ok(steps)
}

/// Each step lists the factors in the parameters that it needs besides the function's.
pub(crate) fn presented_steps(
    function: &Function,
    max_steps: usize,
    control: &Control,
) -> Result<Vec<model::Step>> {
    let (steps, shown) = (steps(function, max_steps, control)?, function.as_shown());
    let start = Presenter::for_sum(&shown, &shown.factors, control)?;
    let present = |step: &Step| {
        let mut presenter = start.clone();
        let step = step.present(&mut presenter, control)?;
        Ok(model::Step { further_factors: presenter.factors()[start.factors().len()..].to_vec(), ..step })
    };
    steps.iter().map(present).collect()
}
