//! Confirms that a sum has a pole of full order along a flat.
//!
//! Approach a point of the flat along a line. The terms whose k factors all vanish there grow like
//! t⁻ᵏ, and no other does. If their coefficients have a nonzero sum, even modulo a prime, the
//! function has a pole of order k, and no decomposition can do with fewer factors.

use crate::algebra::{Echelon, Modular, Projection, Random};
use crate::control::Control;
use crate::decompose::Term;
use crate::error::{Bug, Result};
use crate::function::Function;
use crate::model::Witness;

/// The flat spanned by the denominator `widest`, once it is shown to be a witness for `terms`.
pub(crate) fn confirmed(
    function: &Function,
    terms: &[Term],
    widest: &[u32],
    at_infinity: bool,
    control: &Control,
) -> Result<Witness> {
    let rows = function.linear_rows().ok_or(Bug("a witness was sought among nonlinear factors"))?;
    let equations: Echelon =
        rows.iter().zip(widest).filter(|(_, power)| **power > 0).map(|(row, _)| row.clone()).collect();
    let factors: Vec<usize> = (0..rows.len()).filter(|&factor| equations.contains(&rows[factor])).collect();
    let order: u32 = widest.iter().sum();
    let leading: Vec<&Term> = terms
        .iter()
        .filter(|term| factors.iter().map(|&factor| term.powers[factor]).sum::<u32>() == order)
        .collect();

    let mut random = Random::new(0);
    for field in function.field.projections() {
        control.work(leading.iter().map(|term| term.numerator.len()).sum())?;
        if leading_coefficient(function, &equations, &leading, &field, &mut random)
            .is_some_and(|value| !value.is_zero())
        {
            let size: u32 = factors.iter().map(|&factor| function.factors[factor].multiplicity).sum();
            return Ok(Witness { factors, vanishing_order: size - order, at_infinity });
        }
    }
    Err(Bug("the witness flat does not prove the degree").into())
}

fn leading_coefficient(
    function: &Function,
    equations: &Echelon,
    leading: &[&Term],
    field: &Projection,
    random: &mut Random,
) -> Option<Modular> {
    let dimension = function.variables.len();
    let mut point = field.point(dimension, random);
    let approach = point.iter().map(|&start| field.add(start, field.random(random))).collect::<Vec<_>>();
    for (pivot, row) in equations.rows() {
        let mut rest = field.scalar(row.last()?)?;
        for variable in pivot + 1..dimension {
            rest = field.add(rest, field.mul(field.scalar(&row[variable])?, point[variable]));
        }
        *point.get_mut(*pivot)? = field.neg(rest);
    }
    // On the line from `point` to `approach`, a form of the flat is t times its value at the far end.
    let slopes: Option<Vec<Modular>> =
        function.factors.iter().map(|factor| factor.polynomial.value_in(field, &approach)).collect();
    Term::value_of_sum(leading.iter().copied(), &slopes?, field, &point)
}

#[cfg(test)]
mod tests {
    use super::confirmed;
    use crate::algebra::Polynomial;
    use crate::decompose::Term;
    use crate::{Control, ErrorClass, Function};

    /// Over x, y and x + y, the sum 1/(xy) − 1/(x(x + y)) − c/(y(x + y)) is 0 for c = 1.
    #[test]
    fn a_flat_on_which_the_widest_terms_cancel_is_rejected() {
        let control = Control::default();
        let function = Function::parse("1/(x*y*(x+y))", &control).unwrap();
        let witness = |last: i64| {
            let terms = [(1, [1, 1, 0]), (-1, [1, 0, 1]), (-last, [0, 1, 1])].map(|(value, powers)| Term {
                numerator: Polynomial::constant(value),
                powers: powers.into(),
            });
            confirmed(function.reduced.poles(), &terms, &[1, 1, 0], false, &control)
        };
        assert_eq!(witness(2).unwrap().factors, [0, 1, 2]);
        assert_eq!(witness(1).unwrap_err().class(), ErrorClass::Internal);
    }
}
