//! Taking apart a polynomial in the reports' plain syntax, such as `3/2*x^2*s[1,-2] - p1.k1`.
//!
//! A name can hold any character between brackets, so only separators outside brackets count.

/// A longer polynomial keeps the order of its report.
const MONOMIALS_REORDERED: usize = 4;

/// One summand. Its parts are slices of the text, so numbers of any size pass through unchanged.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Monomial<'a> {
    pub negative: bool,
    /// The coefficient's numerator, without its sign.
    pub numerator: &'a str,
    /// The coefficient's denominator.
    pub denominator: &'a str,
    /// Variables with their exponents.
    pub powers: Vec<(&'a str, u32)>,
}

/// The monomials, from left to right. Only as much of the text is read as is asked for.
pub fn monomials(polynomial: &str) -> impl Iterator<Item = Monomial<'_>> {
    let mut words = split_outside_brackets(polynomial, ' ').filter(|word| !word.is_empty());
    std::iter::from_fn(move || {
        let word = words.next()?;
        Some(match word {
            "+" | "-" => Monomial::read(word == "-", words.next()?),
            _ => Monomial::read(word.starts_with('-'), word.trim_start_matches('-')),
        })
    })
}

/// The monomials, led by a positive one if they are few: y − 3x rather than −3x + y.
pub fn in_reading_order(polynomial: &str) -> impl Iterator<Item = Monomial<'_>> {
    let mut rest = monomials(polynomial).peekable();
    let mut first: Vec<_> = rest.by_ref().take(MONOMIALS_REORDERED).collect();
    if let (Some(positive), None) = (first.iter().position(|monomial| !monomial.negative), rest.peek()) {
        first[..=positive].rotate_right(1);
    }
    first.into_iter().chain(rest)
}

/// What stands before a monomial in a sum.
pub fn sign_before(first: bool, negative: bool) -> &'static str {
    match (first, negative) {
        (true, false) => "",
        (true, true) => "-",
        (false, false) => " + ",
        (false, true) => " - ",
    }
}

/// Whether a factor, which is irreducible, is a bare variable.
pub fn is_variable(polynomial: &str) -> bool {
    let mut summands = monomials(polynomial);
    summands.next().is_some_and(|first| !first.negative) && summands.next().is_none()
}

impl<'a> Monomial<'a> {
    fn read(negative: bool, product: &'a str) -> Self {
        let mut monomial = Monomial { negative, numerator: "1", denominator: "1", powers: Vec::new() };
        for part in split_outside_brackets(product, '*') {
            if part.starts_with(|first: char| first.is_ascii_digit()) {
                (monomial.numerator, monomial.denominator) = part.split_once('/').unwrap_or((part, "1"));
            } else {
                let power =
                    part.rsplit_once('^').and_then(|(name, exponent)| Some((name, exponent.parse().ok()?)));
                monomial.powers.push(power.unwrap_or((part, 1)));
            }
        }
        monomial
    }

    /// About how many characters wide it is when typeset, with its sign.
    pub fn width(&self) -> usize {
        let names: usize =
            self.powers.iter().map(|&(name, exponent)| name.len() + usize::from(exponent > 1)).sum();
        2 + self.numerator.len().max(self.denominator.len()) + names
    }
}

/// Splits at each `separator` that is outside all brackets.
fn split_outside_brackets(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut depth = 0usize;
    text.split(move |character| {
        match character {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && character == separator
    })
}

#[cfg(test)]
mod tests {
    use super::{Monomial, monomials};

    #[test]
    fn signs_coefficients_and_powers_are_separated() {
        let read: Vec<_> = monomials("-3/2*x^2*y + z - 7").collect();
        let expected = [
            Monomial { negative: true, numerator: "3", denominator: "2", powers: vec![("x", 2), ("y", 1)] },
            Monomial { negative: false, numerator: "1", denominator: "1", powers: vec![("z", 1)] },
            Monomial { negative: true, numerator: "7", denominator: "1", powers: vec![] },
        ];
        assert_eq!(read, expected);
    }

    #[test]
    fn names_stay_whole() {
        let read: Vec<_> =
            monomials("s[1, a - b*c^2]*p1.k1^3 - f(x^2)").map(|monomial| monomial.powers).collect();
        assert_eq!(read, [vec![("s[1, a - b*c^2]", 1), ("p1.k1", 3)], vec![("f(x^2)", 1)]]);
    }
}
