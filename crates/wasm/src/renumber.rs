//! Giving the factors of a result the indices that they already have on the page.

use hyperapart::model::{Decomposition, Factor, Term};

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

pub fn renumber_terms(terms: &mut [Term], places: &[usize]) {
    for term in terms {
        term.denominator.iter_mut().for_each(|power| power.factor = places[power.factor]);
        term.denominator.sort_by_key(|power| power.factor);
    }
}
