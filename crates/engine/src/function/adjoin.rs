//! The field that the options ask for, together with the roots of numbers that an input holds.

use std::sync::Arc;

use itertools::Itertools;

use super::memo::Memo;
use super::radicals::{Radical, with_radicals};
use super::{Factoriser, Function, sorted_variables};
use crate::algebra::{Field, FiniteField, Polynomial};
use crate::control::Control;
use crate::error::{Detail, Error, ErrorClass, Fault, Result};
use crate::format::Format;
use crate::limits::{Limit, MAX_FIELD_DEGREE};
use crate::options::FieldOptions;
use crate::syntax::{Expression, parse, parse_names, quoted};

#[derive(Debug, thiserror::Error)]
pub(super) enum BadField {
    #[error("the modulus {0} is not a prime below 2^63")]
    NotPrime(String),
    #[error("a modulus cannot be combined with {0}")]
    WithModulus(&'static str),
    #[error("in `{text}`: {cause}")]
    Unreadable { text: String, cause: Error },
    #[error("`{0}` is neither a known number nor a polynomial in one new name")]
    NoMinimalPolynomial(String),
    #[error(
        "the polynomial of {name} has the factor {factor} over {field}, so it does not say which root is meant"
    )]
    Reducible { name: String, factor: String, field: String },
    #[error("the polynomial of {0} has a parameter in its leading coefficient")]
    NotMonic(String),
}

impl Fault for BadField {
    fn class(&self) -> ErrorClass {
        if let BadField::Unreadable { cause, .. } = self { cause.class() } else { ErrorClass::BadInput }
    }

    fn detail(&self) -> Detail {
        match *self {
            BadField::WithModulus(second) => Detail::ConflictingOptions { first: "a modulus", second },
            _ => Detail::Other,
        }
    }

    fn hint(&self) -> Option<String> {
        let hint = match self {
            BadField::NotPrime(_) => "choose one such as 2, 32003 or 2147483647",
            BadField::WithModulus(_) => {
                "put a number in its place (--set), or leave it a variable (--symbols)"
            }
            BadField::Unreadable { .. } | BadField::NoMinimalPolynomial(_) => {
                "write I, a root such as sqrt(5), or a minimal polynomial such as w^2 + w + 1"
            }
            BadField::Reducible { .. } => "adjoin a name with one factor as its polynomial, and use that",
            BadField::NotMonic(_) => "adjoin its product with that coefficient instead",
        };
        Some(hint.into())
    }
}

/// What decides the field of an input, besides the names in it.
#[derive(Clone, Debug, Default)]
pub(crate) struct FieldChoice {
    pub options: FieldOptions,
    /// Whether `I` is the imaginary unit.
    pub has_imaginary_unit: bool,
    /// Names that are variables, though they may look like numbers.
    pub variables: Vec<String>,
    /// Parameters besides those of the options.
    pub parameters: Vec<String>,
}

impl From<&FieldOptions> for FieldChoice {
    fn from(options: &FieldOptions) -> FieldChoice {
        FieldChoice { options: options.clone(), ..FieldChoice::default() }
    }
}

/// The fields of one choice, by the numbers among the names of an input. The entries of a table share a few.
#[derive(Debug, Default)]
pub(crate) struct KnownFields(Memo<Vec<String>, Arc<Factoriser>>);

impl KnownFields {
    pub(crate) fn factoriser(
        &self,
        choice: &FieldChoice,
        names: &[String],
        control: &Control,
    ) -> Result<Arc<Factoriser>> {
        let numbers =
            names.iter().filter(|name| *name == "I" || Radical::named(name).is_some()).cloned().collect_vec();
        self.0.get_or(numbers, |numbers| {
            Ok(Arc::new(Factoriser::new(&chosen_field(choice, numbers, control)?)))
        })
    }
}

