//! The decompositions of degree d of one function, as an affine space (Question 7.2 of the paper).
//!
//! A point gives a numerator of degree deg f − d to each product of exactly k = n − d factors. Two
//! points differ by a sum that is zero, a *relation*. A function that is not homogeneous is taken as
//! its homogenisation: its numerators have at most that degree.

use std::collections::BTreeMap;

use num_traits::{One, Zero};

use super::optimal::{self, Preferences};
use crate::algebra::{Integer, Monomial, Polynomial, Rational};
use crate::arrangement::{Arrangement, Dimensions};
use crate::control::{Control, Stage};
use crate::decompose::Term;
use crate::error::{Bug, ErrorClass, Fault, Result};
use crate::function::{Factor, Function};
use crate::model::{self, Ring};

/// Relations are listed for spaces of at most this dimension,
const MAX_RELATIONS: i64 = 1_000;
/// if a point has at most this many coefficients,
const MAX_COEFFICIENTS: i64 = 5_000;
/// and if that takes at most this much work.
const RELATIONS_BUDGET: u64 = 100_000_000;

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
    variables: Vec<String>,
    factors: Vec<Factor>,
    degree: u32,
    /// deg f − d.
    numerator_degree: u32,
    is_homogeneous: bool,
    dimensions: Dimensions,
    origin: model::Point,
    basis: Option<Basis>,
}

/// Invariant: every term has exactly k factors.
#[derive(Clone, Debug)]
struct Basis {
    origin: Vec<Term>,
    relations: Vec<Vec<Term>>,
}

impl Space {
    pub(crate) fn new(function: &Function, degree: Option<u32>, control: &Control) -> Result<Space> {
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
        let basis = if is_listed { control.within(RELATIONS_BUDGET, find_basis)? } else { None };
        let origin = basis.as_ref().map_or(&best.terms, |basis| &basis.origin);
        Ok(Space {
            origin: point(origin, &function.factors, &function.variables, control)?,
            variables: function.variables.clone(),
            factors: function.factors.clone(),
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
            let scaled = |term: &Term| Term {
                numerator: term.numerator.scaled(coordinate),
                powers: term.powers.clone(),
            };
            terms.extend(relation.iter().map(scaled));
        }
        point(&Term::collect(terms, control)?, &self.factors, &self.variables, control)
    }

    /// Which sums the dimension counts.
    fn counted(&self) -> String {
        let count: u32 = self.factors.iter().map(|factor| factor.multiplicity).sum();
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
        let shown = |terms: &Vec<Term>| shown(terms, &self.factors, &self.variables);
        model::Space {
            degree: self.degree,
            variables: self.variables.clone(),
            factors: Factor::models(&self.factors, &Ring::new(&self.variables)),
            dimension: self.dimensions.space.to_string(),
            ideal_dimension: self.dimensions.ideal.to_string(),
            origin: self.origin.terms.clone(),
            reducible: self.origin.reducible.clone(),
            relations: self.basis.as_ref().map(|basis| basis.relations.iter().map(shown).collect()),
            notes: [self.counted()]
                .into_iter()
                .chain(notes.into_iter().flatten().map(String::from))
                .collect(),
        }
    }
}

fn shown(terms: &[Term], factors: &[Factor], variables: &[String]) -> Vec<model::Term> {
    let ring = Ring::new(variables);
    terms.iter().map(|term| term.clone().with_shown_signs(factors).into_model(&ring)).collect()
}

fn point(
    terms: &[Term],
    factors: &[Factor],
    variables: &[String],
    control: &Control,
) -> Result<model::Point> {
    let mut reducible = Vec::new();
    for (place, term) in terms.iter().enumerate() {
        for (factor, _) in factors.iter().zip(&term.powers).filter(|(_, power)| **power > 0) {
            if term.numerator.divide_exactly(&factor.polynomial, control)?.is_some() {
                reducible.push(place);
                break;
            }
        }
    }
    Ok(model::Point { terms: shown(terms, factors, variables), reducible })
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

/// A combination of unit fractions, and its numerator over the whole denominator.
struct Row {
    numerator: Polynomial,
    weights: BTreeMap<usize, Rational>,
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
    let mut rows: BTreeMap<Monomial, Row> = BTreeMap::new();
    let mut relations = Vec::new();
    for powers in compositions(&function.multiplicities(), width, control)? {
        let mut others = Polynomial::one();
        for (factor, power) in function.factors.iter().zip(&powers) {
            others = others.times_power(&factor.polynomial, factor.multiplicity - power, control)?;
        }
        for exponents in &exponents {
            let monomial = Monomial::from_exponents(&exponents[..function.variables.len()]);
            let numerator = Polynomial::term(monomial, Rational::one());
            let weights = BTreeMap::from([(units.len(), Rational::one())]);
            let row = Row { numerator: others.try_mul(&numerator, control)?, weights };
            units.push(Term { numerator, powers: powers.clone() });
            let Some(weights) = insert(row, &mut rows, control)? else { continue };
            let term = |(unit, weight): (usize, Rational)| Term {
                numerator: units[unit].numerator.scaled(&weight),
                powers: units[unit].powers.clone(),
            };
            relations.push(Term::collect(weights.into_iter().map(term), control)?);
        }
    }
    Ok(relations)
}

/// Files `row` under its leading monomial once that is new, or gives its weights if it reduces to 0.
fn insert(
    mut row: Row,
    rows: &mut BTreeMap<Monomial, Row>,
    control: &Control,
) -> Result<Option<BTreeMap<usize, Rational>>> {
    let one = Polynomial::one();
    loop {
        let Some((monomial, lead)) = row.numerator.terms().next() else { return Ok(Some(row.weights)) };
        let Some(known) = rows.get(&monomial) else {
            rows.insert(monomial, row);
            return Ok(None);
        };
        let factor = -lead / known.numerator.leading_coefficient();
        control.work(known.weights.len() * (8 + factor.denom().bits() as usize))?;
        for (unit, weight) in known.weights.iter().filter(|(_, weight)| !weight.is_zero()) {
            *row.weights.entry(*unit).or_insert_with(Rational::zero) += weight * &factor;
        }
        let factor = Polynomial::constant(factor);
        row.numerator = Polynomial::dot(&[(&row.numerator, &one), (&known.numerator, &factor)], control)?;
    }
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
