//! The solution that all views show.

use std::rc::Rc;

use hyperapart::Options;
use hyperapart::model::{self, Factor, Power, Term, Witness};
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
    pub fn function(&self) -> &model::Fraction {
        &self.solution.function
    }

    /// `None` if the decomposition that was asked for is impossible, or too large.
    pub fn decomposition(&self) -> Option<&model::Decomposition> {
        self.solution.decomposition.as_ref().ok()
    }

    /// The place that proves the degree, unless it lies at infinity: a flat, or an intersection with curves.
    pub fn witness(&self) -> Option<Witness> {
        let result = self.decomposition()?;
        let reached = result.bound.as_ref().filter(|bound| bound.degree == result.degree);
        let of_bound = reached.filter(|bound| !bound.factors.is_empty()).and_then(|bound| {
            let mut witness = Witness::default();
            (witness.factors, witness.vanishing_order) = (bound.factors.clone(), bound.vanishing_order?);
            Some(witness)
        });
        result.witness.clone().filter(|witness| !witness.at_infinity).or(of_bound)
    }

    /// Whether the function has one variable, or is decomposed in one.
    pub fn is_in_one_variable(&self) -> bool {
        self.options.in_variable.is_some() || self.function().variables_in_use().len() == 1
    }

    /// The field of the answer, unless it is ℚ. Splitting makes it larger than that of the function.
    pub fn field(&self) -> Option<&model::Field> {
        self.decomposition().map_or(self.function().field.as_ref(), |result| result.field.as_ref())
    }
}

impl PartialEq for Solved {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.solution, &other.solution)
    }
}

/// The function as one fraction, with as much of its numerator as the worker has sent.
pub fn whole_term(function: &model::Fraction) -> Term {
    let power = |(index, factor): (usize, &Factor)| Power::new(index, factor.multiplicity);
    Term::new(function.numerator.clone(), function.factors.iter().enumerate().map(power).collect())
}

/// The indices of the [spurious poles](Term::spurious_poles).
pub fn spurious_factors(terms: &[Term], factors: &[Factor], variables: &[String]) -> Vec<usize> {
    Term::spurious_poles(terms, factors, variables).into_iter().map(|power| power.factor).collect()
}

/// The variables that stand in the denominator: first the one in most factors, and of equals the last.
pub fn variables_of_poles(function: &model::Fraction) -> Vec<String> {
    let factors_with = |name: &String| {
        function
            .factors
            .iter()
            .filter(|factor| factor.polynomial.variables().contains(&name.as_str()))
            .count()
    };
    let mut variables: Vec<String> =
        function.variables.iter().filter(|name| factors_with(name) > 0).cloned().collect();
    variables.sort_by_cached_key(factors_with);
    variables.reverse();
    variables
}

/// The names that stand beside x, y or z, as a list for the option. By custom they are constants.
pub fn likely_parameters(variables: &[String]) -> Option<String> {
    let (unknowns, others): (Vec<&str>, Vec<&str>) =
        variables.iter().map(String::as_str).partition(|name| name.starts_with(['x', 'y', 'z']));
    (!unknowns.is_empty() && !others.is_empty()).then(|| others.join(", "))
}

/// The variable in which the textbook's method has most to do. A constant has none.
pub fn textbook_variable(function: &model::Fraction) -> Option<String> {
    variables_of_poles(function).first().or(function.variables.last()).cloned()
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
