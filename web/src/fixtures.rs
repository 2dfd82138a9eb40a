//! Values for the unit tests.

use hyperapart::model::{Factor, Fraction, Power, Term};
use hyperapart::{Control, Function, Polynomial};

use crate::numeric::FloatSum;

pub fn fraction(text: &str) -> Fraction {
    Function::parse(text, &Control::default()).unwrap().fraction(usize::MAX)
}

pub fn polynomial(text: &str) -> Polynomial {
    fraction(text).numerator
}

/// A sum from factors with multiplicities, and numerators over lists of factors.
pub fn float_sum(variables: &str, factors: &[(&str, u32)], terms: &[(&str, &[usize])]) -> FloatSum {
    let variables: Vec<String> = variables.split(' ').map(str::to_owned).collect();
    let factors: Vec<_> = factors.iter().map(|&(text, order)| Factor::new(polynomial(text), order)).collect();
    let term = |&(above, below): &(&str, &[usize])| {
        Term::new(polynomial(above), below.iter().map(|&factor| Power::new(factor, 1)).collect())
    };
    FloatSum::new(&variables, &factors, &[], &terms.iter().map(term).collect::<Vec<_>>()).unwrap()
}

/// (13y − 6x)/((y − 3x)(x + y)(x − 2y)), decomposed in y, with its spurious pole at x = 0.
pub fn textbook() -> FloatSum {
    let factors = [("-3*x + y", 1), ("x + y", 1), ("x - 2*y", 1), ("x", 0)];
    float_sum("x y", &factors, &[("19/12", &[3, 1]), ("-2/15", &[3, 2]), ("-33/20", &[3, 0])])
}
