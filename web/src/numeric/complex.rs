//! Polynomials and sums in one complex variable. A complex number is a vector, and `rotate` multiplies two.

use glam::{DVec2, dvec2};
use hyperapart::model::{Decomposition, Power};

use super::Symbols;

const MAX_TERMS: usize = 60;
const ROOT_ITERATIONS: usize = 300;

fn quotient(above: DVec2, below: DVec2) -> DVec2 {
    above.rotate(dvec2(below.x, -below.y)) / below.length_squared()
}

/// The coefficients, lowest first.
pub struct ComplexPolynomial(pub(super) Vec<DVec2>);

impl ComplexPolynomial {
    pub fn value(&self, z: DVec2) -> DVec2 {
        self.0.iter().rfold(DVec2::ZERO, |sum, &coefficient| sum.rotate(z) + coefficient)
    }

    /// By the method of Durand and Kerner, which suits the simple roots of an irreducible polynomial.
    pub fn roots(&self) -> Vec<DVec2> {
        let Some(degree @ 1..) = self.0.iter().rposition(|&coefficient| coefficient != DVec2::ZERO) else {
            return Vec::new();
        };
        let bound = |place: usize| {
            quotient(self.0[place], self.0[degree]).length().powf(1.0 / (degree - place) as f64)
        };
        let radius = (0..degree).map(bound).fold(0.0, f64::max);
        let mut roots: Vec<DVec2> =
            (0..degree).map(|place| DVec2::from_angle(0.4 + 2.4 * place as f64) * radius).collect();
        for place in (0..degree).cycle().take(ROOT_ITERATIONS * degree) {
            let others = (0..degree).filter(|&other| other != place);
            let slope =
                others.fold(self.0[degree], |product, other| product.rotate(roots[place] - roots[other]));
            let step = quotient(self.value(roots[place]), slope);
            roots[place] -= step;
        }
        roots
    }
}

pub fn is_real(z: DVec2) -> bool {
    z.y.abs() <= 1e-10 * z.x.abs()
}

pub struct ComplexSum {
    factors: Vec<ComplexPolynomial>,
    terms: Vec<(ComplexPolynomial, Vec<Power>)>,
    /// Each with the index of its factor.
    pub poles: Vec<(usize, DVec2)>,
}

impl ComplexSum {
    /// `None` unless it is a short sum in one variable.
    pub fn new(result: &Decomposition, symbols: &Symbols) -> Option<Self> {
        let ([variable], ..=MAX_TERMS) = (&result.variables[..], result.terms.len()) else { return None };
        let factors: Vec<_> = result
            .factors
            .iter()
            .map(|factor| symbols.complex(&factor.polynomial, variable))
            .collect::<Option<_>>()?;
        let terms = result
            .terms
            .iter()
            .map(|term| Some((symbols.complex(&term.numerator, variable)?, term.denominator.clone())));
        let poles = factors
            .iter()
            .enumerate()
            .flat_map(|(index, factor)| factor.roots().into_iter().map(move |root| (index, root)));
        Some(Self {
            poles: poles.filter(|pole| pole.1.is_finite()).collect(),
            terms: terms.collect::<Option<_>>()?,
            factors,
        })
    }

    /// About how many multiplications a value takes.
    pub fn cost(&self) -> usize {
        let below = |power: &Power| self.factors[power.factor].0.len() + power.power as usize;
        4 * self
            .terms
            .iter()
            .map(|(above, powers)| 2 + above.0.len() + powers.iter().map(below).sum::<usize>())
            .sum::<usize>()
    }

    /// The sum of the terms that are `included`.
    pub fn value(&self, z: DVec2, included: impl Fn(usize) -> bool) -> DVec2 {
        let term = |(above, below): &(ComplexPolynomial, Vec<Power>)| {
            let copies = below.iter().flat_map(|power| {
                std::iter::repeat_n(self.factors[power.factor].value(z), power.power as usize)
            });
            copies.fold(above.value(z), quotient)
        };
        (0..self.terms.len()).filter(|&index| included(index)).map(|index| term(&self.terms[index])).sum()
    }
}
