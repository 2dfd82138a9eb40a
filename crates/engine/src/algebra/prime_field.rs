//! The integers modulo an odd prime below 2⁶², in Montgomery's representation.

use super::{Integer, Random, Rational};

/// An element of a [`PrimeField`]. It has meaning only in the field that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Modular(u64);

impl Modular {
    pub(crate) const ZERO: Modular = Modular(0);

    #[inline]
    pub(crate) fn is_zero(self) -> bool {
        self.0 == 0
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct PrimeField {
    prime: u64,
    /// The inverse of the prime modulo 2⁶⁴.
    inverse: u64,
    one: Modular,
    /// 2¹²⁸ modulo the prime, which carries a number into the representation.
    entry: Modular,
}

impl PrimeField {
    pub(crate) fn new(prime: u64) -> PrimeField {
        let inverse = (0..6).fold(1u64, |x, _| x.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(x))));
        let one = (1u128 << 64) % u128::from(prime);
        let entry = one * one % u128::from(prime);
        PrimeField { prime, inverse, one: Modular(one as u64), entry: Modular(entry as u64) }
    }

    /// The field of the prime 2⁶² − 57.
    pub(crate) fn standard() -> PrimeField {
        PrimeField::new((1 << 62) - 57)
    }

    /// The field of a random prime between 2⁶¹ and 2⁶².
    pub(crate) fn random(random: &mut Random) -> PrimeField {
        loop {
            let field = PrimeField::new(random.word() >> 3 | 1 << 61 | 1);
            if field.is_prime() {
                return field;
            }
        }
    }

    /// Miller and Rabin's test, with bases that decide it below 2⁶⁴.
    fn is_prime(&self) -> bool {
        const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        let twos = (self.prime - 1).trailing_zeros();
        let passes = |base: u64| {
            let start = self.pow(self.word(base), (self.prime - 1) >> twos);
            let mut squares =
                std::iter::successors(Some(start), |&x| Some(self.mul(x, x))).take(twos as usize);
            start == self.one || squares.any(|x| x == self.neg(self.one))
        };
        BASES.iter().all(|&base| !self.prime.is_multiple_of(base)) && BASES.into_iter().all(passes)
    }

    pub(crate) fn prime(&self) -> u64 {
        self.prime
    }

    #[inline]
    pub(crate) fn one(&self) -> Modular {
        self.one
    }

    #[inline]
    pub(crate) fn word(&self, value: u64) -> Modular {
        self.mul(Modular(value), self.entry)
    }

    #[inline]
    pub(crate) fn integer(&self, value: &Integer) -> Modular {
        self.word(value.modulo(self.prime))
    }

    /// `None` if the prime divides the denominator.
    pub(crate) fn rational(&self, value: &Rational) -> Option<Modular> {
        self.divide(self.integer(value.numer()), self.integer(value.denom()))
    }

    /// The least non-negative representative.
    pub(crate) fn lift(&self, value: Modular) -> u64 {
        self.mul(value, Modular(1)).0
    }

    pub(crate) fn point(&self, dimension: usize, random: &mut Random) -> Vec<Modular> {
        (0..dimension).map(|_| Modular(random.below(self.prime))).collect()
    }

    #[inline]
    pub(crate) fn add(&self, left: Modular, right: Modular) -> Modular {
        let sum = left.0 + right.0;
        Modular(sum.min(sum.wrapping_sub(self.prime)))
    }

    #[inline]
    pub(crate) fn sub(&self, left: Modular, right: Modular) -> Modular {
        let difference = left.0.wrapping_sub(right.0);
        Modular(difference.min(difference.wrapping_add(self.prime)))
    }

    #[inline]
    pub(crate) fn neg(&self, value: Modular) -> Modular {
        self.sub(Modular::ZERO, value)
    }

    #[inline]
    pub(crate) fn mul(&self, left: Modular, right: Modular) -> Modular {
        let (high, low) = wide_product(left.0, right.0);
        self.sub(Modular(high), Modular(wide_product(low.wrapping_mul(self.inverse), self.prime).0))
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
        (!value.is_zero()).then(|| if value == self.one { value } else { self.pow(value, self.prime - 2) })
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
    use super::{PrimeField, Random};

    #[test]
    fn agrees_with_remainders_of_wide_integers() {
        let mut random = Random::new(2);
        for field in [PrimeField::new(3), PrimeField::new(65_537), PrimeField::random(&mut random)] {
            for _ in 0..200 {
                let (a, b) = (random.word(), random.word());
                let (x, y) = (field.word(a), field.word(b));
                let prime = u128::from(field.prime());
                assert_eq!(u128::from(field.lift(field.mul(x, y))), u128::from(a) * u128::from(b) % prime);
                assert_eq!(u128::from(field.lift(field.add(x, y))), (u128::from(a) + u128::from(b)) % prime);
                assert_eq!(field.divide(field.mul(x, y), y), (!y.is_zero()).then_some(x));
            }
        }
    }

    #[test]
    fn tells_primes_from_strong_pseudoprimes() {
        assert!(PrimeField::new((1 << 61) - 1).is_prime());
        assert!(PrimeField::standard().is_prime());
        assert!(!PrimeField::new(3_825_123_056_546_413_051).is_prime());
    }
}
