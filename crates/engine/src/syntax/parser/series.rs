//! Series: Mathematica's `SeriesData`, and the order at the end of a sum.

use num_traits::{One, Zero};

use super::{Constants, Opener, Parser};
use crate::algebra::{Integer, Rational};
use crate::control::Control;
use crate::error::{Fault, Result, Span};
use crate::syntax::atom::{Argument, Atom, NormalForm};
use crate::syntax::fault::Syntax;
use crate::syntax::lexer::Kind;
use crate::syntax::special::Constant;
use crate::syntax::substitute::Assembly;
use crate::syntax::{Expression, Operation, constant_value};

/// Where a `SeriesData` has its coefficients.
#[derive(Clone, Debug)]
pub(crate) struct Series {
    pub span: Span,
    /// What it is in powers of, such as `eps`, `x-1` or `1/x`.
    pub base: Expression,
    /// Each coefficient, with the power of the base that it multiplies.
    pub coefficients: Vec<(Span, i32)>,
    /// The name of its order.
    pub order: String,
}

/// The order that is written `O(power)`.
pub(super) fn order(mut power: Expression) -> Atom {
    let exponent = match power.nodes.last_mut().map(|node| &mut node.operation) {
        Some(Operation::Variable { exponent, .. }) => std::mem::replace(exponent, 1).into(),
        Some(&mut Operation::Power(exponent)) => {
            power.nodes.pop();
            exponent
        }
        _ => 1,
    };
    Atom::Order { base: power, exponent }
}

/// The order that SymPy writes `O(power, (x, point))`, if the power alone shows that point or it is infinite.
pub(super) fn order_at(power: &Expression, limit: &[Argument]) -> Option<Atom> {
    let [Argument::Value(variable), Argument::Value(point)] = limit else { return None };
    let Atom::Order { mut base, exponent } = order(power.clone()) else { return None };
    let text =
        |expression: &Expression| NormalForm::of(expression, &Control::default()).ok().map(|form| form.text);
    let wanted = text(&base_about(variable, Some(point)))?;
    if text(&base)? == wanted {
        return Some(Atom::Order { base, exponent });
    }
    base.push(Operation::Power(-1));
    (text(&base)? == wanted).then_some(Atom::Order { base, exponent: -exponent })
}

/// What a series in `variable` about `point` is in powers of. At infinity, in any direction, that is its inverse.
fn base_about(variable: &Expression, point: Option<&Expression>) -> Expression {
    let mut base = Assembly::default();
    base.append(variable);
    match point.filter(|point| !number(point).is_some_and(|value| value.is_zero())) {
        Some(point) if point.variables.iter().any(|name| is_infinity(name)) => {
            base.expression.push(Operation::Power(-1))
        }
        Some(point) => {
            base.append(point);
            base.expression.push(Operation::Negate);
            base.expression.push(Operation::Sum(2));
        }
        None => {}
    }
    base.expression
}

fn is_infinity(name: &str) -> bool {
    name == Constant::Infinity.name() || name.starts_with("DirectedInfinity")
}

fn number(expression: &Expression) -> Option<Rational> {
    constant_value(&expression.nodes, &expression.numbers).ok().flatten()
}

impl Parser<'_> {
    /// What a series in `variable` about `point` is in powers of, if its exponents are multiples of 1/`index`.
    fn series_base(
        &self,
        variable: &Expression,
        point: Option<&Expression>,
        index: u32,
    ) -> Result<Expression> {
        let radicand = base_about(variable, point);
        if index == 1 {
            return Ok(radicand);
        }
        Ok(Atom::Root { radicand, index }.simplified(&[], self.control)?.into_expression())
    }

    /// Reads the power after Mathematica's `O[x]` or `O[x, point]`.
    pub(super) fn raised_order(
        &mut self,
        arguments: Vec<Argument>,
        start: u32,
        constants: Constants,
    ) -> Result<Atom> {
        let (variable, point) = match &arguments[..] {
            [Argument::Value(variable)] if !variable.variables.is_empty() => (variable, None),
            [Argument::Value(variable), Argument::Value(point)] if variable.as_name().is_some() => {
                (variable, Some(point))
            }
            _ => return Ok(Atom::Call("O".into(), vec![arguments])),
        };
        let mut exponent = Some(Rational::one());
        if self.skip(Kind::Caret) {
            exponent = number(&self.inner_expression(Opener::Factor, constants)?);
        }
        let span = self.since(start);
        let exponent =
            exponent.ok_or_else(|| Syntax::Arguments("O".into(), "a number for its power").at(span))?;
        let small = |whole: &Integer| {
            super::exponent::small(&whole.clone().into()).map_err(|error| error.or_at(span))
        };
        let base = self.series_base(variable, point, small(exponent.denom())?.unsigned_abs())?;
        Ok(Atom::Order { base, exponent: small(exponent.numer())? })
    }

    /// Pushes the sum that `SeriesData[variable, point, {coefficients}, first, last, index]` stands for.
    pub(super) fn series(&mut self, arguments: Vec<Argument>, start: u32) -> Result<()> {
        use Argument::{List, Value};
        let span = self.since(start);
        let malformed = || {
            Syntax::Arguments("SeriesData".into(), "a variable, a point, a list and three integers").at(span)
        };
        let [Value(variable), Value(point), List(list), Value(first), Value(last), Value(index)] =
            &arguments[..]
        else {
            return Err(malformed());
        };
        let integer = |value| {
            number(value).filter(Rational::is_integer).and_then(|value| super::exponent::small(&value).ok())
        };
        let (Some(first), Some(last), Some(index @ 1..)) = (integer(first), integer(last), integer(index))
        else {
            return Err(malformed());
        };
        let base = self.series_base(variable, Some(point), index.unsigned_abs())?.placed(span);
        if NormalForm::of(&base, self.control)?.value.is_some()
            || i64::from(last) - i64::from(first) < list.len() as i64
        {
            return Err(malformed());
        }
        let mut coefficients = Vec::new();
        for (coefficient, exponent) in list.iter().zip(first..last) {
            let Value(coefficient) = coefficient else { return Err(malformed()) };
            if number(coefficient).is_some_and(|value| value.is_zero()) {
                continue;
            }
            self.control.work(coefficient.nodes.len() + base.nodes.len())?;
            coefficients.push((coefficient.span(), exponent));
            self.builder.append(coefficient);
            self.builder.append(&base);
            self.builder.push(Operation::Power(exponent), span);
            self.builder.push(Operation::Product(2), span);
        }
        let order = self
            .push_atom(Atom::Order { base: base.clone(), exponent: last }, span)?
            .ok_or_else(malformed)?;
        self.builder.push(Operation::Sum(coefficients.len() as u32 + 1), span);
        self.series = Some(Series { span, base, coefficients, order });
        Ok(())
    }
}
