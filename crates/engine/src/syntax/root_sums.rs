//! A sum of a rational function over all the roots of a polynomial is rational, and is read as its value.

use std::sync::Arc;

use itertools::Itertools;

use super::atom::{Fraction, inner_names};
use super::fault::Syntax;
use super::{Assembly, Dialect, Expression, Node, Operation, parse_whole};
use crate::algebra::{Polynomial, invert_modulo};
use crate::control::Control;
use crate::error::{Fault, Result};

/// Stands between the names and the polynomial in the comment `r1, r2, r3 are the roots of r1^3 - r1 - 1.`
pub(crate) const ROOTS_MARK: &str = " are the roots of ";

/// The sum of `summand` over the values of `root` that make `polynomial` zero. `None` if that is no
/// polynomial in `root`, or if `root` stands inside an atom.
pub(super) fn sum_over_roots(
    summand: &Expression,
    polynomial: &Expression,
    root: &str,
    control: &Control,
) -> Result<Option<Expression>> {
    let others = summand.variables.iter().chain(&polynomial.variables).filter(|name| *name != root);
    let names = std::iter::once(root).chain(others.map(String::as_str).unique()).collect_vec();
    if names[1..].iter().any(|name| inner_names(name).any(|inner| inner == root)) {
        return Ok(None);
    }
    let Fraction { above: modulus, below } = Fraction::of(polynomial, &names, control)?;
    let (degree, lead) = (modulus.degree_in(0) as usize, modulus.lead_in(0));
    if degree == 0 || below.degree_in(0) > 0 {
        return Ok(None);
    }
    let Fraction { above, below } = Fraction::of(summand, &names, control)?;
    let (inverse, below) = invert_modulo(&below, &modulus, 0, control)?
        .ok_or_else(|| Syntax::ArgumentDividesByZero.at(summand.span()))?;
    // By residues, the sum of h over the n roots of a monic q is the coefficient of rⁿ⁻¹ in h·q′ modulo q.
    let weighted = above.try_mul(&modulus.derivative(0), control)?.try_mul(&inverse, control)?;
    let division = weighted.pseudo_divide(&modulus, 0, control)?;
    let top =
        division.remainder.coefficients_in(0).into_iter().nth(degree - 1).unwrap_or_else(Polynomial::zero);
    let below = below.times_power(&lead, division.scalings + 1, control)?;
    let Fraction { above, below } = Fraction::reduced(top, below, control)?;

    let mut value = Assembly::default();
    push_polynomial(&mut value, &above, &names);
    push_polynomial(&mut value, &below, &names);
    value.expression.push(Operation::Power(-1));
    value.expression.push(Operation::Product(2));
    Ok(Some(value.expression))
}

/// Whether `polynomial` has at least two roots in `root`, and none twice. Only then is a sum over the solutions
/// of an equation plainly one over its roots: `k = 0` starts a series, and a set counts a double root once.
pub(super) fn has_distinct_roots(polynomial: &Expression, root: &str, control: &Control) -> Result<bool> {
    let names =
        std::iter::once(root).chain(polynomial.variables.iter().map(String::as_str)).unique().collect_vec();
    let above = Fraction::of(polynomial, &names, control)?.above;
    Ok(above.degree_in(0) > 1 && invert_modulo(&above.derivative(0), &above, 0, control)?.is_some())
}

fn push_polynomial(assembly: &mut Assembly, polynomial: &Polynomial, names: &[&str]) {
    assembly.expression.push(Operation::Integer(0));
    for (monomial, coefficient) in polynomial.rational_terms() {
        assembly.append(&Expression::number(coefficient));
        for (variable, exponent) in monomial.powers() {
            assembly.append(&Expression::variable(names[variable].into()));
            assembly.expression.push(Operation::Power(exponent as i32));
        }
        assembly.expression.push(Operation::Product(1 + monomial.powers().count() as u32));
    }
    assembly.expression.push(Operation::Sum(1 + polynomial.len() as u32));
}

/// Names for all the roots of a polynomial, where a language has no sum over them.
#[derive(Clone, Debug)]
pub(crate) struct NamedRoots {
    names: Vec<String>,
    /// In the first of them.
    polynomial: Expression,
}

/// Which of the roots a part of an expression holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Holds {
    None,
    One(usize),
    Several,
}

impl Holds {
    fn and(self, other: Holds) -> Holds {
        match (self, other) {
            (Holds::None, holds) | (holds, Holds::None) => holds,
            _ if self == other => self,
            _ => Holds::Several,
        }
    }
}

impl NamedRoots {
    /// `polynomial` is in plain syntax.
    pub(super) fn new(names: Vec<String>, polynomial: &str, control: &Control) -> Option<NamedRoots> {
        let polynomial = parse_whole(polynomial, &Dialect::default(), control).ok()?;
        (names.len() > 1 && names.iter().all_unique()).then_some(NamedRoots { names, polynomial })
    }

