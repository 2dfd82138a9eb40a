//! One step of the paper's Algorithm 2: ideal membership by a Gröbner basis.
//!
//! f / Q is a sum over the denominators T exactly when f lies in the ideal of the products Q / T, and
//! then its cofactors are the numerators.

use super::allowed::{Allowed, Powers};
use crate::algebra::{Ideal, Polynomial};
use crate::control::Control;
use crate::decompose::Term;
use crate::error::Result;
use crate::function::Function;
use crate::limits::check_size;

/// A sum over allowed denominators of at most `width` factors, or `None` if there is none.
pub(super) fn decompose(
    function: &Function,
    allowed: &Allowed,
    width: u32,
    control: &Control,
) -> Result<Option<Vec<Term>>> {
    let denominators = allowed.up_to_width(width, control)?;
    let whole = function.multiplicities();
    let Some(numerators) =
        ideal(function, &whole, &denominators, control)?.express(&function.numerator, control)?
    else {
        return Ok(None);
    };
    let terms =
        numerators.into_iter().zip(denominators).map(|(numerator, powers)| Term { numerator, powers });
    in_lowest_terms(terms.collect(), function, control).map(Some)
}

/// Whether the function's numerator over `whole` is a sum of terms with at most `width` factors.
pub(super) fn exists(function: &Function, whole: &Powers, width: u32, control: &Control) -> Result<bool> {
    let denominators = Allowed::divisors_of(whole.clone()).up_to_width(width, control)?;
    ideal(function, whole, &denominators, control)?.contains(&function.numerator, control)
}

fn ideal(function: &Function, whole: &[u32], denominators: &[Powers], control: &Control) -> Result<Ideal> {
    let mut generators = Vec::with_capacity(denominators.len());
    let mut bytes = 0;
    for denominator in denominators {
        let mut product = Polynomial::one();
        for ((factor, all), below) in function.factors.iter().zip(whole).zip(denominator) {
            if all > below {
                product = product.times_power(&factor.polynomial, all - below, control)?;
            }
        }
        bytes += product.bytes() as u64;
        check_size(bytes)?;
        generators.push(product);
    }
    Ok(Ideal::new(generators, function.variables.len()))
}

/// Algorithm 1 on each term, until no two terms share a denominator.
fn in_lowest_terms(mut terms: Vec<Term>, function: &Function, control: &Control) -> Result<Vec<Term>> {
    loop {
        let count = terms.len();
        terms.iter_mut().try_for_each(|term| term.cancel(&function.factors, control))?;
        terms = Term::collect(terms, control)?;
        if terms.len() == count {
            return Ok(terms);
        }
    }
}
