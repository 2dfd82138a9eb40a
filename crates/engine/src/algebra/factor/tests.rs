//! Plant factors that are irreducible by construction, and recover them.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::factorise;
use crate::algebra::gcd::gcd;
use crate::algebra::{Integer, Monomial, Polynomial, Power as _, Random};
use crate::control::Control;
use crate::error::ErrorClass;

fn number(value: i64) -> Polynomial {
    Polynomial::constant(Integer::from(value))
}

fn power(variable: usize, exponent: u32) -> Polynomial {
    Polynomial::from_integer_terms([(Monomial::power(variable, exponent), 1.into())])
}

/// Irreducible by Eisenstein's criterion at 2, and primitive in its main variable since its leading
/// coefficient is a monomial and it has a constant term.
fn irreducible(random: &mut Random, variables: u64, size: u32) -> Polynomial {
    let (main, degree) = (random.below(variables) as usize, 1 + random.below(3) as u32);
    let mut term = |exponent: u32, parity: i64| {
        let exponents: Vec<_> = (0..variables).map(|_| (random.below(5) / 2) as u32).collect();
        let value =
            Integer::from(random.between(-9, 9)).power(size) * Integer::from(4) + Integer::from(parity);
        (Monomial::from_exponents(&exponents).with_exponent(main, exponent), value)
    };
    let mut terms = vec![term(degree, 1), (Monomial::ONE, term(0, 2).1)];
    terms.extend((0..degree).map(|exponent| term(exponent, 0)));
    Polynomial::from_integer_terms(terms).primitive().1
}

fn product(factors: &BTreeMap<Polynomial, u32>) -> Polynomial {
    let times = |product: Polynomial, (factor, power): (_, &u32)| {
        product.times_power(factor, *power, &Control::default())
    };
    factors.iter().try_fold(number(-6), times).unwrap()
}

fn assert_recovers(planted: BTreeMap<Polynomial, u32>) {
    assert_eq!(factorise(&product(&planted), &Control::default()).unwrap(), Vec::from_iter(planted));
}

fn plant(
    random: &mut Random,
    count: u64,
    mut draw: impl FnMut(&mut Random) -> Polynomial,
) -> BTreeMap<Polynomial, u32> {
    (0..count).map(|_| (draw(random), 1 + u32::from(random.below(4) == 0))).collect()
}

#[test]
fn recovers_planted_factors() {
    let mut random = Random::new(1);
    for round in 0..150 {
        let size = if round % 5 == 0 { 30 } else { 1 };
        assert_recovers(plant(&mut random, 1 + round % 3, |random| irreducible(random, 1 + round % 4, size)));
    }
}

#[test]
fn recovers_many_linear_forms_beside_a_quadric() {
    let mut random = Random::new(2);
    for _ in 0..5 {
        let mut planted = plant(&mut random, 9, |random| {
            let mut row = [0; 6].map(|_| random.between(-2, 2) * random.between(0, 1));
            row[random.below(5) as usize] = 1;
            Polynomial::linear(&row.map(|entry| Integer::from(entry).into())).primitive().1
        });
        planted.insert(&(&power(0, 2) + &power(1, 2)) - &(&power(2, 1) * &power(3, 1)), 1);
        assert_recovers(planted);
    }
}

#[test]
fn the_gcd_of_planted_products_is_their_common_part() {
    let mut random = Random::new(3);
    for round in 0..80 {
        let pool =
            plant(&mut random, 3, |random| irreducible(random, 1 + round % 3, 1 + round as u32 % 2 * 25));
        let [left, right] = [0; 2].map(|_| {
            pool.keys().map(|factor| (factor.clone(), random.below(3) as u32)).collect::<BTreeMap<_, _>>()
        });
        let common = left.iter().map(|(factor, power)| (factor.clone(), right[factor].min(*power))).collect();
        let found = gcd(&product(&left), &product(&right), &Control::default()).unwrap();
        assert_eq!(found, product(&common).primitive().1);
    }
}

#[test]
fn a_difference_of_powers_has_one_factor_for_each_divisor() {
    for (exponent, divisors) in [(12, 6), (60, 12), (105, 8), (240, 20)] {
        for other in [number(1), power(1, exponent)] {
            let factors = factorise(&(&power(0, exponent) - &other), &Control::default()).unwrap();
            assert_eq!(factors.len(), divisors);
        }
    }
}

/// The minimal polynomial of the sum of the square roots, which splits modulo every prime.
fn swinnerton_dyer(primes: &[i64]) -> Polynomial {
    let control = Control::default();
    primes.iter().fold(power(0, 1), |polynomial, &prime| {
        let shifted =
            |sign| polynomial.substituted(0, &(&power(0, 1) + &(&number(sign) * &power(1, 1))), &control);
        let norm = &shifted(1).unwrap() * &shifted(-1).unwrap();
        norm.pseudo_divide(&(&power(1, 2) - &number(prime)), 1, &control).unwrap().remainder
    })
}

#[test]
fn polynomials_that_split_modulo_every_prime_stay_whole() {
    assert_recovers([(swinnerton_dyer(&[2, 3, 5, 7]), 1), (swinnerton_dyer(&[2, 11]), 2)].into());
}

#[test]
fn a_hard_recombination_can_be_stopped_and_ends_at_its_limit() {
    let hard = swinnerton_dyer(&[2, 3, 5, 7, 11, 13]);
    let stop = Control::new(|_| ControlFlow::Break(()));
    assert_eq!(factorise(&hard, &stop).unwrap_err().class(), ErrorClass::Stopped);
    assert_eq!(factorise(&hard, &Control::default()).unwrap_err().class(), ErrorClass::Limit);
}

#[test]
fn constants_have_no_factors() {
    for value in [0, 1, -12] {
        assert_eq!(factorise(&number(value), &Control::default()).unwrap(), []);
    }
}
