//! Finite fields whose elements fit in a word.
//!
//! The integers modulo an odd prime below 2⁶³ are in Montgomery's representation. The others, which give a
//! small prime room for random points, are [`Digits`].

use super::digits::Digits;
use crate::algebra::{Integer, Random, Rational};

/// An element of a [`FiniteField`]. It has meaning only in the field that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Modular(u64);

impl Modular {
    pub(crate) const ZERO: Modular = Modular(0);

    #[inline]
    pub(crate) fn is_zero(self) -> bool {
        self.0 == 0
    }

    /// For storing it where a small integer would be.
    #[inline]
    pub(crate) fn to_bits(self) -> i64 {
        self.0 as i64
    }

    #[inline]
    pub(crate) fn from_bits(bits: i64) -> Modular {
        Modular(bits as u64)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FiniteField {
    prime: u64,
    /// The inverse of the prime modulo 2⁶⁴.
    inverse: u64,
    one: Modular,
    /// 2¹²⁸ modulo the prime, which carries a number into the representation.
    to_montgomery: Modular,
    digits: Option<Digits>,
}

impl FiniteField {
    pub(crate) fn new(prime: u64) -> FiniteField {
        if prime == 2 {
            return FiniteField::of_digits(Digits::new(2, &[0]));
        }
        let inverse = (0..6).fold(1u64, |x, _| x.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(x))));
        let one = (1u128 << 64) % u128::from(prime);
        let to_montgomery = one * one % u128::from(prime);
        FiniteField {
            prime,
            inverse,
            one: Modular(one as u64),
            to_montgomery: Modular(to_montgomery as u64),
            digits: None,
        }
    }

    fn of_digits(digits: Digits) -> FiniteField {
        FiniteField {
            prime: digits.prime(),
            inverse: 0,
            one: Modular(1),
            to_montgomery: Modular(1),
            digits: Some(digits),
        }
    }

    /// The least field over `prime` that has 2³² elements, so that a random one is unlikely to be special.
    pub(crate) fn large_extension(prime: u64, random: &mut Random) -> FiniteField {
        let degree = (1..32).find(|&degree| u128::from(prime).pow(degree) >> 32 > 0).unwrap_or(32);
        if degree == 1 {
            return FiniteField::new(prime);
        }
        loop {
            let tail: Vec<u64> = (0..degree).map(|_| random.below(prime)).collect();
            let digits = Digits::new(prime, &tail);
            let (ring, root) = (FiniteField::of_digits(digits), Modular(digits.root()));
            // Rabin's test: the root lies in the field of this degree, and in no smaller one.
            let conjugates = std::iter::successors(Some(root), |&last| Some(ring.pow(last, prime)));
            let conjugates: Vec<Modular> = conjugates.take(degree as usize + 1).collect();
            let is_unit = |value| ring.pow(value, ring.order() - 1) == ring.one;
            let mut proper = (1..degree).filter(|lower| degree % lower == 0);
            if conjugates[degree as usize] == root
                && proper.all(|lower| is_unit(ring.sub(conjugates[lower as usize], root)))
            {
                return ring;
            }
        }
    }

    /// The field of the prime 2⁶² − 57.
    pub(crate) fn standard() -> FiniteField {
        FiniteField::new((1 << 62) - 57)
    }

    /// The field of a random prime between 2⁶¹ and 2⁶².
    pub(crate) fn random_prime(random: &mut Random) -> FiniteField {
        loop {
            let candidate = random.word() >> 3 | 1 << 61 | 1;
            if FiniteField::is_prime(candidate) {
                return FiniteField::new(candidate);
            }
        }
    }

