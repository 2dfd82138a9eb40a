//! The questions of the teaching tools.

use std::collections::BTreeSet;

use hyperapart::model::{Decomposition, Fraction, Point, Space, Step, Term, Verification};
use hyperapart::{Control, Document, ErrorClass, Function, Options, Polynomial, ReadOptions};
use serde::{Deserialize, Serialize};

use super::Query;
use super::refine::function_of;
use crate::{Failure, Session, Source};

const MAX_STEPS: usize = 4000;
const MAX_TERMS_TRIED: usize = 100;

/// A decomposition to set beside the main one: the textbook's in one variable, or else the optimal.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    pub in_variable: Option<String>,
}

impl Query for Comparison {
    const NAME: &str = "comparison";
    type Answer = Decomposition;

    fn answer(
        &self,
        source: &Source,
        session: &mut Session,
        control: &Control,
    ) -> Result<Decomposition, Failure> {
        let mut options = Options::default();
        options.in_variable.clone_from(&self.in_variable);
        session.decompose(source, &options, control)
    }
}

/// Holds a sum against the function.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Verify {
    pub sum: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    pub verification: Verification,
    /// How ambiguous parts of the sum were read.
    pub notes: Vec<String>,
    /// The terms that can be split further, or `None` if there are too many to try.
    pub unfinished: Option<Vec<usize>>,
}

impl Query for Verify {
    const NAME: &str = "verify";
    type Answer = Verdict;

    fn answer(&self, source: &Source, session: &mut Session, control: &Control) -> Result<Verdict, Failure> {
        let verification = session.function(source, control)?.check_sum(&self.sum, control)?;
        let reading = Document::read(&*self.sum, &ReadOptions::default(), control).ok();
        let notes = reading.filter(|sum| !sum.is_table()).map(|sum| sum.notes().to_vec()).unwrap_or_default();
        let Verification { terms, factors, .. } = &verification;
        let splits = |term: &Term| {
            let alone = function_of(term, factors, control).ok()?;
            let result = alone.partial_fractions(&Options::default(), control).ok()?;
            // In several variables, which numerator a denominator gets is a matter of choice.
            let is_textbook_case = result.terms.len() > 1 && variables_in(&alone.fraction(usize::MAX)) == 1;
            Some(result.degree > 0 || is_textbook_case)
        };
        let unfinished = (verification.equal && terms.len() <= MAX_TERMS_TRIED).then(|| {
            let splits: Vec<bool> = terms.iter().map(splits).collect::<Option<_>>()?;
            Some((0..splits.len()).filter(|&term| splits[term]).collect())
        });
        Ok(Verdict { unfinished: unfinished.flatten(), verification, notes })
    }
}

fn variables_in(function: &Fraction) -> usize {
    let polynomials = function.factors.iter().map(|factor| &factor.polynomial).chain([&function.numerator]);
    polynomials.flat_map(Polynomial::variables).collect::<BTreeSet<_>>().len()
}

/// The steps of the residue recursion.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Steps;

impl Query for Steps {
    const NAME: &str = "steps";
    type Answer = Vec<Step>;

    fn answer(
        &self,
        source: &Source,
        session: &mut Session,
        control: &Control,
    ) -> Result<Vec<Step>, Failure> {
        Ok(session.function(source, control)?.residue_steps(MAX_STEPS, control)?)
    }
}

/// The space of decompositions of the greatest degree, and one point of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SpacePoint {
    /// Numbers as typed. Missing and blank ones are 0, and those beyond the dimension are ignored.
    pub coordinates: Vec<String>,
}

impl Query for SpacePoint {
    const NAME: &str = "space";
    type Answer = (Space, Point);

    fn answer(
        &self,
        source: &Source,
        session: &mut Session,
        control: &Control,
    ) -> Result<(Space, Point), Failure> {
        let space = session.function(source, control)?.space(None, control)?;
        let description = space.describe();
        let mut point = Point::default();
        (point.terms, point.reducible) = (description.origin.clone(), description.reducible.clone());
        if let Some(relations) = &description.relations {
            let typed = |index| {
                self.coordinates.get(index).map(|text: &String| text.trim()).filter(|text| !text.is_empty())
            };
            let number = |index| {
                let text = typed(index).unwrap_or("0");
                let value = Function::parse(text, control)?.fraction(2);
                let constant = value.numerator.as_constant().filter(|_| value.factors.is_empty());
                constant.ok_or_else(|| Failure::new(ErrorClass::BadInput, format!("`{text}` is no number")))
            };
            point =
                space.point(&(0..relations.len()).map(number).collect::<Result<Vec<_>, _>>()?, control)?;
        }
        Ok((description, point))
    }
}
