//! What is not rational: a call, a root, a power with a name in its exponent, or the order of a series.
//!
//! To the rest of the engine an atom is a variable. Its name is its *normal form*, in plain syntax without
//! spaces, with each argument in lowest terms and expanded:
//!
//! | Atom | Name |
//! |---|---|
//! | A function that several systems know | `log(1-x)`, `polylog(2,x)` |
//! | Any other call | `G[0,1,x]`, `psi[1][x]` |
//! | A root | `sqrt(x)`, `(2^(1/3))` |
//! | A power | `(x^n)`, `((-1)^n)` |
//! | An order | `O(eps^2)` |
//!
//! Invariant: atoms of one head with equal arguments have one name, and the name reads back as the atom.

mod normal_form;

use itertools::Itertools;
use num_traits::{One, Signed, Zero};

use super::fault::{MAX_ATOM_BYTES, MAX_ATOM_DEPTH, Syntax, TooLarge};
use super::special::{Constant, EXPONENTIAL, Special};
use super::{Expression, Operation};
use crate::algebra::{Integer, Power, Rational};
use crate::control::Control;
use crate::error::Result;
use crate::limits::{Limit, MAX_DEGREE};
pub(crate) use normal_form::{Fraction, NormalForm};

#[derive(Clone, Debug)]
pub(crate) enum Argument {
    Value(Expression),
    List(Vec<Argument>),
    /// A string with its quotes, or a sign that stands alone.
    Label(String),
}

#[derive(Clone, Debug)]
pub(crate) enum Atom {
    Special(&'static Special, Vec<Argument>),
    /// A head with one list of arguments for each pair of brackets.
    Call(String, Vec<Vec<Argument>>),
    /// The principal root.
    Root {
        radicand: Expression,
        index: u32,
    },
    Power {
        base: Expression,
        exponent: Expression,
    },
    /// The terms of a series from this power of `base` on.
    Order {
        base: Expression,
        exponent: i32,
    },
    /// A sum such as `(x-1)`, in whose powers a series is written.
    Group(Expression),
}

/// What an atom or a power comes to.
pub(crate) enum Simplified {
    /// The name of an atom, and the power of it.
    Atom(String, i32),
    /// A rational expression, and the power of it.
    Rational(Expression, i32),
}

impl Argument {
    fn name(&self, control: &Control) -> Result<String> {
        Ok(match self {
            Argument::Value(value) => NormalForm::of(value, control)?.text,
            Argument::List(items) => format!("{{{}}}", names_of(items, control)?),
            Argument::Label(label) => label.clone(),
        })
    }

    fn values<'a>(&'a mut self, found: &mut Vec<&'a mut Expression>) {
        match self {
            Argument::Value(value) => found.push(value),
            Argument::List(items) => items.iter_mut().for_each(|item| item.values(found)),
            Argument::Label(_) => {}
        }
    }
}

fn names_of(arguments: &[Argument], control: &Control) -> Result<String> {
    Ok(arguments.iter().map(|argument| argument.name(control)).collect::<Result<Vec<_>>>()?.join(","))
}

impl Atom {
    /// The expressions inside it, from left to right.
    pub(crate) fn values(&mut self) -> Vec<&mut Expression> {
        let mut found = Vec::new();
        match self {
            Atom::Special(_, arguments) => arguments.iter_mut().for_each(|next| next.values(&mut found)),
            Atom::Call(_, groups) => groups.iter_mut().flatten().for_each(|next| next.values(&mut found)),
            Atom::Root { radicand: value, .. } | Atom::Order { base: value, .. } | Atom::Group(value) => {
                found.push(value)
            }
            Atom::Power { base, exponent } => found.extend([base, exponent]),
        }
        found
    }

