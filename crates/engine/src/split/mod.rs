//! Decompositions over a field that the function itself decides, and their numbers as decimals.
//!
//! In several variables [`one_field`] is enlarged until the factors split, and all else is as usual. In one
//! variable the work goes [`by_factor`].

mod by_factor;
mod check;
mod decimals;
mod numbers;
mod one_field;
mod reciprocal;
mod root_sums;
mod solving;

use std::borrow::Cow;

use crate::algebra::Field;
use crate::control::Control;
use crate::decompose::{Answer, LowestTerms, unknown_variable};
use crate::error::{Detail, Fault, Result};
use crate::function::{FieldChoice, Function, chosen_field};
use crate::model::{self, Claim};
use crate::options::{Options, Split};
use crate::syntax::Expression;
use by_factor::restate_degree;
use solving::Solver;
pub(crate) use solving::is_definite;

/// The elements of a larger field are too long to read.
const MAX_READABLE_DEGREE: u32 = 16;
const MAX_DIGITS: u32 = 10_000;

#[derive(Debug, thiserror::Error)]
enum BadSplit {
    #[error("{0} cannot be combined with {1}")]
    Conflict(&'static str, &'static str),
    #[error("the number of digits must be from 1 to {MAX_DIGITS}")]
    Digits,
}

impl Fault for BadSplit {
    fn detail(&self) -> Detail {
        match *self {
            BadSplit::Conflict(first, second) => Detail::ConflictingOptions { first, second },
            BadSplit::Digits => Detail::Other,
        }
    }
}

/// Whether `options` ask for splitting, decimals or a reciprocal variable.
pub(crate) fn is_asked(options: &Options) -> bool {
    options.split.is_some() || options.digits.is_some() || reciprocal::variable(options).is_some()
}

/// The result for `function`, which was read from `input` over the field of `choice`.
pub(crate) fn decompose(
    input: &Expression,
    function: &LowestTerms,
    choice: &FieldChoice,
    options: &Options,
    control: &Control,
) -> Result<model::Decomposition> {
    let poles = function.poles();
    let task = Task::new(input, poles, choice, options, control)?;
    let mut result = match options.split {
        Some(split) => task.split(split, poles)?,
        None if reciprocal::variable(options).is_some() => {
            task.decompose_over(&task.input, &poles.field, &task.options)?
        }
        None => Answer::new(input, function, &task.options, control)?.into_model(),
    };
    let Some(digits) = options.digits else {
        if options.split == Some(Split::Real)
            && result.field.as_ref().is_some_and(|field| !field.conjugates.is_empty())
        {
            let note = "Some real factors have no short form, so the sum is over all their complex roots. With decimals (--digits) they are written out.";
            result.notes.push(note.into());
        }
        return Ok(result);
    };
    let mut result = decimals::rounded(
        result,
        digits,
        options.split == Some(Split::Real),
        poles.field.names(),
        task.imaginary_name,
        control,
    )?;
    if options.split.is_some() && result.variables.len() == 1 && result.form != Claim::Constrained {
        restate_degree(&mut result);
    }
    Ok(result)
}

/// The function over one field in which `options` can be met, before and after its factors are split. If they
/// name a variable, the others are parameters.
pub(crate) fn over_one_field(
    input: &Expression,
    function: &LowestTerms,
    choice: &FieldChoice,
    options: &Options,
    control: &Control,
) -> Result<[Function; 2]> {
    let poles = function.poles();
    let task = Task::new(input, poles, choice, options, control)?;
    let over = |field: &Field| -> Result<_> {
        Ok(task.function_over(&task.input, field, &task.options)?.fraction(control)?.into_owned())
    };
    let before = match &task.options.in_variable {
        Some(variable) => over(&task.field_of_the_others(variable, poles)?)?,
        None => function.fraction(control)?.into_owned(),
    };
    let after = match options.split {
        Some(split) => over(&task.splitting_field(split, &before)?)?,
        None => before.clone(),
    };
    Ok([before, after])
}

/// Whether, in one variable, the textbook's decomposition is the one that `options` ask for.
fn is_textbook(options: &Options) -> bool {
    *options == Options::default().method(options.method).shortest(options.shortest)
}

fn refuse_conflicts(options: &Options, field: &Field) -> Result<(), BadSplit> {
    let first = match (options.split, options.digits) {
        (_, Some(digits)) if !(1..=MAX_DIGITS).contains(&digits) => return Err(BadSplit::Digits),
        (Some(_), _) => "splitting",
        (_, Some(_)) => "rounding",
        _ if options.compact => "a reciprocal variable",
        _ => return Ok(()),
    };
    let second = field.as_finite().map(|_| "a modulus").or(options.compact.then_some("the compact form"));
    second.map_or(Ok(()), |second| Err(BadSplit::Conflict(first, second)))
}

