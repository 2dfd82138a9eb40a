//! An entry that has no result, written as it was read.

use std::borrow::Cow;
use std::rc::Rc;

use num_traits::{One, Signed};

use super::spelling::Role;
use super::style::Quotient;
use super::sum::Printer;
use crate::algebra::Rational;
use crate::control::Control;
use crate::format::Format;
use crate::syntax::{Expression, Operation};

/// How tightly the place of a node binds it, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Whole,
    Term,
    Factor,
    Divisor,
    Base,
}

/// What is still to be written.
enum Task {
    Node(usize, Place),
    Text(Cow<'static, str>),
}

fn text(piece: impl Into<Cow<'static, str>>) -> Task {
    Task::Text(piece.into())
}

impl Printer<'_> {
    /// The entry in this format, or its own text if it cannot be read.
    pub(super) fn kept(&mut self, index: usize) -> String {
        match self.table.expression(index, &Control::default()) {
            Ok(expression) => self.expression(&expression),
            Err(_) => self.table.entries[index].span.unwrap_or_default().of(&self.table.text).into(),
        }
    }

    fn expression(&mut self, expression: &Expression) -> String {
        let starts = expression.starts();
        let names: Vec<_> =
            expression.variables.iter().map(|name| self.names.spell(name, Role::Variable)).collect();
        let mut written = String::new();
        let mut tasks =
            Vec::from_iter(starts.len().checked_sub(1).map(|root| Task::Node(root, Place::Whole)));
        while let Some(task) = tasks.pop() {
            match task {
                Task::Text(piece) => written += &piece,
                Task::Node(at, place) => {
                    let (tightest, parts) = self.parts(expression, at, &starts, &names);
                    if place > tightest {
                        written.push('(');
                        tasks.push(text(")"));
                    }
                    tasks.extend(parts.into_iter().rev());
                }
            }
        }
        written
    }

    /// The tightest place where a node needs no brackets, and its parts from left to right.
    fn parts(
        &self,
        expression: &Expression,
        at: usize,
        starts: &[u32],
        names: &[Rc<str>],
    ) -> (Place, Vec<Task>) {
        let style = self.style;
        let inverse =
            if let Quotient::Inverses { inverse, .. } = style.quotient { Some(inverse) } else { None };
        let has_den = inverse.is_some();
        // The only operand of a node is the node before it.
        let operand = |at: usize, place| Task::Node(at - 1, place);
        let joined = |part: &dyn Fn(usize, Operation) -> [Task; 2], place| {
            let mut children: Vec<usize> = expression.children(at, starts).collect();
            let first = children.pop().map(|first| Task::Node(first, place));
            let rest =
                children.into_iter().rev().flat_map(|child| part(child, expression.nodes[child].operation));
            first.into_iter().chain(rest).collect()
        };
        match expression.nodes[at].operation {
            Operation::Integer(value) => {
                (Place::Base, vec![text(self.number(&Rational::from_integer(i64::from(value).into())))])
            }
            Operation::Number(index) => {
                (Place::Base, vec![text(self.number(&expression.numbers[index as usize]))])
            }
            Operation::Variable { index, exponent } => (
                if exponent == 1 { Place::Base } else { Place::Divisor },
                vec![text(style.power(&names[index as usize], exponent.into()))],
            ),
            Operation::Power(exponent) if exponent < 0 && has_den => {
                let end = style.power(")", exponent.unsigned_abs());
                (
                    Place::Divisor,
                    vec![
                        text(format!("{}(", inverse.unwrap_or_default())),
                        operand(at, Place::Whole),
                        text(end),
                    ],
                )
            }
            Operation::Power(exponent) if exponent < 0 => {
                let one = self.number(&Rational::one());
                let power = style.power("", exponent.unsigned_abs());
                (Place::Factor, vec![text(one + "/"), operand(at, Place::Base), text(power)])
            }
            Operation::Power(exponent) => (
                Place::Divisor,
                vec![operand(at, Place::Base), text(style.power("", exponent.unsigned_abs()))],
            ),
            Operation::Negate => (Place::Term, vec![text("-"), operand(at, Place::Factor)]),
            Operation::Sum(_) => {
                let term = |child, operation| match operation {
                    Operation::Negate => [text("-"), operand(child, Place::Factor)],
                    _ => [text("+"), Task::Node(child, Place::Factor)],
                };
                (Place::Whole, joined(&term, Place::Term))
            }
            Operation::Product(_) => {
                let times = if style.format == Format::Latex { " \\cdot " } else { "*" };
                let factor = |child, operation| match operation {
                    Operation::Power(-1) if !has_den => [text("/"), operand(child, Place::Divisor)],
                    _ => [text(times), Task::Node(child, Place::Factor)],
                };
                (Place::Factor, joined(&factor, Place::Factor))
            }
        }
    }

    /// Python and Singular would divide machine integers.
    fn number(&self, number: &Rational) -> String {
        match self.style.format {
            Format::Sympy if number.is_integer() => format!("{}({number})", self.style.imported("Rational")),
            Format::Sympy => {
                format!("{}({}, {})", self.style.imported("Rational"), number.numer(), number.denom())
            }
            Format::Singular => format!("number({number})"),
            _ if number.is_integer() && !number.is_negative() => number.to_string(),
            _ => format!("({number})"),
        }
    }
}
