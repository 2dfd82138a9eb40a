//! Ideals of polynomials, through Gröbner bases in the graded reverse lexicographic order.
//!
//! The basis is built only as far as a question needs it. Each element remembers how it came from
//! earlier ones, and cofactors are found afterwards by following that record backwards.
//!
//! The work proceeds as it would on the homogenised generators, degree by degree. That postpones some
//! reductions, but keeps coefficients and cofactors from exploding.
//!
//! Invariant: the elements and the open tasks together generate the ideal. An error breaks this, so
//! an [`Ideal`] must be dropped after one.

mod order;
mod pairs;
mod reduction;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use num_traits::One;

use super::{Integer, Monomial, Polynomial, Scalar};
use crate::control::Control;
use crate::error::Result;
use crate::limits::check_size;
use order::{Key, Order};
use pairs::{Subject, Task};
use reduction::{BasisMember, Reduction, Source, Step, cost};

pub(crate) struct Ideal {
    generators: Vec<Polynomial>,
    variables: usize,
    is_homogeneous: bool,
    order: Order,
    basis: Vec<BasisMember>,
    tasks: BTreeSet<Task>,
    bytes: u64,
}

/// dividend = Σ `cofactors[i]` · generator i + `remainder`. The remainder is the normal form.
pub(crate) struct Division {
    pub cofactors: Vec<Polynomial>,
    pub remainder: Polynomial,
}

impl Ideal {
    /// The generators, and every polynomial asked about, are in the first `variables` variables.
    pub(crate) fn new(generators: Vec<Polynomial>, variables: usize) -> Ideal {
        Ideal::in_order(generators, variables, Order::new(variables, false))
    }

    fn in_order(generators: Vec<Polynomial>, variables: usize, order: Order) -> Ideal {
        let task = |(index, generator): (usize, &Polynomial)| {
            let lead = order.terms(generator).into_iter().next()?.0;
            Some(Task { sugar: generator.total_degree(), lead, subject: Subject::Generator(index) })
        };
        Ideal {
            tasks: generators.iter().enumerate().filter_map(task).collect(),
            is_homogeneous: generators.iter().all(Polynomial::is_homogeneous),
            bytes: generators.iter().map(|generator| generator.bytes() as u64).sum(),
            basis: Vec::new(),
            generators,
            variables,
            order,
        }
    }

    pub(crate) fn generators(&self) -> &[Polynomial] {
        &self.generators
    }

    /// About how much memory it takes.
    pub(crate) fn bytes(&self) -> u64 {
        self.bytes + (2 * self.tasks.len() * size_of::<Task>()) as u64
    }

    pub(crate) fn contains(&mut self, polynomial: &Polynomial, control: &Control) -> Result<bool> {
        Ok(self.reduce(polynomial, control)?.remainder.is_empty())
    }

