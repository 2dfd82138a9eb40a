//! The terms of the residue recursion, found at each vertex of the arrangement on its own.
//!
//! Let the forms have rank r. Suppose that more of them cross each line than the numerator has degree. Then
//! every term has rank r, and those at a vertex depend only on the start of the function's series there.
//! Nothing is lifted or subtracted, so the work is that of the answer. This is the case of many planes, and
//! of high powers in one variable, where the recursion would multiply out the whole denominator at each step.
//!
//! Invariant: each flat is visited once, by way of the first forms that span it.

use num_traits::{One, Zero};

use super::residues::{self, Leaf, RestrictedFactor};
use crate::algebra::{
    Echelon, Integer, Monomial, Polynomial, Power as _, Rational, Scalar, series_of_product,
};
use crate::control::Control;
use crate::decompose::Term;
use crate::error::Result;
use crate::limits::check_size;

/// The most steps that the walk over the flats may need.
const MAX_STEPS: u64 = 1 << 32;

/// A function over ℚ for which this method may work.
pub(super) struct Vertices<'a> {
    numerator: &'a Polynomial,
    forms: &'a [RestrictedFactor],
    factor_count: usize,
    rows: Vec<Vec<Scalar>>,
    span: Echelon,
    pivots: Vec<usize>,
    /// That of the numerator in the pivots.
    degree: u32,
}

/// The forms, and then the pivots, as integer rows over one divisor. The last entry of a row is constant.
#[derive(Clone)]
struct Tableau {
    rows: Vec<Vec<Integer>>,
    divisor: Integer,
    /// For each coordinate, the form that has replaced it.
    basis: Vec<Option<usize>>,
}

impl Tableau {
    fn free_column(&self, row: usize) -> Option<usize> {
        (0..self.basis.len())
            .find(|&column| self.basis[column].is_none() && !self.rows[row][column].is_zero())
    }

    fn constant(&self, row: usize) -> &Integer {
        &self.rows[row][self.basis.len()]
    }

    fn vanishes(&self, row: usize) -> bool {
        self.constant(row).is_zero() && self.free_column(row).is_none()
    }

    /// With the form `by` as the coordinate `column`. The divisions are exact, as in Bareiss's elimination.
    fn exchanged(&self, by: usize, column: usize) -> Tableau {
        let (chosen, mut next) = (&self.rows[by], self.clone());
        for row in &mut next.rows {
            let share = row[column].clone();
            for (place, entry) in row.iter_mut().enumerate().filter(|(place, _)| *place != column) {
                *entry = (&*entry * &chosen[column] - &share * &chosen[place]) / &self.divisor;
            }
        }
        (next.divisor, next.basis[column]) = (chosen[column].clone(), Some(by));
        next
    }
}

impl<'a> Vertices<'a> {
    /// `None` if a quick look shows that the method does not apply, or that there is only one vertex.
    pub(super) fn new(
        numerator: &'a Polynomial,
        forms: &'a [RestrictedFactor],
        factor_count: usize,
    ) -> Option<Self> {
        let width = forms.iter().map(|form| form.polynomial.degrees().variable_span()).max()?;
        let degrees = numerator.degrees();
        let crossing = |variable: usize| -> u32 {
            forms
                .iter()
                .filter(|form| form.polynomial.degree_in(variable) > 0)
                .map(|form| form.multiplicity)
                .sum()
        };
        let counts: Vec<_> =
            (0..width).map(|variable| (variable, crossing(variable))).filter(|own| own.1 > 0).collect();
        if counts.len() > 1 && counts.iter().any(|&(variable, count)| count <= degrees.exponent(variable)) {
            return None;
        }
        let rows: Vec<_> =
            forms.iter().map(|form| form.polynomial.linear_coefficients(width)).collect::<Option<_>>()?;
        let span: Echelon = rows.iter().map(|row| row[..width].to_vec()).collect();
        let mut pivots: Vec<usize> = span.rows().iter().map(|row| row.0).collect();
        pivots.sort_unstable();
        let count = forms.len() as u64;
        let steps =
            (0..pivots.len() as u64).fold(count, |all, rank| all.saturating_mul(count - rank) / (rank + 1));
        if steps > MAX_STEPS || rows.iter().cloned().collect::<Echelon>().rank() == pivots.len() {
            return None;
        }
        let degree =
            numerator.monomials().map(|own| pivots.iter().map(|&pivot| own.exponent(pivot)).sum()).max()?;
        Some(Vertices { numerator, forms, factor_count, rows, span, pivots, degree })
    }