/// The field of the options, with each of `names` that is a root of a number.
pub(crate) fn chosen_field<'a>(
    FieldChoice { options, has_imaginary_unit, variables, parameters: further }: &FieldChoice,
    names: impl IntoIterator<Item = &'a String>,
    control: &Control,
) -> Result<Field> {
    let unreadable = |text: &str, cause| Error::from(BadField::Unreadable { text: quoted(text), cause });
    let parameters = options.parameters.as_deref().unwrap_or("");
    let parameters = parse_names(parameters, Format::Text).map_err(|cause| unreadable(parameters, cause))?;
    let parameters = [&parameters[..], further].concat();
    let radical = |name: &String| match name.as_str() {
        _ if variables.contains(name) || parameters.contains(name) => None,
        "I" if *has_imaginary_unit => Some(Radical::imaginary_unit(name)),
        name => Radical::named(name),
    };
    let mut radicals = names.into_iter().filter_map(radical).collect_vec();
    let mut definitions = Vec::new();
    for text in options.adjoined() {
        if let "I" | "i" | "j" | "%i" | "i_" = text {
            radicals.insert(0, Radical::imaginary_unit(if text.len() == 1 { text } else { "I" }));
            continue;
        }
        let sides = sides(text, control).map_err(|cause| unreadable(text, cause))?;
        radicals.extend(sides.iter().flat_map(|side| &side.variables).filter_map(radical));
        definitions.push((text, sides));
    }
    if let Some(modulus) = &options.modulus {
        let prime = modulus
            .trim()
            .parse()
            .ok()
            .filter(|&number: &u64| number >> 63 == 0 && FiniteField::is_prime(number));
        let prime = prime.ok_or_else(|| BadField::NotPrime(quoted(modulus)))?;
        return match (parameters.is_empty(), radicals.is_empty() && definitions.is_empty()) {
            (false, _) => Err(BadField::WithModulus("parameters").into()),
            (_, false) => Err(BadField::WithModulus("an algebraic number").into()),
            _ => Ok(Field::finite(FiniteField::new(prime))),
        };
    }
    let field = with_radicals(Field::with_parameters(sorted_variables(&parameters)?), radicals, control)?;
    definitions
        .into_iter()
        .try_fold(field, |field, (text, sides)| with_definition(field, text, &sides, control))
}

/// One or two expressions: those of `p`, `w: p` or `p = q`.
fn sides(text: &str, control: &Control) -> Result<Vec<Expression>> {
    let equation =
        text.split_once(':').map_or(text, |(_, rest)| rest.trim_start_matches('=')).replace("==", "=");
    equation.splitn(2, '=').map(|side| parse(side, control)).collect()
}

fn with_definition(field: Field, text: &str, sides: &[Expression], control: &Control) -> Result<Field> {
    let unclear = || BadField::NoMinimalPolynomial(quoted(text));
    let names = field.variables_among(sides.iter().flat_map(|side| &side.variables))?;
    let name = match (&names[..], sides) {
        ([], [_]) => return Ok(field),
        // `w = w^2 + w + 1` is refused: it could be an equation, or give the polynomial of w.
        ([name], [left, right]) if !left.is_name() || !right.variables.contains(name) => name,
        ([name], [only]) if !only.is_name() => name,
        _ => return Err(unclear().into()),
    };
    if text
        .split_once(':')
        .is_some_and(|(label, _)| parse_names(label, Format::Text).ok().as_ref() != Some(&names))
    {
        return Err(unclear().into());
    }
    let mut minimal = Polynomial::zero();
    for side in sides {
        let side = Function::over(side, &names, &field, control).map_err(Error::without_span)?;
        minimal = &Some(side.numerator).filter(|_| side.factors.is_empty()).ok_or_else(unclear)? - &minimal;
    }
    if minimal.is_constant() {
        return Err(unclear().into());
    }
    adjoin_root_of(&field, name, &minimal, control)
}

/// With `name` for the root of `minimal`, a polynomial in variable 0 that must be irreducible.
pub(crate) fn adjoin_root_of(
    field: &Field,
    name: &str,
    minimal: &Polynomial,
    control: &Control,
) -> Result<Field> {
    if field.degree().saturating_mul(minimal.total_degree()) > MAX_FIELD_DEGREE {
        return Err(Limit::FieldDegree.into());
    }
    if let [(factor, _), ..] = &field.factorise(minimal, control)?.1[..]
        && factor.total_degree() < minimal.total_degree()
    {
        let factor = factor.plain(&[name.into()]);
        return Err(BadField::Reducible { name: name.into(), factor, field: field.name() }.into());
    }
    Ok(field.extended(name, minimal, control)?.ok_or_else(|| BadField::NotMonic(name.into()))?)
}
