//! Which radicals make a polynomial split: those of quadratics, binomials, and quartics that need only
//! square roots.

use itertools::Itertools;
use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use super::numbers::is_positive;
use crate::algebra::{Field, Integer, Monomial, Polynomial, Power as _, Scalar};
use crate::control::Control;
use crate::error::Result;
use crate::options::Split;

/// Powers of numbers up to this are taken out of a radical.
const SMALL_FACTORS: i64 = 1000;

pub(super) struct Solver<'a> {
    pub split: Split,
    /// The name for the imaginary unit.
    pub imaginary_name: &'a str,
    pub max_degree: u32,
    pub control: &'a Control<'a>,
}

impl Solver<'_> {
    /// An extension over which a polynomial in variable 0 splits as far as is asked, if radicals give one.
    pub(super) fn splitting_field(&self, polynomial: &Polynomial, field: &Field) -> Result<Option<Field>> {
        let (mut field, mut open) = (field.clone(), vec![polynomial.clone()]);
        while let Some(next) = open.pop() {
            let factors = field.factorise(&next, self.control)?.1;
            let [(factor, _)] = &factors[..] else {
                open.extend(factors.into_iter().map(|(factor, _)| factor));
                continue;
            };
            let is_done =
                factor.is_linear() || self.split == Split::Real && is_definite(factor, &field, self.control)?;
            if !is_done {
                let Some(larger) = self.step(&depressed(factor, self.control)?, &field)? else {
                    return Ok(None);
                };
                field = larger;
                open.push(next);
            }
        }
        Ok(Some(field))
    }

    /// One radical nearer to the roots of the irreducible yⁿ + Σ `coefficients[k]`·yᵏ.
    fn step(&self, coefficients: &[Scalar], field: &Field) -> Result<Option<Field>> {
        let mut radicands = Vec::new();
        if let [constant, slope, square, _] = coefficients {
            // The quartic is (y² + sy + u)(y² − sy + v) where s² is a root of its resolvent.
            let discriminant = square * square - constant * Scalar::from(4);
            let resolvent = [-(slope * slope), discriminant.clone(), square * Scalar::from(2), Scalar::one()];
            let resolvent =
                Polynomial::from_terms((0..).map(|power| Monomial::power(0, power)).zip(resolvent));
            let factors = field.factorise(&resolvent, self.control)?.1.into_iter();
            let linear = factors.filter_map(|(factor, _)| factor.linear_coefficients(1));
            radicands.extend(
                linear.map(|row| -&row[1] / &row[0]).filter(|root| !root.is_zero()).map(|root| (root, 2)),
            );
            if slope.is_zero() {
                radicands.extend([(discriminant, 2), (constant.clone(), 2)]);
            }
        }
        if let [constant, others @ ..] = coefficients
            && others.iter().all(Scalar::is_zero)
        {
            let index = coefficients.len() as u32;
            let is_flipped = index % 2 == 1 && is_positive(constant, field, self.control)? == Some(true);
            let radicand = (if is_flipped { constant.clone() } else { -constant }, index);
            radicands.insert(if radicand.0.is_negative() { radicands.len() } else { 0 }, radicand);
        }
        let mut complex = Vec::new();
        for (radicand, index) in radicands {
            if is_positive(&radicand, field, self.control)? != Some(true) {
                complex.push((radicand, index));
            } else if let Some(larger) = self.step_towards_radical(&radicand, index, field)? {
                return Ok(Some(larger));
            }
        }
        let larger = complex.iter().filter(|_| self.split == Split::Complex);
        larger
            .map(|(radicand, index)| self.step_towards_radical(radicand, *index, field))
            .find_map(Result::transpose)
            .transpose()
    }

    /// A larger field that has, or is nearer to, a root of `radicand`. It is named as simply as can be.
    fn step_towards_radical(&self, radicand: &Scalar, index: u32, field: &Field) -> Result<Option<Field>> {
        let (above, below) = field.flatten(&Polynomial::constant(radicand.clone()), 0, self.control)?;
        let whole = above.times_power(&below, index - 1, self.control)?;
        let powers = whole.monomial_content();
        let powers = powers.powers().map(|(symbol, power)| Monomial::power(symbol, power - power % index));
        let powers = powers.fold(Monomial::ONE, |all, next| all.times(&next));
        let (content, rest) = whole.map_monomials(|monomial| monomial.over(&powers)).rational_primitive();
        let number = without_small_powers(content.numer() * content.denom().power(index - 1), index);
        // Where parameters decide the sign, b² − 4ac stays as it is, and −a gives up its sign.
        let looks_negative = number.is_negative() && rest.integer_terms().all(|term| term.1.is_positive());
        let is_negative =
            index == 2 && is_positive(radicand, field, self.control)?.map_or(looks_negative, |is| !is);
        let sign = Integer::from(if is_negative { -1 } else { 1 });
        let radicands = [Polynomial::constant(-1), rest.scaled(&(number * sign).into())];
        for flat in &radicands[usize::from(!is_negative)..] {
            let minimal =
                &Polynomial::term(Monomial::power(0, index), 1) - &field.unflatten(flat, 0, self.control)?;
            let name = self.name(flat, index, field);
            // The input may have that very root as a parameter.
            if !field.names().contains(&name)
                && field.degree() * index <= self.max_degree
                && field.factorise(&minimal, self.control)?.1.len() == 1
            {
                return field.extended(&name, &minimal, self.control);
            }
        }
        Ok(None)
    }

    fn name(&self, radicand: &Polynomial, index: u32, field: &Field) -> String {
        let text = radicand.plain(field.names()).replace(' ', "");
        match index {
            2 if text == "-1" => self.imaginary_name.into(),
            2 => format!("sqrt({text})"),
            _ if text.chars().all(char::is_alphanumeric) => format!("({text}^(1/{index}))"),
            _ => format!("(({text})^(1/{index}))"),
        }
    }
}

