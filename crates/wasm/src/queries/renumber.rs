//! Giving the factors of a result the indices that they already have on the page.

use hyperapart::report::{Factor, Term};

/// The place of each factor among the `known` ones, up to sign. New factors get the places after them.
pub fn places_among(known: &[Factor], factors: &[Factor]) -> Vec<usize> {
    let mut next = known.len()..;
    let place = |factor: &Factor| {
        let negated = negated(&factor.polynomial);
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

fn negated(polynomial: &str) -> String {
    let words = polynomial.split(' ').map(|word| match word {
        "+" => "-",
        "-" => "+",
        monomial => monomial,
    });
    let flipped = words.collect::<Vec<_>>().join(" ");
    flipped.strip_prefix('-').map_or_else(|| format!("-{flipped}"), str::to_owned)
}
