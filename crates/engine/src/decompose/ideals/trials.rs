//! Runs the [recursion](super::recursion) in several orders modulo a prime, and carries the best result
//! back to the function's field: over ℚ by more primes and rational reconstruction.

use itertools::Itertools;

use super::recursion::{Leaf, Recursion, term_of};
use crate::algebra::{Coefficients, Exact, Monomial, Polynomial, Primes, Projection, Random, Reconstruction};
use crate::budget;
use crate::control::Control;
use crate::decompose::Term;
use crate::decompose::linear::optimal;
use crate::error::{ErrorClass, Result};
use crate::function::Function;
use crate::limits::check_size;

/// If more primes than this give other monomials than the first did, the first was the unlucky one.
const UNLUCKY_PRIMES: usize = 3;
/// A short answer gets its first few primes one by one, since it seldom needs more. Others get several at once.
const PRIMES_ONE_BY_ONE: usize = 2;
const SHORT_ANSWER: usize = 256;

/// The monomials and the denominator of each term.
type Shape = Vec<(Vec<Monomial>, Vec<u32>)>;

/// An order of the factors, and its terms.
type Best<'a, C> = (&'a [usize], Vec<Leaf<C>>);

/// What sums are compared by, in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Size {
    width: u32,
    /// How many terms have that width, if it passes the goal.
    too_wide: usize,
    monomials: usize,
    terms: usize,
}

impl Size {
    pub(super) fn of(terms: &[Term]) -> Size {
        Size::against(Term::greatest_width(terms), terms)
    }

    /// Widths up to `goal` count alike.
    pub(super) fn against(goal: u32, terms: &[Term]) -> Size {
        Size::new(Some(goal), terms.iter().map(|term| (term.width(), term.numerator.len())).collect())
    }

    fn new(goal: Option<u32>, shapes: Vec<(u32, usize)>) -> Size {
        let width = shapes.iter().map(|shape| shape.0).max().max(goal).unwrap_or(0);
        let is_too_wide = goal.is_some_and(|goal| goal < width);
        let too_wide = shapes.iter().filter(|shape| is_too_wide && shape.0 == width).count();
        Size { width, too_wide, monomials: shapes.iter().map(|shape| shape.1).sum(), terms: shapes.len() }
    }
}

pub(super) struct Trials<'a> {
    /// Gives the field and the factors. What is decomposed is `fraction`.
    function: &'a Function,
    fraction: &'a Term,
    variables: Vec<usize>,
    orders: Vec<Vec<usize>>,
    /// A width that is good enough, and the size that a result must not pass.
    rival: Option<(u32, Size)>,
    control: &'a Control<'a>,
}

