//! The independent form over any factors: those under one term have a common zero and are
//! algebraically independent (Leĭnartas's conditions).
//!
//! Order the denominators lexicographically by their powers. The numerators h for which h / T is a sum
//! over lower denominators form an ideal: take the factors of T in order, add each to the ideal, and
//! saturate by the later factors, which may gain powers freely. If the factors of T have no common
//! zero, or obey a relation, that ideal holds 1. So it is enough to divide each numerator by it, from
//! the highest denominator down. If any later factor of the list may gain a power, no nonzero sum of
//! remainders is zero, and the result is a normal form.
//!
//! Where a relation comes by [substitution](super::substitution), no ideal is needed.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::Rule;
use super::substitution::PartitionOfOne;
use crate::algebra::{Echelon, Ideal, Polynomial, Random, Scalar};
use crate::budget;
use crate::control::Control;
use crate::decompose::Term;
use crate::decompose::worklist::{Next, Worklist};
use crate::error::Result;
use crate::function::{Factor, Function};
use crate::limits::check_size;

/// Rewrites any `terms` over the factors of `function`.
pub(crate) fn rewrite(
    terms: Vec<Term>,
    function: &Function,
    rule: Rule,
    control: &Control,
) -> Result<Vec<Term>> {
    // Powers gather on the start of the list, as they do for linear factors.
    let mut order: Vec<usize> = (0..function.factors.len()).rev().collect();
    if rule == Rule::WholeList {
        return rewrite_in_order(terms, &order, function, rule, control);
    }
    let rank = |factor: &Factor| (std::cmp::Reverse(factor.polynomial.total_degree()), factor.multiplicity);
    order.sort_by_cached_key(|&factor| rank(&function.factors[factor]));
    let nonlinear = function.factors.iter().filter(|factor| !factor.polynomial.is_linear()).count();
    let mut search = OrderSearch { terms, function, best: None, control };
    search.try_order(&order)?;
    control.attempt(budget::ORDERS_OF_MIXED_FACTORS, || search.improve(order, nonlinear))?;
    Ok(search.best.unwrap_or_default())
}

/// The search for the order of the factors that gives the fewest terms.
struct OrderSearch<'a> {
    terms: Vec<Term>,
    function: &'a Function,
    best: Option<Vec<Term>>,
    control: &'a Control<'a>,
}

impl OrderSearch<'_> {
    /// The numbers of terms and of monomials that `order` gives.
    fn try_order(&mut self, order: &[usize]) -> Result<(usize, usize)> {
        let size = |terms: &[Term]| (terms.len(), terms.iter().map(|term| term.numerator.len()).sum());
        let found =
            rewrite_in_order(self.terms.clone(), order, self.function, Rule::OwnFactors, self.control)?;
        let own = size(&found);
        if self.best.as_ref().is_none_or(|best| own < size(best)) {
            self.best = Some(found);
        }
        Ok(own)
    }

    /// Lets the powers gather on the `nonlinear` factors, which lead `order`, or on the others. In turn for
    /// both, one factor moves to another place for as long as that helps.
    fn improve(&mut self, order: Vec<usize>, nonlinear: usize) -> Result<()> {
        if self.best.as_ref().is_some_and(|best| best.len() <= self.terms.len()) {
            return Ok(());
        }
        let mut searches = Vec::new();
        for order in [[&order[nonlinear..], &order[..nonlinear]].concat(), order].into_iter().dedup() {
            searches.push((self.try_order(&order)?, order));
        }
        searches.sort();
        let count = self.function.factors.len();
        let mut has_improved = true;
        while std::mem::take(&mut has_improved) {
            for (to, from) in (0..count).rev().cartesian_product(0..count).filter(|(to, from)| to != from) {
                for (least, order) in &mut searches {
                    let mut other = order.clone();
                    let factor = other.remove(from);
                    other.insert(to, factor);
                    let size = self.try_order(&other)?;
                    if size < *least {
                        (*least, *order, has_improved) = (size, other, true);
                    }
                }
            }
        }
        Ok(())
    }
}

