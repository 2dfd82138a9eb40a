//! The terms at the roots of an irreducible q, without its splitting field (Bronstein and Salvy).
//!
//! They are found once, in K(α) for one root α. Those at each other root are the same with its name.

use itertools::Itertools;
use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use crate::algebra::{Field, Monomial, Polynomial, Power as _, Scalar, factorise};
use crate::control::Control;
use crate::error::{Bug, Result};
use crate::function::{Factor, Function, Presenter, adjoin_root_of};
use crate::model::{self, Ring};

/// Where the sum over the roots is held against the fraction.
const CHECKED_AT: i64 = 1_000_000_007;

/// `fraction` is proper, and has one variable and one factor. `names` has one for each root. With
/// `may_write_radicals`, the roots of a binomial or a cyclotomic polynomial are written out.
pub(super) fn over_roots(
    fraction: &Function,
    names: &[String],
    may_write_radicals: bool,
    control: &Control,
) -> Result<model::Decomposition> {
    let Factor { polynomial, multiplicity, .. } = &fraction.factors[0];
    let field = adjoin_root_of(&fraction.field, &names[0], polynomial, control)?;
    let root = field.value_of(&names[0]).ok_or(Bug("a root has no value"))?;
    let coefficients = principal_part(fraction, &root, control)?;
    check(fraction, &coefficients, &root, &field, control)?;

    let linear = &Polynomial::variable(0) - &Polynomial::constant(root);
    let pole = Factor { polynomial: linear, multiplicity: *multiplicity, shown_scale: Scalar::one() };
    let mut presenter = Presenter::new(&fraction.variables, &field, &[pole], control)?;
    let terms = coefficients.into_iter().zip((1..=*multiplicity).rev()).filter(|(value, _)| !value.is_zero());
    let terms = terms.map(|(value, power)| presenter.term(Polynomial::constant(value), &[power], control));
    let terms = terms.collect::<Result<Vec<_>>>()?;

    let mut description = presenter.field().unwrap_or_default();
    let minimal = description.generators.pop().and(description.minimal_polynomials.pop()).unwrap_or_default();
    let written =
        may_write_radicals.then(|| ScaledRootsOfUnity::of(polynomial, control)).transpose()?.flatten();
    let (generators, roots) = match &written {
        Some(radicals) => (radicals.generators(), radicals.roots()),
        None => {
            description.conjugates.push(names.to_vec());
            let roots = names.iter().map(model::Polynomial::variable).collect_vec();
            (
                names
                    .iter()
                    .cloned()
                    .zip(roots.iter().map(|root| minimal.substitute(&names[0], root)))
                    .collect(),
                roots,
            )
        }
    };
    for (name, minimal) in generators {
        description.generators.push(name);
        description.minimal_polynomials.push(minimal);
    }
    let ring = Ring::with_symbols(&fraction.variables, &description.symbols());
    let mut result = model::Decomposition { field: Some(description), ..model::Decomposition::default() };
    let (pole, others) = presenter.factors().split_at(1);
    for (index, root) in roots.iter().enumerate() {
        let at_root = |polynomial: &model::Polynomial| {
            let value = polynomial.substitute(&names[0], root);
            ring.adopt(written.as_ref().map_or(value.clone(), |radicals| radicals.reduced(&value)))
        };
        result.factors.push(model::Factor::new(at_root(&pole[0].polynomial), *multiplicity));
        result.terms.extend(terms.iter().map(|term| {
            let place =
                |below: &model::Power| if below.factor == 0 { index } else { below.factor + roots.len() - 1 };
            let denominator =
                term.denominator.iter().map(|below| model::Power::new(place(below), below.power));
            model::Term::new(at_root(&term.numerator), denominator.collect())
        }));
    }
    result.factors.extend_from_slice(others);
    Ok(result)
}

/// The coefficients of (x − `root`)⁻ᵐ, …, (x − `root`)⁻¹.
fn principal_part(fraction: &Function, root: &Scalar, control: &Control) -> Result<Vec<Scalar>> {
    let Factor { polynomial, multiplicity, .. } = &fraction.factors[0];
    let order = *multiplicity as usize;
    let series = |polynomial: &Polynomial, length: usize| {
        let (linear, mut rest) =
            (&Polynomial::variable(0) - &Polynomial::constant(root.clone()), polynomial.clone());
        let next = |_| {
            let remainder;
            (rest, remainder) = rest.divide(&linear, control)?;
            Ok(remainder.leading_coefficient())
        };
        (0..length).map(next).collect::<Result<Vec<Scalar>>>()
    };
    let (mut quotient, cofactor) = (series(&fraction.numerator, order)?, series(polynomial, order + 1)?);
    let inverse = cofactor[1].recip();
    for _ in 0..order {
        for power in 0..order {
            control.work((power + 1) * quotient[power].bits() as usize)?;
            let known = (0..power)
                .fold(Scalar::zero(), |sum, lower| sum + &quotient[lower] * &cofactor[power - lower + 1]);
            quotient[power] = (&quotient[power] - known) * &inverse;
        }
    }
    Ok(quotient)
}