    /// The cofactors of a member; `None` for any other polynomial.
    pub(crate) fn express(
        &mut self,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<Option<Vec<Polynomial>>> {
        let reduction = self.reduce(polynomial, control)?;
        reduction.remainder.is_empty().then(|| self.cofactors(&reduction.steps, control)).transpose()
    }

    pub(crate) fn divide(&mut self, polynomial: &Polynomial, control: &Control) -> Result<Division> {
        let Reduction { remainder, scale, steps, .. } = self.reduce(polynomial, control)?;
        let remainder = self.order.polynomial(&remainder).divided_by(&scale);
        Ok(Division { cofactors: self.cofactors(&steps, control)?, remainder })
    }

    /// Whether `polynomial` is nonzero at some zero of the ideal, over the algebraic closure.
    pub(crate) fn has_zero_off(&self, polynomial: &Polynomial, control: &Control) -> Result<bool> {
        let mut ideal = Ideal::new(self.with_inverse_of(polynomial), self.variables + 1);
        Ok(!ideal.contains(&Polynomial::one(), control)?)
    }

    /// Polynomials that generate, with the ideal, those that some power of `factor` multiplies into it.
    pub(crate) fn saturation(&mut self, factor: &Polynomial, control: &Control) -> Result<Vec<Polynomial>> {
        self.complete(control)?;
        let rest = self.reduce(factor, control)?.remainder;
        let Some((lead, _)) = rest.first() else { return Ok(vec![Polynomial::one()]) };
        // A leading monomial that shares no variable with those of the basis rules out zero divisors.
        if self.basis.iter().all(|element| element.lead().monomial().gcd(lead.monomial()).is_one()) {
            return Ok(Vec::new());
        }
        let rest = self.order.polynomial(&rest);
        // So does a factor that is a unit, which takes no further variable to see.
        let mut sum =
            Ideal::new([&self.generators[..], std::slice::from_ref(&rest)].concat(), self.variables);
        if sum.contains(&Polynomial::one(), control)? {
            return Ok(Vec::new());
        }
        let variables = self.variables + 1;
        let mut ideal = Ideal::in_order(self.with_inverse_of(factor), variables, Order::new(variables, true));
        ideal.complete(control)?;
        let kept = ideal.basis.iter().filter(|element| !element.lead().has_eliminated_variable());
        let (mut leads, mut minimal) = (Vec::new(), Vec::new());
        for element in kept.into_iter().sorted_by_key(|element| element.lead()) {
            let lead = element.lead().monomial();
            if !leads.iter().any(|&lower| Monomial::divides(lower, lead)) {
                leads.push(lead);
                minimal.push(ideal.order.polynomial(&element.terms));
            }
        }
        Ok(minimal)
    }

    /// The generators and 1 − t · `polynomial`, for a new last variable t.
    fn with_inverse_of(&self, polynomial: &Polynomial) -> Vec<Polynomial> {
        let relation = &Polynomial::one() - &(polynomial * &Polynomial::variable(self.variables));
        self.generators.iter().cloned().chain([relation]).collect()
    }

    fn complete(&mut self, control: &Control) -> Result<()> {
        while let Some(task) = self.tasks.pop_first() {
            self.perform(task, control)?;
        }
        Ok(())
    }

    /// Extends the basis until the remainder of `polynomial` is final.
    fn reduce(&mut self, polynomial: &Polynomial, control: &Control) -> Result<Reduction> {
        control.work(16 * polynomial.len())?;
        let mut reduction = Reduction::new(self.order.terms(polynomial), polynomial.denominator().clone());
        reduction.run(&self.basis, u32::MAX, control)?;
        while let (Some((lead, _)), Some(next)) = (reduction.remainder.first(), self.tasks.first())
            && !(self.is_homogeneous && next.sugar > lead.degree())
        {
            let (sugar, known) = (next.sugar, self.basis.len());
            while self.tasks.first().is_some_and(|task| task.sugar <= sugar)
                && let Some(task) = self.tasks.pop_first()
            {
                self.perform(task, control)?;
            }
            if self.basis.len() > known {
                reduction.run(&self.basis, u32::MAX, control)?;
            }
        }
        Ok(reduction)
    }

    /// Reduces a generator or an S-polynomial, and adds what is left to the basis.
    fn perform(&mut self, task: Task, control: &Control) -> Result<()> {
        let (source, shift, mut reduction) = match task.subject {
            Subject::Generator(index) => {
                let generator = &self.generators[index];
                let reduction = Reduction::new(self.order.terms(generator), generator.denominator().clone());
                (Source::Generator(index), Key::ONE, reduction)
            }
            Subject::Pair(first, second) => {
                let shift = task.lead.over(self.basis[first].lead()).unwrap_or(Key::ONE);
                let terms =
                    self.basis[first].terms.iter().map(|(key, value)| (key.times(&shift), value.clone()));
                let mut reduction = Reduction::new(terms.collect(), Integer::one());
                reduction.cancel_lead(&self.basis, second, control)?;
                (Source::BasisMember(first), shift, reduction)
            }
        };
        reduction.run(&self.basis, task.sugar, control)?;
        let Reduction { remainder: terms, scale, steps: mut origin, .. } = reduction;
        let Some((lead, _)) = terms.first() else { return Ok(()) };
        let is_unit = *lead == Key::ONE;
        for step in &mut origin {
            control.work(12 * cost(&scale, &step.coefficient))?;
            step.coefficient *= -&scale;
        }
        origin.push(Step { source, shift, coefficient: scale });
        let element = BasisMember { terms, sugar: task.sugar, origin };
        pairs::update(&mut self.tasks, &self.basis, &element, &self.order, control)?;
        if is_unit {
            self.tasks.clear();
        }
        self.bytes += element.bytes();
        self.basis.push(element);
        check_size(self.bytes())
    }

    /// The sum of `steps` as a combination of the generators.
    fn cofactors(&self, steps: &[Step], control: &Control) -> Result<Vec<Polynomial>> {
        let mut totals: BTreeMap<Source, Polynomial> = by_source(steps).collect();
        let mut cofactors = vec![Polynomial::zero(); self.generators.len()];
        let one = Polynomial::one();
        // An element comes from generators and earlier elements, so the last total is complete.
        while let Some((source, total)) = totals.pop_last() {
            match source {
                Source::Generator(index) => cofactors[index] = self.order.reversed(&total),
                Source::BasisMember(index) => {
                    for (earlier, multiplier) in by_source(&self.basis[index].origin) {
                        let sum = totals.entry(earlier).or_insert_with(Polynomial::zero);
                        *sum = Polynomial::dot(&[(sum, &one), (&total, &multiplier)], control)?;
                        // Products and gcds of long numbers take more than their length.
                        let below = sum.denominator().clone().into();
                        let long = cost(&below, &below) / 8;
                        control.work(long.saturating_mul(32 + sum.len() + total.len() * multiplier.len()))?;
                    }
                    check_size(totals.values().map(|total| total.bytes() as u64).sum())?;
                }
            }
        }
        Ok(cofactors)
    }
}

fn by_source(steps: &[Step]) -> impl Iterator<Item = (Source, Polynomial)> {
    let mut groups: BTreeMap<Source, Vec<(_, Scalar)>> = BTreeMap::new();
    for step in steps {
        groups
            .entry(step.source)
            .or_default()
            .push((step.shift.monomial().clone(), step.coefficient.clone()));
    }
    groups.into_iter().map(|(source, terms)| (source, Polynomial::from_terms(terms)))
}