/// Whether a polynomial in variable 0 is a quadratic that is proven to have no real root.
pub(crate) fn is_definite(polynomial: &Polynomial, field: &Field, control: &Control) -> Result<bool> {
    match &depressed(polynomial, control)?[..] {
        [constant, _] => Ok(is_positive(constant, field, control)? == Some(true)),
        _ => Ok(false),
    }
}

/// The coefficients below the leading 1, after a shift that makes the next one 0.
fn depressed(polynomial: &Polynomial, control: &Control) -> Result<Vec<Scalar>> {
    let dense = |polynomial: &Polynomial| {
        let monic = polynomial.clone().divided_by(&polynomial.leading_coefficient());
        monic.coefficients_in(0).iter().map(Polynomial::leading_coefficient).dropping_back(1).collect_vec()
    };
    let coefficients = dense(polynomial);
    let shift =
        coefficients.last().map_or_else(Scalar::zero, |next| next / Scalar::from(coefficients.len() as i64));
    Ok(dense(&polynomial.substituted(
        0,
        &(&Polynomial::variable(0) - &Polynomial::constant(shift)),
        control,
    )?))
}

/// `number` with `divisor` divided out as often as it goes. Squaring keeps the number of divisions logarithmic.
fn without(number: Integer, divisor: &Integer) -> Integer {
    if number.is_zero() || !number.is_multiple_of(divisor) {
        return number;
    }
    let rest = without(number / divisor, &(divisor * divisor));
    if rest.is_multiple_of(divisor) { rest / divisor } else { rest }
}

fn without_small_powers(number: Integer, index: u32) -> Integer {
    let powers = (2..=SMALL_FACTORS).map(|base| Integer::from(base).power(index));
    let number = powers.fold(number, |number, power| without(number, &power));
    let root = Integer::from(number.abs().big().nth_root(index));
    if root.power(index) == number.abs() { number.signum() } else { number }
}