    /// Miller and Rabin's test, with Sinclair's seven bases, which decide it. `number` is below 2⁶³.
    pub(crate) fn is_prime(number: u64) -> bool {
        const SMALL: [u64; 16] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];
        const BASES: [u64; 7] = [2, 325, 9375, 28_178, 450_775, 9_780_504, 1_795_265_022];
        if number < 2 || SMALL.iter().any(|&prime| number.is_multiple_of(prime)) {
            return SMALL.contains(&number);
        }
        let (ring, twos) = (FiniteField::new(number), (number - 1).trailing_zeros());
        BASES.into_iter().map(|base| ring.image_of(base)).filter(|base| !base.is_zero()).all(|base| {
            let start = ring.pow(base, (number - 1) >> twos);
            let mut squares =
                std::iter::successors(Some(start), |&x| Some(ring.mul(x, x))).take(twos as usize);
            start == ring.one || squares.any(|x| x == ring.neg(ring.one))
        })
    }

    pub(crate) fn prime(&self) -> u64 {
        self.prime
    }

    /// The number of elements.
    pub(crate) fn order(&self) -> u64 {
        self.prime.pow(self.digits.map_or(1, Digits::degree))
    }

    #[inline]
    pub(crate) fn one(&self) -> Modular {
        self.one
    }

    #[inline]
    pub(crate) fn image_of(&self, value: u64) -> Modular {
        if self.digits.is_some() {
            Modular(value % self.prime)
        } else {
            self.mul(Modular(value), self.to_montgomery)
        }
    }

    #[inline]
    pub(crate) fn integer(&self, value: &Integer) -> Modular {
        self.image_of(value.modulo(self.prime))
    }

    /// `None` if the prime divides the denominator.
    pub(crate) fn rational(&self, value: &Rational) -> Option<Modular> {
        self.divide(self.integer(value.numer()), self.integer(value.denom()))
    }

    /// The least non-negative representative. It is below the prime exactly in the prime field.
    pub(crate) fn representative(&self, value: Modular) -> u64 {
        self.mul(value, Modular(1)).0
    }

    /// The integer nearest to 0 that stands for an element of the prime field.
    pub(crate) fn balanced(&self, value: Modular) -> i64 {
        let least = self.representative(value) as i64;
        if least as u64 > self.prime / 2 { least - self.prime as i64 } else { least }
    }

    pub(crate) fn point(&self, dimension: usize, random: &mut Random) -> Vec<Modular> {
        (0..dimension).map(|_| self.random(random)).collect()
    }

    pub(crate) fn random(&self, random: &mut Random) -> Modular {
        Modular(match self.digits {
            Some(digits) => digits.random(random),
            None => random.below(self.prime),
        })
    }

    #[inline]
    pub(crate) fn add(&self, left: Modular, right: Modular) -> Modular {
        if let Some(digits) = &self.digits {
            return Modular(digits.add_multiple(left.0, right.0, 1));
        }
        self.add_modulo_odd(left, right)
    }

    /// Only in the field of an odd prime, for loops that the test for another would slow.
    #[inline]
    pub(crate) fn add_modulo_odd(&self, left: Modular, right: Modular) -> Modular {
        let sum = left.0 + right.0;
        Modular(sum.min(sum.wrapping_sub(self.prime)))
    }

    #[inline]
    pub(crate) fn sub(&self, left: Modular, right: Modular) -> Modular {
        if let Some(digits) = &self.digits {
            return Modular(digits.add_multiple(left.0, right.0, self.prime - 1));
        }
        let difference = left.0.wrapping_sub(right.0);
        Modular(difference.min(difference.wrapping_add(self.prime)))
    }

    #[inline]
    pub(crate) fn neg(&self, value: Modular) -> Modular {
        self.sub(Modular::ZERO, value)
    }

    #[inline]
    pub(crate) fn mul(&self, left: Modular, right: Modular) -> Modular {
        if let Some(digits) = &self.digits {
            return Modular(digits.mul(left.0, right.0));
        }
        self.mul_modulo_odd(left, right)
    }

    /// Only in the field of an odd prime.
    #[inline]
    pub(crate) fn mul_modulo_odd(&self, left: Modular, right: Modular) -> Modular {
        let (high, low) = wide_product(left.0, right.0);
        let difference = high.wrapping_sub(wide_product(low.wrapping_mul(self.inverse), self.prime).0);
        Modular(difference.min(difference.wrapping_add(self.prime)))
    }

    pub(crate) fn pow(&self, base: Modular, exponent: u64) -> Modular {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.one, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// `base` to the powers 0 to `degree`.
    pub(crate) fn powers(&self, base: Modular, degree: u32) -> Vec<Modular> {
        std::iter::successors(Some(self.one), |&power| Some(self.mul(power, base)))
            .take(degree as usize + 1)
            .collect()
    }

    /// The value at `point` of the polynomial with `coefficients`, the constant first.
    pub(crate) fn horner(&self, coefficients: &[Modular], point: Modular) -> Modular {
        coefficients.iter().rev().fold(Modular::ZERO, |value, &next| self.add(self.mul(value, point), next))
    }

    /// `None` for 0.
    pub(crate) fn invert(&self, value: Modular) -> Option<Modular> {
        let is_sign = value == self.one || value == self.neg(self.one);
        (!value.is_zero()).then(|| if is_sign { value } else { self.pow(value, self.order() - 2) })
    }

    /// `None` for a division by 0.
    pub(crate) fn divide(&self, above: Modular, below: Modular) -> Option<Modular> {
        Some(self.mul(above, self.invert(below)?))
    }
}

