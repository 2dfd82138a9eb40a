//! Integers of any size that cost a machine word while they are small.
//!
//! Invariant: a value that fits in `i64` is `Small`, so equal values have equal representations.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};

use num_bigint::{BigInt, ParseBigIntError};
use num_rational::BigRational;
use num_traits::{Num, One, Signed, ToPrimitive, Zero};

use super::lehmer;

pub(crate) type Rational = num_rational::Ratio<Integer>;

/// From the number type of the public API. A denominator of 0, which only `new_raw` can make, counts as 1.
pub(crate) fn from_big(value: &BigRational) -> Rational {
    let below = if value.denom().is_zero() { Integer::one() } else { value.denom().clone().into() };
    Rational::new(value.numer().clone().into(), below)
}

pub(crate) fn to_big(value: &Rational) -> BigRational {
    BigRational::new_raw(value.numer().big().into_owned(), value.denom().big().into_owned())
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Integer(Repr);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Box<BigInt>),
}

use Repr::{Big, Small};

impl Integer {
    #[inline]
    pub(crate) fn small(&self) -> Option<i64> {
        match self.0 {
            Small(value) => Some(value),
            Big(_) => None,
        }
    }

    pub(crate) fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(value) => Cow::Owned(BigInt::from(*value)),
            Big(value) => Cow::Borrowed(value),
        }
    }

    /// The length of the absolute value in binary.
    #[inline]
    pub(crate) fn bits(&self) -> u64 {
        match &self.0 {
            Small(value) => u64::from(u64::BITS - value.unsigned_abs().leading_zeros()),
            Big(value) => value.bits(),
        }
    }

    /// Adds a product in place. Most multipliers are ±1, which then need no new number.
    #[inline]
    pub(crate) fn add_product(&mut self, value: &Integer, multiplier: &Integer) {
        match (&mut self.0, &value.0, &multiplier.0) {
            (Big(sum), Big(value), Small(1)) => **sum += &**value,
            (Big(sum), Big(value), Small(-1)) => **sum -= &**value,
            (Small(0), _, Small(1)) => *self = value.clone(),
            (Small(0), ..) => *self = value * multiplier,
            _ => *self += value * multiplier,
        }
        if let Big(sum) = &self.0
            && let Some(small) = sum.to_i64()
        {
            *self = small.into();
        }
    }

    /// The least non-negative remainder.
    #[inline]
    pub(crate) fn modulo(&self, modulus: u64) -> u64 {
        let remainder = match &self.0 {
            Small(value) if value.unsigned_abs() < modulus => value.unsigned_abs(),
            Small(value) => value.unsigned_abs() % modulus,
            Big(value) => value.iter_u64_digits().rev().fold(0, |high, digit| {
                ((u128::from(high) << 64 | u128::from(digit)) % u128::from(modulus)) as u64
            }),
        };
        if self.is_negative() && remainder != 0 { modulus - remainder } else { remainder }
    }
}

pub(crate) trait Power {
    fn power(&self, exponent: u32) -> Self;
}

impl Power for Integer {
    fn power(&self, exponent: u32) -> Integer {
        match self.small().and_then(|value| value.checked_pow(exponent)) {
            Some(power) => power.into(),
            None => BigInt::pow(&self.big(), exponent).into(),
        }
    }
}

impl Power for Rational {
    fn power(&self, exponent: u32) -> Rational {
        Rational::new_raw(self.numer().power(exponent), self.denom().power(exponent))
    }
}

impl From<i64> for Integer {
    #[inline]
    fn from(value: i64) -> Integer {
        Integer(Small(value))
    }
}

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Integer {
        Integer(value.to_i64().map_or_else(|| Big(Box::new(value)), Small))
    }
}

macro_rules! arithmetic {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $checked:ident) => {
        impl $Op<&Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $op(self, other: &Integer) -> Integer {
                #[inline(never)]
                fn overflowing(left: &Integer, right: &Integer) -> Integer {
                    match (&left.0, &right.0) {
                        (Small(left), Small(right)) => BigInt::from(*left).$op(*right),
                        (Small(left), Big(right)) => BigInt::from(*left).$op(&**right),
                        (Big(left), Small(right)) => (&**left).$op(*right),
                        (Big(left), Big(right)) => (&**left).$op(&**right),
                    }
                    .into()
                }
                if let (Small(left), Small(right)) = (&self.0, &other.0)
                    && let Some(value) = left.$checked(*right)
                {
                    return value.into();
                }
                overflowing(self, other)
            }
        }
        impl $Op<Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $op(self, other: Integer) -> Integer {
                self.$op(&other)
            }
        }
        impl $Op<&Integer> for Integer {
            type Output = Integer;
            #[inline]
            fn $op(self, other: &Integer) -> Integer {
                match (self.0, &other.0) {
                    (Big(left), Big(right)) => (*left).$op(&**right).into(),
                    (left, _) => (&Integer(left)).$op(other),
                }
            }
        }
        impl $Op<Integer> for Integer {
            type Output = Integer;
            #[inline]
            fn $op(self, other: Integer) -> Integer {
                self.$op(&other)
            }
        }
        impl $Assign<&Integer> for Integer {
            #[inline]
            fn $assign(&mut self, other: &Integer) {
                *self = std::mem::replace(self, Integer::zero()).$op(other);
            }
        }
        impl $Assign<Integer> for Integer {
            #[inline]
            fn $assign(&mut self, other: Integer) {
                self.$assign(&other);
            }
        }
    };
}