    /// The terms, unless too few forms cross some line.
    pub(super) fn leaves(&self, control: &Control) -> Result<Option<Vec<Leaf>>> {
        // In these coordinates, only the pivots occur in the forms.
        let mut numerator = self.numerator.clone();
        for (pivot, row) in self.span.rows() {
            let mut image: Vec<Scalar> = row.iter().map(|entry| -entry).chain([Scalar::zero()]).collect();
            image[*pivot] = Scalar::one();
            if image.iter().filter(|entry| !entry.is_zero()).count() > 1 {
                numerator = numerator.substituted(*pivot, &Polynomial::linear(&image), control)?;
            }
        }
        let rank = self.pivots.len();
        let form = |row: &Vec<Scalar>| {
            self.pivots
                .iter()
                .map(|&pivot| &row[pivot])
                .chain(row.last())
                .filter_map(Scalar::as_integer)
                .cloned()
                .collect()
        };
        let pivot = |own| (0..=rank).map(|column| Integer::from(i64::from(column == own))).collect();
        let rows = self.rows.iter().map(form).chain((0..rank).map(pivot)).collect();
        let start = Tableau { rows, divisor: Integer::one(), basis: vec![None; rank] };
        // All lines are looked at before any series is computed.
        let crosses_enough = &mut |line: &Tableau, _| {
            let crossing = (0..self.forms.len()).filter(|&form| line.free_column(form).is_some());
            Ok(crossing.map(|form| self.forms[form].multiplicity).sum::<u32>() > self.degree)
        };
        let mut leaves = Vec::new();
        if rank == 1 {
            leaves.extend(self.polynomial_part(control)?);
        } else if self.degree > 0 && !self.walk(&start, 0, rank - 1, crosses_enough, control)? {
            return Ok(None);
        }
        let mut bytes = 0;
        let expand = &mut |vertex: &Tableau, pivots: Monomial| {
            for term in self.terms_at(vertex, &numerator, control)? {
                bytes += term.bytes();
                leaves.push(Leaf { term, pivots: pivots.clone() });
            }
            check_size(bytes).map(|()| true)
        };
        self.walk(&start, 0, rank, expand, control)?;
        Ok(Some(leaves))
    }

    /// With parallel forms alone, this is all that the vertices miss.
    fn polynomial_part(&self, control: &Control) -> Result<Option<Leaf>> {
        if self.degree < self.forms.iter().map(|form| form.multiplicity).sum() {
            return Ok(None);
        }
        let mut numerator = self.numerator.clone();
        for form in self.forms {
            for _ in 0..form.multiplicity {
                numerator = numerator.divide(&form.polynomial, control)?.0;
            }
        }
        Ok(Some(Leaf { term: Term { numerator, powers: vec![0; self.factor_count] }, pivots: Monomial::ONE }))
    }

