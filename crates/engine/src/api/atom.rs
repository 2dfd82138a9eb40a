//! The parts of an atom, for those who show it.

use serde::{Deserialize, Serialize};

use crate::control::Control;
use crate::format::Format;
use crate::model::{Polynomial, Ring};
use crate::syntax::atom::{self as inner, Fraction, Shape, shape};
use crate::syntax::{Dialect, Expression, atom_named};

/// What is not rational in an expression. In a result it is a variable, whose name is the atom in plain syntax.
///
/// ```
/// use hyperapart::{Argument, Atom};
///
/// let Some(Atom::Call { head, arguments, .. }) = Atom::named("log(1-x)") else { unreachable!() };
/// let Argument::Value { numerator, .. } = &arguments[0][0] else { unreachable!() };
/// assert_eq!((head.as_str(), numerator.to_string().as_str()), ("log", "-x + 1"));
/// assert_eq!(Atom::named("s[1,2]"), None);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Atom {
    /// A function with its arguments.
    #[non_exhaustive]
    Call {
        /// Its name.
        head: String,
        /// Whether it is one of the functions that hyperapart translates, by its name in plain syntax.
        is_known: bool,
        /// One list for each pair of brackets: `psi[1][x]` has two.
        arguments: Vec<Vec<Argument>>,
    },
    /// A principal root.
    Root {
        /// What it is the root of.
        radicand: Argument,
        /// 2 for a square root.
        index: u32,
    },
    /// A power with a name in its exponent.
    Power {
        /// What is raised.
        base: Argument,
        /// What it is raised to.
        exponent: Argument,
    },
    /// The terms of a series from a power on.
    Order {
        /// What the series is in powers of.
        base: Argument,
        /// The first power that is left out.
        exponent: i32,
    },
    /// A sum, such as x − 1, that a series is in powers of.
    Group(Argument),
}

/// What stands in an [`Atom`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Argument {
    /// A rational function in lowest terms. Its variables may be atoms again.
    Value {
        /// It has the fractions, if the denominator is 1.
        numerator: Polynomial,
        /// Never zero.
        denominator: Polynomial,
    },
    /// A list, such as `{0, 1}`.
    List(Vec<Argument>),
    /// A string with its quotes, or a sign.
    Label(String),
}

impl Atom {
    /// The atom that a variable of a result stands for. `None` for any other name, such as `x` or `s[1,2]`.
    pub fn named(name: &str) -> Option<Atom> {
        let is_atom = matches!(shape(name), Shape::Named | Shape::Function)
            && !Dialect::of(Format::Text).is_opaque(name);
        Some(match is_atom.then(|| atom_named(name))?? {
            inner::Atom::Special(special, arguments) => {
                Atom::Call { head: special.name().into(), is_known: true, arguments: vec![list(&arguments)?] }
            }
            inner::Atom::Call(head, groups) => {
                let arguments = groups.iter().map(|group| list(group)).collect::<Option<_>>()?;
                Atom::Call { head, is_known: false, arguments }
            }
            inner::Atom::Root { radicand, index } => Atom::Root { radicand: value(&radicand)?, index },
            inner::Atom::Power { base, exponent } => {
                Atom::Power { base: value(&base)?, exponent: value(&exponent)? }
            }
            inner::Atom::Order { base, exponent } => Atom::Order { base: value(&base)?, exponent },
            inner::Atom::Group(sum) => Atom::Group(value(&sum)?),
        })
    }
}

fn list(arguments: &[inner::Argument]) -> Option<Vec<Argument>> {
    let argument = |argument: &inner::Argument| match argument {
        inner::Argument::Value(expression) => value(expression),
        inner::Argument::List(items) => list(items).map(Argument::List),
        inner::Argument::Label(label) => Some(Argument::Label(label.clone())),
    };
    arguments.iter().map(argument).collect()
}

fn value(expression: &Expression) -> Option<Argument> {
    let names = crate::function::sorted_variables(&expression.variables).ok()?;
    let borrowed: Vec<&str> = names.iter().map(String::as_str).collect();
    let Fraction { above, below } = Fraction::of(expression, &borrowed, &Control::default()).ok()?.for_show();
    let ring = Ring::new(&names);
    Some(Argument::Value { numerator: ring.polynomial(above), denominator: ring.polynomial(below) })
}
