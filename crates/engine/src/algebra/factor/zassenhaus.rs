//! Factorisation in ℤ[x]: factorise modulo a prime, lift to a power of it, and recombine.
//!
//! Invariant: the modulus passes twice Mignotte's bound, so a true factor, scaled to the leading
//! coefficient of the whole, is the balanced product of some of the lifted factors. So are its values
//! at 0 and 2, which are at most 3ⁿ times the norm.

use itertools::Itertools;
use num_integer::Integer as _;
use num_traits::{Signed, Zero};

use super::cyclotomic::remove_cyclotomic_factors;
use super::degrees::{Degrees, LOW_DEGREE, has_plain_polygon, possible_degrees};
use super::finite::{Block, Frobenius};
use super::{MAX_RECOMBINATIONS, MAX_UNIVARIATE_DEGREE, TooHard};
use crate::algebra::modular::{Image, ModularRing};
use crate::algebra::univariate::balanced;
use crate::algebra::{FiniteField, Integer, Monomial, Polynomial, Random};
use crate::control::Control;
use crate::error::Result;

/// From this degree on, cheap tests come before the work modulo a large prime.
const LONG: usize = 96;
/// How many primes are compared, at most.
const PRIMES: usize = 5;
/// With so few modular factors, recombining costs less than another prime.
const FEW_FACTORS: usize = 8;

/// The irreducible factors of a square-free polynomial in `variable` alone.
pub(super) fn factors(
    polynomial: &Polynomial,
    variable: usize,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let (mut rest, mut factors) = (polynomial.clone(), Vec::new());
    if rest.degree_in(variable) as usize >= LONG {
        if has_plain_polygon(&rest.dense(variable)) {
            return Ok(vec![rest]);
        }
        factors = remove_cyclotomic_factors(&mut rest, variable, control)?;
    }
    if !rest.is_constant() {
        factors.extend(by_strides(&rest, variable, control)?);
    }
    Ok(factors)
}

fn by_strides(polynomial: &Polynomial, variable: usize, control: &Control) -> Result<Vec<Polynomial>> {
    // A polynomial in xᵏ has many modular factors. Going from x to xᵏ one prime at a time meets few at once.
    let mut stride =
        polynomial.monomials().fold(0, |stride: u32, monomial| stride.gcd(&monomial.degree())).max(1);
    let stretched = |polynomial: &Polynomial, times: u32, over: u32| {
        polynomial.map_monomials(|monomial| Some(Monomial::power(variable, monomial.degree() / over * times)))
    };
    let mut factors = recombined(stretched(polynomial, 1, stride).primitive().1, variable, control)?;
    while let Some(prime) = (2..=stride).find(|&prime| stride % prime == 0) {
        stride /= prime;
        let split = factors.iter().map(|factor| recombined(stretched(factor, prime, 1), variable, control));
        factors = split.flatten_ok().try_collect()?;
    }
    Ok(factors)
}

fn recombined(polynomial: Polynomial, variable: usize, control: &Control) -> Result<Vec<Polynomial>> {
    let dense = polynomial.dense(variable);
    if dense.len() <= 2 {
        return Ok(vec![polynomial]);
    }
    if dense.len() > MAX_UNIVARIATE_DEGREE + 1 {
        return Err(TooHard::Degree.into());
    }
    if dense.len() > LONG
        && let Some(degrees) = possible_degrees(&dense, control)?.filter(|found| found.bound <= LOW_DEGREE)
    {
        return with_low_factors(polynomial, variable, degrees, control);
    }
    let mut random = Random::new(0);
    let (frobenius, blocks) = best_prime(&dense, &mut random, control)?;
    if count(&blocks) == 1 {
        return Ok(vec![polynomial]);
    }
    let mut images = Vec::new();
    for block in blocks {
        images.extend(frobenius.split(block, &mut random)?);
    }
    combined(polynomial, variable, frobenius.ring, &images, None)
}

