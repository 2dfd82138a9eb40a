//! What a search has shown, or failed to, in sentences.

use itertools::Itertools;

use super::exchange::Part;
use super::obstruction::Obstruction;
use crate::error::{Detail, ErrorClass, Fault};
use crate::function::Function;
use crate::model::Bound;

#[derive(Debug, thiserror::Error)]
pub(super) enum Failure {
    #[error("no decomposition over the chosen denominators exists. {0}")]
    Denominators(String),
    #[error("no decomposition of degree {0} exists. {1}")]
    Degree(u64, String),
    #[error("no decomposition of degree {0} over the chosen denominators exists. {1}")]
    DegreeOverChosen(u64, String),
    #[error("the Gröbner bases that this needs pass the limit on work or memory")]
    Budget,
}

impl Fault for Failure {
    fn detail(&self) -> Detail {
        match *self {
            Failure::Degree(asked, _) | Failure::DegreeOverChosen(asked, _) => {
                Detail::DegreeTooHigh { asked, greatest: None }
            }
            Failure::Denominators(_) => Detail::DenominatorsImpossible,
            _ => Detail::Other,
        }
    }

    fn class(&self) -> ErrorClass {
        if matches!(self, Failure::Budget) { ErrorClass::Limit } else { ErrorClass::Impossible }
    }

    fn hint(&self) -> Option<String> {
        let hint = "leave the method on auto, ask for less, or fix a variable to a number";
        matches!(self, Failure::Budget).then(|| hint.into())
    }
}

pub(super) const NOT_IN_IDEAL: &str = "A Gröbner basis shows that the numerator is no combination of the products of factors that would have to cancel.";
pub(super) const UNPROVEN: &str = "This degree is reached, but a greater one is not ruled out.";
pub(super) const BUDGET_SPENT: &str =
    "The search for a greater degree reached its limit on work or memory, so this degree is a lower bound.";

pub(super) fn both_bounds(reached: u32, at_most: u32) -> String {
    format!("Degree {reached} is reached; the greatest is at most {at_most}.")
}

pub(super) fn too_few_factors(count: u32) -> String {
    format!("The degree cannot pass the number of factors, which is {count}.")
}

pub(super) fn narrowest(width: u32, is_chosen: bool) -> String {
    let terms = if is_chosen { "allowed terms" } else { "terms" };
    format!("A Gröbner basis shows that the function is no sum of {terms} with fewer than {width} factors.")
}

/// Names factors as the user typed them.
#[derive(Clone, Copy)]
pub(super) struct Names<'a> {
    pub function: &'a Function,
    pub is_projective: bool,
}

impl Names<'_> {
    pub fn blocked(&self, part: &Part) -> String {
        let (place, order) = (self.place(&part.flat), part.width);
        format!("{place} the function has a part with a pole of order {order} that they cannot make.")
    }

    /// Why no decomposition passes a `bound` that comes from a place.
    pub fn bounded(&self, bound: &Bound) -> String {
        self.obstructed(
            &Obstruction::Pole(bound.factors.clone()),
            self.function.factor_count() - bound.degree,
        )
    }

    /// Why some term needs `width` factors.
    pub fn obstructed(&self, obstruction: &Obstruction, width: u32) -> String {
        let needed = if width == 1 { "a factor".into() } else { format!("{width} factors") };
        match obstruction {
            Obstruction::Pole(factors) => {
                format!("{} the function has a pole for which some term needs {needed}.", self.place(factors))
            }
            Obstruction::Ideal(factors) => {
                let names = self.list(factors, ", ");
                format!(
                    "A Gröbner basis shows that some term needs {needed}, even if only {names} are counted."
                )
            }
        }
    }

    fn place(&self, factors: &[usize]) -> String {
        let scope = if self.is_projective { ", points at infinity included" } else { "" };
        format!("Where {} = 0{scope},", self.list(factors, " = "))
    }

    fn list(&self, factors: &[usize], joint: &str) -> String {
        factors.iter().map(|&factor| self.function.factors[factor].name(&self.function.variables)).join(joint)
    }
}
