//! A decomposition worked out step by step, with all its arithmetic, for a reader who is learning.
//!
//! ```
//! use hyperapart::{Control, Format, Function, worked};
//!
//! let control = Control::default();
//! let function = Function::parse("(3x + 5)/((x - 1)(x + 2)^2)", &control)?;
//! let text = worked::solve(&function, &control)?.render(Format::Text)?;
//! assert!(text.contains("A/(x - 1) + B/(x + 2) + C/(x + 2)^2") && text.contains("A = 8/9"));
//! # Ok::<(), hyperapart::Error>(())
//! ```

mod ansatz;
mod curves;
mod math;
mod recursion;
mod write;

use serde::{Deserialize, Serialize};

pub use math::Math;
pub use recursion::by_recursion;

use crate::api::Function;
use crate::control::Control;
use crate::error::{ErrorClass, Fault, Result};

#[derive(Debug, thiserror::Error)]
enum WorkedFault {
    #[error("this function is too large for a worked solution, which is meant to be read")]
    TooLarge,
    #[error("a worked solution is written as text or LaTeX only")]
    Format,
    #[error("a worked solution is given over the rational numbers only")]
    Field,
}

impl Fault for WorkedFault {
    fn class(&self) -> ErrorClass {
        match self {
            WorkedFault::TooLarge => ErrorClass::Limit,
            WorkedFault::Format | WorkedFault::Field => ErrorClass::BadInput,
        }
    }
}

/// The steps in their order. The last states the answer.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// The steps.
    pub sections: Vec<Section>,
}

/// One step of a solution.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Section {
    /// A few plain words.
    pub title: String,
    /// Which of the [`Function::residue_steps`] it shows, if any.
    pub step: Option<usize>,
    /// Its text and its equations.
    pub lines: Vec<Line>,
}

/// A line of a section.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Line {
    /// Words, in which each `{}` stands for the next formula.
    Sentence(String, Vec<Math>),
    /// Formulas that are equal to one another.
    Equation(Vec<Math>),
}

impl Section {
    fn new(title: impl Into<String>, lines: Vec<Line>) -> Section {
        Section { title: title.into(), step: None, lines }
    }
}

fn say<const N: usize>(words: impl Into<String>, formulas: [Math; N]) -> Line {
    Line::Sentence(words.into(), formulas.into())
}

/// A member that only repeats the one before it is left out.
fn equation(members: impl Into<Vec<Math>>) -> Line {
    let mut members = members.into();
    members.dedup_by_key(|member| member.to_string());
    Line::Equation(members)
}

/// In one variable, the method of a calculus course: long division, unknown coefficients, and substitution.
/// In several, [`by_recursion`].
///
/// # Errors
///
/// If the solution would be too long to read, or if the field is not ℚ.
pub fn solve(function: &Function, control: &Control) -> Result<Solution> {
    let fraction = function.expanded(control)?.fraction(ansatz::MAX_NUMERATOR_DEGREE as usize + 1);
    match fraction.variables_in_use()[..] {
        [variable] if fraction.field.is_none() && fraction.omitted_monomials == 0 => {
            ansatz::solve(&fraction, variable, control)
        }
        _ => by_recursion(function, control),
    }
}