    /// Its name, unless it is rational after all, as `sqrt(4)` and `x^(n-n)` are. `constants` are those
    /// that the names inside it may mean.
    pub(crate) fn simplified(self, constants: &[Constant], control: &Control) -> Result<Simplified> {
        let name = match self {
            Atom::Special(special, arguments) => {
                format!("{}({})", special.name(), names_of(&arguments, control)?)
            }
            Atom::Call(head, groups) => {
                let groups = groups.iter().map(|group| names_of(group, control));
                format!("{head}[{}]", groups.collect::<Result<Vec<_>>>()?.join("]["))
            }
            Atom::Root { radicand, index } => {
                let exponent = Rational::new(Integer::one(), i64::from(index).into());
                return power(radicand, Expression::number(exponent), constants, control);
            }
            Atom::Power { base, exponent } => return power(base, exponent, constants, control),
            Atom::Order { base, exponent } => {
                let base = NormalForm::of(&base, control)?;
                match exponent {
                    1 => format!("O({})", base.text),
                    0.. => format!("O({}^{exponent})", base.operand()),
                    _ => format!("O({}^({exponent}))", base.operand()),
                }
            }
            Atom::Group(sum) => return Ok(Simplified::Rational(sum, 1)),
        };
        Ok(Simplified::Atom(within_limits(name)?, 1))
    }
}

fn power(
    base: Expression,
    exponent: Expression,
    constants: &[Constant],
    control: &Control,
) -> Result<Simplified> {
    let (below, above) = (NormalForm::of(&base, control)?, NormalForm::of(&exponent, control)?);
    let small = |value: &Integer| {
        let value = value.small().filter(|value| value.unsigned_abs() <= MAX_DEGREE);
        value.map(|value| value as i32).ok_or(Limit::Degree)
    };
    if let Some(whole) = above.value.as_ref().filter(|value| value.is_integer()) {
        return Ok(Simplified::Rational(base, small(whole.numer())?));
    }
    if below.text == Constant::E.name() && constants.contains(&Constant::E) {
        return Atom::Special(&EXPONENTIAL, vec![Argument::Value(exponent)]).simplified(constants, control);
    }
    let Some(fraction) = above.value else {
        return Ok(Simplified::Atom(within_limits(format!("({}^{})", below.operand(), above.operand()))?, 1));
    };
    let (power, index) = (small(fraction.numer())?, small(fraction.denom())?.unsigned_abs());
    if let Some(root) = below.value.as_ref().and_then(|value| exact_root(value, index)) {
        if root.is_zero() && power < 0 {
            return Err(Syntax::RootDividesByZero.into());
        }
        return Ok(Simplified::Rational(Expression::number(root), power));
    }
    let name = if index == 2 {
        format!("sqrt({})", below.text)
    } else {
        format!("({}^(1/{index}))", below.operand())
    };
    Ok(Simplified::Atom(within_limits(name)?, power))
}

/// The principal root, if it is rational.
fn exact_root(value: &Rational, index: u32) -> Option<Rational> {
    let root = |whole: &Integer| {
        Some(Integer::from(whole.big().nth_root(index))).filter(|root| root.power(index) == *whole)
    };
    (!value.is_negative()).then(|| Some(Rational::new(root(value.numer())?, root(value.denom())?))).flatten()
}

/// Whatever walks into atoms does so by recursion, which these limits keep short.
fn within_limits(name: String) -> Result<String> {
    let depths = name.bytes().scan(0_usize, |depth, byte| {
        *depth = (*depth + usize::from(matches!(byte, b'(' | b'[' | b'{')))
            .saturating_sub(usize::from(matches!(byte, b')' | b']' | b'}')));
        Some(*depth)
    });
    match depths.max() {
        Some(depth) if depth > MAX_ATOM_DEPTH => Err(TooLarge::AtomDepth.into()),
        _ if name.len() > MAX_ATOM_BYTES => Err(TooLarge::AtomSize.into()),
        _ => Ok(name),
    }
}

impl Simplified {
    pub(crate) fn into_expression(self) -> Expression {
        let (mut expression, power) = match self {
            Simplified::Atom(name, power) => (Expression::variable(name), power),
            Simplified::Rational(expression, power) => (expression, power),
        };
        if power != 1 {
            expression.push(Operation::Power(power));
        }
        expression
    }
}

