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
mod board;
mod curves;
mod math;
mod opening;
mod recursion;
mod write;

use serde::{Deserialize, Serialize};

pub use math::Math;

use crate::api::{Document, Function};
use crate::control::Control;
use crate::decompose::{self, Term};
use crate::error::{ErrorClass, Fault, Result};
use crate::function::Presenter;
use crate::model::{Action, Fraction, Power, Step};
use crate::options::Options;
use opening::Problem;

/// The most steps that are told.
const MAX_STEPS: usize = 4000;

#[derive(Debug, thiserror::Error)]
enum WorkedFault {
    #[error("this function is too large for a worked solution, which is meant to be read")]
    TooLarge,
    #[error("a worked solution is written as text or LaTeX only")]
    Format,
    #[error("a worked solution takes no option for the form but splitting (--split) and a variable (--in)")]
    Options,
}

impl Fault for WorkedFault {
    fn class(&self) -> ErrorClass {
        match self {
            WorkedFault::TooLarge => ErrorClass::Limit,
            WorkedFault::Format | WorkedFault::Options => ErrorClass::BadInput,
        }
    }

    fn hint(&self) -> Option<String> {
        matches!(self, WorkedFault::Options)
            .then(|| "leave out the others, such as --form or --digits".into())
    }
}

/// The steps in their order. The last states the answer.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// The steps.
    pub sections: Vec<Section>,
    /// The function as it is worked on: over the field of the solution, which splitting has enlarged. The
    /// index of a [`Math::Factor`] points into its factors.
    #[serde(default)]
    pub function: Fraction,
}

/// The residue recursion, as data and with its arithmetic.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Recursion {
    /// All their indices point into the factors of the solution's function, so none has further factors.
    pub steps: Vec<Step>,
    /// It leaves out a step that would only repeat the one before.
    pub solution: Solution,
    /// After each outer subtraction, the true poles of what is left: its fraction need not be in lowest terms.
    pub poles_left: Vec<Vec<Power>>,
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
/// In several, [`by_recursion`]. Both work over the field of the function.
///
/// # Errors
///
/// If the solution would be too long to read.
pub fn solve(function: &Function, control: &Control) -> Result<Solution> {
    solve_with(function, &Options::default(), control)
}

/// [`solve`] with the options `split` and `in_variable`. One field holds all the roots, so a factor stays whole
/// if they would make it too large.
///
/// ```
/// use hyperapart::{Control, Format, Function, Options, Split, worked};
///
/// let control = Control::default();
/// let function = Function::parse("2/(x^2 + 1)", &control)?;
/// let solution = worked::solve_with(&function, &Options::default().split(Split::Complex), &control)?;
/// assert!(solution.render(Format::Text)?.contains("x^2 + 1 = (x - I)*(x + I)"));
/// # Ok::<(), hyperapart::Error>(())
/// ```
///
/// # Errors
///
/// If the solution would be too long to read, or any other option is set.
pub fn solve_with(function: &Function, options: &Options, control: &Control) -> Result<Solution> {
    let problem = Problem::new(function, options, control)?;
    let function = &problem.function;
    let sections = match function.variables_with([&function.numerator])[..] {
        [variable] => ansatz::sections(&problem, variable, control)?,
        _ => recursion::sections(&problem, &decompose::steps(function, MAX_STEPS, control)?, control)?,
    };
    Ok(Solution { sections, function: function.model(usize::MAX, control)? })
}

/// [`solve_with`] for an entry, in the variable that its text names if it names one. If the entry is the
/// coefficient of atoms or of an integral, the solution says so.
///
/// # Errors
///
/// Those of [`Document::function`] and [`solve_with`].
pub fn solve_entry(
    document: &Document,
    index: usize,
    options: &Options,
    control: &Control,
) -> Result<Solution> {
    let (function, options) = document.request(index, options, control)?;
    let mut solution = solve_with(&function, &options, control)?;
    if let Some(multiplier) = document.multiplier(index).filter(|powers| !powers.is_empty()) {
        solution.sections.insert(0, opening::coefficient_of(multiplier));
    }
    Ok(solution)
}

/// The steps of the residue recursion, less those that would only repeat the one before.
///
/// # Errors
///
/// Those of [`Function::residue_steps`].
pub fn by_recursion(function: &Function, control: &Control) -> Result<Solution> {
    Ok(recursion(function, &Options::default(), control)?.solution)
}

/// [`by_recursion`] with the options of [`solve_with`], and with what a picture of each step needs.
///
/// # Errors
///
/// Those of [`Function::residue_steps`] and [`solve_with`].
pub fn recursion(function: &Function, options: &Options, control: &Control) -> Result<Recursion> {
    let problem = Problem::new(function, options, control)?;
    let steps = decompose::steps(&problem.function, MAX_STEPS, control)?;
    let (sections, shown) = (recursion::sections(&problem, &steps, control)?, problem.function.as_shown());
    let poles = |left: &Term| {
        let mut left = left.clone();
        left.cancel(&problem.function.factors, control).map(|()| Power::list(&left.powers))
    };
    let outer = steps.iter().filter(|step| step.path.is_empty() && step.action == Action::Subtract);
    let poles_left = outer.flat_map(|step| &step.fraction).map(poles).collect::<Result<_>>()?;
    let mut presenter = Presenter::for_sum(&shown, &shown.factors, control)?;
    let steps = steps.iter().map(|step| step.present(&mut presenter, control)).collect::<Result<_>>()?;
    let function = Fraction { factors: presenter.factors().to_vec(), ..shown.model(usize::MAX, control)? };
    Ok(Recursion { steps, solution: Solution { sections, function }, poles_left })
}
