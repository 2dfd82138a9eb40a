//! The decompositions of degree d of one function, as an affine space (Question 7.2 of the paper).
//!
//! A point gives a numerator of degree deg f − d to each product of exactly k = n − d factors. Two
//! points differ by a sum that is zero, a *relation*. A function that is not homogeneous is taken as
//! its homogenisation: its numerators have at most that degree.

use std::sync::Arc;

use num_traits::Zero;

use super::optimal::{self, Preferences};
use crate::algebra::{Integer, Monomial, Polynomial, Rational, Scalar, SparseEchelon};
use crate::arrangement::{Arrangement, Dimensions};
use crate::budget;
use crate::control::{Control, Stage};
use crate::decompose::Term;
use crate::decompose::checks::at_point::check;
use crate::error::{Bug, Detail, ErrorClass, Fault, Result};
use crate::function::{Factor, Function, Presenter};
use crate::model;
use crate::syntax::Expression;

/// Relations are listed for spaces of at most this dimension,
const MAX_RELATIONS: i64 = 1_000;
/// if a point has at most this many coefficients.
const MAX_COEFFICIENTS: i64 = 5_000;

#[derive(Debug, thiserror::Error)]
enum SpaceFault {
    #[error(
        "there is no decomposition of degree {degree} with numerators of degree at most deg f − {degree}: the greatest is {greatest}"
    )]
    Empty { degree: u32, greatest: u32 },
    #[error("this space of dimension {0} is too large to list its relations, so it has no coordinates")]
    Unlisted(Integer),
    #[error("the space has dimension {dimension}, but the number of coordinates is {given}")]
    Coordinates { dimension: usize, given: usize },
}

impl Fault for SpaceFault {
    fn detail(&self) -> Detail {
        match *self {
            SpaceFault::Empty { degree, greatest } => {
                Detail::DegreeTooHigh { asked: degree.into(), greatest: Some(greatest) }
            }
            SpaceFault::Coordinates { dimension, given } => Detail::WrongDimension { dimension, given },
            SpaceFault::Unlisted(_) => Detail::Other,
        }
    }