fn rewrite_in_order(
    terms: Vec<Term>,
    order: &[usize],
    function: &Function,
    rule: Rule,
    control: &Control,
) -> Result<Vec<Term>> {
    let factors: Vec<Factor> = order.iter().map(|&factor| function.factors[factor].clone()).collect();
    let gradients = Gradients::new(&factors, function.variables.len());
    let mut open = Worklist::new(terms, order, Next::Highest, control)?;
    let mut lowerings = Lowerings::new(&factors, function.variables.len());
    let mut independent = BTreeMap::new();
    let mut relations = BTreeMap::new();
    let mut done = Vec::new();
    while let Some(term) = open.pop() {
        let support = term.support();
        if !relations.contains_key(&support) {
            control.work(256 * support.len() * support.len())?;
            let relation = PartitionOfOne::among(&support, &factors, function.variables.len(), control)?;
            relations.insert(support.clone(), relation);
        }
        if let Some(relation) = &relations[&support] {
            for moved in relation.times(&term, &factors, control)? {
                open.add(moved.powers, moved.numerator)?;
            }
            continue;
        }
        let gaining = match rule {
            Rule::WholeList => (0..factors.len()).collect(),
            Rule::OwnFactors
                if *independent
                    .entry(support.clone())
                    .or_insert_with(|| gradients.are_independent(&support)) =>
            {
                Vec::new()
            }
            Rule::OwnFactors => support.clone(),
        };
        let lowering = lowerings.get(&support, gaining, control)?;
        let division = lowering.ideal.divide(&term.numerator, control)?;
        for (shift, numerator) in lowering.combine(&division.cofactors, control)? {
            let powers = term.powers.iter().zip(shift).map(|(power, step)| power.saturating_add_signed(step));
            open.add(powers.collect(), numerator)?;
        }
        done.push(open.finished(Term { numerator: division.remainder, ..term }));
    }
    Term::collect(done, control)
}

/// Σ numerator / ∏ factorᵉ, by the exponents e. The first that is not 0 is −1, and no other is negative.
type Rewriting = BTreeMap<Vec<i32>, Polynomial>;

/// The numerators that can leave the denominators with one set of factors.
struct Lowering {
    ideal: Ideal,
    /// Each generator of the ideal, written so that it lowers such a denominator.
    rewritings: Vec<Rewriting>,
    variables: usize,
}

/// Each [`Lowering`] is built from the one with a factor less, which many denominators share.
struct Lowerings<'a> {
    factors: &'a [Factor],
    variables: usize,
    /// By the factors that may gain a power, and those of the denominator.
    known: BTreeMap<(Vec<usize>, Vec<usize>), Lowering>,
    bytes: u64,
}

impl<'a> Lowerings<'a> {
    fn new(factors: &'a [Factor], variables: usize) -> Self {
        Lowerings { factors, variables, known: BTreeMap::new(), bytes: 0 }
    }

    fn get(&mut self, support: &[usize], gaining: Vec<usize>, control: &Control) -> Result<&mut Lowering> {
        let key = |length: usize| (gaining.clone(), support[..length].to_vec());
        let longest = (1..=support.len()).rev().find(|&length| self.known.contains_key(&key(length)));
        for (length, &source) in support.iter().enumerate().skip(longest.unwrap_or(0)) {
            let shorter = self.known.get(&key(length));
            let generators = shorter.map_or(Vec::new(), |shorter| shorter.ideal.generators().to_vec());
            let rewritings = shorter.map_or(Vec::new(), |shorter| shorter.rewritings.clone());
            let mut lowering = Lowering::new(generators, rewritings, self.variables);
            let shift = (0..self.factors.len()).map(|factor| -i32::from(factor == source)).collect();
            lowering.push(self.factors[source].polynomial.clone(), [(shift, Polynomial::one())].into());
            // One irreducible factor generates a prime ideal, which is saturated as it is.
            for &target in gaining.iter().filter(|&&target| target > source && length > 0) {
                if lowering.ideal.contains(&Polynomial::one(), control)? {
                    break;
                }
                lowering.saturate(target, &self.factors[target].polynomial, control)?;
            }
            self.bytes += lowering.bytes();
            check_size(self.bytes)?;
            self.known.insert(key(length + 1), lowering);
        }
        Ok(self
            .known
            .entry(key(support.len()))
            .or_insert_with(|| Lowering::new(Vec::new(), Vec::new(), self.variables)))
    }
}

