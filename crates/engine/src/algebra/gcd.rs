//! Greatest common divisors over ℚ: by primes in one variable, by Hensel lifting in several.
//!
//! Invariant: an image can only overstate the degree of the divisor, so a candidate of that degree
//! that divides both polynomials is right. Chance decides the time, never the answer.

use num_integer::Integer as _;
use num_traits::{One, Zero};

use super::hensel::{EvaluationLine, main_variable};
use super::modular::{ModularRing, trimmed};
use super::univariate::balanced;
use super::{FiniteField, Integer, Polynomial, Random};
use crate::control::Control;
use crate::error::Result;

/// Primitive, with a positive leading coefficient; 0 only if both are 0.
pub(crate) fn gcd(left: &Polynomial, right: &Polynomial, control: &Control) -> Result<Polynomial> {
    let (left, right) = (left.primitive().1, right.primitive().1);
    let (short, long) = if left.len() <= right.len() { (left, right) } else { (right, left) };
    if short.is_zero() {
        return Ok(long);
    }
    let monomials = [short.monomial_content(), long.monomial_content()];
    let common = Polynomial::term(monomials[0].gcd(&monomials[1]), 1);
    if short.len() == 1 {
        return Ok(common);
    }
    let short = short.map_monomials(|monomial| monomial.over(&monomials[0]));
    let long = long.map_monomials(|monomial| monomial.over(&monomials[1]));
    gcd_without_monomials(&short, &long, control)?.try_mul(&common, control)
}

pub(super) fn gcd_of_all(mut polynomials: Vec<Polynomial>, control: &Control) -> Result<Polynomial> {
    polynomials.sort_by_cached_key(Polynomial::len);
    let mut common = Polynomial::zero();
    for next in &polynomials {
        common = gcd(&common, next, control)?;
        if common == Polynomial::one() {
            break;
        }
    }
    Ok(common)
}

fn gcd_without_monomials(short: &Polynomial, long: &Polynomial, control: &Control) -> Result<Polynomial> {
    if long.divide_exactly(short, control)?.is_some() {
        return Ok(short.clone());
    }
    let content = |variable| {
        gcd_of_all([short.coefficients_in(variable), long.coefficients_in(variable)].concat(), control)
    };
    let degrees = [short.degrees(), long.degrees()];
    let all = degrees[0].lcm(&degrees[1]);
    if let Some((lone, _)) = all.powers().find(|power| degrees.iter().any(|one| one.exponent(power.0) == 0)) {
        return content(lone);
    }
    let Some(variable) = main_variable(short) else { return Ok(Polynomial::one()) };
    if all.powers().count() == 1 {
        return univariate_gcd(short, long, variable, control);
    }
    lifted_gcd(short, long, variable, all.variable_span(), control)?.try_mul(&content(variable)?, control)
}

/// The part of the greatest common divisor that is primitive in `variable`.
fn lifted_gcd(
    short: &Polynomial,
    long: &Polynomial,
    variable: usize,
    width: usize,
    control: &Control,
) -> Result<Polynomial> {
    let mut random = Random::new(0);
    let mut bound = degree_bound(short, long, variable, width, &mut random, control)?;
    let common_image = |line: &EvaluationLine| match (line.image(short, control)?, line.image(long, control)?)
    {
        (Some(first), Some(second)) => gcd(&first, &second, control).map(Some),
        _ => Ok(None),
    };
    let mut attempt = 0;
    while bound > 0 {
        let mut line = EvaluationLine::draw(variable, width, attempt, &mut random);
        attempt += 1;
        let Some(mut image) = common_image(&line)? else { continue };
        bound = bound.min(image.degree_in(variable));
        if image.degree_in(variable) > bound || bound == 0 {
            continue;
        }
        line.make_sparse(&mut image, |line| {
            Ok(common_image(line)?.filter(|image| image.degree_in(variable) == bound))
        })?;
        // Lifting needs a multiple whose cofactor is coprime to the divisor; a generic sum is one.
        let mixed = long + &short.scaled(&Integer::from(i64::from(attempt)).into());
        let leads = [short.lead_in(variable), long.lead_in(variable)];
        let numbers = leads[0].rational_primitive().0.numer().gcd(leads[1].rational_primitive().0.numer());
        let lead = gcd(&leads[0], &leads[1], control)?.scaled(&numbers.into());
        for multiple in [short, long, &mixed].into_iter().filter(|multiple| !multiple.is_zero()) {
            if let Some(lifted) = line.lift(multiple, &image, &lead, control)?
                && let candidate = primitive_in(&lifted, variable, control)?
                && divides_both(&candidate, short, long, control)?
            {
                return Ok(candidate);
            }
        }
    }
    Ok(Polynomial::one())
}

