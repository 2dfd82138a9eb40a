//! Giving the factors of a result the indices that they already have on the page.

use hyperapart::model::{Decomposition, Factor, Power, Term};
use hyperapart::worked::{Line, Math, Recursion, Solution};

/// Renumbers the result's factors to match `poles`. Colours and labels go by index, and must not change
/// when an option such as a fixed list of factors orders them differently.
pub fn in_order_of(poles: &[Factor], mut result: Decomposition) -> Decomposition {
    let mut places = places_among(poles, &result.factors);
    // A pole that was split leaves its place to the first of the new factors.
    let vacant: Vec<usize> = (0..poles.len()).filter(|place| !places.contains(place)).collect();
    for place in places.iter_mut().filter(|place| **place >= poles.len()) {
        *place = vacant.get(*place - poles.len()).copied().unwrap_or_else(|| *place - vacant.len());
    }
    let mut factors = poles.to_vec();
    factors.resize(places.iter().map(|place| place + 1).fold(poles.len(), usize::max), Factor::default());
    for (factor, &place) in result.factors.drain(..).zip(&places) {
        factors[place] = factor;
    }
    result.factors = factors;
    renumber_terms(&mut result.terms, &places);
    let witness = result.witness.iter_mut().map(|witness| &mut witness.factors);
    for factors in witness.chain(result.bound.iter_mut().map(|bound| &mut bound.factors)) {
        factors.iter_mut().for_each(|factor| *factor = places[*factor]);
        factors.sort_unstable();
    }
    result
}

/// The place of each factor among the `known` ones, up to sign. New factors get the places after them.
pub fn places_among(known: &[Factor], factors: &[Factor]) -> Vec<usize> {
    let mut next = known.len()..;
    let place = |factor: &Factor| {
        let negated = -&factor.polynomial;
        let place = known
            .iter()
            .position(|known| known.polynomial == factor.polynomial || known.polynomial == negated);
        place.or_else(|| next.next())
    };
    factors.iter().filter_map(place).collect()
}

/// The order that [`places_among`] gives, without the gaps of those `known` factors that do not occur.
pub fn ranks_among(known: &[Factor], factors: &[Factor]) -> Vec<usize> {
    let places = places_among(known, factors);
    places.iter().map(|place| places.iter().filter(|other| *other < place).count()).collect()
}

fn renumber_powers(powers: &mut [Power], places: &[usize]) {
    powers.iter_mut().for_each(|power| power.factor = places[power.factor]);
    powers.sort_by_key(|power| power.factor);
}

pub fn renumber_terms(terms: &mut [Term], places: &[usize]) {
    terms.iter_mut().for_each(|term| renumber_powers(&mut term.denominator, places));
}

fn renumber_math(math: &mut Math, places: &[usize]) {
    match math {
        Math::Polynomial(_) => {}
        Math::Factor(index, _) => *index = places[*index],
        Math::Sum(summands) => summands.iter_mut().for_each(|summand| renumber_math(&mut summand.1, places)),
        Math::Product(factors) => factors.iter_mut().for_each(|factor| renumber_math(factor, places)),
        Math::Quotient(above, below) => {
            [above, below].into_iter().for_each(|side| renumber_math(side, places))
        }
        Math::Power(inner, _) | Math::Brackets(inner) => renumber_math(inner, places),
    }
}

/// `places` is a permutation.
pub fn renumber_solution(solution: &mut Solution, places: &[usize]) {
    for (factor, &place) in solution.function.factors.clone().into_iter().zip(places) {
        solution.function.factors[place] = factor;
    }
    for line in solution.sections.iter_mut().flat_map(|section| &mut section.lines) {
        let (Line::Sentence(_, formulas) | Line::Equation(formulas)) = line;
        formulas.iter_mut().for_each(|formula| renumber_math(formula, places));
    }
}

/// `places` is a permutation.
pub fn renumber_recursion(recursion: &mut Recursion, places: &[usize]) {
    renumber_solution(&mut recursion.solution, places);
    recursion.poles_left.iter_mut().for_each(|poles| renumber_powers(poles, places));
    for step in &mut recursion.steps {
        for factor in step.path.iter_mut().chain(&mut step.flat).chain([&mut step.factor]) {
            *factor = places[*factor];
        }
        step.flat.sort_unstable();
        renumber_powers(&mut step.pole, places);
        renumber_terms(step.fraction.as_mut_slice(), places);
        renumber_terms(&mut step.terms, places);
    }
}
