//! A polynomial with floating-point coefficients, read from the canonical string of a report.

use super::{Bivariate, Slice};
use crate::written::{Monomial as Written, monomials};

/// Digits beyond these change nothing in an `f64`.
const SIGNIFICANT_DIGITS: usize = 25;

#[derive(Clone, Debug, PartialEq)]
struct Monomial {
    coefficient: f64,
    /// Pairs of a variable and its exponent.
    powers: Vec<(usize, u32)>,
}

/// A sum of monomials.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Polynomial {
    monomials: Vec<Monomial>,
}

/// The polynomial `normal · x + constant`.
#[derive(Clone, Debug, PartialEq)]
pub struct Affine {
    pub normal: Vec<f64>,
    pub constant: f64,
}

impl Polynomial {
    /// Reads a string such as `3/2*x^2*y - z`.
    pub fn parse(text: &str, variables: &[String]) -> Option<Self> {
        let read = |written: Written| {
            let size = quotient(written.numerator, written.denominator)?;
            let power = |&(name, exponent): &(&str, u32)| {
                Some((variables.iter().position(|known| known == name)?, exponent))
            };
            let powers = written.powers.iter().map(power).collect::<Option<_>>()?;
            Some(Monomial { coefficient: if written.negative { -size } else { size }, powers })
        };
        Some(Self { monomials: monomials(text).map(read).collect::<Option<_>>()? })
    }

    /// The coefficients in a space of this dimension, if the degree is exactly one.
    pub fn affine(&self, dimension: usize) -> Option<Affine> {
        let mut form = Affine { normal: vec![0.0; dimension], constant: 0.0 };
        for monomial in &self.monomials {
            match monomial.powers[..] {
                [] => form.constant += monomial.coefficient,
                [(variable, 1)] => *form.normal.get_mut(variable)? += monomial.coefficient,
                _ => return None,
            }
        }
        form.normal.iter().any(|&entry| entry != 0.0).then_some(form)
    }

    /// The polynomial on a slice, or `None` once that has taken more than `budget` multiplications.
    pub fn restrict(&self, slice: &Slice, budget: &mut usize) -> Option<Bivariate> {
        horner(&self.monomials, 0, slice, budget)
    }
}

/// The sum of `monomials` without their first `shared` powers, which they have in common.
///
/// Any order gives the right sum, and that of a report, the lexicographic one, shares the most work.
fn horner(monomials: &[Monomial], shared: usize, slice: &Slice, budget: &mut usize) -> Option<Bivariate> {
    let next = |monomial: &Monomial| monomial.powers.get(shared).copied();
    let descends = |left: &Monomial, right: &Monomial| {
        next(left).zip(next(right)).is_some_and(|(left, right)| left.0 == right.0 && left.1 >= right.1)
    };
    let mut sum = Bivariate::default();
    for run in monomials.chunk_by(descends) {
        let Some((variable, _)) = next(&run[0]) else {
            sum.add(&Bivariate::constant(run[0].coefficient));
            continue;
        };
        let (coordinate, mut product) = (slice.coordinate(variable)?, Bivariate::default());
        let mut groups = run.chunk_by(|left, right| next(left) == next(right)).peekable();
        while let Some(group) = groups.next() {
            product.add(&horner(group, shared + 1, slice, budget)?);
            let lower = groups.peek().and_then(|group| next(&group[0])).map_or(0, |power| power.1);
            for _ in lower..next(&group[0])?.1 {
                *budget = budget.checked_sub(1 + product.cost())?;
                product = product.times(coordinate);
            }
        }
        sum.add(&product);
    }
    Some(sum)
}

/// Reads a number such as `-3/2` or `0.5`, even where both of its parts are too large for an `f64`.
pub fn parse_number(text: &str) -> Option<f64> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    quotient(above, below)
}

fn quotient(above: &str, below: &str) -> Option<f64> {
    let ((above, high), (below, low)) = (leading_digits(above.trim())?, leading_digits(below.trim())?);
    let value = above / below * 10f64.powi(high - low);
    value.is_finite().then_some(value)
}

/// A number as a mantissa and a power of ten.
fn leading_digits(text: &str) -> Option<(f64, i32)> {
    let integer = text.bytes().skip(1).all(|byte| byte.is_ascii_digit());
    match text.get(..SIGNIFICANT_DIGITS) {
        Some(head) if integer => Some((head.parse().ok()?, i32::try_from(text.len() - head.len()).ok()?)),
        _ => Some((text.parse().ok()?, 0)),
    }
}

#[cfg(test)]
mod tests {
    use glam::dvec2;

    use super::{Affine, Polynomial, Slice, parse_number};

    fn parse(text: &str, variables: &[&str]) -> Option<Polynomial> {
        Polynomial::parse(text, &variables.iter().map(|&name| name.to_owned()).collect::<Vec<_>>())
    }

    #[test]
    fn evaluates_on_a_slanted_slice() {
        let polynomial = parse("-3/2*x^2*y + x1 - 4", &["x", "x1", "y"]).unwrap();
        let slice =
            Slice { origin: vec![1.0, 0.0, 2.0], across: vec![1.0, 1.0, 0.0], up: vec![0.0, 3.0, -1.0] };
        // (u, v) = (1, 1) is the point x = 2, x1 = 4, y = 1.
        assert_eq!(polynomial.restrict(&slice, &mut 1000).unwrap().value(dvec2(1.0, 1.0)), -6.0);
    }

    #[test]
    fn monomials_may_come_in_any_order() {
        let plane = Slice::axes(&[0.0; 2], 0, 1);
        for text in ["x^3*y + 2*x*y^2 + 3*x*y + 4*x + 5*y + 6", "6 + 3*x*y + 2*x*y^2 + x^3*y + 5*y + 4*x"] {
            let restricted = parse(text, &["x", "y"]).unwrap().restrict(&plane, &mut 1000).unwrap();
            assert_eq!(restricted.value(dvec2(2.0, 3.0)), 24.0 + 36.0 + 18.0 + 8.0 + 15.0 + 6.0);
        }
    }

    #[test]
    fn a_name_may_hold_signs_and_spaces() {
        let form = parse("2*G[a - b] - s", &["G[a - b]", "s"]).unwrap().affine(2);
        assert_eq!(form, Some(Affine { normal: vec![2.0, -1.0], constant: 0.0 }));
    }

    #[test]
    fn only_degree_one_is_affine() {
        for text in ["x*y", "x^2", "3"] {
            assert_eq!(parse(text, &["x", "y"]).unwrap().affine(2), None);
        }
    }

    #[test]
    fn refuses_what_has_no_value() {
        for text in ["q", "x^", "1/0"] {
            assert_eq!(parse(text, &["x", "y"]), None, "{text}");
        }
    }

    #[test]
    fn a_quotient_of_huge_integers_is_finite() {
        let zeros = "0".repeat(400);
        let value = parse_number(&format!("-3{zeros}/2{zeros}")).unwrap();
        assert!((value + 1.5).abs() < 1e-12);
    }

    #[test]
    fn a_huge_power_runs_out_of_budget() {
        let polynomial = parse("x^4000000000", &["x"]).unwrap();
        assert_eq!(polynomial.restrict(&Slice::axes(&[0.0], 0, 1), &mut 1_000_000), None);
    }
}
