//! Options, resolved against one function: names become variables, and typed factors become indices.

use super::checks::summands::Summands;
use super::{LowestTerms, Term};
use crate::algebra::Polynomial;
use crate::budget;
use crate::control::Control;
use crate::error::{Detail, Error, ErrorClass, Fault, Result, Span};
use crate::function::{Factor, Function};
use crate::options::{Goal, Method, Options};
use crate::syntax::{Expression, Node, Operation, parse_list};

#[derive(Debug, thiserror::Error)]
enum BadRequest {
    #[error("{0} cannot be combined with {1}")]
    Conflict(&'static str, &'static str),
    #[error("the function has no variable {name}")]
    UnknownVariable { name: String, known: Vec<String> },
    #[error("in {list}: {cause}")]
    Unreadable { list: &'static str, cause: Error },
    #[error("entry {position} of {list} is not a polynomial")]
    NotPolynomial { list: &'static str, position: usize },
    #[error("entry {position} of {list} is not one irreducible factor")]
    NotIrreducible { list: &'static str, position: usize },
    #[error("the list of factors lacks {0}, which is a pole of the function")]
    Unlisted(String),
}

impl Fault for BadRequest {
    fn detail(&self) -> Detail {
        match self {
            &BadRequest::Conflict(first, second) => Detail::ConflictingOptions { first, second },
            BadRequest::UnknownVariable { name, known } => {
                Detail::UnknownVariable { name: name.clone(), known: known.clone() }
            }
            BadRequest::Unreadable { cause, .. } => cause.detail(),
            BadRequest::Unlisted(pole) => Detail::UnlistedPole { pole: pole.clone() },
            _ => Detail::Other,
        }
    }

    fn class(&self) -> ErrorClass {
        match self {
            BadRequest::Unreadable { cause, .. } => cause.class(),
            _ => ErrorClass::BadInput,
        }
    }

    fn hint(&self) -> Option<String> {
        match self {
            BadRequest::UnknownVariable { known, .. } if !known.is_empty() => {
                Some(format!("its variables are {}", known.join(", ")))
            }
            BadRequest::Unreadable { cause, .. } => cause.hint(),
            BadRequest::NotIrreducible { .. } => {
                Some("list its factors one by one, with commas between them".into())
            }
            BadRequest::Unlisted(_) => Some("add it to the list".into()),
            _ => None,
        }
    }
}

const FACTORS: &str = "the list of factors";
const NEVER_TOGETHER: &str = "the factors to keep apart";
const DENOMINATORS: &str = "the list of denominators";

pub(crate) struct Request<'a> {
    pub options: &'a Options,
    /// With a fixed list, its factors are that list: those that are no poles have multiplicity 0.
    pub function: Function,
    /// The function as a sum, where it stays one. Then `function` has the numerator 1.
    pub summands: Option<Vec<Term>>,
    /// With nonlinear factors, a sum that did not stay one, as it was typed but without spurious poles.
    pub typed: Option<Vec<Term>>,
    pub in_variable: Option<usize>,
    /// Sets of factors that may not all stand under one term.
    pub never_together: Vec<Vec<usize>>,
    /// Each term's powers must be at most those of one entry. They do not pass the multiplicities.
    pub denominators: Option<Vec<Vec<u32>>>,
    pub notes: Vec<String>,
}

impl<'a> Request<'a> {
    pub(crate) fn new(reduced: &LowestTerms, options: &'a Options, control: &Control) -> Result<Request<'a>> {
        refuse_conflicts(options)?;
        let mut function = as_listed(reduced.poles().clone(), options, control)?;
        let summands = match reduced {
            LowestTerms::Fraction(_) => None,
            LowestTerms::Sum(_) if !needs_numerator(options, &function) => {
                Some(reduced.terms_over(&function)?)
            }
            LowestTerms::Sum(_) => {
                function = as_listed(reduced.fraction(control)?.into_owned(), options, control)?;
                None
            }
        };
        let in_variable = options.in_variable.as_ref().map(|name| {
            let position = function.variables.iter().position(|known| known == name.trim());
            position.ok_or_else(|| unknown_variable(name, &function.variables))
        });
        let in_variable = in_variable.transpose()?;

        let (mut never_together, mut notes) = (Vec::new(), Vec::new());
        for text in &options.never_together {
            let mut set = Some(Vec::new());
            for factor in products_in(text, NEVER_TOGETHER, &function, control)?.into_iter().flatten() {
                match (factor.index, &mut set) {
                    (Some(index), Some(set)) if !set.contains(&index) => set.push(index),
                    (Some(_), _) => {}
                    // In a table, most entries lack some of the factors named.
                    (None, _) => {
                        notes.push(format!(
                            "{} is no pole of the function, so it stands under no term.",
                            factor.text
                        ));
                        set = None;
                    }
                }
            }
            never_together.extend(set.filter(|set| !set.is_empty()));
        }

        let allowed = |product: Vec<Named>| {
            let mut powers = vec![0; function.factors.len()];
            for (index, power) in product.into_iter().filter_map(|factor| Some((factor.index?, factor.power)))
            {
                powers[index] = power.min(function.factors[index].multiplicity);
            }
            powers
        };
        let denominators =
            options.denominators.as_ref().map(|text| products_in(text, DENOMINATORS, &function, control));
        let denominators =
            denominators.transpose()?.map(|products| products.into_iter().map(allowed).collect());
        Ok(Request {
            options,
            function,
            summands,
            typed: None,
            in_variable,
            never_together,
            denominators,
            notes,
        })
    }

    /// Reads `input` again as a sum, where its terms are a candidate for the answer.
    pub(crate) fn with_typed_sum(mut self, input: &Expression, control: &Control) -> Result<Request<'a>> {
        let function = &self.function;
        let is_candidate =
            self.summands.is_none() && !function.is_linear() && !needs_numerator(self.options, function);
        if is_candidate && Summands::of(input)?.nth(1).is_some() {
            let read = || LowestTerms::as_typed(input, &function.field, control)?.terms_over(function);
            self.typed = control.attempt(budget::CANCELLING_AS_TYPED, read)?;
        }
        Ok(self)
    }
}

pub(crate) fn unknown_variable(name: &str, known: &[String]) -> Error {
    BadRequest::UnknownVariable { name: name.into(), known: known.to_vec() }.into()
}

pub(super) fn has_chosen_denominators(options: &Options) -> bool {
    !options.never_together.is_empty() || options.denominators.is_some()
}

fn needs_numerator(options: &Options, function: &Function) -> bool {
    let is_textbook_case = !function.is_linear() && function.variables.len() == 1;
    is_textbook_case
        || options.strict
        || options.in_variable.is_some()
        || options.method == Method::Groebner
        || has_chosen_denominators(options)
}

/// The function over the fixed list of factors, if there is one.
fn as_listed(function: Function, options: &Options, control: &Control) -> Result<Function> {
    let Some(text) = &options.factors else { return Ok(function) };
    let mut function = with_fixed_list(function, &read_list(text, FACTORS, control)?, control)?;
    if options.form == Goal::Optimal && options.in_variable.is_none() {
        // No term can use these, and they would rule out the residue method and its witness.
        function.factors.retain(|factor| factor.multiplicity > 0 || factor.polynomial.is_linear());
    }
    Ok(function)
}

fn refuse_conflicts(options: &Options) -> Result<()> {
    let named = |is_set: bool, name: &'static str| is_set.then_some(name);
    let one_variable = named(options.in_variable.is_some(), "the form in one variable");
    let independent = named(options.form == Goal::Independent, "the independent form");
    let chosen = named(has_chosen_denominators(options), "chosen denominators");
    let degree = named(options.degree.is_some(), "a given degree");
    let strict = named(options.strict, "the strict degree");
    let shortest = named(options.shortest, "the search for the shortest answer");
    let groebner = named(options.method == Method::Groebner, "the Gröbner method");
    let conflicts = [
        (one_variable, independent.or(chosen).or(degree).or(strict).or(shortest).or(groebner)),
        (independent, chosen.or(degree).or(strict).or(shortest)),
        (shortest, chosen.or(groebner)),
    ];
    match conflicts.into_iter().find_map(|(first, second)| first.zip(second)) {
        Some((first, second)) => Err(BadRequest::Conflict(first, second).into()),
        None => Ok(()),
    }
}

fn read_list(text: &str, list: &'static str, control: &Control) -> Result<Vec<Expression>> {
    parse_list(text, control).map_err(|cause| BadRequest::Unreadable { list, cause }.into())
}

/// The irreducible factors of each entry.
fn factor_entries(
    entries: &[Expression],
    list: &'static str,
    function: &Function,
    control: &Control,
) -> Result<Vec<Vec<Factor>>> {
    let factor = |(index, entry): (usize, &Expression)| {
        // As a divisor, an entry is factored without being expanded, and keeps its signs.
        let inverse = Function::over(&inverted(entry), &function.variables, &function.field, control);
        let inverse = inverse.map_err(|cause| BadRequest::Unreadable { list, cause })?;
        if inverse.numerator.is_constant() {
            Ok(inverse.factors)
        } else {
            Err(BadRequest::NotPolynomial { list, position: index + 1 }.into())
        }
    };
    entries.iter().enumerate().map(factor).collect()
}

fn inverted(entry: &Expression) -> Expression {
    let mut inverse = entry.clone();
    inverse.nodes.push(Node { operation: Operation::Power(-1), span: Span::default() });
    inverse
}

fn with_variables_of(function: &Function, entries: &[Expression]) -> Result<Vec<String>> {
    function
        .field
        .variables_among(function.variables.iter().chain(entries.iter().flat_map(|entry| &entry.variables)))
}

fn with_fixed_list(function: Function, entries: &[Expression], control: &Control) -> Result<Function> {
    let function = function.widened(&with_variables_of(&function, entries)?)?;
    let mut listed: Vec<Factor> = Vec::new();
    for (index, factors) in factor_entries(entries, FACTORS, &function, control)?.into_iter().enumerate() {
        let Ok([factor @ Factor { multiplicity: 1, .. }]) = <[Factor; 1]>::try_from(factors) else {
            return Err(BadRequest::NotIrreducible { list: FACTORS, position: index + 1 }.into());
        };
        if position(&listed, &factor.polynomial).is_none() {
            let pole = position(&function.factors, &factor.polynomial);
            listed.push(Factor {
                multiplicity: pole.map_or(0, |pole| function.factors[pole].multiplicity),
                ..factor
            });
        }
    }
    match function.factors.iter().find(|pole| position(&listed, &pole.polynomial).is_none()) {
        Some(pole) => Err(BadRequest::Unlisted(pole.shown().plain(&function.variables)).into()),
        None => Ok(Function { factors: listed, ..function }),
    }
}

/// A factor that an option names.
struct Named {
    /// Its place among the function's factors.
    index: Option<usize>,
    power: u32,
    text: String,
}

fn products_in(
    text: &str,
    list: &'static str,
    function: &Function,
    control: &Control,
) -> Result<Vec<Vec<Named>>> {
    let entries = read_list(text, list, control)?;
    let function = function.widened(&with_variables_of(function, &entries)?)?;
    let named = |factor: Factor| Named {
        index: position(&function.factors, &factor.polynomial),
        power: factor.multiplicity,
        text: factor.shown().plain(&function.variables),
    };
    let products = factor_entries(&entries, list, &function, control)?;
    Ok(products.into_iter().map(|factors| factors.into_iter().map(named).collect()).collect())
}

fn position(factors: &[Factor], polynomial: &Polynomial) -> Option<usize> {
    factors.iter().position(|factor| factor.polynomial == *polynomial)
}
