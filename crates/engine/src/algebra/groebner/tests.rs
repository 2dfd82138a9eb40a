//! Division is held against its defining identity, and membership against planted members.

use super::Ideal;
use crate::algebra::{Monomial, Polynomial, Random};
use crate::control::Control;

fn random_polynomial(random: &mut Random, degree: u64, is_homogeneous: bool) -> Polynomial {
    Polynomial::from_integer_terms((0..3).map(|_| {
        let degree = if is_homogeneous { degree } else { random.below(degree + 1) };
        let variables: Vec<_> = (0..degree).map(|_| Monomial::power(random.below(3) as usize, 1)).collect();
        (
            variables.iter().fold(Monomial::ONE, |product, next| product.times(next)),
            random.between(-4, 4).into(),
        )
    }))
}

fn combination(cofactors: &[Polynomial], generators: &[Polynomial]) -> Polynomial {
    Polynomial::dot(&cofactors.iter().zip(generators).collect::<Vec<_>>(), &Control::default()).unwrap()
}

#[test]
fn the_remainder_depends_only_on_the_class_and_the_cofactors_give_the_rest() {
    let (mut random, control) = (Random::new(1), Control::default());
    let mut proper = 0;
    for round in 0..200 {
        let mut draw = |degree| random_polynomial(&mut random, degree, round % 2 == 0);
        let generators: Vec<_> = (0..2 + round % 3).map(|index| draw(2 + index % 2)).collect();
        let multipliers: Vec<_> = generators.iter().map(|_| draw(2)).collect();
        let (dividend, member) = (draw(5), combination(&multipliers, &generators));

        let division = Ideal::new(generators.clone(), 3).divide(&dividend, &control).unwrap();
        assert_eq!(&combination(&division.cofactors, &generators) + &division.remainder, dividend);
        let mut other = Ideal::new(generators.iter().rev().cloned().collect(), 3);
        let cofactors = other.express(&member, &control).unwrap().unwrap();
        assert_eq!(combination(&cofactors, other.generators()), member);
        assert_eq!(other.divide(&(&dividend + &member), &control).unwrap().remainder, division.remainder);
        proper += usize::from(!division.remainder.is_zero());
    }
    assert!(proper > 50);
}

#[test]
fn saturation_removes_the_zeros_on_a_hypersurface() {
    let control = Control::default();
    let [x, y, z] = [0, 1, 2].map(Polynomial::variable);
    let mut ideal = Ideal::new(vec![&(&x * &x) * &y, &x * &(&z - &y)], 3);
    assert_eq!(ideal.saturation(&x, &control).unwrap().len(), 2);
    assert_eq!(ideal.saturation(&(&x * &y), &control).unwrap(), [Polynomial::one()]);
    assert_eq!(ideal.saturation(&y, &control).unwrap(), [&x * &(&y - &z), &x * &x]);
    assert_eq!(
        ideal
            .saturation(&(&x + &Polynomial::one()), &control)
            .unwrap()
            .iter()
            .find(|new| !ideal.contains(new, &control).unwrap()),
        None
    );
    assert!(ideal.has_zero_off(&y, &control).unwrap());
    assert!(!ideal.has_zero_off(&(&x * &z), &control).unwrap());
}