/// The factors of a polynomial in which all but one have a low degree. Only those are lifted far enough.
fn with_low_factors(
    polynomial: Polynomial,
    variable: usize,
    degrees: Degrees,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    if degrees.blocks.is_empty() {
        return Ok(vec![polynomial]);
    }
    let ring = ModularRing { field: FiniteField::new(degrees.prime.into()), control };
    let (mut images, mut random) = (Vec::new(), Random::new(0));
    let mut cofactor = ring.monic(&ring.reduce(&polynomial.dense(variable)));
    for (_, product) in &degrees.blocks {
        let product: Image = product.iter().map(|&residue| ring.field.image_of(residue.into())).collect();
        cofactor = ring.divide(&cofactor, &product)?.0;
        let frobenius = Frobenius::new(ring, product)?;
        for block in frobenius.blocks()? {
            images.extend(frobenius.split(block, &mut random)?);
        }
    }
    images.extend((cofactor.len() > 1).then_some(cofactor));
    combined(polynomial, variable, ring, &images, Some(degrees.bound))
}

/// The true factors, from all the modular ones. If there is a `bound`, at most one has a higher degree.
fn combined(
    polynomial: Polynomial,
    variable: usize,
    ring: ModularRing,
    images: &[Image],
    bound: Option<usize>,
) -> Result<Vec<Polynomial>> {
    let (dense, control) = (polynomial.dense(variable), ring.control);
    let norm = dense.iter().fold(Integer::zero(), |norm, coefficient| norm + coefficient.abs());
    let bits = norm.bits() + 2 * bound.map_or(dense.len(), |bound| bound + 1) as u64 + 2;
    let (mut lifted, modulus) = lift(ring, &dense, images, bits)?;
    lifted.retain(|factor| bound.is_none_or(|bound| factor.len() <= bound + 1));
    // The leading coefficient times any root is at most the norm.
    let trace_bound = norm * Integer::from(dense.len() as i64);
    Recombination { variable, modulus, trace_bound, bound, control }.run(polynomial, lifted)
}

fn count(blocks: &[Block]) -> usize {
    blocks.iter().map(Block::count).sum()
}

/// Among a few primes that keep the degree and the roots apart, the one with the fewest factors.
fn best_prime<'a, 'b>(
    dense: &[Integer],
    random: &mut Random,
    control: &'a Control<'b>,
) -> Result<(Frobenius<'a, 'b>, Vec<Block>)> {
    let mut next = || -> Result<_> {
        loop {
            let ring = ModularRing { field: FiniteField::random_prime(random), control };
            let image = ring.monic(&ring.reduce(dense));
            if image.len() == dense.len() && ring.gcd(&image, &ring.derivative(&image))?.len() == 1 {
                let frobenius = Frobenius::new(ring, image)?;
                let blocks = frobenius.blocks()?;
                return Ok((frobenius, blocks));
            }
        }
    };
    let mut best = next()?;
    for _ in 1..PRIMES {
        if count(&best.1) <= FEW_FACTORS {
            break;
        }
        best = std::cmp::min_by_key(best, next()?, |choice| count(&choice.1));
    }
    Ok(best)
}

/// The monic factors modulo a power of the prime with more than `bits` bits, and that power.
fn lift(
    ring: ModularRing,
    dense: &[Integer],
    images: &[Image],
    bits: u64,
) -> Result<(Vec<Vec<Integer>>, Integer)> {
    let whole = ring.reduce(dense);
    let inverses = images.iter().map(|image| ring.invert_modulo(&ring.divide(&whole, image)?.0, image));
    let inverses = inverses.collect::<Result<Vec<_>>>()?;
    let prime = Integer::from(ring.field.prime() as i64);
    let mut lifted: Vec<_> = images.iter().map(|image| ring.representatives(image)).collect();
    let mut modulus = prime.clone();
    while modulus.bits() <= bits {
        let next_modulus = &modulus * &prime;
        let product = product_modulo(&dense[dense.len() - 1], &lifted, &next_modulus, ring.control)?;
        let error: Vec<_> =
            dense.iter().zip(product).map(|(wanted, got)| (wanted - got) / &modulus).collect();
        let error = ring.reduce(&error);
        for ((factor, image), inverse) in lifted.iter_mut().zip(images).zip(&inverses) {
            for (coefficient, step) in
                factor.iter_mut().zip(ring.representatives(&ring.mul_modulo(&error, inverse, image)?))
            {
                *coefficient += step * &modulus;
            }
        }
        modulus = next_modulus;
    }
    Ok((lifted, modulus))
}

