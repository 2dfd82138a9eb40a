//! A function of two variables as something to build: lines are added, moved and removed, and the numerator is
//! made to vanish at chosen points. All of it is exact, and its product is a text for the input.

use hyperapart::model::{Factor, Fraction};
use hyperapart::{BigInt, BigRational, Polynomial};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::notation::term_text;
use crate::state::whole_term;

/// With more lines, their points are too close to choose between.
const MAX_LINES_WITH_POINTS: usize = 24;
const MAX_NUMERATOR_DEGREE: u32 = 8;

pub type Point = [BigRational; 2];
/// The coefficients of the two variables, and the constant.
pub type Form = [BigRational; 3];

/// Invariant: the function is over ℚ, has two variables, and has its whole numerator.
#[derive(Clone, PartialEq)]
pub struct Construction(Fraction);

/// The positive number that makes `numbers` coprime integers, unless all are zero.
fn primitive_scale(numbers: impl Iterator<Item = BigRational>) -> Option<BigRational> {
    let (above, below) = numbers.fold((BigInt::one(), BigInt::zero()), |(lcm, gcd), number| {
        (lcm.lcm(number.denom()), gcd.gcd(number.numer()))
    });
    (!below.is_zero()).then(|| BigRational::new(above, below))
}

pub fn is_on([a, b, c]: &Form, [x, y]: &Point) -> bool {
    (a * x + b * y + c).is_zero()
}

/// The line through two different points. Its normal points the way of `like`, so that no sign flips under a drag.
pub fn line_through([x1, y1]: &Point, [x2, y2]: &Point, like: Option<&Form>) -> Option<Form> {
    let (a, b) = (y2 - y1, x1 - x2);
    let agreement = like.map(|like| &a * &like[0] + &b * &like[1]).filter(|dot| !dot.is_zero());
    let sign = agreement.unwrap_or_else(|| if a.is_zero() { b.clone() } else { a.clone() }).signum();
    let scale = primitive_scale([a.clone(), b.clone()].into_iter())? * sign;
    let c = -(&a * x1 + &b * y1);
    Some([a, b, c].map(|coefficient| coefficient * &scale))
}

/// The point of a line at which the coordinate `axis` has this value.
pub fn point_on(form: &Form, axis: usize, value: BigRational) -> Option<Point> {
    let other = (!form[1 - axis].is_zero()).then(|| -(&form[axis] * &value + &form[2]) / &form[1 - axis])?;
    Some(if axis == 0 { [value, other] } else { [other, value] })
}

impl Construction {
    /// Scales each line so that its normal has coprime integers. The engine turns x − 1/4 into 4x − 1, and
    /// without undoing that, every move would scale the function.
    pub fn new(function: &Fraction) -> Option<Self> {
        (function.field.is_none() && function.variables.len() == 2 && function.omitted_monomials == 0)
            .then_some(())?;
        let mut built = Construction(function.clone());
        for (index, [a, b, _]) in built.lines() {
            let (scale, factor) = (primitive_scale([a, b].into_iter())?, &mut built.0.factors[index]);
            built.0.numerator =
                &built.0.numerator * &num_traits::pow(scale.clone(), factor.multiplicity as usize).into();
            factor.polynomial = &factor.polynomial * &scale.into();
        }
        built.0.cancelled.clear();
        Some(built)
    }

    pub fn function(&self) -> &Fraction {
        &self.0
    }

    /// A variable that has dropped out is kept as a zero term, or the plane would turn into a line.
    pub fn text(&self) -> String {
        let used = self.0.variables_in_use();
        let unused = self.0.variables.iter().filter(|name| !used.contains(&name.as_str()));
        unused
            .fold(term_text(&whole_term(&self.0), &self.0.factors), |text, name| format!("{text} + 0*{name}"))
    }

