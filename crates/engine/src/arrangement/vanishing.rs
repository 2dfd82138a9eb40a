//! The order to which a polynomial f vanishes on each of many flats.
//!
//! It is the order in t of f(p + t·v), for a random point p of the flat and a random direction v,
//! modulo a random prime. Bad luck can only raise it. All flats share the random numbers, so flats
//! whose last equations agree share the substitutions for those variables, and the whole of f is
//! read only a few times.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::ArrangementFault;
use crate::algebra::{Echelon, Field, FiniteField, Modular, Polynomial, Projection, Random, Scalar};
use crate::control::{Control, Stage};
use crate::error::{Bug, Result};
use crate::limits::MAX_BYTES;

/// A prime is given up only if it divides a denominator, or a whole series vanishes.
const ATTEMPTS: usize = 4;
/// The series start with this many coefficients, and grow by this factor where all were zero.
const GROWTH: usize = 4;

#[derive(Debug)]
pub(super) struct Orders {
    pub orders: Vec<u32>,
    /// The chance that any of them is too high is below 2 to the minus this.
    pub certain_bits: u32,
}

/// The orders of a nonzero polynomial in `variables` variables on the flats with these equations.
/// On a flat at infinity it is the order of the homogenised polynomial.
pub(super) fn vanishing_orders(
    polynomial: &Polynomial,
    variables: usize,
    field: &Field,
    flats: &[Echelon],
    control: &Control,
) -> Result<Orders> {
    let trie = Trie::new(polynomial, variables, control)?;
    // The seed depends on the input, so that no one prime is unlucky for all multiples of it.
    let seed = polynomial
        .cleared_terms()
        .fold(0, |seed: u64, term| seed.rotate_left(7) ^ FxBuildHasher.hash_one(term.1));
    let mut random = Random::new(seed);
    for _ in 0..ATTEMPTS {
        if let Some(projection) = field.projection(&mut random)
            && let Some(orders) = attempt(polynomial, &trie, flats, &projection, &mut random, control)?
        {
            // Only some primes serve a number field, and a norm is longer than its element.
            let room = projection.order().ilog2().min(61) - 2 * field.degree().next_power_of_two().ilog2();
            return Ok(Orders {
                orders,
                certain_bits: room.saturating_sub(chance_bits(polynomial, variables, flats)),
            });
        }
    }
    Err(Bug("the numerator vanishes along every line that was tried").into())
}

/// The logarithm of the number of chances for bad luck.
///
/// On one flat, the lowest coefficient in t is a polynomial in p and v of degree at most deg f, with
/// a coefficient of at most `bits` bits. It vanishes at the point with a chance of deg f/2⁶¹, and of
/// the more than 2⁵⁵ primes at most `bits`/61 divide that coefficient.
fn chance_bits(polynomial: &Polynomial, variables: usize, flats: &[Echelon]) -> u32 {
    let height = |flat: &Echelon| {
        let entries = flat.rows().iter().flat_map(|(_, row)| row);
        let (integers, fractions): (Vec<_>, Vec<_>) = entries.partition(|entry| entry.as_integer().is_some());
        let bits = |entry: &Scalar| entry.bits();
        fractions.into_iter().map(bits).sum::<u64>() + integers.into_iter().map(bits).max().unwrap_or(0)
    };
    let growth = flats.iter().map(height).max().unwrap_or(0) + u64::from((variables + 2).ilog2() + 1);
    let degree = u64::from(polynomial.total_degree());
    let coefficient = polynomial.cleared_terms().map(|term| term.1.bits()).max().unwrap_or(0);
    let bits = coefficient + u64::from(polynomial.len().max(1).ilog2() + 1) + degree * growth;
    let chances = (degree + bits).saturating_mul(flats.len().max(1) as u64);
    chances.max(1).ilog2() + 2
}

/// The monomials of the homogenised polynomial, with common beginnings merged.
struct Trie {
    /// One for each variable, and a last one for the variable that homogenises.
    levels: Vec<Level>,
    degree: usize,
}

/// The distinct beginnings of monomials that end with one variable.
#[derive(Clone, Default)]
struct Level {
    /// The exponent of that variable in each; they fall within a group.
    exponents: Vec<u32>,
    /// Where each group starts: those that agree in all earlier variables.
    starts: Vec<usize>,
    degree: u32,
}

impl Trie {
    fn new(polynomial: &Polynomial, variables: usize, control: &Control) -> Result<Trie> {
        let degree = polynomial.total_degree();
        let mut levels = vec![Level::default(); variables + 1];
        let mut entries = 0;
        for (place, monomial) in polynomial.monomials().enumerate() {
            control.work(levels.len())?;
            let mut parent_is_new = place == 0;
            for (variable, level) in levels.iter_mut().enumerate() {
                let exponent = if variable < variables {
                    monomial.exponent(variable)
                } else {
                    degree - monomial.degree()
                };
                if parent_is_new {
                    level.starts.push(level.exponents.len());
                }
                if parent_is_new || level.exponents.last() != Some(&exponent) {
                    level.exponents.push(exponent);
                    level.degree = level.degree.max(exponent);
                    parent_is_new = true;
                    entries += 1;
                }
            }
            check_room(entries)?;
        }
        Ok(Trie { levels, degree: degree as usize })
    }
}

