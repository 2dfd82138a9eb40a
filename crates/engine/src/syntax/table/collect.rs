//! An expression as a polynomial in the names that it is collected by.
//!
//! Only those names are multiplied out. A coefficient is a graph over the pieces of the expression, which is
//! written as an expression of its own when it is asked for, so no arithmetic on the variables is done here.

use std::ops::Range;
use std::sync::Arc;

use itertools::Itertools;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::choice::Choice;
use super::multiplier::Multiplier;
use crate::algebra::{Integer, Rational};
use crate::control::Control;
use crate::error::{Bug, Error, Fault, Result, Span};
use crate::limits::{Limit, MAX_DEGREE};
use crate::syntax::atom::{Atom, is_root};
use crate::syntax::fault::{MAX_NODES, MAX_PRODUCTS, TooLarge};
use crate::syntax::substitute::Assembly;
use crate::syntax::{Expression, Node, Operation, atom_named};

/// The index of a [`Piece`].
type PieceId = u32;
/// The piece that is the number 1.
const ONE: PieceId = 0;

#[derive(Debug)]
enum Piece {
    /// A subexpression without collected names.
    Nodes(Range<usize>),
    /// An expression from elsewhere: a binomial coefficient, or the radicand of a root.
    Other(Box<Expression>),
    Apply(Node, Vec<PieceId>),
}

/// Collected variables with their powers, sorted, and none of them 0.
type Powers = Vec<(u32, i32)>;

#[derive(Clone)]
struct Coefficient {
    summands: Vec<PieceId>,
    /// The node at which its product of names is first complete, by which the entries are ordered.
    place: usize,
}

type Sum = FxHashMap<Powers, Coefficient>;

enum Value {
    Plain(Range<usize>),
    Sum(Sum),
}

#[derive(Debug)]
pub(super) struct Collected {
    expression: Arc<Expression>,
    pieces: Vec<Piece>,
    /// The multipliers in the order of the text, or of their series.
    pub multipliers: Vec<Multiplier>,
    coefficients: FxHashMap<String, PieceId>,
}

struct Collector<'a> {
    expression: &'a Expression,
    pieces: Vec<Piece>,
    /// The text of the node that is being worked on.
    span: Span,
    control: &'a Control<'a>,
}

impl Collected {
    pub(super) fn new(choice: Choice, control: &Control) -> Result<Collected> {
        let expression = &*choice.expression;
        let one =
            Piece::Apply(Node { operation: Operation::Integer(1), span: expression.span() }, Vec::new());
        let mut collector = Collector { expression, pieces: vec![one], span: expression.span(), control };
        let sum = collector.run(&choice.collected).map_err(|error| error.or_at(collector.span))?;
        let sum = collector.without_whole_powers_of_roots(sum, &choice)?;
        let mut terms = Vec::with_capacity(sum.len());
        for (powers, coefficient) in sum {
            let named =
                powers.iter().map(|&(index, power)| (expression.variables[index as usize].clone(), power));
            terms.push((Multiplier::new(named), coefficient.place, collector.total(coefficient.summands)));
        }
        let degrees = |multiplier: &Multiplier| {
            let power_of = |name| {
                multiplier.powers.iter().find(|(known, _)| known == name).map_or(0, |&(_, power)| power)
            };
            choice.series.iter().map(|variable| variable.direction * power_of(&variable.name)).collect_vec()
        };
        terms.sort_by_cached_key(|(multiplier, place, _)| {
            (multiplier.has_order(), degrees(multiplier), *place, multiplier.name.clone())
        });
        Ok(Collected {
            pieces: collector.pieces,
            coefficients: terms
                .iter()
                .map(|(multiplier, _, piece)| (multiplier.name.clone(), *piece))
                .collect(),
            multipliers: terms.into_iter().map(|(multiplier, ..)| multiplier).collect(),
            expression: choice.expression,
        })
    }

