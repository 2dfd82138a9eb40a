//! The questions of the teaching tools.

use hyperapart::model::{Decomposition, Factor, Point, Power, Space, Term, Verification};
use hyperapart::{Control, Document, ErrorClass, Function, Options, ReadOptions};
use serde::{Deserialize, Serialize};

use super::Query;
use super::refine::function_of;
use crate::renumber::{places_among, renumber_terms};
use crate::{Failure, Session, Source};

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

/// Checks whether a typed sum equals the function, and finds its spurious poles.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Verify {
    pub sum: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    pub verification: Verification,
    /// How ambiguous parts of the sum were read.
    pub notes: Vec<String>,
    /// The terms that can be split further. `None` if that was not tried: the sum is wrong, is not over ℚ,
    /// or has too many terms.
    pub unfinished: Option<Vec<usize>>,
    /// The powers whose coefficients are wrong. `None` stands for the polynomial part.
    pub wrong: Vec<Option<Power>>,
}

impl Query for Verify {
    const NAME: &str = "verify";
    type Answer = Verdict;

    fn answer(&self, source: &Source, session: &mut Session, control: &Control) -> Result<Verdict, Failure> {
        let function = session.function(source, control)?;
        let verification = match with_set_variables(&self.sum, source, control)? {
            Some(sum) => sum.check_sum(0, &function, control)?,
            None => function.check_sum(&self.sum, control)?,
        };
        let reading = Document::read(&*self.sum, &ReadOptions::default(), control).ok();
        let notes = reading.filter(|sum| !sum.is_table()).map(|sum| sum.notes().to_vec()).unwrap_or_default();
        let Verification { terms, factors, .. } = &verification;
        // A term on its own is read over ℚ, where a parameter or a root would pass for a variable.
        let is_rational = verification.field.is_none();
        let splits = |term: &Term| {
            let alone = function_of(term, factors, control).ok()?;
            let result = alone.partial_fractions(&Options::default(), control).ok()?;
            // At degree 0, only one variable has a unique finished form to hold the term to.
            let is_textbook_case =
                result.terms.len() > 1 && alone.fraction(usize::MAX).variables_in_use().len() == 1;
            Some(result.degree > 0 || is_textbook_case)
        };
        let unfinished = (is_rational && verification.equal && terms.len() <= MAX_TERMS_TRIED).then(|| {
            let splits: Vec<bool> = terms.iter().map(splits).collect::<Option<_>>()?;
            Some((0..splits.len()).filter(|&term| splits[term]).collect())
        });
        let wrong = verification
            .difference
            .as_ref()
            .filter(|_| is_rational)
            .and_then(|difference| wrong_parts(difference, factors, control).ok());
        Ok(Verdict {
            unfinished: unfinished.flatten(),
            wrong: wrong.unwrap_or_default(),
            verification,
            notes,
        })
    }
}

/// The sum with the values that the function's variables were set to, if any were.
fn with_set_variables(sum: &str, source: &Source, control: &Control) -> Result<Option<Document>, Failure> {
    if source.reading.set.is_empty() {
        return Ok(None);
    }
    let mut reading = ReadOptions::default();
    (reading.set, reading.whole) = (source.reading.set.clone(), true);
    Ok(Some(Document::read(sum, &reading, control)?).filter(|sum| !sum.is_table()))
}

/// The powers whose coefficients are wrong, from the sum minus the function: in one variable the
/// denominators of its partial fractions, and in several its poles. `None` is the polynomial part.
fn wrong_parts(
    difference: &Term,
    factors: &[Factor],
    control: &Control,
) -> Result<Vec<Option<Power>>, Failure> {
    let alone = function_of(difference, factors, control)?;
    if alone.fraction(usize::MAX).variables_in_use().len() > 1 && !difference.denominator.is_empty() {
        return Ok(difference.denominator.iter().cloned().map(Some).collect());
    }
    let mut result = alone.partial_fractions(&Options::default(), control)?;
    renumber_terms(&mut result.terms, &places_among(factors, &result.factors));
    Ok(result.terms.iter().map(|term| term.denominator.first().cloned()).collect())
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