    fn class(&self) -> ErrorClass {
        match self {
            SpaceFault::Empty { .. } => ErrorClass::Impossible,
            SpaceFault::Unlisted(_) => ErrorClass::Limit,
            SpaceFault::Coordinates { .. } => ErrorClass::BadInput,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Space {
    input: Arc<Expression>,
    function: Function,
    presenter: Presenter,
    degree: u32,
    /// deg f − d.
    numerator_degree: u32,
    is_homogeneous: bool,
    dimensions: Dimensions,
    origin: model::Point,
    relations: Option<Vec<Vec<model::Term>>>,
    basis: Option<Basis>,
}

/// Invariant: every term has exactly k factors.
#[derive(Clone, Debug)]
struct Basis {
    origin: Vec<Term>,
    relations: Vec<Vec<Term>>,
}

impl Space {
    pub(crate) fn new(
        input: &Arc<Expression>,
        function: &Function,
        degree: Option<u32>,
        control: &Control,
    ) -> Result<Space> {
        let arrangement = Arrangement::of(function);
        arrangement.require_linear()?;
        let is_homogeneous = arrangement.is_homogeneous() && function.numerator.is_homogeneous();
        control.begin(Stage::Decomposing, 0)?;
        let best = optimal::decompose(
            function,
            Preferences { strict: !is_homogeneous, ..Preferences::default() },
            control,
        )?;
        let greatest = best.degree();
        let degree = degree.unwrap_or(greatest);
        if degree > greatest {
            return Err(SpaceFault::Empty { degree, greatest }.into());
        }

        let coordinates = function.variables.len() + usize::from(!is_homogeneous);
        let dimensions =
            arrangement.dimensions(degree, function.numerator.total_degree(), coordinates, control)?;
        let width = arrangement.width(degree)?;
        let at_most = |count: &Integer, most: i64| *count <= Integer::from(most);
        let is_small = at_most(&dimensions.space, MAX_RELATIONS)
            && at_most(&(&dimensions.space + &dimensions.ideal), MAX_COEFFICIENTS);
        let find_basis = || {
            let origin = best.terms.iter().map(|term| filled(term, &function.factors, width, control));
            let origin = Term::collect(origin.collect::<Result<Vec<_>>>()?, control)?;
            if dimensions.space.is_zero() {
                return Ok(Basis { origin, relations: Vec::new() });
            }
            let relations = relations(function, width, coordinates, control)?;
            if Integer::from(relations.len() as i64) != dimensions.space {
                return Err(Bug("the relations disagree with the Hilbert function").into());
            }
            Ok(Basis { origin, relations })
        };
        let is_listed = is_small || dimensions.space.is_zero();
        let basis = if is_listed { control.within(budget::RELATIONS, find_basis)? } else { None };
        let origin = basis.as_ref().map_or(&best.terms, |basis| &basis.origin);
        let mut presenter = Presenter::for_sum(function, &function.factors, control)?;
        let origin = point(origin, input, function, &mut presenter, control)?;
        let relations = basis.as_ref().map(|basis| {
            basis.relations.iter().map(|relation| Term::present(relation, &mut presenter, control)).collect()
        });
        Ok(Space {
            relations: relations.transpose()?,
            input: Arc::clone(input),
            function: function.clone(),
            presenter,
            origin,
            degree,
            numerator_degree: function.numerator.total_degree().saturating_sub(degree),
            is_homogeneous,
            dimensions,
            basis,
        })
    }

    pub(crate) fn at(&self, coordinates: &[Rational], control: &Control) -> Result<model::Point> {
        let basis = self.basis.as_ref().ok_or_else(|| SpaceFault::Unlisted(self.dimensions.space.clone()))?;
        let (dimension, given) = (basis.relations.len(), coordinates.len());
        if given != dimension {
            return Err(SpaceFault::Coordinates { dimension, given }.into());
        }
        let mut terms = basis.origin.clone();
        for (relation, coordinate) in basis.relations.iter().zip(coordinates) {
            control.work(relation.len())?;
            let coordinate = &self.function.field.number(coordinate)?;
            let scaled = |term: &Term| Term {
                numerator: term.numerator.scaled(coordinate),
                powers: term.powers.clone(),
            };
            terms.extend(relation.iter().map(scaled));
        }
        let mut presenter = self.presenter.clone();
        let point =
            point(&Term::collect(terms, control)?, &self.input, &self.function, &mut presenter, control)?;
        Ok(model::Point {
            further_factors: presenter.factors()[self.presenter.factors().len()..].to_vec(),
            ..point
        })
    }

    /// Which sums the dimension counts.
    fn counted(&self) -> String {
        let count = self.function.factor_count();
        let numerators = match (self.numerator_degree, self.is_homogeneous) {
            (0, _) => "constant numerators".to_owned(),
            (degree, true) => format!("numerators of degree {degree}"),
            (degree, false) => format!("numerators of degree at most {degree}"),
        };
        let width = count.saturating_sub(self.degree);
        format!(
            "Counted are the sums with {width} of the {count} factors under every term, and {numerators}."
        )
    }

    pub(crate) fn model(&self) -> model::Space {
        let notes = [
            (!self.is_homogeneous).then_some(
                "A sum with fewer factors under some term, or with higher numerators, is not counted. So \
                 the usual answer can be another sum.",
            ),
            (self.is_homogeneous && !self.origin.reducible.is_empty()).then_some(
                "A term of the usual answer that has fewer factors is expanded here, so it is not in lowest terms.",
            ),
            self.basis.is_none().then_some("The space is too large to list a basis of its relations."),
        ];
        model::Space {
            degree: self.degree,
            variables: self.function.variables.clone(),
            field: self.presenter.field(),
            factors: self.presenter.factors().to_vec(),
            dimension: self.dimensions.space.to_string(),
            ideal_dimension: self.dimensions.ideal.to_string(),
            origin: self.origin.terms.clone(),
            reducible: self.origin.reducible.clone(),
            relations: self.relations.clone(),
            notes: [self.counted()]
                .into_iter()
                .chain(notes.into_iter().flatten().map(String::from))
                .collect(),
        }
    }
}

/// `terms` as they are given out, once they are checked against the `input` of `function`.
fn point(
    terms: &[Term],
    input: &Expression,
    function: &Function,
    presenter: &mut Presenter,
    control: &Control,
) -> Result<model::Point> {
    let mut reducible = Vec::new();
    for (place, term) in terms.iter().enumerate() {
        for (factor, _) in function.factors.iter().zip(&term.powers).filter(|(_, power)| **power > 0) {
            if term.numerator.divide_exactly(&factor.polynomial, control)?.is_some() {
                reducible.push(place);
                break;
            }
        }
    }
    let terms = Term::present(terms, presenter, control)?;
    check(input, &terms, presenter, &function.field, control)?;
    Ok(model::Point { terms, reducible, further_factors: Vec::new() })
}

/// The same fraction over `width` factors, by the first that it lacks.
fn filled(term: &Term, factors: &[Factor], width: u32, control: &Control) -> Result<Term> {
    let mut term = term.clone();
    let mut lacking = width - term.width();
    for (factor, power) in factors.iter().zip(&mut term.powers) {
        let more = lacking.min(factor.multiplicity - *power);
        term.numerator = term.numerator.times_power(&factor.polynomial, more, control)?;
        *power += more;
        lacking -= more;
    }
    Ok(term)
}

/// A basis of the relations among the unit fractions: monomials over `width` factors.
///
/// Each writes one unit fraction by independent earlier ones, so no part of it is a relation.
fn relations(
    function: &Function,
    width: u32,
    coordinates: usize,
    control: &Control,
) -> Result<Vec<Vec<Term>>> {
    let degree = (function.numerator.total_degree() + width).saturating_sub(function.factor_count());
    let exponents = compositions(&vec![degree; coordinates], degree, control)?;
    let mut units: Vec<Term> = Vec::new();
    // The numerators of the units over the whole denominator, each with the combination that it stands for.
    let mut span = SparseEchelon::default();
    let mut relations = Vec::new();
    for powers in compositions(&function.multiplicities(), width, control)? {
        let mut others = Polynomial::one();
        for (factor, power) in function.factors.iter().zip(&powers) {
            others = others.times_power(&factor.polynomial, factor.multiplicity - power, control)?;
        }
        for exponents in &exponents {
            let monomial = Monomial::from_exponents(&exponents[..function.variables.len()]);
            let numerator = Polynomial::term(monomial, 1);
            let row = [
                others.try_mul(&numerator, control)?,
                Polynomial::term(SparseEchelon::unknown(units.len()), 1),
            ];
            units.push(Term { numerator, powers: powers.clone() });
            let Some(weights) = span.insert(row, control)? else { continue };
            let term = |(unknown, weight): (Monomial, Scalar)| {
                let unit = &units[SparseEchelon::index(&unknown)];
                Term { numerator: unit.numerator.scaled(&weight), powers: unit.powers.clone() }
            };
            relations.push(Term::collect(weights.terms().map(term), control)?);
        }
    }
    Ok(relations)
}

/// The lists that add up to `total`, with each entry at most its bound, in falling order.
fn compositions(bounds: &[u32], total: u32, control: &Control) -> Result<Vec<Vec<u32>>> {
    let mut room: u32 = bounds.iter().sum();
    let mut starts = vec![(Vec::new(), total)];
    for &bound in bounds {
        room -= bound;
        control.work(starts.len() * bounds.len())?;
        let continued = starts.iter().flat_map(|(start, left): &(Vec<u32>, u32)| {
            let entries = (left.saturating_sub(room)..=bound.min(*left)).rev();
            entries.map(move |entry| ([start.as_slice(), &[entry]].concat(), left - entry))
        });
        starts = continued.collect();
    }
    Ok(starts.into_iter().map(|(list, _)| list).collect())
}

#[cfg(test)]
mod tests {
    use super::Space;
    use crate::algebra::Rational;
    use crate::{Control, ErrorClass, Function};

    #[test]
    fn a_point_that_is_not_the_function_is_withheld() {
        let control = Control::default();
        let function = Function::parse("(x + 2*y)/(x*y*(x + y))", &control).unwrap();
        let mut space = Space::new(&function.input, function.reduced.poles(), None, &control).unwrap();
        let coordinates = [Rational::from_integer(3.into())];
        assert!(space.at(&coordinates, &control).is_ok());
        space.basis.as_mut().unwrap().relations[0].pop();
        assert_eq!(space.at(&coordinates, &control).unwrap_err().class(), ErrorClass::Internal);
    }
}