    fn value(&self, polynomial: &Polynomial, [x, y]: &Point) -> BigRational {
        polynomial
            .evaluate(&[(&self.0.variables[0], x.clone()), (&self.0.variables[1], y.clone())])
            .unwrap_or_default()
    }

    fn monomial(&self, coefficient: BigRational, exponents: [u32; 2]) -> Polynomial {
        Polynomial::from_terms([(
            coefficient,
            self.0.variables.iter().map(String::as_str).zip(exponents).collect(),
        )])
    }

    /// The linear factors, with their indices.
    pub fn lines(&self) -> Vec<(usize, Form)> {
        let form = |polynomial: &Polynomial| {
            let [c, right, up] = [[0, 0], [1, 0], [0, 1]]
                .map(|point| self.value(polynomial, &point.map(|value| BigInt::from(value).into())));
            [right - &c, up - &c, c]
        };
        let linear = self.0.factors.iter().enumerate().filter(|(_, factor)| factor.polynomial.degree() == 1);
        linear.map(|(index, factor)| (index, form(&factor.polynomial))).collect()
    }

    /// Where the lines meet, leaving out the line of the index `except`.
    pub fn crossings(&self, except: Option<usize>) -> Vec<Point> {
        let mut lines = self.lines();
        lines.retain(|line| Some(line.0) != except);
        let mut points = Vec::new();
        for (place, (_, [a, b, c])) in
            lines.iter().enumerate().filter(|_| lines.len() <= MAX_LINES_WITH_POINTS)
        {
            for (_, [d, e, f]) in &lines[..place] {
                let determinant = a * e - b * d;
                points.extend(
                    (!determinant.is_zero())
                        .then(|| [(b * f - c * e) / &determinant, (c * d - a * f) / &determinant]),
                );
            }
        }
        points.sort();
        points.dedup();
        points
    }

    /// Changes a factor, or with no index adds one.
    pub fn set_line(&mut self, index: Option<usize>, [a, b, c]: Form) {
        let polynomial = self.monomial(a, [1, 0]) + self.monomial(b, [0, 1]) + c.into();
        match index.and_then(|index| self.0.factors.get_mut(index)) {
            Some(factor) => factor.polynomial = polynomial,
            None => self.0.factors.push(Factor::new(polynomial, 1)),
        }
    }

    /// Raises or lowers the power of a factor, and removes the factor at power 0.
    pub fn repeat(&mut self, index: usize, change: i32) {
        self.0
            .factors
            .get_mut(index)
            .into_iter()
            .for_each(|factor| factor.multiplicity = factor.multiplicity.saturating_add_signed(change));
        self.0.factors.retain(|factor| factor.multiplicity > 0);
    }

    pub fn vanishes_at(&self, point: &Point) -> bool {
        self.value(&self.0.numerator, point).is_zero()
    }

    /// Takes a numerator of least degree that vanishes at `zeros`, but not at any other crossing, nor at
    /// `other`, nor along a line. `None` if there is none of a modest degree.
    pub fn vanish_at(&mut self, zeros: &[Point], other: &Point) -> Option<()> {
        // A generic point of each line, which no click can hit, keeps that line from cancelling.
        let odd = BigRational::new(1009.into(), 9973.into());
        let on_lines = self.lines().into_iter().filter_map(|(_, form)| {
            point_on(&form, 0, odd.clone()).or_else(|| point_on(&form, 1, odd.clone()))
        });
        let avoided: Vec<Point> = self
            .crossings(None)
            .into_iter()
            .chain(on_lines)
            .chain([other.clone()])
            .filter(|point| !zeros.contains(point))
            .collect();
        let found = (0..=MAX_NUMERATOR_DEGREE)
            .find_map(|degree| self.avoiding(&self.vanishing(zeros, degree), &avoided))?;
        let scale = primitive_scale(found.terms().map(|term| term.0))? * found.terms().next()?.0.signum();
        self.0.numerator = found * scale.into();
        Some(())
    }