fn divides_both(
    divisor: &Polynomial,
    short: &Polynomial,
    long: &Polynomial,
    control: &Control,
) -> Result<bool> {
    Ok(short.divide_exactly(divisor, control)?.is_some() && long.divide_exactly(divisor, control)?.is_some())
}

/// The degree of the greatest common divisor in `variable`, or by rare chance more.
fn degree_bound(
    short: &Polynomial,
    long: &Polynomial,
    variable: usize,
    width: usize,
    random: &mut Random,
    control: &Control,
) -> Result<u32> {
    let ring = ModularRing { field: FiniteField::standard(), control };
    let point = ring.field.point(width, random);
    control.work((short.len() + long.len()) * width)?;
    let [first, second] = [short, long].map(|whole| trimmed(whole.along_axis(variable, &ring.field, &point)));
    let degree = short.degree_in(variable);
    Ok(if first.len() <= degree as usize { degree } else { ring.gcd(&first, &second)?.len() as u32 - 1 })
}

fn univariate_gcd(
    short: &Polynomial,
    long: &Polynomial,
    variable: usize,
    control: &Control,
) -> Result<Polynomial> {
    let lead = short.leading_rational().numer().gcd(long.leading_rational().numer());
    let (first, second) = (short.dense(variable), long.dense(variable));
    let mut random = Random::new(0);
    let (mut known, mut modulus) = (vec![Integer::zero(); first.len()], Integer::one());
    // Most calls end with the first prime, so that one is not searched for.
    let mut first_field = Some(FiniteField::standard());
    loop {
        let field = first_field.take().unwrap_or_else(|| FiniteField::random_prime(&mut random));
        let ring = ModularRing { field, control };
        control.work((first.len() + second.len()) * (1 + modulus.bits() as usize / 64))?;
        let image = ring.gcd(&ring.reduce(&first), &ring.reduce(&second))?;
        let image = ring.scaled(&image, ring.field.integer(&lead));
        if image.len() == 1 {
            return Ok(Polynomial::one());
        }
        if image.is_empty() || image.len() > known.len() {
            continue;
        }
        if image.len() < known.len() {
            (known, modulus) = (vec![Integer::zero(); image.len()], Integer::one());
        }
        let Some(inverse) = ring.field.invert(ring.field.integer(&modulus)) else { continue };
        let steps = ring.representatives(&ring.scaled(&ring.sub(&image, &ring.reduce(&known)), inverse));
        let next_modulus = &modulus * Integer::from(ring.field.prime() as i64);
        for (coefficient, step) in known.iter_mut().zip(&steps) {
            *coefficient = balanced(&(&*coefficient + step * &modulus), &next_modulus);
        }
        modulus = next_modulus;
        // Coefficients well below the modulus have most likely settled.
        if known.iter().all(|coefficient| coefficient.bits() + 16 < modulus.bits()) {
            let candidate = Polynomial::from_dense(known.clone(), variable).primitive().1;
            if divides_both(&candidate, short, long, control)? {
                return Ok(candidate);
            }
        }
    }
}

/// `polynomial` without the factors that are free of `variable`; primitive.
pub(super) fn primitive_in(
    polynomial: &Polynomial,
    variable: usize,
    control: &Control,
) -> Result<Polynomial> {
    let content = gcd_of_all(polynomial.coefficients_in(variable), control)?;
    Ok(polynomial.quotient(&content, control)?.primitive().1)
}