/// What the normal form of a name shows about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// No brackets.
    Plain,
    /// Numbers in square brackets, after at most one name or string: `s[1,2]`, `j[top,1,0]`.
    Indexed,
    /// Square brackets with other names, but no arithmetic on them: `G[0,1,x]`, `SP[p,q]`.
    Named,
    /// Any other atom.
    Function,
}

pub(crate) fn shape(name: &str) -> Shape {
    let Some(start) = name.find(['[', '(']) else { return Shape::Plain };
    let inside = &name[start..];
    if inside.starts_with('(') {
        return Shape::Function;
    }
    let has_names = |text: &str| text.contains(|c: char| c.is_alphabetic() || c == '%');
    if !has_names(inside) {
        return Shape::Indexed;
    }
    let arguments = inside.split(['[', ']', '{', '}', ',']).filter(|argument| !argument.is_empty());
    let named = arguments.clone().enumerate().filter(|(_, argument)| has_names(argument)).collect_vec();
    let is_word = |text: &str| text.starts_with('"') || !text.contains(['+', '-', '*', '/', '^', '(']);
    match named[..] {
        _ if !named.iter().all(|(_, argument)| is_word(argument)) => Shape::Function,
        [(0, _)] if arguments.count() > 1 => Shape::Indexed,
        _ => Shape::Named,
    }
}

/// The names inside the brackets of a name, at any depth, each with its own brackets.
pub(crate) fn inner_names(name: &str) -> impl Iterator<Item = &str> {
    let is_mark = |c: char| "[]{}(),+-*/^".contains(c);
    let mut position = name.find(['[', '(']).unwrap_or(name.len());
    std::iter::from_fn(move || {
        loop {
            let start = position + name[position..].find(|c| !is_mark(c))?;
            let rest = &name[start..];
            let length = match rest.strip_prefix('"') {
                Some(string) => string.find('"').map_or(rest.len(), |end| end + 2),
                None => rest.find(is_mark).unwrap_or(rest.len()),
            };
            position = start + length;
            if !rest.starts_with(|c: char| c.is_ascii_digit() || c == '"') {
                return Some(&rest[..length + brackets_length(&rest[length..])]);
            }
        }
    })
}

/// The length of the pairs of brackets that `text` starts with.
fn brackets_length(text: &str) -> usize {
    let mut depth = 0_usize;
    let outside = text.bytes().position(|byte| {
        let is_outside = depth == 0 && !matches!(byte, b'(' | b'[');
        depth = (depth + usize::from(matches!(byte, b'(' | b'[')))
            .saturating_sub(usize::from(matches!(byte, b')' | b']')));
        is_outside
    });
    outside.unwrap_or(text.len())
}

/// Whether the name is that of a root.
pub(crate) fn is_root(name: &str) -> bool {
    let index = || name.strip_suffix("))")?.rsplit_once("^(1/").map(|(_, index)| index);
    name.starts_with("sqrt(")
        || name.starts_with('(')
            && index().is_some_and(|index| index.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Whether the name is that of an order, as in `O(eps^2)`.
pub(crate) fn is_order(name: &str) -> bool {
    name.starts_with("O(")
}

/// `spelling` without its outer brackets, if `name` to this `power` needs none: the power is 1, and it is no
/// sum.
pub(crate) fn bare<'s>(name: &str, spelling: &'s str, power: i32) -> &'s str {
    let mut depth = 0_usize;
    let has_sign = name.bytes().any(|byte| {
        depth = (depth + usize::from(matches!(byte, b'(' | b'[')))
            .saturating_sub(usize::from(matches!(byte, b')' | b']')));
        depth == 1 && matches!(byte, b'+' | b'-')
    });
    let is_sum = name.starts_with('(') && has_sign;
    let inside = spelling.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
    inside.filter(|_| power == 1 && !is_sum && shape(name) == Shape::Function).unwrap_or(spelling)
}
