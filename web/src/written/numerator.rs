//! A numerator as a textbook sets it: −y/2 − 1 over D becomes minus y + 2 over 2D.

use super::{Monomial, monomials, sign_before};

/// A longer polynomial is set as it is.
const MAX_MONOMIALS: usize = 40;

/// The polynomial ±`above`/`below`.
#[derive(Debug, PartialEq)]
pub struct Numerator {
    pub negative: bool,
    pub above: String,
    pub below: Option<String>,
}

impl Numerator {
    /// A sum of monomials gives up its sign and denominator only if it is `over_bar`, which brackets it.
    pub fn of(text: &str, over_bar: bool) -> Self {
        let summands: Vec<_> = monomials(text).take(MAX_MONOMIALS + 1).collect();
        let cleared = match &summands[..] {
            // These numbers only move, so they may be of any size.
            [only] => Some((vec![only.numerator.to_owned()], only.denominator.to_owned())),
            _ if over_bar && summands.len() <= MAX_MONOMIALS => over_common_denominator(&summands),
            _ => None,
        };
        let Some((coefficients, below)) = cleared else {
            return Self { negative: false, above: text.to_owned(), below: None };
        };
        let negative = summands.iter().all(|summand| summand.negative);
        let mut above = String::new();
        for (summand, coefficient) in summands.iter().zip(coefficients) {
            above += sign_before(above.is_empty(), summand.negative != negative);
            above += &coefficient;
            above.extend(summand.powers.iter().map(|(name, exponent)| format!("*{name}^{exponent}")));
        }
        Self { negative, above, below: Some(below).filter(|below| below != "1") }
    }
}

/// The coefficients times their least common denominator, and that; `None` if a number passes 64 bits.
fn over_common_denominator(summands: &[Monomial]) -> Option<(Vec<String>, String)> {
    let denominator = |summand: &Monomial| summand.denominator.parse::<u64>().ok().filter(|&below| below > 0);
    let common = summands.iter().try_fold(1, |common: u64, summand| {
        let below = denominator(summand)?;
        common.checked_mul(below / gcd(common, below))
    })?;
    let scaled = |summand: &Monomial| {
        Some(summand.numerator.parse::<u64>().ok()?.checked_mul(common / denominator(summand)?)?.to_string())
    };
    Some((summands.iter().map(scaled).collect::<Option<_>>()?, common.to_string()))
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

#[cfg(test)]
mod tests {
    use super::{Numerator, monomials};

    #[track_caller]
    fn check(text: &str, over_bar: bool, (negative, above, below): (bool, &str, Option<&str>)) {
        let found = Numerator::of(text, over_bar);
        assert_eq!((found.negative, found.below.as_deref()), (negative, below));
        assert!(monomials(&found.above).eq(monomials(above)), "{found:?}");
    }

    #[test]
    fn a_lone_monomial_gives_up_its_sign_and_denominator() {
        check("-3/2*x^2", false, (true, "3*x^2", Some("2")));
        check("19/12", true, (false, "19", Some("12")));
        check("-x*y*s[1, 2]", true, (true, "x*y*s[1, 2]", None));
    }

    #[test]
    fn a_sum_does_so_only_over_a_bar() {
        check("-1/2*y - 1", true, (true, "y + 2", Some("2")));
        check("-1/4*x + 5/6*y^2 - 1", true, (false, "-3*x + 10*y^2 - 12", Some("12")));
        check("-1/2*y - 1", false, (false, "-1/2*y - 1", None));
    }

    #[test]
    fn large_numbers_stay_where_they_are() {
        let text = "1/9999999967*x + 1/9999999943*y";
        check(text, true, (false, text, None));
    }
}
