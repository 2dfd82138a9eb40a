//! Holds a result, as it will be shown, against the input as it was typed.
//!
//! Both are evaluated at pseudo-random points of a finite field. A wrong sum passes only if each point is a
//! zero of the difference. That has a chance of about its degree in 2⁶¹, or twice over in at least 2³².

use crate::algebra::{Field, Modular, Projection, Random};
use crate::control::{Control, Stage};
use crate::decompose::sum::{fraction_at, sum_of_fractions};
use crate::error::{Bug, Result};
use crate::function::{Presenter, projected_value};
use crate::model::{Check, Term};
use crate::syntax::Expression;

/// `terms` are over the factors of `presenter`.
pub(crate) fn check(
    input: &Expression,
    terms: &[Term],
    presenter: &Presenter,
    field: &Field,
    control: &Control,
) -> Result<Check> {
    let ring = presenter.ring();
    control.work(terms.iter().map(|term| term.numerator.term_count()).sum())?;
    let sum = |projection: &Projection, point: &[Modular]| value(terms, presenter, projection, point);
    check_value(input, &ring.names()[..ring.first_symbol()], field, sum, control)
}

/// The same for anything that has a `value` at a point, which lists `variables` and then the symbols of `field`.
pub(crate) fn check_value(
    input: &Expression,
    variables: &[String],
    field: &Field,
    value: impl Fn(&Projection, &[Modular]) -> Option<Modular>,
    control: &Control,
) -> Result<Check> {
    control.begin(Stage::Checking, 0)?;
    let (mut random, mut points) = (Random::new(1), 0);
    for projection in field.projections() {
        let point =
            [projection.point(variables.len(), &mut random), projection.symbol_images(field)].concat();
        let typed = projected_value(input, variables, (field, &projection), &point, control)?;
        match (value(&projection, &point), typed) {
            (Some(own), Some(typed)) if own == typed => points += 1,
            (Some(_), Some(_)) => return Err(Bug("the result is not equal to the input").into()),
            _ => {}
        }
        if points * projection.order().ilog2() > 60 {
            return Ok(passed(&projection, points, field));
        }
    }
    Err(Bug("no point was found at which to check the result").into())
}

fn value(
    terms: &[Term],
    presenter: &Presenter,
    projection: &Projection,
    point: &[Modular],
) -> Option<Modular> {
    let ring = presenter.ring();
    let factors =
        presenter.factors().iter().map(|factor| ring.indexed(&factor.polynomial).value_in(projection, point));
    let factors: Vec<Modular> = factors.collect::<Option<_>>()?;
    let fraction = |term: &Term| {
        let powers = term.denominator.iter().map(|below| (factors[below.factor], below.power));
        fraction_at(&ring.indexed(&term.numerator), powers, projection, point)
    };
    sum_of_fractions(terms.iter().map(fraction), projection)
}

fn passed(projection: &Projection, points: u32, field: &Field) -> Check {
    let place = match (field.as_finite(), points) {
        (None, _) => "a random point modulo a 62-bit prime".into(),
        (_, 1) => "a random point".into(),
        _ => format!("{points} random points of a field with {} elements", projection.order()),
    };
    let summary =
        format!("Computed in exact arithmetic. The sum agrees with the input, as typed, at {place}.");
    Check { modulus: projection.prime().to_string(), points, summary }
}
