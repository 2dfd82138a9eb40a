//! The page's main question: the function as it was read, and its decomposition.

use hyperapart::report::{self, Factor};
use hyperapart::{Control, Options};
use serde::{Deserialize, Serialize};

use super::renumber::{places_among, renumber_terms};
use super::{Lane, Query};
use crate::{Failure, Session, Source};

/// The pictures evaluate the numerator, but the page must stay quick with what it is sent.
const MAX_MONOMIALS: usize = 2000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Solve {
    pub options: Options,
}

/// A function that could be read. The decomposition's factors begin with the function's, in their order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    pub function: report::Function,
    pub decomposition: Result<report::Decomposition, Failure>,
    /// Whether the function is one entry of a table.
    pub in_table: bool,
}

impl Query for Solve {
    const NAME: &str = "solve";
    const LANE: Lane = Lane::Main;
    type Answer = Solution;

    fn answer(&self, source: &Source, session: &mut Session, control: &Control) -> Result<Solution, Failure> {
        let function = session.function(source, control)?;
        let decomposition = session.decompose(source, &self.options, control);
        let function = function.report(MAX_MONOMIALS);
        Ok(Solution {
            decomposition: decomposition.map(|result| in_order_of(&function.factors, result)),
            function,
            in_table: session.document(source, control)?.is_table(),
        })
    }
}

/// A fixed list of factors has its own order, but a factor's colour and label must not change with it.
fn in_order_of(poles: &[Factor], mut result: report::Decomposition) -> report::Decomposition {
    let places = places_among(poles, &result.factors);
    let mut factors = poles.to_vec();
    factors.resize(places.iter().map(|place| place + 1).fold(poles.len(), usize::max), Factor::default());
    for (factor, &place) in result.factors.drain(..).zip(&places) {
        factors[place] = factor;
    }
    result.factors = factors;
    renumber_terms(&mut result.terms, &places);
    if let Some(witness) = &mut result.witness {
        witness.factors.iter_mut().for_each(|factor| *factor = places[*factor]);
        witness.factors.sort_unstable();
    }
    result
}

#[cfg(test)]
mod tests {
    use hyperapart::{Control, Form, Function, Options};

    use super::Solve;
    use crate::queries::refine::term_text;
    use crate::{Query, Session, Source};

    #[test]
    fn a_fixed_list_keeps_the_numbers_of_the_poles() {
        let (text, control) = ("1/((y - x)*x*y)", Control::default());
        let mut options = Options::default();
        (options.form, options.factors) = (Form::Independent, Some("x + y, y, x - y, x".into()));
        let solution =
            Solve { options }.answer(&Source::of(text), &mut Session::default(), &control).unwrap();
        let result = solution.decomposition.unwrap();
        let factors: Vec<_> = result.factors.iter().map(|factor| factor.polynomial.as_str()).collect();
        assert_eq!(factors, ["x", "y", "x - y", "x + y"]);
        let terms: Vec<_> = result.terms.iter().map(|term| term_text(term, &result.factors)).collect();
        let difference = Function::parse(&format!("{} - {text}", terms.join(" + ")), &control).unwrap();
        assert_eq!(difference.report(1).numerator, "0");
    }
}
