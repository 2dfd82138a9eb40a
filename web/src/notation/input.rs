//! Fractions as text for the user to edit, with no more brackets than they need.

use hyperapart::Polynomial;
use hyperapart::model::{Factor, Power, Term};

use super::is_variable;

pub fn term_text(term: &Term, factors: &[Factor]) -> String {
    let guarded =
        |polynomial: &Polynomial, bare| if bare { polynomial.to_string() } else { format!("({polynomial})") };
    let power = |power: &Power| {
        let polynomial = &factors.get(power.factor)?.polynomial;
        let base = guarded(polynomial, is_variable(polynomial));
        Some(if power.power == 1 { base } else { format!("{base}^{}", power.power) })
    };
    let above = guarded(&term.numerator, term.numerator.term_count() <= 1);
    match &term.denominator.iter().filter_map(power).collect::<Vec<_>>()[..] {
        [] => above,
        [only] => format!("{above} / {only}"),
        several => format!("{above} / ({})", several.join("*")),
    }
}

/// The sum with one term on each line.
pub fn sum_text(terms: &[Term], factors: &[Factor]) -> String {
    let lines: Vec<String> = terms.iter().map(|term| term_text(term, factors)).collect();
    if lines.is_empty() { "0".to_owned() } else { lines.join("\n+ ").replace("\n+ -", "\n- ") }
}