#[derive(Clone)]
struct Task<'a> {
    /// In the reciprocal variable, if one is asked for.
    input: Cow<'a, Expression>,
    choice: &'a FieldChoice,
    /// For the ordinary decompositions inside, so without `split` and `digits`.
    options: Options,
    imaginary_name: &'a str,
    control: &'a Control<'a>,
}

impl<'a> Task<'a> {
    fn new(
        input: &'a Expression,
        poles: &Function,
        choice: &'a FieldChoice,
        asked: &Options,
        control: &'a Control<'a>,
    ) -> Result<Task<'a>> {
        refuse_conflicts(asked, &poles.field)?;
        let parameters = &poles.field.names()[..poles.field.parameter_count()];
        let is_taken =
            choice.variables.iter().chain(&poles.variables).chain(parameters).any(|name| name == "I");
        let adjoined =
            ["i", "j"].into_iter().find(|name| choice.options.adjoined().any(|known| known == *name));
        let imaginary_name = adjoined.unwrap_or(if is_taken { "sqrt(-1)" } else { "I" });
        let (mut input, mut options) =
            (Cow::Borrowed(input), Options { split: None, digits: None, ..asked.clone() });
        if let Some(variable) = reciprocal::variable(asked) {
            let (inverted, name) = reciprocal::substituted(&input, variable, &poles.variables, control)?;
            (input, options.in_variable) = (Cow::Owned(inverted), Some(name));
        }
        Ok(Task { input, choice, options, imaginary_name, control })
    }

    fn solver(&self, split: Split, max_degree: u32) -> Solver<'a> {
        Solver { split, imaginary_name: self.imaginary_name, max_degree, control: self.control }
    }

    fn function_over(&self, input: &Expression, field: &Field, options: &Options) -> Result<LowestTerms> {
        let function = LowestTerms::new(input, field, self.control)?;
        let Some(name) = &options.in_variable else { return Ok(function) };
        // A fraction may have lost the variable, or an entry of a table never have had it.
        let fraction = function.fraction(self.control)?;
        let fraction = fraction.widened(&field.variables_among(fraction.variables.iter().chain([name]))?)?;
        Ok(LowestTerms::Fraction(reciprocal::with_constant_terms_one(fraction, name)))
    }

    fn decompose_over(
        &self,
        input: &Expression,
        field: &Field,
        options: &Options,
    ) -> Result<model::Decomposition> {
        let function = self.function_over(input, field, options)?;
        Ok(Answer::new(input, &function, options, self.control)?.into_model())
    }

    /// The field in which each variable but this one is a parameter.
    fn field_of_the_others(&self, variable: &String, poles: &Function) -> Result<Field> {
        let mut parameters = poles.field.variables_among(&self.input.variables)?;
        if !parameters.contains(variable) && !poles.variables.contains(variable) {
            return Err(unknown_variable(variable, &poles.variables));
        }
        parameters.retain(|name| name != variable);
        if !parameters.is_empty() && poles.field.as_finite().is_some() {
            return Err(
                BadSplit::Conflict("a worked solution in one of several variables", "a modulus").into()
            );
        }
        chosen_field(&FieldChoice { parameters, ..self.choice.clone() }, &self.input.variables, self.control)
    }

    /// Names for `count` roots that are not among `taken`.
    fn root_names(&self, count: usize, taken: &[String]) -> Vec<String> {
        let is_free = |name: &String| !taken.contains(name) && !self.input.variables.contains(name);
        (1..).map(|number| format!("r{number}")).filter(is_free).take(count).collect()
    }

    fn split(&self, split: Split, poles: &Function) -> Result<model::Decomposition> {
        match (&self.options.in_variable, &poles.field.variables_among(&self.input.variables)?[..]) {
            (Some(variable), _) => {
                self.factor_by_factor(variable, &self.field_of_the_others(variable, poles)?, split)
            }
            (None, [only]) if is_textbook(&self.options) => {
                let task = Task { options: Options::default(), ..self.clone() };
                let mut result = task.factor_by_factor(only, &poles.field, split)?;
                result.form = Claim::Optimal;
                restate_degree(&mut result);
                Ok(result)
            }
            _ => self.decompose_over(&self.input, &self.splitting_field(split, poles)?, &self.options),
        }
    }
}
