//! One term, decomposed as a function of its own.

use hyperapart::model::{Claim, Factor, Term};
use hyperapart::{Control, Function, Goal, Options};
use serde::{Deserialize, Serialize};

use super::Query;
use crate::renumber::{places_among, renumber_terms};
use crate::{Failure, Session, Source};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Refine {
    pub term: Term,
    /// The factors that the indices of the term, and of the new terms, point into.
    pub factors: Vec<Factor>,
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
        let function = function_of(&self.term, &self.factors, control)?;
        let mut options = Options::default();
        let mut result = function.partial_fractions(&options, control)?;
        let is_whole = result.degree == 0 && result.cancelled.is_empty();
        // Long division splits a term without raising its degree.
        if is_whole && !result.dependent && result.terms.len() <= 1 {
            return Ok(Refinement::Final);
        } else if is_whole && result.dependent {
            options.form = Goal::Independent;
            result = function.partial_fractions(&options, control)?;
        }
        let places = places_among(&self.factors, &result.factors);
        renumber_terms(&mut result.terms, &places);
        Ok(match result.form {
            Claim::Independent => Refinement::Independent(result.terms),
            Claim::Optimal => Refinement::Optimal(result.terms),
            _ => Refinement::LowerBound(result.terms),
        })
    }
}

/// A term as a function of its own. Its factors keep their signs, so new terms can use the same list.
pub(super) fn function_of(term: &Term, factors: &[Factor], control: &Control) -> Result<Function, Failure> {
    let below = term
        .denominator
        .iter()
        .filter_map(|power| Some((&factors.get(power.factor)?.polynomial, power.power)));
    Ok(Function::new(&term.numerator, below, control)?)
}

#[cfg(test)]
mod tests {
    use hyperapart::model::{Factor, Power, Term};
    use hyperapart::{Control, Polynomial};

    use super::{Refine, Refinement};
    use crate::{Query, Session, Source};

    /// The factors are z, y − x, x and y.
    fn refine(numerator: Polynomial, under: &[usize]) -> Refinement {
        let [x, y, z] = ["x", "y", "z"].map(Polynomial::variable);
        let factors = [z, &y - &x, x, y].map(|factor| Factor::new(factor, 1)).to_vec();
        let term = Term::new(numerator, under.iter().map(|&factor| Power::new(factor, 1)).collect());
        Refine { term, factors }
            .answer(&Source::default(), &mut Session::default(), &Control::default())
            .unwrap()
    }

    #[test]
    fn new_terms_keep_the_indices_and_signs_of_the_factors_and_any_names() {
        let odd = Polynomial::variable("s[1,2]") * Polynomial::variable("xy");
        let Refinement::Optimal(mut terms) = refine(&odd * &Polynomial::variable("y"), &[1, 2]) else {
            panic!("y/((y - x)x) has degree 1")
        };
        terms.sort_by_key(|term| term.denominator[0].factor);
        assert_eq!(terms, [1, 2].map(|factor| Term::new(odd.clone(), vec![Power::new(factor, 1)])));
    }

    #[test]
    fn an_improper_term_is_divided() {
        let improper = Polynomial::variable("x") + Polynomial::from(1);
        assert!(matches!(refine(improper, &[2]), Refinement::Optimal(terms) if terms.len() == 2));
    }

    #[test]
    fn degree_zero_falls_back_on_the_independent_form() {
        assert!(matches!(refine(1.into(), &[1, 2, 3]), Refinement::Independent(terms) if terms.len() == 2));
        assert_eq!(refine(1.into(), &[2, 3]), Refinement::Final);
    }
}
