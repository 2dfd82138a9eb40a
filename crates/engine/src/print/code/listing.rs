//! A program as statements: a step that is used once stands inside the next, as long as the line is short.

use super::language::Language;
use super::program::{Operator, Program, Step};

/// Two operands of this length fit a line of Fortran.
const MAX_OPERAND: usize = 50;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    #[default]
    Name,
}

#[derive(Clone, Default)]
struct Operand {
    text: String,
    binding: Binding,
}

impl Operand {
    fn within(&self, needed: Binding) -> String {
        if self.binding < needed { format!("({})", self.text) } else { self.text.clone() }
    }
}

#[derive(Default)]
pub(super) struct Listing {
    /// The values of the temporaries `t1`, `t2`, …
    pub temporaries: Vec<String>,
    pub results: Vec<String>,
    /// The additions, multiplications and divisions that depend on the arguments.
    pub operations: [usize; 3],
}

impl Listing {
    pub fn new(program: &Program, language: Language) -> Listing {
        let mut uses = vec![0_usize; program.steps.len()];
        program.results.iter().for_each(|result| uses[result.step] += 1);
        for (index, step) in program.steps.iter().enumerate().rev() {
            if let (Step::Binary(_, left, right), 1..) = (*step, uses[index]) {
                uses[left] += 1;
                uses[right] += 1;
            }
        }
        let mut listing = Listing::default();
        let mut operands = vec![Operand::default(); uses.len()];
        let mut varies = vec![false; uses.len()];
        for (index, &step) in program.steps.iter().enumerate().filter(|(index, _)| uses[*index] > 0) {
            let (operator, left, right) = match step {
                Step::Argument(place) => {
                    (operands[index].text, varies[index]) = (language.element("x", place), true);
                    continue;
                }
                Step::Integer(value) => {
                    operands[index].text = language.integer(value);
                    continue;
                }
                Step::Binary(operator, left, right) => (operator, left, right),
            };
            let (sign, binding, on_the_right, kind) = match operator {
                Operator::Add => (" + ", Binding::Sum, Binding::Product, 0),
                Operator::Subtract => (" - ", Binding::Sum, Binding::Product, 0),
                Operator::Multiply => ("*", Binding::Product, Binding::Name, 1),
                Operator::Divide => ("/", Binding::Product, Binding::Name, 2),
            };
            varies[index] = varies[left] || varies[right];
            listing.operations[kind] += usize::from(varies[index]);
            let text = operands[left].within(binding) + sign + &operands[right].within(on_the_right);
            operands[index] = if uses[index] == 1 && text.len() <= MAX_OPERAND {
                Operand { text, binding }
            } else {
                listing.temporaries.push(text);
                Operand { text: format!("t{}", listing.temporaries.len()), binding: Binding::Name }
            };
        }
        for result in &program.results {
            let operand = &operands[result.step];
            listing.results.push(match result.is_negative {
                true => format!("-{}", operand.within(Binding::Product)),
                false => operand.text.clone(),
            });
        }
        listing
    }
}