/// Adds up the terms of all the roots exactly, at one point. By Euler's formula, the sum of h over the n roots
/// of a monic q is the coefficient of αⁿ⁻¹ in h(α)·q′(α).
fn check(
    fraction: &Function,
    coefficients: &[Scalar],
    root: &Scalar,
    field: &Field,
    control: &Control,
) -> Result<()> {
    let Factor { polynomial, multiplicity, .. } = &fraction.factors[0];
    let point = [Scalar::from(CHECKED_AT)];
    let inverse = (&point[0] - root).recip();
    let own = coefficients.iter().fold(Scalar::zero(), |sum, next| (sum + next) * &inverse);
    let slope =
        polynomial.derivative(0).value_at(std::slice::from_ref(root)) / polynomial.leading_coefficient();
    let (above, below) = field.flatten(&Polynomial::constant(own * slope), 0, control)?;
    let top =
        above.coefficients_in(field.symbol_count() - 1).get(polynomial.total_degree() as usize - 1).cloned();
    let element =
        |flat: &Polynomial| field.unflatten(flat, 0, control).map(|value| value.leading_coefficient());
    let sum = element(&top.unwrap_or_else(Polynomial::zero))? / element(&below)?;
    if sum * polynomial.value_at(&point).power(*multiplicity) != fraction.numerator.value_at(&point) {
        return Err(Bug("the sum over the roots is not equal to the fraction").into());
    }
    Ok(())
}

/// The roots size^(1/index)·ζᵉ for each e of `exponents`, where ζ = (−1)^(1/index).
struct ScaledRootsOfUnity {
    size: Scalar,
    index: u32,
    exponents: Vec<u32>,
}

impl ScaledRootsOfUnity {
    fn of(polynomial: &Polynomial, control: &Control) -> Result<Option<ScaledRootsOfUnity>> {
        let degree = polynomial.total_degree();
        if !polynomial.is_rational() {
            return Ok(None);
        }
        if polynomial.len() == 2 {
            let value = -polynomial.value_at(&[Scalar::zero()]) / polynomial.leading_coefficient();
            let exponents = (0..degree).map(|k| 2 * k + u32::from(value.is_negative())).collect();
            return Ok(Some(ScaledRootsOfUnity { size: value.abs(), index: degree, exponents }));
        }
        // Up to the limit on a field's degree, the nth cyclotomic polynomial has a degree above n/5.
        for index in degree + 1..5 * degree {
            let exponents = (1..index).filter(|k| k.gcd(&index) == 1).map(|k| 2 * k).collect_vec();
            let unity = &Polynomial::term(Monomial::power(0, index), 1) - &Polynomial::one();
            // The least n for which it divides xⁿ − 1 is the order of its roots.
            if exponents.len() == degree as usize && unity.divide_exactly(polynomial, control)?.is_some() {
                return Ok(Some(ScaledRootsOfUnity { size: Scalar::one(), index, exponents }));
            }
        }
        Ok(None)
    }

    /// The names of the two radicals, each with its radicand.
    fn names(&self) -> [(String, model::Polynomial); 2] {
        [Scalar::from(-1), self.size.clone()].map(|value| {
            let is_bare = value.as_integer().is_some_and(Signed::is_positive);
            let value = Ring::default().number(value);
            let base = if is_bare { value.to_string() } else { format!("({value})") };
            (format!("({base}^(1/{}))", self.index), value)
        })
    }

    fn power(name: &str, exponent: u32) -> model::Polynomial {
        Ring::new(&[name.into()]).polynomial(Polynomial::term(Monomial::power(0, exponent), 1))
    }

    fn generators(&self) -> Vec<(String, model::Polynomial)> {
        let generator = |(name, value): (String, model::Polynomial)| {
            let ring = Ring::new(std::slice::from_ref(&name));
            let binomial = ScaledRootsOfUnity::power(&name, self.index) - value;
            // The principal root of −1 is a zero of the factor of highest degree. A positive root is a zero
            // of the only factor tᵏ − d with d > 0.
            let factors = factorise(&ring.indexed(&binomial), &Control::default()).unwrap_or_default();
            let has_positive_root =
                |factor: &Polynomial| factor.len() == 2 && factor.value_at(&[Scalar::zero()]).is_negative();
            let largest = factors
                .into_iter()
                .map(|(factor, _)| factor)
                .max_by_key(|factor| (has_positive_root(factor), factor.total_degree()));
            (
                name,
                largest.map_or(binomial, |factor| {
                    ring.polynomial(factor.clone().divided_by(&factor.leading_coefficient()))
                }),
            )
        };
        self.names().into_iter().take(2 - usize::from(self.size.is_one())).map(generator).collect()
    }

    fn roots(&self) -> Vec<model::Polynomial> {
        let [(unity, _), (size, _)] = self.names();
        let size = ScaledRootsOfUnity::power(&size, u32::from(!self.size.is_one()));
        self.exponents.iter().map(|&exponent| &size * &ScaledRootsOfUnity::power(&unity, exponent)).collect()
    }

    /// With each exponent of the root of −1 below its index.
    fn reduced(&self, polynomial: &model::Polynomial) -> model::Polynomial {
        let [(unity, _), _] = self.names();
        model::Polynomial::from_terms(polynomial.terms().map(|(mut value, mut powers)| {
            if let Some((_, exponent)) = powers.iter_mut().find(|power| power.0 == unity) {
                value = if *exponent / self.index % 2 == 1 { -value } else { value };
                *exponent %= self.index;
            }
            (value, powers)
        }))
    }
}