    pub(super) fn of_comment(line: &str) -> Option<NamedRoots> {
        let (names, polynomial) = line.split_once(ROOTS_MARK)?;
        let names = names.trim_start().split_once(' ')?.1.split(", ").map(String::from).collect_vec();
        let is_root =
            |name: &String| name.strip_prefix('r').is_some_and(|number| number.parse::<u32>().is_ok());
        let polynomial = polynomial.trim_end().strip_suffix('.').filter(|_| names.iter().all(is_root))?;
        NamedRoots::new(names, polynomial, &Control::default())
    }

    /// `expression` with each sum that has like terms for all the roots added up. No other use of them has
    /// a value, since nothing says which root is which.
    pub(super) fn added_up(&self, expression: Arc<Expression>, control: &Control) -> Result<Arc<Expression>> {
        if !expression.variables.iter().any(|name| self.names.contains(name)) {
            return Ok(expression);
        }
        let expression = &*expression;
        let unlike = || Syntax::UnlikeRoots(self.names.join(", ")).at(expression.span());
        let mut assembly = Assembly::default();
        // The first node of each value so far.
        let mut stack: Vec<(usize, Holds)> = Vec::new();
        for &node in &expression.nodes {
            control.work(2)?;
            let operands = stack.split_off(stack.len().saturating_sub(node.operation.arity()));
            let start = operands.first().map_or(assembly.expression.nodes.len(), |first| first.0);
            let mut holds =
                operands.iter().fold(self.held_by(node, expression), |all, operand| all.and(operand.1));
            if holds == Holds::Several {
                if !matches!(node.operation, Operation::Sum(_)) {
                    return Err(unlike());
                }
                let sum = self.sum_of(&operands, &mut assembly.expression, control)?.ok_or_else(unlike)?;
                assembly.append(&sum.placed(node.span));
                holds = Holds::None;
            } else {
                assembly.copy(node, expression);
            }
            stack.push((start, holds));
        }
        matches!(stack[..], [(_, Holds::None)])
            .then(|| Arc::new(assembly.expression.part_from(0)))
            .ok_or_else(unlike)
    }

    /// The names in the polynomial, its unknown first.
    fn unknowns(&self) -> Vec<&str> {
        self.names[..1].iter().chain(&self.polynomial.variables).map(String::as_str).unique().collect()
    }

    fn held_by(&self, node: Node, expression: &Expression) -> Holds {
        let Operation::Variable { index, .. } = node.operation else { return Holds::None };
        let root = self.names.iter().position(|name| *name == expression.variables[index as usize]);
        root.map_or(Holds::None, Holds::One)
    }

    /// Takes the `terms` off the end of `source`. `None` unless each root has the same ones.
    fn sum_of(
        &self,
        terms: &[(usize, Holds)],
        source: &mut Expression,
        control: &Control,
    ) -> Result<Option<Expression>> {
        // One sum for each root, and a last one for the terms without.
        let mut sums = (0..=self.names.len()).map(|_| Assembly::default()).collect_vec();
        sums.iter_mut().for_each(|sum| sum.expression.push(Operation::Integer(0)));
        for &(start, holds) in terms.iter().rev() {
            let place = if let Holds::One(root) = holds { root } else { self.names.len() };
            sums[place].append(&source.part_from(start));
            if place < self.names.len() {
                sums[place].expression.push(Operation::Sum(2));
            }
            source.nodes.truncate(start);
        }
        let Some((mut rest, first)) = sums.pop().zip(sums.first()) else { return Ok(None) };
        let others = sums.iter().flat_map(|sum| &sum.expression.variables).map(String::as_str);
        let others = others.filter(|name| !self.names.iter().any(|root| root == name)).unique().collect_vec();
        let value = |(sum, root): (&Assembly, &String)| {
            let fraction = Fraction::of(&sum.expression, &[&[root.as_str()], &others[..]].concat(), control)?;
            Ok((fraction.above, fraction.below))
        };
        let degree = Fraction::of(&self.polynomial, &self.unknowns(), control)?.above.degree_in(0);
        if degree as usize != self.names.len()
            || !sums.iter().zip(&self.names).map(value).collect::<Result<Vec<_>>>()?.iter().all_equal()
        {
            return Ok(None);
        }
        Ok(sum_over_roots(&first.expression, &self.polynomial, &self.names[0], control)?.map(|total| {
            rest.append(&total);
            // One flat sum, since it may hold the roots of another polynomial.
            let count = terms.iter().filter(|term| term.1 == Holds::None).count();
            rest.expression.push(Operation::Sum(count as u32 + 2));
            rest.expression
        }))
    }
}
