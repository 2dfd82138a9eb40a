//! The solution that all views show.

use std::rc::Rc;

use hyperapart::Options;
use hyperapart::report::{self, Factor, Power, Term};
use hyperapart_wasm::Source;
use hyperapart_wasm::queries::Solution;
use yew::{hook, use_context};

/// A solution with its input. Two are equal only if they are the same one, so comparing is free.
#[derive(Clone, Debug)]
pub struct Solved {
    /// Further queries take this source, so that their answers fit the solution.
    pub source: Source,
    pub options: Options,
    pub solution: Rc<Solution>,
}

impl Solved {
    pub fn function(&self) -> &report::Function {
        &self.solution.function
    }

    /// `None` if the decomposition that was asked for is impossible, or too large.
    pub fn decomposition(&self) -> Option<&report::Decomposition> {
        self.solution.decomposition.as_ref().ok()
    }
}

impl PartialEq for Solved {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.solution, &other.solution)
    }
}

/// The function as one fraction, with as much of its numerator as the report has.
pub fn whole_term(function: &report::Function) -> Term {
    let power = |(index, factor): (usize, &Factor)| {
        let mut power = Power::default();
        (power.factor, power.power) = (index, factor.multiplicity);
        power
    };
    let mut term = Term::default();
    term.numerator.clone_from(&function.numerator);
    term.denominator = function.factors.iter().enumerate().map(power).collect();
    term
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Results {
    /// The newest solution. It stays while the next is computed, and while the input has a mistake.
    pub solved: Option<Solved>,
    /// Whether `solved` belongs to the present input and options.
    pub current: bool,
}

#[hook]
pub fn use_results() -> Results {
    use_context().unwrap_or_default()
}
