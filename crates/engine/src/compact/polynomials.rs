//! A polynomial in few characters.
//!
//! It is factored where that is shorter. A factor is then written by Horner's rule, or collected in one
//! variable with each coefficient treated in the same way: in practice the coefficients factor far more often
//! than the whole does.

use itertools::Itertools;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::circuit::{Circuit, Sum};
use super::horner::Cost;
use crate::algebra::{Polynomial, Rational, factorise};
use crate::budget;
use crate::control::Control;
use crate::error::Result;
use crate::model::Product;

/// How many variables are collected, one inside the other.
const MAX_COLLECTED: usize = 6;
/// How many variables are tried for the outermost collection.
const MAX_CHOICES: usize = 6;
/// Factors are multiplied together only if the product can have at most so many terms.
const MAX_MERGED_TERMS: usize = 64;
/// So many factors at most are tried in pairs.
const MAX_PAIRED: usize = 12;

pub(super) type Factors = Vec<(Polynomial, u32)>;

pub(super) struct Shortener<'a, 'b> {
    /// Its first parts are the variables.
    pub circuit: Circuit,
    pub control: &'a Control<'b>,
    pub names: &'a [String],
    variables: Vec<usize>,
    factors: FxHashMap<Polynomial, Factors>,
    /// Each primitive polynomial as one bracket.
    brackets: FxHashMap<Polynomial, Product>,
    /// The work done at which the search ends, and only Horner's rule is left.
    search_end: u64,
}

impl<'a, 'b> Shortener<'a, 'b> {
    pub fn new(names: &'a [String], control: &'a Control<'b>) -> Self {
        let mut circuit = Circuit::default();
        let variables = names.iter().map(|name| circuit.variable(name)).collect();
        let (factors, brackets) = Default::default();
        Shortener { circuit, control, names, variables, factors, brackets, search_end: 0 }
    }

    /// Lets the search go on for so much more work.
    pub fn allow(&mut self, work: u64) {
        self.search_end = self.control.work_done().saturating_add(work);
    }

    pub fn work_left(&self) -> u64 {
        self.search_end.saturating_sub(self.control.work_done())
    }

    /// A number and primitive factors. What cannot be factored within the budget stays whole.
    pub fn factored(&mut self, polynomial: &Polynomial) -> Result<(Rational, Factors)> {
        let monomial = polynomial.monomial_content();
        let rest = polynomial.map_monomials(|own| own.over(&monomial));
        let (number, rest) = rest.rational_primitive();
        let mut factors = match self.factors.get(&rest) {
            Some(known) => known.clone(),
            None if rest.is_constant() => Vec::new(),
            None if rest.is_linear() || self.work_left() == 0 => vec![(rest, 1)],
            None => {
                let budget = (budget::A_NUMERATOR + budget::A_NUMERATOR_PER_TERM * rest.len() as u64)
                    .min(self.work_left());
                let found = self.control.attempt(budget, || factorise(&rest, self.control))?;
                let factors = found.unwrap_or_else(|| vec![(rest.clone(), 1)]);
                self.factors.insert(rest, factors.clone());
                factors
            }
        };
        factors.extend(monomial.powers().map(|(variable, power)| (Polynomial::variable(variable), power)));
        Ok((number, factors))
    }

    /// The shortest form found. `depth` counts the variables that were collected around it.
    pub fn polynomial(&mut self, polynomial: &Polynomial, depth: usize) -> Result<Product> {
        if polynomial.len() < 2 {
            return Ok(self.circuit.bracket(Circuit::monomials(polynomial, &self.variables)));
        }
        let (number, factors) = self.factored(polynomial)?;
        let factored = self.product(factors, depth)?.scaled(&number);
        if polynomial.denominator().is_one() {
            return Ok(factored);
        }
        // Clearing the denominators can make every number long.
        let plain = self.by_horner(polynomial)?;
        Ok(self.shortest([factored, plain]))
    }

    /// The product of primitive `factors`, with those multiplied out that are shorter so, as x² − 1 is.
    pub fn product(&mut self, factors: Factors, depth: usize) -> Result<Product> {
        let (names, mut sums): (Factors, Factors) =
            factors.into_iter().partition(|factor| factor.0.len() < 2);
        let mut best = self.powers(&sums, depth)?;
        let mut whole = None;
        if sums.len() > 1 || sums.iter().any(|factor| factor.1 > 1) {
            whole = self.multiplied(&sums, 8 * MAX_MERGED_TERMS)?;
        }
        while sums.len() <= MAX_PAIRED
            && let Some(merged) = self.with_a_pair_merged(&sums, depth)?
        {
            sums = merged;
            best = self.powers(&sums, depth)?;
        }
        // At about four characters to a term, a product with more terms is not worth trying.
        if let Some(whole) = whole.filter(|whole| 4 * whole.len() < self.length(&best)) {
            let whole = self.bracket(&whole, depth)?;
            best = self.shortest([best, whole]);
        }
        Ok(best.times(&self.powers(&names, depth)?))
    }