impl<'a> Trials<'a> {
    /// Nonlinear factors first, which suits general position, and last, which suits repeated linear ones.
    pub(super) fn new(fraction: &'a Term, function: &'a Function, control: &'a Control<'a>) -> Trials<'a> {
        let polynomial = |factor: usize| &function.factors[factor].polynomial;
        let poles = optimal::forms(function, false).into_iter().map(|form| form.factor);
        let (linear, nonlinear): (Vec<_>, Vec<_>) = poles
            .filter(|&factor| fraction.powers[factor] > 0)
            .partition(|&pole| polynomial(pole).is_linear());
        let mut orders = vec![[&nonlinear[..], &linear].concat(), [&linear[..], &nonlinear].concat()];
        if linear.iter().any(|&factor| fraction.powers[factor] > 1) {
            orders.reverse();
        }
        orders.dedup();
        let all = orders[0]
            .iter()
            .fold(fraction.numerator.degrees(), |all, &pole| all.lcm(&polynomial(pole).degrees()));
        let variables = all.powers().map(|power| power.0).collect();
        Trials { function, fraction, variables, orders, rival: None, control }
    }

    /// Tries `count` random orders of the factors instead, all with one random order of the variables.
    pub(super) fn shuffled(mut self, count: usize, random: &mut Random) -> Trials<'a> {
        self.variables.sort_by_cached_key(|_| random.word());
        self.orders = vec![self.orders.swap_remove(0); count];
        self.orders.iter_mut().for_each(|order| order.sort_by_cached_key(|_| random.word()));
        self
    }

    /// Gives no result that is worse than `terms`, where widths up to `goal` count alike.
    pub(super) fn against(self, goal: u32, terms: &[Term]) -> Trials<'a> {
        Trials { rival: Some((goal, Size::against(goal, terms))), ..self }
    }

    /// Gives no result that is wider than `goal`.
    pub(super) fn within(self, goal: u32) -> Trials<'a> {
        let longest = Size { width: goal, too_wide: 0, monomials: usize::MAX, terms: usize::MAX };
        Trials { rival: Some((goal, longest)), ..self }
    }

    /// `None` if no order ends within its budget, or none matches the rival.
    pub(super) fn run(&self) -> Result<Option<Vec<Term>>> {
        let field = &self.function.field;
        if field.as_finite().is_some() {
            return self.collected(self.best_order(&Exact::new(field)?)?.map(|best| best.1));
        }
        let has_image = |image: &Projection| !image.integer(self.fraction.numerator.denominator()).is_zero();
        // The second is for when the first prime was unlucky.
        for first in field.projections().filter(has_image).take(2) {
            let Some((order, leaves)) = self.best_order(&first)? else { break };
            if !field.is_rational() {
                return self.collected(self.in_order(order, &Exact::new(field)?)?);
            }
            if let Some(terms) = self.reconstructed(order, &first, &leaves)? {
                return Ok(Some(terms));
            }
        }
        Ok(None)
    }

    fn collected(&self, leaves: Option<Vec<Leaf<Exact>>>) -> Result<Option<Vec<Term>>> {
        leaves.map(|leaves| Term::collect(leaves.into_iter().map(term_of), self.control)).transpose()
    }

    fn recursion<'c, C: Coefficients>(&'c self, coefficients: &'c C) -> Result<Option<Recursion<'c, C>>> {
        Recursion::new(self.fraction, &self.function.factors, &self.variables, coefficients, self.control)
    }

    fn in_order<C: Coefficients>(&self, order: &[usize], coefficients: &C) -> Result<Option<Vec<Leaf<C>>>> {
        self.recursion(coefficients)?.map_or(Ok(None), |mut recursion| recursion.run(order, u32::MAX))
    }

    fn best_order<C: Coefficients>(&self, coefficients: &C) -> Result<Option<Best<'_, C>>> {
        let control = self.control;
        let Some(mut recursion) = self.recursion(coefficients)? else { return Ok(None) };
        let input = self.fraction.numerator.len() as u64 * u64::from(self.fraction.width());
        let mut allowance = budget::ONE_ORDER + budget::ONE_ORDER_PER_MONOMIAL_AND_FACTOR * input;
        let (goal, mut least) = self.rival.unzip();
        let mut best = None;
        for order in &self.orders {
            let (before, max_width) = (control.work_done(), least.map_or(u32::MAX, |size| size.width));
            let found = control.attempt(allowance, || recursion.run(order, max_width))?;
            let Some(leaves) = found.flatten() else { continue };
            // An order that takes much longer than another has not been seen to end shorter.
            allowance = allowance.min(budget::SMALL_EFFORT + 3 * (control.work_done() - before));
            let size =
                Size::new(goal, leaves.iter().map(|leaf| (leaf.1.iter().sum(), leaf.0.len())).collect());
            if least.is_none_or(|least| size < least || size == least && best.is_none()) {
                (least, best) = (Some(size), Some((&order[..], leaves)));
            }
        }
        Ok(best)
    }

    /// The terms over ℚ of which `leaves` are the image in `field`.
    fn reconstructed(
        &self,
        order: &[usize],
        field: &Projection,
        leaves: &[Leaf<Projection>],
    ) -> Result<Option<Vec<Term>>> {
        let (shape, control) = (shape_of::<Projection>(leaves), self.control);
        let monomials = shape.iter().map(|leaf| leaf.0.len()).sum();
        let mut numbers = Reconstruction::new(monomials);
        numbers.add(field, values::<Projection>(leaves).copied(), control)?;
        let (mut random, mut unlucky) = (Random::new(2), 0);
        for round in 0.. {
            check_size(numbers.bytes())?;
            let Some(next) = self.function.field.projection(&mut random) else { break };
            control.work(budget::FINDING_A_PRIME as usize)?;
            if let Some(found) = numbers.numbers(control)? {
                let mut found = found.into_iter();
                let term = |(monomials, powers): &(Vec<Monomial>, Vec<u32>)| {
                    let terms = monomials.iter().cloned().zip(&mut found).collect();
                    Ok(Term {
                        numerator: Polynomial::try_from_terms(terms, control)?,
                        powers: powers.clone(),
                    })
                };
                let terms = shape.iter().map(term).collect::<Result<Vec<_>>>()?;
                if self.is_sum_of(&terms, &next, &mut random) {
                    return Term::collect(terms, control).map(Some);
                }
            }
            let is_lucky = if round < PRIMES_ONE_BY_ONE && monomials <= SHORT_ANSWER {
                self.add_prime(order, &next, &shape, &mut numbers)?
            } else {
                self.add_primes(order, &Primes::random(&mut random), &shape, &mut numbers)?
            };
            unlucky += usize::from(!is_lucky);
            if unlucky > UNLUCKY_PRIMES {
                break;
            }
        }
        Ok(None)
    }

    /// False if the terms modulo this prime have another shape.
    fn add_prime(
        &self,
        order: &[usize],
        field: &Projection,
        shape: &Shape,
        numbers: &mut Reconstruction,
    ) -> Result<bool> {
        let leaves = self.in_order(order, field)?.filter(|leaves| shape_of::<Projection>(leaves) == *shape);
        let Some(leaves) = leaves else { return Ok(false) };
        numbers.add(field, values::<Projection>(&leaves).copied(), self.control).map(|()| true)
    }

    fn add_primes(
        &self,
        order: &[usize],
        primes: &Primes,
        shape: &Shape,
        numbers: &mut Reconstruction,
    ) -> Result<bool> {
        self.control.work(primes.fields().len() * budget::FINDING_A_PRIME as usize)?;
        let leaves = match self.in_order(order, primes) {
            Err(error) if primes.has_failed() && error.class() == ErrorClass::Internal => None,
            leaves => leaves?.filter(|leaves| !primes.has_failed() && shape_of::<Primes>(leaves) == *shape),
        };
        let Some(leaves) = leaves else { return Ok(false) };
        for (index, field) in primes.fields().iter().enumerate() {
            numbers.add(field, values::<Primes>(&leaves).map(|images| images[index]), self.control)?;
        }
        Ok(true)
    }

    /// At a random point, modulo a prime that had no part in the terms.
    fn is_sum_of(&self, terms: &[Term], field: &Projection, random: &mut Random) -> bool {
        let point = field.point(self.function.variables.len(), random);
        let values = self.function.factors.iter().map(|factor| factor.polynomial.value_in(field, &point));
        let values = values.while_some().collect_vec();
        let expected = Term::value_of_sum([self.fraction], &values, field, &point);
        expected.is_some() && expected == Term::value_of_sum(terms, &values, field, &point)
    }
}

fn shape_of<C: Coefficients>(leaves: &[Leaf<C>]) -> Shape {
    leaves.iter().map(|leaf| (leaf.0.iter().map(|term| term.0.clone()).collect(), leaf.1.clone())).collect()
}

fn values<C: Coefficients>(leaves: &[Leaf<C>]) -> impl Iterator<Item = &C::Value> {
    leaves.iter().flat_map(|leaf| leaf.0.iter().map(|term| &term.1))
}