/// `lead` times the `factors`, with balanced coefficients.
fn product_modulo<'a>(
    lead: &Integer,
    factors: impl IntoIterator<Item = &'a Vec<Integer>>,
    modulus: &Integer,
    control: &Control,
) -> Result<Vec<Integer>> {
    let words = modulus.bits() as usize / 64;
    factors.into_iter().try_fold(vec![lead.clone()], |product, factor| {
        let mut next = vec![Integer::zero(); product.len() + factor.len() - 1];
        for (shift, left) in product.iter().enumerate() {
            control.work(factor.len() * (8 + words * words / 8))?;
            for (entry, right) in next[shift..].iter_mut().zip(factor) {
                *entry += left * right;
            }
        }
        Ok(next.iter().map(|coefficient| balanced(coefficient, modulus)).collect())
    })
}

struct Recombination<'a, 'b> {
    variable: usize,
    modulus: Integer,
    /// Bounds the second coefficient of a true factor.
    trace_bound: Integer,
    /// The highest degree to look for, if the lifted factors are only those up to it.
    bound: Option<usize>,
    control: &'a Control<'b>,
}

impl Recombination<'_, '_> {
    /// Tries subsets from the smallest on, so that each factor found is irreducible.
    fn run(&self, mut rest: Polynomial, mut lifted: Vec<Vec<Integer>>) -> Result<Vec<Polynomial>> {
        let (total, mut trials) = (lifted.len(), 0);
        let mut factors = Vec::new();
        let mut size = 1;
        'sizes: while size <= self.bound.map_or(lifted.len() / 2, |bound| bound.min(lifted.len())) {
            let lead = rest.leading_rational().to_integer();
            let traces: Vec<_> = lifted
                .iter()
                .map(|factor| (&lead * &factor[factor.len() - 2]).mod_floor(&self.modulus))
                .collect();
            let points = [0, 2].map(|point| {
                let value = |dense: &Vec<Integer>| {
                    dense.iter().rev().fold(Integer::zero(), |sum, next| sum * Integer::from(point) + next)
                };
                (&lead * value(&rest.dense(self.variable)), lifted.iter().map(value).collect::<Vec<_>>())
            });
            let value_divides = |subset: &[usize], (whole, values): &(Integer, Vec<Integer>)| {
                let product = subset
                    .iter()
                    .fold(lead.clone(), |product, &index| product * &values[index] % &self.modulus);
                whole.is_multiple_of(&balanced(&product, &self.modulus))
            };
            for subset in (0..lifted.len()).combinations(size) {
                trials += 1;
                if trials > MAX_RECOMBINATIONS {
                    return Err(TooHard::Recombination(total).into());
                }
                self.control.work(8 * size)?;
                let degree = || subset.iter().map(|&index| lifted[index].len() - 1).sum::<usize>();
                if self.bound.is_some_and(|bound| degree() > bound) {
                    continue;
                }
                let trace = subset.iter().fold(Integer::zero(), |trace, &index| trace + &traces[index]);
                if balanced(&trace, &self.modulus).abs() > self.trace_bound {
                    continue;
                }
                self.control.work(size * (16 + self.modulus.bits() as usize / 16))?;
                if !points.iter().all(|point| value_divides(&subset, point)) {
                    continue;
                }
                let product = product_modulo(
                    &lead,
                    subset.iter().map(|&index| &lifted[index]),
                    &self.modulus,
                    self.control,
                )?;
                let candidate = Polynomial::from_dense(product, self.variable).primitive().1;
                if rest.remove_factor(&candidate, 1, self.control)? == 1 {
                    factors.push(candidate);
                    for &index in subset.iter().rev() {
                        lifted.remove(index);
                    }
                    continue 'sizes;
                }
            }
            size += 1;
        }
        factors.extend((!rest.is_constant()).then_some(rest));
        Ok(factors)
    }
}