arithmetic!(Add add, AddAssign add_assign, checked_add);
arithmetic!(Sub sub, SubAssign sub_assign, checked_sub);
arithmetic!(Mul mul, MulAssign mul_assign, checked_mul);
arithmetic!(Div div, DivAssign div_assign, checked_div);
arithmetic!(Rem rem, RemAssign rem_assign, checked_rem);

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        Integer::zero() - self
    }
}

impl Neg for Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        -&self
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Integer) -> Ordering {
        match (&self.0, &other.0) {
            (Small(left), Small(right)) => left.cmp(right),
            _ => self.big().cmp(&other.big()),
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Integer) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Zero for Integer {
    #[inline]
    fn zero() -> Integer {
        0.into()
    }

    #[inline]
    fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }
}

impl One for Integer {
    #[inline]
    fn one() -> Integer {
        1.into()
    }

    #[inline]
    fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }
}

impl Num for Integer {
    type FromStrRadixErr = ParseBigIntError;

    fn from_str_radix(digits: &str, radix: u32) -> Result<Integer, ParseBigIntError> {
        match i64::from_str_radix(digits, radix) {
            Ok(value) => Ok(value.into()),
            Err(_) => BigInt::from_str_radix(digits, radix).map(Integer::from),
        }
    }
}

impl Signed for Integer {
    fn abs(&self) -> Integer {
        if self.is_negative() { -self } else { self.clone() }
    }

    fn abs_sub(&self, other: &Integer) -> Integer {
        (self - other).max(Integer::zero())
    }

    fn signum(&self) -> Integer {
        (i64::from(self.is_positive()) - i64::from(self.is_negative())).into()
    }

    fn is_positive(&self) -> bool {
        !self.is_negative() && !self.is_zero()
    }

    #[inline]
    fn is_negative(&self) -> bool {
        match &self.0 {
            Small(value) => *value < 0,
            Big(value) => value.is_negative(),
        }
    }
}

impl num_integer::Integer for Integer {
    fn div_floor(&self, other: &Integer) -> Integer {
        (self - self.mod_floor(other)) / other
    }

    fn mod_floor(&self, other: &Integer) -> Integer {
        let remainder = self % other;
        let wrong_sign = !remainder.is_zero() && remainder.is_negative() != other.is_negative();
        if wrong_sign { remainder + other } else { remainder }
    }

    #[inline]
    fn gcd(&self, other: &Integer) -> Integer {
        match (&self.0, &other.0) {
            (Small(1), _) | (_, Small(1)) => Integer::one(),
            (Small(left), Small(right)) => {
                let gcd = left.unsigned_abs().gcd(&right.unsigned_abs());
                i64::try_from(gcd).map_or_else(|_| BigInt::from(gcd).into(), Integer::from)
            }
            _ => BigInt::from(lehmer::gcd(self.big().magnitude(), other.big().magnitude())).into(),
        }
    }

    fn lcm(&self, other: &Integer) -> Integer {
        if self.is_zero() { Integer::zero() } else { (self / self.gcd(other) * other).abs() }
    }

    fn is_multiple_of(&self, other: &Integer) -> bool {
        if other.is_zero() { self.is_zero() } else { (self % other).is_zero() }
    }

    fn is_even(&self) -> bool {
        self.modulo(2) == 0
    }

    fn is_odd(&self) -> bool {
        !self.is_even()
    }

    fn div_rem(&self, other: &Integer) -> (Integer, Integer) {
        match (&self.0, &other.0) {
            (Small(_), Small(_)) => (self / other, self % other),
            _ => {
                let (quotient, remainder) = self.big().div_rem(&other.big());
                (quotient.into(), remainder.into())
            }
        }
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(value) => value.fmt(formatter),
            Big(value) => value.fmt(formatter),
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use num_integer::Integer as _;
    use num_traits::Zero;

    use super::Integer;

    #[test]
    fn agrees_with_big_integers_around_the_word_boundary() {
        let two = BigInt::from(2);
        let centres = [
            0.into(),
            two.pow(32),
            two.pow(63),
            two.pow(64),
            BigInt::from(6).pow(90),
            BigInt::from(10).pow(70),
        ];
        let values: Vec<BigInt> =
            centres.iter().flat_map(|c| (-2..=2).flat_map(move |k| [c + k, -c + k])).collect();
        for a in &values {
            for b in &values {
                let (x, y) = (Integer::from(a.clone()), Integer::from(b.clone()));
                assert_eq!(&x + &y, (a + b).into());
                assert_eq!(&x - &y, (a - b).into());
                assert_eq!(&x * &y, (a * b).into());
                for multiplier in [-1, 1, 5] {
                    let mut sum = x.clone();
                    sum.add_product(&y, &multiplier.into());
                    assert_eq!(sum, (a + b * multiplier).into());
                }
                assert_eq!(x.gcd(&y), a.gcd(b).into());
                assert_eq!((&x * &y).gcd(&(&y * &y)), (a * b).gcd(&(b * b)).into());
                assert_eq!(x.cmp(&y), a.cmp(b));
                if !b.is_zero() {
                    assert_eq!(x.div_rem(&y), ((a / b).into(), (a % b).into()));
                    assert_eq!(x.div_floor(&y), a.div_floor(b).into());
                }
            }
        }
    }
}
