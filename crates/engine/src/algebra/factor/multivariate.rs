//! Factorisation in several variables: factorise on a line, and lift.
//!
//! Invariant: the polynomial that is lifted is square-free and primitive in the main variable, and
//! keeps its degree and stays square-free on the line. So each true factor restricts to a product of
//! the factors on the line, and a polynomial that is irreducible there is irreducible.

use itertools::Itertools;

use super::zassenhaus;
use crate::algebra::gcd::{gcd, gcd_of_all, primitive_in};
use crate::algebra::hensel::{EvaluationLine, main_variable};
use crate::algebra::{Polynomial, Random};
use crate::control::Control;
use crate::error::Result;

/// A line can have more factors than the polynomial, but this many in a row hardly all do.
const LINES: usize = 3;

/// The irreducible factors, each once, of a primitive polynomial that no variable divides.
pub(super) fn distinct_factors(polynomial: &Polynomial, control: &Control) -> Result<Vec<Polynomial>> {
    if polynomial.is_homogeneous()
        && let Some((variable, _)) = polynomial.degrees().powers().max_by_key(|power| power.1)
    {
        let affine = polynomial.substituted(variable, &Polynomial::one(), control)?.primitive().1;
        let factors = factors_by_variable(affine, control)?;
        return Ok(factors.iter().map(|factor| factor.homogenised(variable).primitive().1).collect());
    }
    factors_by_variable(polynomial.clone(), control)
}

fn factors_by_variable(mut rest: Polynomial, control: &Control) -> Result<Vec<Polynomial>> {
    let mut factors = Vec::new();
    while let Some(variable) = main_variable(&rest) {
        let content = gcd_of_all(rest.coefficients_in(variable), control)?;
        let primitive = rest.quotient(&content, control)?;
        if primitive.degree_in(variable) == 1 {
            factors.push(primitive);
        } else {
            let repeated = gcd(&primitive, &primitive.derivative(variable), control)?;
            factors.extend(square_free_factors(primitive.quotient(&repeated, control)?, variable, control)?);
        }
        rest = content;
    }
    Ok(factors)
}

fn square_free_factors(mut rest: Polynomial, variable: usize, control: &Control) -> Result<Vec<Polynomial>> {
    if rest.degrees().powers().count() == 1 {
        return zassenhaus::factors(&rest, variable, control);
    }
    let (line, mut images) = best_line(&rest, variable, control)?;
    let mut factors = Vec::new();
    let mut size = 1;
    'sizes: while 2 * size <= images.len() {
        for subset in (0..images.len()).combinations(size) {
            let image = subset
                .iter()
                .try_fold(Polynomial::one(), |product, &index| product.try_mul(&images[index], control))?;
            if let Some(lifted) = line.lift(&rest, &image, &rest.lead_in(variable), control)?
                && let factor = primitive_in(&lifted, variable, control)?
                && rest.remove_factor(&factor, 1, control)? == 1
            {
                factors.push(factor);
                for &index in subset.iter().rev() {
                    images.remove(index);
                }
                continue 'sizes;
            }
        }
        size += 1;
    }
    factors.push(rest);
    Ok(factors)
}

/// Among a few lines, the one with the fewest factors, and those factors.
fn best_line(
    polynomial: &Polynomial,
    variable: usize,
    control: &Control,
) -> Result<(EvaluationLine, Vec<Polynomial>)> {
    let (width, mut random) = (polynomial.degrees().variable_span(), Random::new(0));
    let factors_on = |line: &EvaluationLine| match line.image(polynomial, control)? {
        Some(image) if gcd(&image, &image.derivative(variable), control)?.is_constant() => {
            zassenhaus::factors(&image, variable, control).map(Some)
        }
        _ => Ok(None),
    };
    let mut attempt = 0;
    let mut next = || -> Result<_> {
        loop {
            attempt += 1;
            let line = EvaluationLine::draw(variable, width, attempt, &mut random);
            if let Some(images) = factors_on(&line)? {
                return Ok((line, images));
            }
        }
    };
    let mut best = next()?;
    for _ in 1..LINES {
        if best.1.len() > 1 {
            best = std::cmp::min_by_key(best, next()?, |choice| choice.1.len());
        }
    }
    let count = best.1.len();
    if count > 1 {
        best.0
            .make_sparse(&mut best.1, |line| Ok(factors_on(line)?.filter(|images| images.len() <= count)))?;
    }
    Ok(best)
}
