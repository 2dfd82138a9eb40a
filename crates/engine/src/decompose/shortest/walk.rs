//! A random walk through the decompositions of one function, by simulated annealing.
//!
//! A step takes one monomial over its denominator, writes one of its letters as a combination of
//! others, and collects like terms. So every state is exactly the function, within the allowed
//! width. All choices use integers, so the walk is the same on every machine.

use num_integer::Integer as _;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::letters::{Expansion, Letter, MAX_CIRCUIT, Set};
use crate::algebra::{Integer, Monomial, Polynomial, Random, Scalar};
use crate::control::Control;
use crate::decompose::Term;
use crate::error::Result;

/// What a monomial, a denominator and a bit of a coefficient add to the length. Charging for bits
/// also keeps the walk from scrambling the coefficients whose coincidences it lives on.
const MONOMIAL_COST: i64 = 64;
const DENOMINATOR_COST: i64 = 24;
const BIT_COST: i64 = 3;

/// A coefficient times a Laurent monomial in the letters.
#[derive(Clone)]
struct Summand {
    coefficient: Scalar,
    exponents: Vec<i32>,
    /// Σ exponent · tag over all letters, and over those below the line: names that a step updates
    /// with two additions.
    name: u64,
    denominator_name: u64,
    below: Set,
    width: i32,
    /// The list in [`Walk::menus`] for `below`.
    menu: usize,
}

pub(super) struct Walk<'a> {
    letters: &'a [Letter],
    expansions: &'a [Expansion],
    tags: Vec<u64>,
    /// The letters that may gain any power: the variables and 1.
    free: Set,
    max_width: i32,
    summands: Vec<Summand>,
    places: FxHashMap<u64, usize>,
    /// How many summands stand over each denominator.
    denominators: FxHashMap<u64, i32>,
    /// The expansions whose parts can all gain a power, for each set of letters below the line.
    menus: Vec<Vec<usize>>,
    menu_numbers: FxHashMap<Set, usize>,
    random: Random,
    /// The summands add up to the function times this, which makes most coefficients integers.
    scale: Scalar,
    /// The work done so far, in steps.
    effort: usize,
}