/// The high and low words of a product.
#[inline]
fn wide_product(left: u64, right: u64) -> (u64, u64) {
    if cfg!(target_family = "wasm") {
        // A product of `u128`s is a slow library call there, which the optimiser would bring back.
        let (a, b, c, d) = (left >> 32, left & 0xffff_ffff, right >> 32, right & 0xffff_ffff);
        let middle = a * d + std::hint::black_box((b * d) >> 32);
        let carry = (b * c + (middle & 0xffff_ffff)) >> 32;
        return (a * c + (middle >> 32) + carry, left.wrapping_mul(right));
    }
    let product = u128::from(left) * u128::from(right);
    ((product >> 64) as u64, product as u64)
}

#[cfg(test)]
mod tests {
    use super::{FiniteField, Random};

    #[test]
    fn agrees_with_remainders_of_wide_integers() {
        let mut random = Random::new(2);
        for field in [2, 3, 65_537, (1 << 62) - 57, (1 << 63) - 25].map(FiniteField::new) {
            for _ in 0..200 {
                let (a, b) = (random.word(), random.word());
                let (x, y) = (field.image_of(a), field.image_of(b));
                let prime = u128::from(field.prime());
                assert_eq!(
                    u128::from(field.representative(field.mul(x, y))),
                    u128::from(a) * u128::from(b) % prime
                );
                assert_eq!(
                    u128::from(field.representative(field.add(x, y))),
                    (u128::from(a) + u128::from(b)) % prime
                );
                assert_eq!(field.divide(field.mul(x, y), y), (!y.is_zero()).then_some(x));
            }
        }
    }

    #[test]
    fn tells_primes_from_strong_pseudoprimes() {
        assert!(
            [2, 3, 37, 41, (1 << 61) - 1, FiniteField::standard().prime()].map(FiniteField::is_prime)
                == [true; 6]
        );
        assert!([0, 1, 4, 561, 3_825_123_056_546_413_051].map(FiniteField::is_prime) == [false; 5]);
    }

    #[test]
    fn agrees_with_trial_division() {
        for number in (0..5_000).chain(407_500..407_600) {
            let is_prime = number > 1 && (2..).take_while(|k| k * k <= number).all(|k| number % k != 0);
            assert_eq!(FiniteField::is_prime(number), is_prime, "{number}");
        }
    }

    #[test]
    fn an_extension_is_a_field() {
        let mut random = Random::new(3);
        for prime in [2, 3, 17, 32_003, (1 << 31) - 1] {
            let field = FiniteField::large_extension(prime, &mut random);
            assert!(field.order() >= 1 << 32 && field.image_of(prime).is_zero());
            for _ in 0..20 {
                let [x, y, z] = [(); 3].map(|()| field.random(&mut random));
                assert_eq!(field.mul(x, field.sub(y, z)), field.sub(field.mul(x, y), field.mul(z, x)));
                assert_eq!(field.divide(field.mul(x, y), y), Some(x));
            }
        }
    }
}