    pub(super) fn coefficient(&self, multiplier: &Multiplier, control: &Control) -> Result<Expression> {
        let &root = self.coefficients.get(&multiplier.name).ok_or(Bug("a sum has lost a coefficient"))?;
        let mut assembly = Assembly::default();
        // Each piece that is being written, with the number of its operands that are written already.
        let mut stack = vec![(root, 0)];
        while let Some((piece, done)) = stack.pop() {
            let before = assembly.expression.nodes.len();
            match &self.pieces[piece as usize] {
                Piece::Nodes(range) => self.expression.nodes[range.clone()]
                    .iter()
                    .for_each(|&node| assembly.copy(node, &self.expression)),
                Piece::Other(expression) => assembly.append(expression),
                Piece::Apply(node, operands) => match operands.get(done) {
                    Some(&next) => stack.extend([(piece, done + 1), (next, 0)]),
                    None => assembly.expression.nodes.push(*node),
                },
            }
            control.work(1 + assembly.expression.nodes.len() - before)?;
            if assembly.expression.nodes.len() + 8 * assembly.expression.numbers.len() > MAX_NODES {
                return Err(TooLarge::Nodes.at(self.expression.span()));
            }
        }
        Ok(assembly.expression)
    }
}

fn single(powers: Powers, piece: PieceId, place: usize) -> Sum {
    Sum::from_iter([(powers, Coefficient { summands: vec![piece], place })])
}

fn add_term(sum: &mut Sum, powers: Powers, term: Coefficient) {
    let known = sum.entry(powers).or_insert(Coefficient { summands: Vec::new(), place: term.place });
    known.place = known.place.min(term.place);
    known.summands.extend(term.summands);
}

fn checked(power: i64) -> Result<i32> {
    if power.unsigned_abs() > MAX_DEGREE { Err(Limit::Degree.into()) } else { Ok(power as i32) }
}

