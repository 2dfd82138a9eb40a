//! The variables, the factors and the number 1 as one list of linear forms, and their circuits.
//!
//! A monomial over a denominator is a Laurent monomial in these letters. Every identity between
//! such fractions comes from the linear relations among the letters.

use crate::algebra::{Polynomial, Scalar};
use crate::arrangement::{Relation, find_circuits};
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
    row: Vec<Scalar>,
}

/// A letter as a combination of others: `Σ coefficient · letter` over the `parts`.
pub(super) struct Expansion {
    pub letter: usize,
    pub parts: Vec<(usize, Scalar)>,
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
    let mut expansions = Vec::new();
    let mut solve = |relation: Relation| {
        for (letter, coefficient) in &relation {
            let others = relation.iter().filter(|other| other.0 != *letter);
            let parts: Vec<_> = others.map(|(other, value)| (*other, -value / coefficient)).collect();
            let part_set = parts.iter().fold(0, |set, part| set | 1 << part.0);
            expansions.push(Expansion { letter: *letter, parts, part_set });
        }
    };
    find_circuits(
        &letters.iter().map(|letter| &letter.row[..]).collect::<Vec<_>>(),
        size,
        &mut solve,
        control,
    )?;
    Ok(expansions)
}
