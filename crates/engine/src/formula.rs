//! Building an input without text.

use std::ops::Neg;

use num_rational::BigRational;

use crate::algebra::from_big;
use crate::error::Span;
use crate::model::{self, Polynomial};
use crate::syntax::{Assembly, Expression, Node, Operation};

/// Numbers and variables, joined by sums, products and integer powers. Nothing is expanded until
/// [`Function::from_formula`](crate::Function::from_formula), so a factored denominator stays factored.
///
/// ```
/// use hyperapart::{Control, Formula, Function};
///
/// let inverse = |name| Formula::variable(name).pow(-1);
/// let function = Function::from_formula(&Formula::sum([inverse("x"), -inverse("y")]), &Control::default())?;
/// assert_eq!(function.fraction(usize::MAX).to_string(), "-(x - y)/(x*y)");
/// # Ok::<(), hyperapart::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Formula(pub(crate) Expression);

impl Formula {
    /// The variable with this name, which may be any text.
    pub fn variable(name: impl Into<String>) -> Formula {
        Formula(Expression { variables: vec![name.into()], ..Expression::default() })
            .then(Operation::Variable { index: 0, exponent: 1 })
    }

    /// A rational number.
    pub fn number(value: &BigRational) -> Formula {
        Formula(Expression { numbers: vec![from_big(value)], ..Expression::default() })
            .then(Operation::Number(0))
    }

    /// The sum, which is 0 if there are no summands.
    pub fn sum(summands: impl IntoIterator<Item = Formula>) -> Formula {
        Formula::joined(summands, Operation::Sum, 0)
    }

    /// The product, which is 1 if there are no factors.
    pub fn product(factors: impl IntoIterator<Item = Formula>) -> Formula {
        Formula::joined(factors, Operation::Product, 1)
    }

    /// This to the power `exponent`, which may be negative.
    #[must_use]
    pub fn pow(self, exponent: i32) -> Formula {
        if exponent == 1 { self } else { self.then(Operation::Power(exponent)) }
    }

    pub(crate) fn fraction<'a>(
        numerator: &Polynomial,
        factors: impl IntoIterator<Item = (&'a Polynomial, u32)>,
    ) -> Formula {
        let below = factors.into_iter().map(|(factor, power)| Formula::from(factor).pow(-saturated(power)));
        Formula::product([numerator.into()].into_iter().chain(below))
    }

    fn joined(parts: impl IntoIterator<Item = Formula>, join: fn(u32) -> Operation, neutral: i32) -> Formula {
        let (mut assembly, mut count) = (Assembly::default(), 0);
        for Formula(part) in parts {
            part.nodes.iter().for_each(|&node| assembly.copy(node, &part));
            count += 1;
        }
        let joined = Formula(assembly.expression);
        match count {
            0 => joined.then(Operation::Integer(neutral)),
            1 => joined,
            _ => joined.then(join(count)),
        }
    }

    fn then(mut self, operation: Operation) -> Formula {
        self.0.nodes.push(Node { operation, span: Span::default() });
        self
    }
}

/// Any exponent this large is refused later, for its degree.
fn saturated(exponent: u32) -> i32 {
    exponent.try_into().unwrap_or(i32::MAX)
}

impl From<&Polynomial> for Formula {
    fn from(polynomial: &Polynomial) -> Formula {
        Formula::sum(polynomial.terms().map(|(coefficient, powers)| {
            let powers =
                powers.into_iter().map(|(name, exponent)| Formula::variable(name).pow(saturated(exponent)));
            Formula::product([Formula::number(&coefficient)].into_iter().chain(powers))
        }))
    }
}

impl Neg for Formula {
    type Output = Formula;
    fn neg(self) -> Formula {
        self.then(Operation::Negate)
    }
}

impl model::Term {
    /// The sum of `terms`; `None` if one of their indices is not in `factors`.
    pub fn formula_of_sum(terms: &[model::Term], factors: &[model::Factor]) -> Option<Formula> {
        let fraction = |term: &model::Term| {
            let power = |below: &model::Power| Some((&factors.get(below.factor)?.polynomial, below.power));
            let below: Option<Vec<_>> = term.denominator.iter().map(power).collect();
            Some(Formula::fraction(&term.numerator, below?))
        };
        terms.iter().map(fraction).collect::<Option<Vec<_>>>().map(Formula::sum)
    }
}