    fn with_a_pair_merged(&mut self, factors: &Factors, depth: usize) -> Result<Option<Factors>> {
        for (first, second) in (0..factors.len()).tuple_combinations() {
            let ((left, power), (right, other_power)) = (&factors[first], &factors[second]);
            if power != other_power || left.len() * right.len() > MAX_MERGED_TERMS {
                continue;
            }
            let merged = left.try_mul(right, self.control)?;
            if merged.len() >= left.len() + right.len() {
                continue;
            }
            let apart = self.powers(&[(left.clone(), *power), (right.clone(), *power)], depth)?;
            let together = self.powers(&[(merged.clone(), *power)], depth)?;
            if self.length(&together) < self.length(&apart) {
                let mut factors = factors.clone();
                factors[first].0 = merged;
                factors.remove(second);
                return Ok(Some(factors));
            }
        }
        Ok(None)
    }

    /// The expanded product, unless it passes `most` terms on the way.
    pub fn multiplied(&self, factors: &Factors, most: usize) -> Result<Option<Polynomial>> {
        let mut product = Polynomial::one();
        for (factor, power) in factors {
            for _ in 0..*power {
                if product.len().max(factor.len()) > most {
                    return Ok(None);
                }
                product = product.try_mul(factor, self.control)?;
            }
        }
        Ok(Some(product))
    }

    /// The product of primitive `factors`, each in its own brackets.
    pub fn powers(&mut self, factors: &[(Polynomial, u32)], depth: usize) -> Result<Product> {
        factors.iter().try_fold(Product::one(), |product, (factor, power)| {
            Ok(product.times(&self.bracket(factor, depth)?.raised(*power as i32)))
        })
    }

    /// A polynomial that is not to be factored.
    pub fn bracket(&mut self, polynomial: &Polynomial, depth: usize) -> Result<Product> {
        if let Some(known) = self.brackets.get(polynomial) {
            return Ok(known.clone());
        }
        let mut best = self.by_horner(polynomial)?;
        if polynomial.len() > 2 && !polynomial.is_linear() && depth < MAX_COLLECTED {
            for variable in collected_variables(polynomial).take(if depth == 0 { MAX_CHOICES } else { 1 }) {
                if self.work_left() > 0 {
                    let collected = self.collected(polynomial, variable, depth)?;
                    best = self.shortest([best, collected]);
                }
            }
        }
        self.brackets.insert(polynomial.clone(), best.clone());
        Ok(best)
    }

    fn collected(&mut self, polynomial: &Polynomial, variable: usize, depth: usize) -> Result<Product> {
        let mut sum = Vec::new();
        for (exponent, coefficient) in polynomial.coefficients_in(variable).iter().enumerate().rev() {
            let product = self.polynomial(coefficient, depth + 1)?;
            sum.extend(self.circuit.opened(product.times(&self.power_of(variable, exponent))));
        }
        self.gathered(sum)
    }

    pub fn power_of(&self, variable: usize, exponent: usize) -> Product {
        match exponent {
            0 => Product::one(),
            _ => Product::power(self.variables[variable], exponent as i32),
        }
    }

    fn by_horner(&mut self, polynomial: &Polynomial) -> Result<Product> {
        self.gathered(Circuit::monomials(polynomial, &self.variables))
    }

    /// A sum as one product, with common factors taken out.
    pub fn gathered(&mut self, sum: Sum) -> Result<Product> {
        let sum = self.circuit.horner(sum, Cost::Characters, self.control)?;
        Ok(self.circuit.shortest_bracket(sum, &Product::one()))
    }

    pub fn length(&self, product: &Product) -> usize {
        self.circuit.length(std::slice::from_ref(product))
    }

    /// The first, if they are equally long.
    pub fn shortest(&self, [first, second]: [Product; 2]) -> Product {
        if self.length(&second) < self.length(&first) { second } else { first }
    }
}

/// The variables worth collecting, the most promising first: those with few, and so long, coefficients.
fn collected_variables(polynomial: &Polynomial) -> impl Iterator<Item = usize> + use<> {
    let promise = |&(variable, degree): &(usize, u32)| {
        let holders = polynomial.monomials().filter(|monomial| monomial.exponent(variable) > 0).count();
        std::cmp::Reverse(holders * 64 / (degree as usize + 1))
    };
    let mut powers = polynomial.degrees().powers().collect_vec();
    if powers.len() == 1 {
        powers.clear();
    }
    powers.sort_by_cached_key(promise);
    powers.into_iter().map(|power| power.0)
}
