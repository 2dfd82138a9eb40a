//! One term, decomposed as a function of its own.

use hyperapart::report::{Factor, Kind, Power, Term};
use hyperapart::{Control, Document, ErrorClass, Form, Function, Options, ReadOptions};
use serde::{Deserialize, Serialize};

use super::Query;
use crate::renumber::{places_among, renumber_terms};
use crate::{Failure, Session, Source};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Refine {
    pub term: Term,
    /// The factors that the indices of the term, and of the new terms, point into.
    pub factors: Vec<Factor>,
    /// The names that are known to be variables, however they would read on their own.
    pub variables: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Refinement {
    Optimal(Vec<Term>),
    LowerBound(Vec<Term>),
    /// The term has degree 0, but dependent factors.
    Independent(Vec<Term>),
    /// No form splits it.
    Final,
}

impl Query for Refine {
    const NAME: &str = "refine";
    type Answer = Refinement;

    fn answer(&self, _: &Source, _: &mut Session, control: &Control) -> Result<Refinement, Failure> {
        let function = function_of(&self.term, &self.factors, &self.variables, control)?;
        let mut options = Options::default();
        let mut result = function.decompose(&options, control)?;
        let is_whole = result.degree == 0 && result.cancelled.is_empty();
        if is_whole && !result.dependent {
            return Ok(Refinement::Final);
        } else if is_whole {
            options.form = Form::Independent;
            result = function.decompose(&options, control)?;
        }
        let places = places_among(&self.factors, &result.factors);
        let is_known = |(&place, factor): (&usize, &Factor)| {
            self.factors.get(place).is_some_and(|known| known.polynomial == factor.polynomial)
        };
        if !places.iter().zip(&result.factors).all(is_known) {
            return Err(Failure::new(
                ErrorClass::Internal,
                "the term did not read back with its own factors",
            ));
        }
        renumber_terms(&mut result.terms, &places);
        Ok(match result.form {
            Kind::Independent => Refinement::Independent(result.terms),
            Kind::Optimal => Refinement::Optimal(result.terms),
            _ => Refinement::LowerBound(result.terms),
        })
    }
}

pub(super) fn function_of(
    term: &Term,
    factors: &[Factor],
    variables: &[String],
    control: &Control,
) -> Result<Function, Failure> {
    let heads: Vec<_> = variables.iter().filter_map(|name| name.split(['[', '(']).next()).collect();
    let mut reading = ReadOptions::default();
    reading.symbols = Some(heads.join(","));
    Ok(Document::read(term_text(term, factors), &reading, control)?.function(0, control)?)
}

/// A term as input, with no more brackets than it needs.
pub fn term_text(term: &Term, factors: &[Factor]) -> String {
    let guarded = |text: &str, bare: bool| {
        if bare && !text.contains(' ') { text.to_owned() } else { format!("({text})") }
    };
    let power = |power: &Power| {
        let polynomial = &factors.get(power.factor)?.polynomial;
        let base = guarded(polynomial, !polynomial.starts_with('-'));
        Some(if power.power == 1 { base } else { format!("{base}^{}", power.power) })
    };
    let above = guarded(&term.numerator, true);
    match &term.denominator.iter().filter_map(power).collect::<Vec<_>>()[..] {
        [] => above,
        [only] => format!("{above} / {only}"),
        several => format!("{above} / ({})", several.join("*")),
    }
}

#[cfg(test)]
mod tests {
    use hyperapart::Control;
    use serde_json::{from_value, json};

    use super::{Refine, Refinement};
    use crate::{Query, Session, Source};

    fn refine(numerator: &str, under: &[usize]) -> Refinement {
        let factors =
            ["z", "-x + y", "x", "y"].map(|factor| json!({"polynomial": factor, "multiplicity": 1}));
        let denominator: Vec<_> = under.iter().map(|factor| json!({"factor": factor, "power": 1})).collect();
        let query: Refine = from_value(
            json!({"term": {"numerator": numerator, "denominator": denominator}, "factors": factors, "variables": ["s[1,2]", "x", "xy", "y"]}),
        )
        .unwrap();
        query.answer(&Source::default(), &mut Session::default(), &Control::default()).unwrap()
    }

    #[test]
    fn new_terms_keep_the_indices_and_signs_of_the_factors() {
        let Refinement::Optimal(terms) = refine("y", &[1, 2]) else { panic!("y/((y - x)x) has degree 1") };
        let mut terms: Vec<_> =
            terms.iter().map(|term| (term.numerator.as_str(), term.denominator[0].factor)).collect();
        terms.sort_unstable();
        assert_eq!(terms, [("1", 1), ("1", 2)]);
    }

    #[test]
    fn awkward_names_stay_variables() {
        let Refinement::Optimal(terms) = refine("s[1,2]*xy*y", &[1, 2]) else {
            panic!("the term has degree 1")
        };
        assert!(terms.len() == 2 && terms.iter().all(|term| term.numerator == "s[1,2]*xy"), "{terms:?}");
    }

    #[test]
    fn degree_zero_falls_back_on_the_independent_form() {
        assert!(matches!(refine("1", &[1, 2, 3]), Refinement::Independent(terms) if terms.len() == 2));
        assert_eq!(refine("1", &[2, 3]), Refinement::Final);
    }
}
