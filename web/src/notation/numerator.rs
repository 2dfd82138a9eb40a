//! A numerator as a textbook sets it: −y/2 − 1 over D becomes minus y + 2 over 2D.

use hyperapart::{BigInt, BigRational, Polynomial};
use num_integer::Integer;
use num_traits::{One, Signed};

/// A longer numerator keeps its own signs and fractions.
const MAX_MONOMIALS: usize = 40;
/// A larger common denominator is not taken out, since it would lengthen every coefficient.
const MAX_DENOMINATOR_BITS: u64 = 64;

/// The polynomial ±`above`/`below`.
#[derive(Debug, PartialEq)]
pub struct Numerator {
    pub negative: bool,
    pub above: Polynomial,
    pub below: Option<BigInt>,
}

impl Numerator {
    /// Takes out the sign and the common denominator. For several monomials that needs brackets, so it is
    /// done only `over_bar`: above a fraction bar.
    pub fn of(polynomial: &Polynomial, over_bar: bool) -> Self {
        let count = polynomial.term_count();
        let common = (count == 1 || over_bar && (2..=MAX_MONOMIALS).contains(&count))
            .then(|| polynomial.terms().fold(BigInt::one(), |common, term| common.lcm(term.0.denom())));
        let Some(below) = common.filter(|common| count == 1 || common.bits() <= MAX_DENOMINATOR_BITS) else {
            return Self { negative: false, above: polynomial.clone(), below: None };
        };
        let negative = polynomial.terms().all(|term| term.0.is_negative());
        let scale = BigRational::from(if negative { -&below } else { below.clone() });
        Self {
            negative,
            above: polynomial * &scale.into(),
            below: Some(below).filter(|below| !below.is_one()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Numerator;
    use crate::fixtures::polynomial;

    #[track_caller]
    fn check(text: &str, over_bar: bool, (negative, above, below): (bool, &str, Option<u8>)) {
        let expected = Numerator { negative, above: polynomial(above), below: below.map(Into::into) };
        assert_eq!(Numerator::of(&polynomial(text), over_bar), expected);
    }

    #[test]
    fn a_lone_monomial_gives_up_its_sign_and_denominator() {
        check("-3/2*x^2", false, (true, "3*x^2", Some(2)));
        check("19/12", true, (false, "19", Some(12)));
        check("-x*y", true, (true, "x*y", None));
    }

    #[test]
    fn a_sum_does_so_only_over_a_bar() {
        check("-1/2*y - 1", true, (true, "y + 2", Some(2)));
        check("-1/4*x + 5/6*y^2 - 1", true, (false, "-3*x + 10*y^2 - 12", Some(12)));
        check("-1/2*y - 1", false, (false, "-1/2*y - 1", None));
    }

    #[test]
    fn large_numbers_stay_where_they_are() {
        let text = "1/9999999967*x + 1/9999999943*y";
        check(text, true, (false, text, None));
    }
}
