//! Exercises with small numbers. Each is made from its answer, by adding up fractions with whole coefficients.

use hyperapart::Polynomial;
use hyperapart::model::{Factor, Power, Term};

use crate::notation::term_text;

pub const LEVELS: [&str; 5] = [
    "Different linear factors",
    "A repeated factor",
    "A quadratic factor",
    "Long division first",
    "Two variables",
];

/// Picks numbers without putting them back, by the digits of a seed.
struct Urn(u64);

impl Urn {
    fn draw<const N: usize>(&mut self, numbers: &[i64]) -> [Polynomial; N] {
        let mut left = numbers.to_vec();
        [(); N].map(|()| {
            let (rest, place) = (self.0 / left.len() as u64, self.0 % left.len() as u64);
            self.0 = rest;
            left.remove(place as usize).into()
        })
    }
}

/// The function as one fraction. Nothing in it cancels, since the highest power of each factor has a coefficient.
pub fn exercise(level: usize, seed: u64) -> String {
    let mut urn = Urn(seed);
    let [a, b, c] = urn.draw(&[1, 2, 3, 4, -1, -2, -3]);
    let (x, y) = (Polynomial::variable("x"), Polynomial::variable("y"));
    let [p, q] = urn.draw(&[0, 1, 2, 3, -1, -2, -3]).map(|root| &x - &root);
    let [k] = urn.draw(&[1, 2, 4]);
    let simple = &a * &q + &b * &p;
    let (numerator, factors) = match level {
        0 => (simple, vec![(p, 1), (q, 1)]),
        1 => (&simple * &q + &c * &p, vec![(p, 1), (q, 2)]),
        2 => {
            let square = &x * &x + k;
            (&a * &square + (&b * &x + c) * p.clone(), vec![(p, 1), (square, 1)])
        }
        3 => ((&x + &c) * (&p * &q) + simple, vec![(p, 1), (q, 1)]),
        _ => {
            let slanted = &x + &y - k;
            (a * (&y * &slanted) + &b * &p, vec![(p, 1), (y, 1), (slanted, 1)])
        }
    };
    let below = factors.iter().enumerate().map(|(index, factor)| Power::new(index, factor.1)).collect();
    let factors: Vec<_> = factors.into_iter().map(|(factor, power)| Factor::new(factor, power)).collect();
    term_text(&Term::new(numerator, below), &factors)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use hyperapart::{Control, Function, Options, worked};

    use super::{LEVELS, exercise};

    #[test]
    fn exercises_differ_are_in_lowest_terms_and_have_hints() {
        let control = Control::default();
        for level in 0..LEVELS.len() {
            let texts: BTreeSet<String> = (0..30).map(|seed| exercise(level, seed * 7919)).collect();
            assert!(texts.len() > 20);
            for text in texts {
                let function = Function::parse(&text, &control).unwrap();
                let result = function.partial_fractions(&Options::default(), &control).unwrap();
                assert!(result.cancelled.is_empty() && result.terms.len() > 1, "{text}");
                assert!(worked::solve(&function, &control).unwrap().sections.len() > 3, "{text}");
            }
        }
    }
}
