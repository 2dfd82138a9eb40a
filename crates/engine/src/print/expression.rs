//! An entry that has no result, written as it was read.

use num_traits::Signed;

use super::spelling::Role;
use super::style::Quotient;
use super::sum::Printer;
use crate::algebra::Rational;
use crate::control::Control;
use crate::format::Format;
use crate::syntax::{Expression, Operation};

/// What is still to be written, last first.
enum Task {
    Node(usize),
    Text(&'static str),
    Exponent(i32),
}

impl Printer<'_> {
    /// The entry in this format, or its own text if it cannot be read.
    pub(super) fn kept(&mut self, index: usize) -> String {
        match self.table.expression(index, &Control::default()) {
            Ok(expression) => self.expression(&expression),
            Err(_) => self.table.entries[index].span.of(&self.table.text).into(),
        }
    }

    fn expression(&mut self, expression: &Expression) -> String {
        let (nodes, starts) = (&expression.nodes, expression.starts());
        let names: Vec<_> =
            expression.variables.iter().map(|name| self.names.spell(name, Role::Variable)).collect();
        let mut text = String::new();
        let mut tasks: Vec<Task> = nodes.len().checked_sub(1).map(Task::Node).into_iter().collect();
        while let Some(task) = tasks.pop() {
            let at = match task {
                Task::Node(at) => at,
                Task::Text(piece) => {
                    text += piece;
                    continue;
                }
                Task::Exponent(exponent) => {
                    text += &match self.style.format {
                        Format::Sympy => format!("**({exponent})"),
                        Format::Latex => format!("^{{{exponent}}}"),
                        _ => format!("^({exponent})"),
                    };
                    continue;
                }
            };
            let times = if self.style.format == Format::Latex { " \\cdot " } else { "*" };
            let (open, joint) = match nodes[at].operation {
                Operation::Integer(value) => {
                    (self.number(&Rational::from_integer(i64::from(value).into())), "")
                }
                Operation::Number(index) => (self.number(&expression.numbers[index as usize]), ""),
                Operation::Variable { index, exponent } => {
                    (self.style.power(&names[index as usize], exponent.into()), "")
                }
                Operation::Power(exponent)
                    if exponent < 0 && matches!(self.style.quotient, Quotient::Den | Quotient::NumDen) =>
                {
                    tasks.extend(
                        [Task::Exponent(exponent.saturating_neg())].into_iter().filter(|_| exponent != -1),
                    );
                    ("den(".into(), "")
                }
                Operation::Power(exponent) => {
                    tasks.push(Task::Exponent(exponent));
                    ("(".into(), "")
                }
                Operation::Negate => ("(-".into(), ""),
                Operation::Sum(_) => ("(".into(), "+"),
                Operation::Product(_) => (String::new(), times),
            };
            text += &open;
            for (position, child) in expression.children(at, &starts).enumerate() {
                let closing = if open.is_empty() { "" } else { ")" };
                tasks.extend([Task::Text(if position == 0 { closing } else { joint }), Task::Node(child)]);
            }
        }
        text
    }

    /// Python and Singular would divide machine integers.
    fn number(&self, number: &Rational) -> String {
        match self.style.format {
            Format::Sympy => format!("Rational({}, {})", number.numer(), number.denom()),
            Format::Singular => format!("number({number})"),
            _ if number.is_integer() && !number.is_negative() => number.to_string(),
            _ => format!("({number})"),
        }
    }
}