fn check_room(words: u64) -> Result<()> {
    if words > MAX_BYTES / 8 {
        return Err(ArrangementFault::TooLarge("find the orders of this numerator").into());
    }
    Ok(())
}

/// One coordinate of p + t·v. A variable that is free on the flat need not move.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Coordinate {
    value: Modular,
    moves: bool,
}

struct LineThroughFlat {
    flat: usize,
    coordinates: Vec<Coordinate>,
}

fn attempt(
    polynomial: &Polynomial,
    trie: &Trie,
    flats: &[Echelon],
    field: &Projection,
    random: &mut Random,
    control: &Control,
) -> Result<Option<Vec<u32>>> {
    let free = field.point(trie.levels.len(), random);
    let mut lines = Vec::with_capacity(flats.len());
    for (flat, equations) in flats.iter().enumerate() {
        control.work(free.len() * (equations.rank() + 1))?;
        let Some(coordinates) = line_through(equations, &free, field) else { return Ok(None) };
        lines.push(LineThroughFlat { flat, coordinates });
    }
    lines.sort_by_cached_key(|line| {
        line.coordinates.iter().rev().map(|at| (field.representative(at.value), at.moves)).collect::<Vec<_>>()
    });
    let image = |(_, value): (_, Scalar)| {
        value.as_integer().map_or_else(|| field.scalar(&value), |whole| Some(field.integer(whole)))
    };
    let Some(coefficients) = polynomial.cleared_terms().map(image).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let direction = field.point(trie.levels.len(), random);
    let mut expansion =
        SeriesEvaluator { field: **field, direction, precision: 1, orders: vec![None; flats.len()], control };
    while !lines.is_empty() && expansion.precision <= trie.degree.max(1) {
        expansion.precision = (expansion.precision * GROWTH).min(trie.degree.max(1) + 1);
        expansion.descend(&trie.levels, &coefficients, 1, &lines)?;
        lines.retain(|line| expansion.orders[line.flat].is_none());
        control.advance(Stage::Flats, flats.len() - lines.len());
    }
    Ok(expansion.orders.into_iter().collect())
}

/// `None` if the prime divides a denominator of the equations.
fn line_through(equations: &Echelon, free: &[Modular], field: &Projection) -> Option<Vec<Coordinate>> {
    let mut coordinates: Vec<_> = free.iter().map(|&value| Coordinate { value, moves: false }).collect();
    for (pivot, row) in equations.rows() {
        let mut value = Modular::ZERO;
        for (entry, &other) in row.iter().zip(free).skip(pivot + 1) {
            value = field.sub(value, field.mul(field.scalar(entry)?, other));
        }
        coordinates[*pivot] = Coordinate { value, moves: true };
    }
    Some(coordinates)
}

struct SeriesEvaluator<'a> {
    field: FiniteField,
    direction: Vec<Modular>,
    /// How many coefficients of a series in t are kept.
    precision: usize,
    orders: Vec<Option<u32>>,
    control: &'a Control<'a>,
}

impl SeriesEvaluator<'_> {
    /// Substitutes the variables of `levels`, last first, for `lines` that agree in all later ones.
    /// `series` has `length` coefficients for each entry of the last level.
    fn descend(
        &mut self,
        levels: &[Level],
        series: &[Modular],
        length: usize,
        lines: &[LineThroughFlat],
    ) -> Result<()> {
        let Some((level, earlier)) = levels.split_last() else {
            let order = series.iter().position(|coefficient| !coefficient.is_zero());
            lines.iter().for_each(|line| self.orders[line.flat] = order.map(|order| order as u32));
            return Ok(());
        };
        let variable = earlier.len();
        for alike in lines.chunk_by(|a, b| a.coordinates[variable] == b.coordinates[variable]) {
            let Coordinate { value, moves } = alike[0].coordinates[variable];
            let longer = if moves { self.precision.min(length + level.degree as usize) } else { length };
            let speed = if moves { self.direction[variable] } else { Modular::ZERO };
            check_room(level.starts.len() as u64 * longer as u64)?;
            let mut sums = vec![Modular::ZERO; level.starts.len() * longer];
            for (group, sum) in sums.chunks_exact_mut(longer).enumerate() {
                let entries =
                    level.starts[group]..*level.starts.get(group + 1).unwrap_or(&level.exponents.len());
                let series = &series[entries.start * length..entries.end * length];
                self.horner(&level.exponents[entries], series.chunks_exact(length), value, speed, sum)?;
            }
            self.descend(earlier, &sums, longer, alike)?;
        }
        Ok(())
    }

    /// Sets `sum`, which starts as 0, to Σ series·(value + speed·t)^exponent.
    fn horner<'s>(
        &self,
        exponents: &[u32],
        series: impl Iterator<Item = &'s [Modular]>,
        value: Modular,
        speed: Modular,
        sum: &mut [Modular],
    ) -> Result<()> {
        let field = &self.field;
        for (place, summand) in series.enumerate() {
            sum.iter_mut().zip(summand).for_each(|(total, &next)| *total = field.add(*total, next));
            for _ in *exponents.get(place + 1).unwrap_or(&0)..exponents[place] {
                self.control.work(1 + sum.len() / 4)?;
                let mut lower = Modular::ZERO;
                for total in sum.iter_mut() {
                    let product = field.add(field.mul(*total, value), field.mul(lower, speed));
                    lower = std::mem::replace(total, product);
                }
            }
        }
        Ok(())
    }
}
