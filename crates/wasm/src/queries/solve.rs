//! The page's main question: the function as it was read, and its decomposition.

use hyperapart::{Control, Options, model};
use serde::{Deserialize, Serialize};

use super::{Lane, Multiplier, Query};
use crate::atoms::{Atoms, atoms_among};
use crate::{Failure, Session, Source};

/// At most this much of the numerator is sent. The pictures need it, but more would slow the page.
const MAX_MONOMIALS: usize = 2000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Solve {
    pub options: Options,
}

/// A function that could be read. The decomposition's factors begin with the function's, in their order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    pub function: model::Fraction,
    pub decomposition: Result<model::Decomposition, Failure>,
    /// Which entry the function is, if the text is a table.
    pub entry: Option<usize>,
    pub multiplier: Option<Multiplier>,
    pub atoms: Atoms,
}

impl Query for Solve {
    const NAME: &str = "solve";
    const LANE: Lane = Lane::Main;
    type Answer = Solution;

    fn answer(&self, source: &Source, session: &mut Session, control: &Control) -> Result<Solution, Failure> {
        let (document, function) = (session.document(source, control)?, session.function(source, control)?);
        let (function, entry) = (function.fraction(MAX_MONOMIALS), source.entry_in(&document));
        let multiplier = (document.has_atoms() && document.multiplier(entry).is_some())
            .then(|| Multiplier::of(&document, entry));
        let decomposition = session.decompose(source, &self.options, control);
        let fields = decomposition.iter().map(|result| &result.field).chain([&function.field]).flatten();
        let names = function.variables.iter().chain(fields.flat_map(|field| &field.generators));
        Ok(Solution {
            atoms: atoms_among(names.chain(multiplier.iter().flat_map(Multiplier::names))),
            entry: document.is_table().then_some(entry),
            decomposition,
            function,
            multiplier,
        })
    }
}

#[cfg(test)]
mod tests {
    use hyperapart::{Control, Function, Goal, Options, Split};

    use super::Solve;
    use crate::{Query, Session, Source};

    #[test]
    fn a_pole_that_is_split_is_listed_no_more() {
        let query = Solve { options: Options::default().split(Split::Complex) };
        let solution = query
            .answer(&Source::of("1/(x*(x^2 + 1))"), &mut Session::default(), &Control::default())
            .unwrap();
        let factors = solution.decomposition.unwrap().factors;
        assert_eq!((factors.len(), &factors[0]), (3, &solution.function.factors[0]));
    }

    #[test]
    fn a_fixed_list_keeps_the_numbers_of_the_poles() {
        let (text, control) = ("1/((y - x)*x*y)", Control::default());
        let mut options = Options::default();
        (options.form, options.factors) = (Goal::Independent, Some("x + y, y, x - y, x".into()));
        let solution =
            Solve { options }.answer(&Source::of(text), &mut Session::default(), &control).unwrap();
        let result = solution.decomposition.unwrap();
        let factors: Vec<_> = result.factors.iter().map(|factor| factor.polynomial.to_string()).collect();
        assert_eq!(factors, ["x", "y", "x - y", "x + y"]);
        let difference = Function::parse(&format!("{result} - {text}"), &control).unwrap();
        assert!(difference.fraction(1).numerator.is_zero());
    }
}