    /// Visits the flats that `cuts` more of the forms from `first` on cut out, as long as `visit` says so.
    fn walk(
        &self,
        flat: &Tableau,
        first: usize,
        cuts: usize,
        visit: &mut impl FnMut(&Tableau, Monomial) -> Result<bool>,
        control: &Control,
    ) -> Result<bool> {
        if cuts == 0 {
            let pivots =
                self.pivots.iter().fold(Monomial::ONE, |all, &pivot| all.times(&Monomial::power(pivot, 1)));
            return visit(flat, pivots);
        }
        for form in first..self.forms.len() {
            let Some(column) = flat.free_column(form) else { continue };
            control.work(4 * flat.rows.len() * flat.basis.len())?;
            let cut = flat.exchanged(form, column);
            let is_new = (0..form).all(|earlier| !cut.vanishes(earlier) || flat.vanishes(earlier));
            if is_new && !self.walk(&cut, form + 1, cuts - 1, visit, control)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The part of a row that is linear in the forms of the basis, over `divisor`. They take the pivots' places.
    fn slope(&self, row: &[Integer], divisor: &Integer) -> Polynomial {
        let terms = self.pivots.iter().map(|&pivot| Monomial::power(pivot, 1)).zip(row.iter().cloned());
        Polynomial::from_integer_terms(terms).divided_by(&Scalar::from(divisor.clone()))
    }

    fn terms_at(&self, vertex: &Tableau, numerator: &Polynomial, control: &Control) -> Result<Vec<Term>> {
        let (near, far): (Vec<usize>, Vec<usize>) =
            (0..self.forms.len()).partition(|&form| vertex.vanishes(form));
        let power = |form: &usize| self.forms[*form].multiplicity;
        let order = near.iter().map(power).sum::<u32>() as usize - self.pivots.len();
        let value =
            far.iter().fold(Integer::one(), |value, form| value * vertex.constant(*form).power(power(form)));
        control.work(far.len() * (1 + value.bits() as usize / 64))?;
        let scale = Scalar::from(Rational::new(vertex.divisor.power(far.iter().map(power).sum()), value));
        let series = if order == 0 {
            self.value_at(vertex, numerator, control)?
        } else {
            let step = |form: &usize| {
                (self.slope(&vertex.rows[*form], vertex.constant(*form)), -i64::from(power(form)))
            };
            let series = series_of_product(&far.iter().map(step).collect::<Vec<_>>(), order, control)?;
            let shifted = self.shifted(numerator, vertex, 0, order, control)?;
            self.truncated(&Polynomial::sum(&series, control)?.try_mul(&shifted, control)?, order)
        };
        let mut terms = Vec::new();
        if near.len() == self.pivots.len() {
            // The forms are the coordinates, so each monomial cancels at sight.
            let mut parts = vec![(series, vec![0; self.factor_count])];
            for (&pivot, form) in self.pivots.iter().zip(vertex.basis.iter().flatten()) {
                let RestrictedFactor { factor, multiplicity, .. } = self.forms[*form];
                for (part, powers) in std::mem::take(&mut parts) {
                    let coefficients = if order == 0 { vec![part] } else { part.coefficients_in(pivot) };
                    for (coefficient, power) in coefficients.into_iter().zip((1..=multiplicity).rev()) {
                        let mut powers = powers.clone();
                        powers[factor] = power;
                        parts.extend((!coefficient.is_zero()).then_some((coefficient, powers)));
                    }
                }
            }
            terms.extend(parts.into_iter().map(|(numerator, powers)| Term { numerator, powers }));
        } else {
            let local = |&form: &usize| RestrictedFactor {
                polynomial: self.slope(&vertex.rows[form], &vertex.divisor),
                ..self.forms[form]
            };
            let leaves = residues::decompose(
                &series,
                near.iter().map(local).collect(),
                self.factor_count,
                None,
                control,
            )?;
            let has_full_rank = |leaf: &Leaf| leaf.pivots.degree() as usize == self.pivots.len();
            terms.extend(leaves.into_iter().filter(has_full_rank).map(|leaf| leaf.term));
        }
        terms.iter_mut().for_each(|term| term.numerator = term.numerator.scaled(&scale));
        Ok(terms)
    }

    fn value_at(&self, vertex: &Tableau, numerator: &Polynomial, control: &Control) -> Result<Polynomial> {
        if self.degree == 0 {
            return Ok(numerator.clone());
        }
        control.work(numerator.len() * 4 * self.pivots.len())?;
        let whole = numerator.integer_terms().map(|(mut monomial, mut value)| {
            let mut missing = self.degree;
            for (place, &pivot) in self.pivots.iter().enumerate() {
                let exponent = monomial.exponent(pivot);
                value *= vertex.constant(self.forms.len() + place).power(exponent);
                (monomial, missing) = (monomial.with_exponent(pivot, 0), missing - exponent);
            }
            (monomial, value * vertex.divisor.power(missing))
        });
        let divisor = vertex.divisor.power(self.degree) * numerator.denominator();
        Ok(Polynomial::from_integer_terms(whole).divided_by(&divisor.into()))
    }

    /// `polynomial` up to `order`, with the pivots from `place` on in the coordinates of the vertex.
    fn shifted(
        &self,
        polynomial: &Polynomial,
        vertex: &Tableau,
        place: usize,
        order: usize,
        control: &Control,
    ) -> Result<Polynomial> {
        let Some(&pivot) = self.pivots.get(place) else { return Ok(polynomial.clone()) };
        let row = self.forms.len() + place;
        let start = Polynomial::constant(Rational::new(vertex.constant(row).clone(), vertex.divisor.clone()));
        let (image, one) = (&start + &self.slope(&vertex.rows[row], &vertex.divisor), Polynomial::one());
        polynomial.coefficients_in(pivot).iter().rev().try_fold(Polynomial::zero(), |sum, coefficient| {
            let coefficient = self.shifted(coefficient, vertex, place + 1, order, control)?;
            Ok(self.truncated(&Polynomial::dot(&[(&sum, &image), (&coefficient, &one)], control)?, order))
        })
    }

    fn truncated(&self, polynomial: &Polynomial, order: usize) -> Polynomial {
        let degree = |monomial: &Monomial| {
            self.pivots.iter().map(|&pivot| monomial.exponent(pivot) as usize).sum::<usize>()
        };
        polynomial.map_monomials(|monomial| (degree(&monomial) <= order).then_some(monomial))
    }
}

#[cfg(test)]
mod tests {
    use super::Vertices;
    use crate::algebra::Random;
    use crate::control::Control;
    use crate::decompose::Term;
    use crate::decompose::linear::{optimal, residues};
    use crate::function::Function;
    use crate::syntax::parse;

    const FORMS: [&[&str]; 3] = [
        &["x", "y", "x+y", "x-y", "x-1", "1-y", "x+y-1", "2*x+3*y+1", "x+2"],
        &["x+z", "y-z", "x+y", "x+y-1", "2*x+2*z-3", "x-y+2*z+1", "y-z+2"],
        &["x", "z", "x+y+z", "y-1", "x+y-1", "x-z", "3*y+z-2", "x+z+1", "y"],
    ];
    const NUMERATORS: [&str; 6] = ["1", "x/3", "w*y-2", "(x-2*y+z+1)^2", "x*z+w^9", "x^7"];

    #[test]
    fn the_vertices_give_the_terms_of_the_recursion() {
        let (mut random, control, mut applied) = (Random::new(2), Control::default(), 0);
        for round in 0..120 {
            let forms = if round % 4 == 3 { &["x+y", "x+y-1", "2*x+2*y+1"] } else { FORMS[round % 4] };
            let below: String = forms.iter().map(|form| format!("/({form})^{}", random.below(3))).collect();
            let text = format!("({}){below}", NUMERATORS[random.below(6) as usize]);
            let function = Function::from_expression(&parse(&text, &control).unwrap(), &control).unwrap();
            let (forms, count) = (optimal::forms(&function, false), function.factors.len());
            let vertices = Vertices::new(&function.numerator, &forms, count);
            let Some(found) = vertices.and_then(|vertices| vertices.leaves(&control).unwrap()) else {
                continue;
            };
            let wanted = residues::decompose(&function.numerator, forms, count, None, &control).unwrap();
            let [found, wanted] = [found, wanted]
                .map(|leaves| Term::collect(leaves.into_iter().map(|leaf| leaf.term), &control).unwrap());
            assert_eq!(found, wanted, "{text}");
            applied += 1;
        }
        assert!(applied > 50, "{applied}");
    }
}
