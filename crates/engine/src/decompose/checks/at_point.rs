//! Holds a result against the input as it was typed, before anyone sees it.
//!
//! Both are evaluated at one pseudo-random point modulo a prime above 2⁶¹. A wrong sum passes only
//! if the point is a zero of the difference, a chance of about its degree in 2⁶¹.

use crate::algebra::{Modular, PrimeField, Random};
use crate::control::{Control, Stage};
use crate::decompose::{Answer, Term};
use crate::error::{Bug, Result};
use crate::function::value_in;
use crate::model::{Check, Claim};
use crate::syntax::Expression;

/// How many primes are tried when a denominator vanishes modulo one.
const ATTEMPTS: usize = 64;

pub(crate) fn check(input: &Expression, result: &Answer, control: &Control) -> Result<Check> {
    control.begin(Stage::Checking, 0)?;
    let (variables, shown) = (&result.variables, result.shown_factors());
    let keeps_to_poles = |term: &Term| {
        term.powers.iter().zip(&result.factors).all(|(power, factor)| *power <= factor.multiplicity)
    };
    if !matches!(result.claim, Claim::Independent | Claim::OneVariable)
        && !result.terms.iter().all(keeps_to_poles)
    {
        return Err(Bug("a term has a spurious pole").into());
    }
    let mut random = Random::new(1);
    let mut field = PrimeField::standard();
    for _ in 0..ATTEMPTS {
        let point = field.point(variables.len(), &mut random);
        control.work(result.terms.iter().map(|term| term.numerator.len()).sum())?;
        let factors: Option<Vec<Modular>> =
            shown.iter().map(|factor| factor.value_in(&field, &point)).collect();
        let sum = factors.and_then(|factors| Term::value_of_sum(&result.terms, &factors, &field, &point));
        match (sum, value_in(input, variables, &field, &point, control)?) {
            (Some(sum), Some(typed)) if sum == typed => return Ok(passed(&field)),
            (Some(_), Some(_)) => return Err(Bug("the terms do not sum to the input").into()),
            _ => field = PrimeField::random(&mut random),
        }
    }
    Err(Bug("no point was found at which to check the result").into())
}

pub(crate) fn passed(field: &PrimeField) -> Check {
    let summary = "Computed in exact arithmetic. The sum agrees with the input, as typed, at a random point modulo a 62-bit prime.";
    Check { modulus: field.prime().to_string(), points: 1, summary: summary.into() }
}

#[cfg(test)]
mod tests {
    use super::check;
    use crate::algebra::Polynomial;
    use crate::control::Control;
    use crate::decompose::{Answer, LowestTerms};
    use crate::error::ErrorClass;
    use crate::function::Function;
    use crate::syntax::parse;

    #[test]
    fn a_wrong_sum_is_withheld() {
        let control = Control::default();
        let input = parse("(x+2*y)/(x*y*(x+y))", &control).unwrap();
        let function = LowestTerms::Fraction(Function::from_expression(&input, &control).unwrap());
        let mut result = Answer::new(&input, &function, &crate::Options::default(), &control).unwrap();
        assert!(check(&input, &result, &control).is_ok());
        result.terms[0].numerator = &result.terms[0].numerator + &Polynomial::one();
        assert_eq!(check(&input, &result, &control).unwrap_err().class(), ErrorClass::Internal);
    }
}