impl Lowering {
    fn new(generators: Vec<Polynomial>, rewritings: Vec<Rewriting>, variables: usize) -> Lowering {
        Lowering { ideal: Ideal::new(generators, variables), rewritings, variables }
    }

    fn bytes(&self) -> u64 {
        let summands = self.rewritings.iter().flatten();
        self.ideal.bytes()
            + summands
                .map(|(shift, numerator)| (size_of_val(&shift[..]) + numerator.bytes()) as u64)
                .sum::<u64>()
    }

    fn push(&mut self, generator: Polynomial, rewriting: Rewriting) {
        self.ideal = Ideal::new([self.ideal.generators(), &[generator]].concat(), self.variables);
        self.rewritings.push(rewriting);
    }

    fn saturate(&mut self, target: usize, factor: &Polynomial, control: &Control) -> Result<()> {
        for generator in self.ideal.saturation(factor, control)? {
            if self.ideal.contains(&generator, control)? {
                continue;
            }
            let (mut multiple, mut gained) = (generator.clone(), 0);
            let cofactors = loop {
                (multiple, gained) = (multiple.try_mul(factor, control)?, gained + 1);
                if let Some(cofactors) = self.ideal.express(&multiple, control)? {
                    break cofactors;
                }
            };
            let rewriting = self.combine(&cofactors, control)?.into_iter().map(|(mut shift, numerator)| {
                shift[target] += gained;
                (shift, numerator)
            });
            self.push(generator, rewriting.collect());
        }
        Ok(())
    }

    fn combine(&self, cofactors: &[Polynomial], control: &Control) -> Result<Rewriting> {
        let mut sum = Rewriting::new();
        for (cofactor, rewriting) in cofactors.iter().zip(&self.rewritings).filter(|pair| !pair.0.is_zero()) {
            for (shift, numerator) in rewriting {
                control.work(64)?;
                let total = sum.entry(shift.clone()).or_insert_with(Polynomial::zero);
                *total = &*total + &cofactor.try_mul(numerator, control)?;
            }
        }
        sum.retain(|_, total| !total.is_zero());
        Ok(sum)
    }
}

/// Whether the factors under some term obey a relation.
pub(crate) fn has_dependent_term(
    terms: &[Term],
    factors: &[Factor],
    function: &Function,
    control: &Control,
) -> Result<bool> {
    let variables = function.variables.len();
    let gradients = Gradients::new(factors, variables);
    for support in terms.iter().map(Term::support).unique() {
        if gradients.are_independent(&support) {
            continue;
        }
        if function.field.as_finite().is_none() || support.len() > variables {
            return Ok(true);
        }
        // Modulo p, the gradients of independent factors can be dependent: that of x^p + y is that of y.
        let is_lowered = control.attempt(budget::ONE_ARGUMENT, || {
            let mut lowerings = Lowerings::new(factors, variables);
            lowerings.get(&support, support.clone(), control)?.ideal.contains(&Polynomial::one(), control)
        })?;
        if is_lowered != Some(false) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The gradient of each factor at one random point.
struct Gradients(Vec<Vec<Scalar>>);

impl Gradients {
    fn new(factors: &[Factor], variables: usize) -> Gradients {
        let mut random = Random::new(0);
        let point: Vec<Scalar> = (0..variables).map(|_| random.between(1, 1 << 20).into()).collect();
        let gradient = |factor: &Factor| {
            (0..variables).map(|variable| factor.polynomial.derivative(variable).value_at(&point)).collect()
        };
        Gradients(factors.iter().map(gradient).collect())
    }

    /// Jacobi's criterion. A yes is certain. In characteristic 0, a no is wrong only if the point is a zero of all minors.
    fn are_independent(&self, support: &[usize]) -> bool {
        let mut span = Echelon::default();
        support.iter().all(|&factor| span.insert(self.0[factor].clone()))
    }
}
