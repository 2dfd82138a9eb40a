//! The variables, the factors and the number 1 as one list of linear forms, and their circuits.
//!
//! A monomial over a denominator is a Laurent monomial in these letters. Every identity between
//! such fractions comes from the linear relations among the letters.

use num_traits::{One, Zero};

use crate::algebra::{Polynomial, Rational};
use crate::control::Control;
use crate::decompose::Term;
use crate::error::Result;
use crate::function::Function;

/// A set of letters, one bit each.
pub(super) type Set = u128;

/// Longer relations add more monomials than a search can win back.
pub(super) const MAX_CIRCUIT: usize = 6;
/// Circuits are sought only up to the size at which there are this many independent sets to try.
const MAX_SUBSETS: usize = 200_000;

pub(super) struct Letter {
    /// The variable that it is, if any. Only these may stand above the line.
    pub variable: Option<usize>,
    /// The factor that it is, if any, and how often it may stand below the line.
    pub factor: Option<usize>,
    pub multiplicity: i32,
    row: Vec<Rational>,
}

/// A letter as a combination of others: `Σ coefficient · letter` over the `parts`.
pub(super) struct Expansion {
    pub letter: usize,
    pub parts: Vec<(usize, Rational)>,
    pub part_set: Set,
}

/// The letters; the last is the number 1. `None` if there are too many for a [`Set`].
pub(super) fn letters(function: &Function, terms: &[Term]) -> Option<Vec<Letter>> {
    let dimension = function.variables.len();
    let plain = |variable, polynomial: &Polynomial| {
        Some(Letter {
            variable,
            factor: None,
            multiplicity: 0,
            row: polynomial.linear_coefficients(dimension)?,
        })
    };
    let mut letters: Vec<Letter> = function
        .variables_with(terms.iter().map(|term| &term.numerator))
        .into_iter()
        .map(|variable| plain(Some(variable), &Polynomial::variable(variable)))
        .collect::<Option<_>>()?;
    for (index, factor) in function.factors.iter().enumerate().filter(|(_, factor)| factor.multiplicity > 0) {
        let letter = Letter {
            factor: Some(index),
            multiplicity: factor.multiplicity as i32,
            ..plain(None, &factor.polynomial)?
        };
        match letters.iter_mut().find(|known| known.row == letter.row) {
            Some(known) => *known = Letter { variable: known.variable, ..letter },
            None => letters.push(letter),
        }
    }
    letters.push(plain(None, &Polynomial::one())?);
    (letters.len() <= Set::BITS as usize).then_some(letters)
}

/// Each short circuit, solved for each of its letters.
pub(super) fn expansions(letters: &[Letter], control: &Control) -> Result<Vec<Expansion>> {
    let subsets = |size: usize| {
        (0..size).fold(1usize, |count, k| count.saturating_mul(letters.len().saturating_sub(k)) / (k + 1))
    };
    let size = (2..MAX_CIRCUIT).take_while(|&size| subsets(size) <= MAX_SUBSETS).last().unwrap_or(2);
    let padded = |letter: &Letter| letter.row.iter().cloned().chain(vec![Rational::zero(); size]).collect();
    let mut search = CircuitSearch { size, chosen: Vec::new(), found: Vec::new(), control };
    search.extend(letters.iter().map(padded).enumerate().collect())?;
    Ok(search.found)
}

struct CircuitSearch<'a> {
    /// The greatest size of an independent set.
    size: usize,
    chosen: Vec<usize>,
    found: Vec<Expansion>,
    control: &'a Control<'a>,
}

impl CircuitSearch<'_> {
    /// `rows` are the later letters, reduced by the chosen ones; their tails say by how much of each.
    fn extend(&mut self, rows: Vec<(usize, Vec<Rational>)>) -> Result<()> {
        let mut independent = Vec::new();
        for (letter, row) in rows {
            let (head, tail) = row.split_at(row.len() - self.size);
            self.control.work(4 * row.len())?;
            match head.iter().position(|entry| !entry.is_zero()) {
                Some(pivot) => independent.push((letter, pivot, row)),
                None if tail[..self.chosen.len()].iter().any(Rational::is_zero) => {}
                None => self.record(
                    self.chosen
                        .iter()
                        .copied()
                        .zip(tail.iter().cloned())
                        .chain([(letter, Rational::one())])
                        .collect(),
                ),
            }
        }
        if self.chosen.len() == self.size {
            return Ok(());
        }
        for (index, (letter, pivot, row)) in independent.iter().enumerate() {
            let mut row = row.clone();
            let slot = row.len() - self.size + self.chosen.len();
            row[slot] = Rational::one();
            let reduce = |(later, _, other): &(usize, usize, Vec<Rational>)| {
                let mut other = other.clone();
                if !other[*pivot].is_zero() {
                    let factor = &other[*pivot] / &row[*pivot];
                    other
                        .iter_mut()
                        .zip(&row)
                        .filter(|(_, by)| !by.is_zero())
                        .for_each(|(entry, by)| *entry -= &factor * by);
                }
                (*later, other)
            };
            self.chosen.push(*letter);
            self.extend(independent[index + 1..].iter().map(reduce).collect())?;
            self.chosen.pop();
        }
        Ok(())
    }

    /// `circuit` is a relation Σ coefficient · letter = 0.
    fn record(&mut self, circuit: Vec<(usize, Rational)>) {
        for (letter, coefficient) in &circuit {
            let others = circuit.iter().filter(|other| other.0 != *letter);
            let parts: Vec<_> = others.map(|(other, value)| (*other, -value / coefficient)).collect();
            let part_set = parts.iter().fold(0, |set, part| set | 1 << part.0);
            self.found.push(Expansion { letter: *letter, parts, part_set });
        }
    }
}