    /// A basis of the polynomials up to `degree` that vanish at `zeros`, by Gaussian elimination. The pivot
    /// for a point is the lowest polynomial that does not vanish there.
    fn vanishing(&self, zeros: &[Point], degree: u32) -> Vec<Polynomial> {
        let exponents =
            (0..=degree).flat_map(|total| (0..=total).map(move |second| [total - second, second]));
        let mut basis: Vec<Polynomial> =
            exponents.map(|exponents| self.monomial(BigRational::one(), exponents)).collect();
        for zero in zeros {
            let Some(place) = basis.iter().position(|polynomial| !self.value(polynomial, zero).is_zero())
            else {
                continue;
            };
            let pivot = basis.remove(place);
            let pivot = &pivot * &self.value(&pivot, zero).recip().into();
            basis = basis
                .iter()
                .map(|polynomial| polynomial - &(&pivot * &self.value(polynomial, zero).into()))
                .collect();
        }
        basis
    }

    /// A combination of `basis` that vanishes at none of the points.
    fn avoiding(&self, basis: &[Polynomial], points: &[Point]) -> Option<Polynomial> {
        let avoids = |polynomial: &Polynomial, points: &[Point]| {
            points.iter().all(|point| !self.value(polynomial, point).is_zero())
        };
        (0..points.len()).try_fold(basis.first()?.clone(), |found, last| {
            if avoids(&found, &points[last..=last]) {
                return Some(found);
            }
            let help = basis.iter().find(|polynomial| avoids(polynomial, &points[last..=last]))?;
            // Each earlier point rules out one multiple at most.
            (1..)
                .map(|multiple| &found + &(help * &multiple.into()))
                .find(|sum| avoids(sum, &points[..=last]))
        })
    }
}

#[cfg(test)]
mod tests {
    use hyperapart::BigInt;

    use super::{Construction, Point, line_through};
    use crate::fixtures::fraction;

    fn point(x: i32, y: i32) -> Point {
        [x, y].map(|value| BigInt::from(value).into())
    }

    #[test]
    fn reading_a_moved_line_back_does_not_scale_the_function() {
        let built = Construction::new(&fraction("(x + y - 2)/((x - 1/4)^2 (y - 1))")).unwrap();
        assert_eq!(built.text(), "(x + y - 2) / ((x - 1/4)^2*(y - 1))");
    }

    #[test]
    fn lines_are_added_repeated_and_removed() {
        let mut built = Construction::new(&fraction("1/(x y)")).unwrap();
        assert_eq!(line_through(&point(1, 1), &point(1, 1), None), None);
        built.set_line(None, line_through(&point(4, 0), &point(0, 2), None).unwrap());
        built.repeat(0, 1);
        assert_eq!(built.text(), "1 / (x^2*y*(x + 2*y - 4))");
        assert_eq!(built.crossings(None), [point(0, 0), point(0, 2), point(4, 0)]);
        (0..2).for_each(|_| built.repeat(1, -1));
        assert_eq!(built.text(), "1 / x^2 + 0*y");
    }

    #[test]
    fn the_numerator_vanishes_at_just_the_chosen_crossings() {
        let mut built = Construction::new(&fraction("1/(x y (x - 1)(y - 1))")).unwrap();
        let corners = built.crossings(None);
        for chosen in 0..16 {
            let zeros: Vec<Point> = (0..4)
                .filter(|corner| chosen >> corner & 1 == 1)
                .map(|corner| corners[corner].clone())
                .collect();
            built.vanish_at(&zeros, &corners[0]).unwrap();
            assert!(corners.iter().all(|corner| built.vanishes_at(corner) == zeros.contains(corner)));
            assert!(fraction(&built.text()).cancelled.is_empty(), "{}", built.text());
        }
        built.vanish_at(&[point(1, 0), point(0, 1)], &point(1, 0)).unwrap();
        assert_eq!(built.function().numerator.to_string(), "x + y - 1");
    }
}
