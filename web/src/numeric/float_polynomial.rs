//! A polynomial with its coefficients rounded to floating point.

use hyperapart::{BigRational, Polynomial};
use num_traits::ToPrimitive;

use super::{Bivariate, Slice};

/// A coefficient, and pairs of a variable's index and its exponent.
type Summand = (f64, Vec<(usize, u32)>);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct FloatPolynomial(Vec<Summand>);

/// The polynomial `normal · x + constant`.
#[derive(Clone, Debug, PartialEq)]
pub struct Affine {
    pub normal: Vec<f64>,
    pub constant: f64,
}

impl FloatPolynomial {
    /// `None` if a coefficient is beyond floating point, or a variable is not listed.
    pub fn new(polynomial: &Polynomial, variables: &[String]) -> Option<Self> {
        let power = |(name, exponent)| Some((variables.iter().position(|known| known == name)?, exponent));
        let summands = polynomial.terms().map(|(coefficient, powers)| {
            Some((to_float(&coefficient)?, powers.into_iter().map(power).collect::<Option<_>>()?))
        });
        summands.collect::<Option<_>>().map(Self)
    }

    /// The coefficients in a space of this dimension, if the degree is exactly one.
    pub fn affine(&self, dimension: usize) -> Option<Affine> {
        let mut form = Affine { normal: vec![0.0; dimension], constant: 0.0 };
        for (coefficient, powers) in &self.0 {
            match powers[..] {
                [] => form.constant += coefficient,
                [(variable, 1)] => *form.normal.get_mut(variable)? += coefficient,
                _ => return None,
            }
        }
        form.normal.iter().any(|&entry| entry != 0.0).then_some(form)
    }

    /// The polynomial on a slice, or `None` once that has taken more than `budget` multiplications.
    pub fn restrict(&self, slice: &Slice, budget: &mut usize) -> Option<Bivariate> {
        horner(&self.0, 0, slice, budget)
    }
}

/// The sum of `monomials` without their first `shared` powers, which they have in common.
///
/// Any order gives the right sum, and the lexicographic one shares the most work.
fn horner(monomials: &[Summand], shared: usize, slice: &Slice, budget: &mut usize) -> Option<Bivariate> {
    let next = |monomial: &Summand| monomial.1.get(shared).copied();
    let descends = |left: &Summand, right: &Summand| {
        next(left).zip(next(right)).is_some_and(|(left, right)| left.0 == right.0 && left.1 >= right.1)
    };
    let mut sum = Bivariate::default();
    for run in monomials.chunk_by(descends) {
        let Some((variable, _)) = next(&run[0]) else {
            sum.add(&Bivariate::constant(run[0].0));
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

pub fn to_float(number: &BigRational) -> Option<f64> {
    number.to_f64().filter(|value| value.is_finite())
}

/// Reads a number that the user has typed, such as `-3/2` or `0.5`.
pub fn parse_number(text: &str) -> Option<f64> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    Some(above.trim().parse::<f64>().ok()? / below.trim().parse::<f64>().ok()?)
        .filter(|value| value.is_finite())
}

#[cfg(test)]
mod tests {
    use glam::dvec2;

    use super::{Affine, FloatPolynomial, Slice};
    use crate::fixtures::polynomial;

    fn parse(text: &str, variables: &[&str]) -> Option<FloatPolynomial> {
        FloatPolynomial::new(
            &polynomial(text),
            &variables.iter().map(|&name| name.to_owned()).collect::<Vec<_>>(),
        )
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
    fn only_degree_one_is_affine() {
        let affine = |text| parse(text, &["x", "y"]).unwrap().affine(2);
        assert_eq!(affine("2*y - x + 3"), Some(Affine { normal: vec![-1.0, 2.0], constant: 3.0 }));
        assert_eq!(["x*y", "x^2", "3"].map(affine), [None, None, None]);
    }

    #[test]
    fn a_coefficient_must_fit_but_its_parts_need_not() {
        assert_eq!(parse("10^400*x", &["x"]), None);
        assert_eq!(parse("(3*10^400 + 1)/(2*10^400)*x", &["x"]).unwrap().affine(1).unwrap().normal, [1.5]);
    }

    #[test]
    fn a_high_power_runs_out_of_budget() {
        assert_eq!(
            parse("x^9000", &["x"]).unwrap().restrict(&Slice::axes(&[0.0], 0, 1), &mut 1_000_000),
            None
        );
    }
}