impl<'a> Walk<'a> {
    /// `None` if setting out would take more than `max_effort`.
    pub fn new(
        terms: &[Term],
        letters: &'a [Letter],
        expansions: &'a [Expansion],
        max_effort: usize,
    ) -> Option<Walk<'a>> {
        let mut random = Random::new(1);
        let one = letters.len() - 1;
        let mut walk = Walk {
            letters,
            expansions,
            tags: (0..letters.len()).map(|letter| if letter == one { 0 } else { random.word() }).collect(),
            free: (0..one)
                .filter(|&letter| letters[letter].variable.is_some())
                .fold(1 << one, |set, letter| set | 1 << letter),
            max_width: terms.iter().map(Term::width).max()? as i32,
            summands: Vec::new(),
            places: FxHashMap::default(),
            denominators: FxHashMap::default(),
            menus: Vec::new(),
            menu_numbers: FxHashMap::default(),
            random,
            scale: terms
                .iter()
                .fold(Integer::one(), |lcm, term| lcm.lcm(term.numerator.denominator()))
                .into(),
            effort: 0,
        };
        for term in terms {
            for (monomial, coefficient) in term.numerator.terms() {
                let exponent = |letter: &Letter| {
                    letter.variable.map_or(0, |variable| monomial.exponent(variable) as i32)
                        - letter.factor.map_or(0, |factor| term.powers[factor] as i32)
                };
                walk.add(letters.iter().map(exponent).collect(), coefficient * &walk.scale);
                if walk.effort > max_effort {
                    return None;
                }
            }
        }
        Some(walk)
    }

    pub fn effort(&self) -> usize {
        self.effort
    }

    pub fn monomial_count(&self) -> usize {
        self.summands.len()
    }

    pub fn terms(&self, factor_count: usize, control: &Control) -> Result<Vec<Term>> {
        let term = |summand: &Summand| {
            let (mut monomial, mut powers) = (Monomial::ONE, vec![0; factor_count]);
            for (letter, &exponent) in self.letters.iter().zip(&summand.exponents) {
                match (letter.variable, letter.factor) {
                    (Some(variable), _) if exponent > 0 => {
                        monomial = monomial.times(&Monomial::power(variable, exponent.unsigned_abs()))
                    }
                    (_, Some(factor)) => powers[factor] = exponent.unsigned_abs(),
                    _ => {}
                }
            }
            Term { numerator: Polynomial::term(monomial, &summand.coefficient / &self.scale), powers }
        };
        Term::collect(self.summands.iter().map(term), control)
    }

    /// Tries one step. One that adds c to the length is taken with a chance of about 2^(−c/`heat`).
    pub fn step(&mut self, heat: i64) {
        self.effort += 1;
        let place = self.random.below(self.summands.len() as u64) as usize;
        let menu = &self.menus[self.summands[place].menu];
        let Some(&choice) = menu.get(self.random.below(menu.len() as u64) as usize) else { return };
        let expansion = &self.expansions[choice];
        if !self.allows(&self.summands[place], expansion) {
            return;
        }
        let draw = self.random.word();
        let slack = (64 * i64::from(draw.leading_zeros()) + (draw & 63) as i64) * heat / 64;
        self.effort += (self.summands[place].coefficient.bits() as usize / 32).pow(2);
        if self.is_within(&self.summands[place], expansion, slack) {
            let summand = self.remove(place);
            for (part, ratio) in &expansion.parts {
                let mut exponents = summand.exponents.clone();
                exponents[expansion.letter] -= 1;
                exponents[*part] += 1;
                exponents[self.letters.len() - 1] = 0;
                self.add(exponents, share(&summand.coefficient, ratio));
            }
        }
    }

    fn allows(&self, summand: &Summand, expansion: &Expansion) -> bool {
        let exponent = summand.exponents[expansion.letter];
        let stays_above = exponent > 0 || expansion.letter == self.letters.len() - 1;
        stays_above
            || (-exponent < self.letters[expansion.letter].multiplicity
                && (summand.width < self.max_width || expansion.part_set & !summand.below == 0))
    }

    /// Whether expanding `summand` adds at most `slack` to the length.
    fn is_within(&self, summand: &Summand, expansion: &Expansion, slack: i64) -> bool {
        let tag = self.tags[expansion.letter];
        let lowered = if summand.exponents[expansion.letter] > 0 {
            summand.denominator_name
        } else {
            summand.denominator_name.wrapping_sub(tag)
        };
        let mut changes = [(summand.denominator_name, 0); MAX_CIRCUIT];
        changes[0].1 = -1;
        let mut growth = -cost(&summand.coefficient);
        for (index, (part, ratio)) in expansion.parts.iter().enumerate() {
            let share = share(&summand.coefficient, ratio);
            let (change, added_cost) =
                match self.places.get(&summand.name.wrapping_sub(tag).wrapping_add(self.tags[*part])) {
                    None => (1, cost(&share)),
                    Some(&other) => {
                        let before = &self.summands[other].coefficient;
                        let after = before + share;
                        (-i32::from(after.is_zero()), cost(&after) - cost(before))
                    }
                };
            growth += added_cost;
            let denominator =
                if summand.below >> part & 1 == 1 { lowered.wrapping_add(self.tags[*part]) } else { lowered };
            let slot = changes.iter().position(|known| known.0 == denominator).unwrap_or(index + 1);
            changes[slot] = (denominator, changes[slot].1 + change);
        }
        let changes = changes.iter().filter(|change| change.1 != 0);
        // Most steps fail even if every denominator that loses a monomial goes with it.
        if growth - DENOMINATOR_COST * changes.clone().filter(|change| change.1 < 0).count() as i64 > slack {
            return false;
        }
        let new_denominators = changes.map(|(denominator, change)| {
            let count = self.denominators.get(denominator).copied().unwrap_or(0);
            i64::from(count + change > 0) - i64::from(count > 0)
        });
        growth + DENOMINATOR_COST * new_denominators.sum::<i64>() <= slack
    }

    fn add(&mut self, exponents: Vec<i32>, coefficient: Scalar) {
        self.effort += 1 + exponents.len() / 16;
        let weighted = |only_below: bool| {
            let letters =
                exponents.iter().zip(&self.tags).filter(|(exponent, _)| !only_below || **exponent < 0);
            letters.fold(0u64, |sum, (&exponent, tag)| {
                sum.wrapping_add(tag.wrapping_mul(i64::from(exponent) as u64))
            })
        };
        let name = weighted(false);
        if let Some(&place) = self.places.get(&name) {
            self.summands[place].coefficient += coefficient;
            if self.summands[place].coefficient.is_zero() {
                self.remove(place);
            }
            return;
        }
        let denominator_name = weighted(true);
        let below = (0..exponents.len())
            .filter(|&letter| exponents[letter] < 0)
            .fold(0, |set, letter| set | 1 << letter);
        let width = -exponents.iter().map(|&exponent| exponent.min(0)).sum::<i32>();
        let menu = *self.menu_numbers.entry(below).or_insert_with(|| {
            let usable = (0..self.expansions.len())
                .filter(|&index| self.expansions[index].part_set & !(below | self.free) == 0);
            let menu: Vec<usize> = usable.collect();
            self.effort += self.expansions.len() / 128 + menu.len() / 2;
            self.menus.push(menu);
            self.menus.len() - 1
        });
        *self.denominators.entry(denominator_name).or_default() += 1;
        self.places.insert(name, self.summands.len());
        self.summands.push(Summand { coefficient, exponents, name, denominator_name, below, width, menu });
    }

    fn remove(&mut self, place: usize) -> Summand {
        let summand = self.summands.swap_remove(place);
        self.places.remove(&summand.name);
        if let Some(moved) = self.summands.get(place) {
            self.places.insert(moved.name, place);
        }
        *self.denominators.entry(summand.denominator_name).or_default() -= 1;
        summand
    }
}

/// Most ratios are ±1, which need no gcd.
fn share(coefficient: &Scalar, ratio: &Scalar) -> Scalar {
    match ratio.as_integer().and_then(Integer::small) {
        Some(1) => coefficient.clone(),
        Some(-1) => -coefficient,
        _ => coefficient * ratio,
    }
}

fn cost(coefficient: &Scalar) -> i64 {
    if coefficient.is_zero() { 0 } else { MONOMIAL_COST + BIT_COST * coefficient.bits() as i64 }
}
