//! A straight-line program: each step is one operation on earlier steps.
//!
//! Invariant: no step occurs twice, so an inverse, a power or a partial product is computed once.

use std::cmp::Reverse;

use itertools::{Either, Itertools};
use num_integer::Integer as _;
use num_traits::{Signed, Zero};
use rustc_hash::FxHashMap;

use crate::algebra::{Integer, Rational};
use crate::compact::Sum;
use crate::model::{Part, Product};

/// Every number type can be made from an integer up to this one. Scaling by it rounds nothing.
const RADIX: i64 = 1 << 30;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Step {
    Argument(usize),
    /// From 0 to [`RADIX`].
    Integer(i64),
    Binary(Operator, usize, usize),
}

/// A step, or its negative. Signs cost nothing: they turn an addition into a subtraction.
#[derive(Clone, Copy)]
pub(super) struct Value {
    pub step: usize,
    pub is_negative: bool,
}

#[derive(Default)]
pub(super) struct Program {
    pub steps: Vec<Step>,
    pub results: Vec<Value>,
    known: FxHashMap<Step, usize>,
    /// The value of each part of the circuit.
    parts: Vec<Value>,
    powers: FxHashMap<(usize, i32), usize>,
    /// How many products hold each power.
    uses: FxHashMap<(usize, i32), usize>,
}

impl Program {
    /// Computes each of `results`. `argument` gives the place of a name, or else its value.
    pub fn new(
        parts: &[Part],
        results: &[Sum],
        argument: impl Fn(&str) -> Either<usize, Rational>,
    ) -> Program {
        let inner = parts.iter().filter_map(|part| if let Part::Sum(sum) = part { Some(sum) } else { None });
        let mut program = Program::default();
        for power in inner.chain(results).flatten().flat_map(|product| &product.powers) {
            *program.uses.entry(*power).or_default() += 1;
        }
        for part in parts {
            let value = match part {
                Part::Variable(name) => match argument(name) {
                    Either::Left(place) => {
                        Value { step: program.step(Step::Argument(place)), is_negative: false }
                    }
                    Either::Right(value) => program.product(&Product::number(value)),
                },
                Part::Sum(sum) => program.sum(sum),
            };
            program.parts.push(value);
        }
        program.results = results.iter().map(|sum| program.sum(sum)).collect();
        program
    }

    fn step(&mut self, step: Step) -> usize {
        *self.known.entry(step).or_insert_with(|| {
            self.steps.push(step);
            self.steps.len() - 1
        })
    }

    fn binary(&mut self, operator: Operator, left: usize, right: usize) -> usize {
        let commutes = matches!(operator, Operator::Add | Operator::Multiply);
        match self.known.get(&Step::Binary(operator, right, left)) {
            Some(&turned) if commutes => turned,
            _ => self.step(Step::Binary(operator, left, right)),
        }
    }

    fn sum(&mut self, sum: &[Product]) -> Value {
        let terms = sum.iter().map(|product| self.product(product)).collect_vec();
        let total = terms.into_iter().reduce(|left, right| {
            let (step, is_negative) = match (left.is_negative, right.is_negative) {
                (false, true) => (self.binary(Operator::Subtract, left.step, right.step), false),
                (true, false) => (self.binary(Operator::Subtract, right.step, left.step), false),
                (both, _) => (self.binary(Operator::Add, left.step, right.step), both),
            };
            Value { step, is_negative }
        });
        total.unwrap_or_else(|| Value { step: self.step(Step::Integer(0)), is_negative: false })
    }

    fn product(&mut self, product: &Product) -> Value {
        let flips = product.powers.iter().filter(|power| self.parts[power.0].is_negative && power.1 % 2 != 0);
        let is_negative = product.is_negative() != (flips.count() % 2 == 1);
        // With the commonest factors first, many products start alike.
        let powers = product.powers.iter().sorted_by_key(|power| Reverse(self.uses.get(power)));
        let mut factors = powers.map(|&(part, exponent)| self.power(part, exponent)).collect_vec();
        if factors.is_empty() || product.coefficient.numer().bits() != 1 || !product.coefficient.is_integer()
        {
            factors.push(self.number(&product.coefficient.abs()));
        }
        let step = factors.into_iter().reduce(|left, right| self.binary(Operator::Multiply, left, right));
        Value { step: step.unwrap_or_default(), is_negative }
    }

    /// The power of a part, but for its sign.
    fn power(&mut self, part: usize, exponent: i32) -> usize {
        if let Some(&known) = self.powers.get(&(part, exponent)) {
            return known;
        }
        let step = match exponent {
            1 => self.parts[part].step,
            -1 => {
                let one = self.step(Step::Integer(1));
                self.binary(Operator::Divide, one, self.parts[part].step)
            }
            _ => {
                let first = if exponent % 2 == 0 { exponent / 2 } else { exponent.signum() };
                let (left, right) = (self.power(part, first), self.power(part, exponent - first));
                self.binary(Operator::Multiply, left, right)
            }
        };
        self.powers.insert((part, exponent), step);
        step
    }

    /// A number that is not negative, from all the digits of its numerator and denominator. No step on the
    /// way is much larger or smaller than both 1 and the number, so none overflows unless the number does.
    fn number(&mut self, number: &Rational) -> usize {
        let (mut step, above) = self.mantissa(number.numer());
        let (divisor, below) = self.mantissa(number.denom());
        if !number.is_integer() {
            step = self.binary(Operator::Divide, step, divisor);
        }
        let operator = if above > below { Operator::Multiply } else { Operator::Divide };
        for _ in 0..above.abs_diff(below) {
            let radix = self.step(Step::Integer(RADIX));
            step = self.binary(operator, step, radix);
        }
        step
    }

    /// Writes `whole` as m·[`RADIX`]ᵉ with m below [`RADIX`]. Gives the step that computes m, and e.
    fn mantissa(&mut self, whole: &Integer) -> (usize, usize) {
        let (mut rest, mut fraction, mut exponent) = (whole.clone(), None, 0);
        loop {
            let (higher, digit) = rest.div_rem(&RADIX.into());
            let mut step = self.step(Step::Integer(digit.small().unwrap_or(0)));
            if let Some(fraction) = fraction {
                step = self.binary(Operator::Add, step, fraction);
            }
            if higher.is_zero() {
                return (step, exponent);
            }
            let radix = self.step(Step::Integer(RADIX));
            (rest, fraction, exponent) =
                (higher, Some(self.binary(Operator::Divide, step, radix)), exponent + 1);
        }
    }
}
