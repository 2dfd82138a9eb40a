//! The polynomials of a report, taken apart again for printing.

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use crate::algebra::{Integer, Rational};
use crate::error::Result;
use crate::syntax::{Malformed, integer_of, quoted};

/// A number times powers of names.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Monomial<N> {
    pub coefficient: Rational,
    pub powers: Vec<(N, u32)>,
}

/// The monomials of a polynomial in the plain syntax of reports.
pub(super) fn monomials(text: &str) -> Result<Vec<Monomial<&str>>> {
    let malformed = || Malformed(format!("`{}` is no polynomial", quoted(text)));
    let (mut negative, body) = text.strip_prefix('-').map_or((false, text), |body| (true, body));
    let mut monomials = Vec::new();
    // No name holds a space.
    let mut words = body.split(' ');
    while let Some(word) = words.next() {
        let mut monomial = monomial(word).ok_or_else(malformed)?;
        if negative {
            monomial.coefficient = -monomial.coefficient;
        }
        monomials.extend(Some(monomial).filter(|monomial| !monomial.coefficient.is_zero()));
        negative = match words.next() {
            None | Some("+") => false,
            Some("-") => true,
            Some(_) => return Err(malformed().into()),
        };
    }
    Ok(monomials)
}

fn monomial(text: &str) -> Option<Monomial<&str>> {
    let mut monomial = Monomial { coefficient: Rational::one(), powers: Vec::new() };
    let mut depth = 0_usize;
    let is_product = |character| {
        depth = (depth + usize::from(matches!(character, '[' | '(')))
            .saturating_sub(usize::from(matches!(character, ']' | ')')));
        depth == 0 && character == '*'
    };
    for factor in text.split(is_product) {
        if factor.chars().next()?.is_ascii_digit() {
            let (above, below) = factor.split_once('/').unwrap_or((factor, "1"));
            monomial.coefficient *=
                Rational::new(integer(above)?, integer(below).filter(|below| !below.is_zero())?);
        } else {
            let power = factor
                .rsplit_once('^')
                .and_then(|(name, exponent)| Some((name, exponent.parse::<u16>().ok()?.into())));
            monomial.powers.push(power.unwrap_or((factor, 1)));
        }
    }
    Some(monomial)
}

fn integer(text: &str) -> Option<Integer> {
    let digits: Option<Vec<u8>> =
        text.bytes().map(|byte| byte.is_ascii_digit().then(|| byte - b'0')).collect();
    digits.map(|digits| integer_of(&digits))
}

/// Divides the coefficients by their content, which it returns. The first becomes positive.
pub(super) fn take_content<N>(monomials: &mut [Monomial<N>]) -> Rational {
    let (mut above, mut below) = (Integer::zero(), Integer::one());
    for Monomial { coefficient, .. } in monomials.iter() {
        above = above.gcd(coefficient.numer());
        below = below.lcm(coefficient.denom());
    }
    let is_negative = monomials.first().is_some_and(|first| first.coefficient.is_negative());
    let content = Rational::new_raw(if is_negative { -above } else { above }, below);
    if !content.is_one() {
        monomials.iter_mut().for_each(|monomial| monomial.coefficient /= &content);
    }
    content
}