impl Collector<'_> {
    fn run(&mut self, collected: &[bool]) -> Result<Sum> {
        let mut stack: Vec<Value> = Vec::new();
        for (at, node) in self.expression.nodes.iter().enumerate() {
            self.span = node.span;
            self.control.work(1)?;
            let first = stack.len().saturating_sub(node.operation.arity());
            let value = match (node.operation, stack.get(first)) {
                (Operation::Variable { index, exponent }, _) if collected[index as usize] => {
                    Value::Sum(single(vec![(index, checked(exponent.into())?)], ONE, at))
                }
                (_, None) => Value::Plain(at..at + 1),
                (_, Some(Value::Plain(range)))
                    if stack[first..].iter().all(|value| matches!(value, Value::Plain(_))) =>
                {
                    let start = range.start;
                    stack.truncate(first);
                    Value::Plain(start..at + 1)
                }
                (operation, _) => Value::Sum(self.apply(operation, stack.split_off(first))?),
            };
            stack.push(value);
        }
        Ok(stack.pop().map(|value| self.as_sum(value)).unwrap_or_default())
    }

    fn apply(&mut self, operation: Operation, mut operands: Vec<Value>) -> Result<Sum> {
        if let Operation::Product(_) = operation {
            return self.multiply(operands);
        }
        if let Operation::Sum(_) = operation {
            let mut sums = operands.into_iter().map(|value| self.as_sum(value)).collect_vec();
            // Adding into the longest keeps nested sums as cheap as one flat sum.
            let longest = sums.iter().map(Sum::len).enumerate().rev().max_by_key(|&(_, length)| length);
            let mut total = sums.remove(longest.map_or(0, |(place, _)| place));
            sums.into_iter().flatten().for_each(|(powers, term)| add_term(&mut total, powers, term));
            return Ok(total);
        }
        let sum = operands.pop().map(|value| self.as_sum(value)).unwrap_or_default();
        match operation {
            Operation::Power(exponent) => self.power(sum, exponent),
            _ => self.map(sum, |collector, piece| collector.piece(Operation::Negate, vec![piece])),
        }
    }

    fn as_sum(&mut self, value: Value) -> Sum {
        match value {
            Value::Sum(sum) => sum,
            Value::Plain(range) => match self.expression.nodes[range.clone()] {
                [Node { operation: Operation::Integer(0), .. }] => Sum::default(),
                _ => single(Powers::new(), self.add(Piece::Nodes(range.clone())), range.start),
            },
        }
    }

    fn add(&mut self, piece: Piece) -> PieceId {
        self.pieces.push(piece);
        self.pieces.len() as PieceId - 1
    }

    fn piece(&mut self, operation: Operation, operands: Vec<PieceId>) -> PieceId {
        self.add(Piece::Apply(Node { operation, span: self.span }, operands))
    }

    fn total(&mut self, summands: Vec<PieceId>) -> PieceId {
        match summands[..] {
            [only] => only,
            _ => self.piece(Operation::Sum(summands.len() as u32), summands),
        }
    }

    fn product(&mut self, mut factors: Vec<PieceId>) -> PieceId {
        factors.retain(|&factor| factor != ONE);
        match factors[..] {
            [] => ONE,
            [only] => only,
            _ => self.piece(Operation::Product(factors.len() as u32), factors),
        }
    }

    /// Changes each coefficient, which then is one piece.
    fn map(&mut self, mut sum: Sum, change: impl Fn(&mut Self, PieceId) -> PieceId) -> Result<Sum> {
        self.charge(sum.len())?;
        for coefficient in sum.values_mut() {
            let total = self.total(std::mem::take(&mut coefficient.summands));
            coefficient.summands.push(change(self, total));
        }
        Ok(sum)
    }

    fn charge(&self, terms: usize) -> Result<()> {
        if terms > MAX_PRODUCTS || self.pieces.len() + terms > 4 * MAX_PRODUCTS {
            return Err(TooLarge::Products.into());
        }
        self.control.work(8 * terms)
    }

    fn multiply(&mut self, operands: Vec<Value>) -> Result<Sum> {
        let (mut before, mut after, mut sums) = (Vec::new(), Vec::new(), Vec::new());
        for operand in operands {
            match operand {
                Value::Plain(range) if sums.is_empty() => before.push(self.add(Piece::Nodes(range))),
                Value::Plain(range) => after.push(self.add(Piece::Nodes(range))),
                Value::Sum(sum) => sums.push(Ok(sum)),
            }
        }
        // In pairs, since a coefficient is written with a copy of a piece for each use of it.
        let product = sums.into_iter().tree_reduce(|left, right| self.times(left?, right?));
        self.map(product.unwrap_or(Ok(Sum::default()))?, |collector, piece| {
            collector.product([&before[..], &[piece], &after].concat())
        })
    }

    fn times(&mut self, left: Sum, right: Sum) -> Result<Sum> {
        self.charge(left.len().saturating_mul(right.len()))?;
        let (left, right) = (self.map(left, |_, piece| piece)?, self.map(right, |_, piece| piece)?);
        let mut product = Sum::default();
        for ((first, a), (second, b)) in left.iter().cartesian_product(right.iter().collect_vec()) {
            let mut powers = Powers::new();
            for (index, group) in &first.iter().merge(second).chunk_by(|&&(index, _)| index) {
                let power = checked(group.map(|&(_, power)| i64::from(power)).sum())?;
                powers.extend((power != 0).then_some((index, power)));
            }
            let summands = vec![self.product([&a.summands[..], &b.summands].concat())];
            add_term(&mut product, powers, Coefficient { summands, place: a.place.max(b.place) });
        }
        Ok(product)
    }

    /// A negative power is asked only of one term.
    fn power(&mut self, sum: Sum, exponent: i32) -> Result<Sum> {
        checked(exponent.into())?;
        let terms = self.map(sum, |_, piece| piece)?.into_iter();
        let terms = terms
            .sorted_by(|left, right| (left.1.place, &left.0).cmp(&(right.1.place, &right.0)))
            .collect_vec();
        // The multinomial theorem has this many terms, before like ones are added.
        let count = (1..terms.len()).try_fold(1_usize, |count, more| {
            Some(count.checked_mul(exponent.unsigned_abs() as usize + more)? / more)
        });
        self.charge(count.unwrap_or(usize::MAX))?;
        self.power_of_terms(&terms, exponent)
    }

    /// By the binomial theorem on the two halves, so that no coefficient is a long chain of sums.
    fn power_of_terms(&mut self, terms: &[(Powers, Coefficient)], exponent: i32) -> Result<Sum> {
        self.charge(terms.len())?;
        match terms {
            [(_, first), ..] if exponent == 0 => return Ok(single(Powers::new(), ONE, first.place)),
            _ if exponent == 1 => return Ok(terms.iter().cloned().collect()),
            [(powers, Coefficient { summands, place })] => {
                let raised = |&(index, power): &(u32, i32)| {
                    Ok::<_, Error>((index, checked(i64::from(power) * i64::from(exponent))?))
                };
                let piece = if summands[..] == [ONE] {
                    ONE
                } else {
                    self.piece(Operation::Power(exponent), summands.clone())
                };
                return Ok(single(powers.iter().map(raised).try_collect()?, piece, *place));
            }
            [_, _, ..] if exponent > 0 => {}
            _ => return Err(Bug("a collected sum is a divisor").into()),
        }
        let (left, right) = terms.split_at(terms.len() / 2);
        let (mut power, mut binomial) = (Sum::default(), Rational::one());
        for count in 0..=exponent {
            let (first, second) =
                (self.power_of_terms(left, exponent - count)?, self.power_of_terms(right, count)?);
            let number =
                self.add(Piece::Other(Box::new(Expression::number(binomial.clone()).placed(self.span))));
            let product = self.times(first, second)?;
            for (powers, term) in
                self.map(product, |collector, piece| collector.product(vec![number, piece]))?
            {
                add_term(&mut power, powers, term);
            }
            binomial *= Rational::new(
                Integer::from(i64::from(exponent - count)),
                Integer::from(i64::from(count) + 1),
            );
        }
        Ok(power)
    }

    /// Moves `sqrt(x)^2` into the coefficient as `x`, where the radicand is rational.
    fn without_whole_powers_of_roots(&mut self, sum: Sum, choice: &Choice) -> Result<Sum> {
        let mut roots = FxHashMap::default();
        for (place, name) in self.expression.variables.iter().enumerate() {
            let is_series = |name: &String| choice.series.iter().any(|variable| variable.name == *name);
            if choice.collected[place]
                && is_root(name)
                && !is_series(name)
                && let Some(Atom::Root { radicand, index }) = atom_named(name)
                && !radicand.variables.iter().any(|inner| inner.contains(['[', '(']) || is_series(inner))
            {
                let radicand = self.add(Piece::Other(Box::new(radicand.placed(self.span))));
                roots.insert(place as u32, (radicand, index as i32));
            }
        }
        if roots.is_empty() {
            return Ok(sum);
        }
        let mut reduced = Sum::default();
        for (mut powers, Coefficient { summands, place }) in sum {
            let mut factors = vec![self.total(summands)];
            for (variable, power) in &mut powers {
                if let Some(&(radicand, index)) = roots.get(variable).filter(|&&(_, index)| *power >= index) {
                    factors.push(self.piece(Operation::Power(*power / index), vec![radicand]));
                    *power %= index;
                }
            }
            powers.retain(|&(_, power)| power != 0);
            add_term(&mut reduced, powers, Coefficient { summands: vec![self.product(factors)], place });
        }
        Ok(reduced)
    }
}
