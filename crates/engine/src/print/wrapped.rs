//! Terms for FORM whose numerators stand in a function, as in `num(x+y)` and `rat(x+y, x)`.

use itertools::Itertools;
use num_traits::{One, Signed};

use super::nest::{Spelled, Terms, content, divide};
use super::style::{Factor, Quotient, Style, Summand};
use crate::algebra::{Monomial, Rational};

/// The words of FORM's memory that one argument may take. Its default `MaxTermSize` is 40,000 for a whole term.
const ARGUMENT_WORDS: u64 = 10_000;

/// The terms in runs, each of which fits into an argument.
pub(super) fn arguments(terms: Terms) -> Vec<Terms> {
    let (mut runs, mut words): (Vec<Terms>, u64) = (Vec::new(), 0);
    for term in terms {
        let size =
            8 + 2 * term.0.powers().count() as u64 + (term.1.numer().bits() + term.1.denom().bits()) / 16;
        words += size;
        match runs.last_mut() {
            Some(run) if words <= ARGUMENT_WORDS => run.push(term),
            _ => {
                runs.push(vec![term]);
                words = size;
            }
        }
    }
    runs
}

/// Whether FORM's `PolyRatFun` can hold this text, which it cannot if it has more than symbols.
pub(super) fn is_in_symbols(text: &str) -> bool {
    !text.contains(['(', '.']) && !text.contains("i_")
}

/// `numerator` times `inverses`, over `below`, with all that it can hold in the function `quotient`.
pub(super) fn quotients(
    quotient: &str,
    numerator: Terms,
    inverses: &[Factor],
    below: &[Factor],
    spelled: Spelled,
) -> Vec<Summand> {
    let style = Style { quotient: Quotient::Slash, ..spelled.style };
    let (inner, outer): (Vec<Factor>, Vec<Factor>) =
        below.iter().partition(|factor| is_in_symbols(factor.text));
    let outside = |monomial: &Monomial| {
        let powers = monomial.powers().filter(|&(variable, _)| !is_in_symbols(&spelled.names[variable]));
        powers
            .fold(Monomial::ONE, |all, (variable, exponent)| all.times(&Monomial::power(variable, exponent)))
    };
    let mut summands = Vec::new();
    for (shared, terms) in
        &numerator.into_iter().sorted_by_cached_key(|term| outside(&term.0)).chunk_by(|term| outside(&term.0))
    {
        let terms = terms.map(|(monomial, value)| (monomial.over(&shared).unwrap_or(Monomial::ONE), value));
        for mut run in arguments(terms.collect()) {
            let content = content(&run);
            divide(&mut run, &content);
            let sum = spelled.flat_sum(&run);
            let above = [Factor { text: &sum, is_sum: run.len() > 1, exponent: 1 }];
            let above =
                style.product(content.numer().abs().to_string(), &above[..usize::from(sum != "1")], true);
            let call =
                format!("{quotient}({above},{})", style.product(content.denom().to_string(), &inner, true));
            let call = Factor { text: &call, is_sum: false, exponent: 1 };
            let factors = [&spelled.factors(&shared)[..], &[call], inverses].concat();
            let text = style.fraction(&Rational::one(), &factors, &outer).text;
            summands.push(Summand { negative: content.is_negative(), text });
        }
    }
    summands
}
