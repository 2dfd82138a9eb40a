//! An element of any [`Field`], which knows its own field.
//!
//! So polynomials, matrices and the algorithms on them exist once, for all fields. A rational number is
//! at home in every field, and takes on that of the other operand.
//!
//! Invariant: in characteristic 0, a value that is rational is stored as `Rational`. In characteristic p,
//! only the small integers that the engine itself brings in are.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::sync::Arc;

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use super::symbol_fraction::SymbolFraction;
use super::{Field, FiniteField, Modular};
use crate::algebra::{Integer, Power, Rational};

#[derive(Clone, Debug)]
pub(crate) enum Scalar {
    Rational(Rational),
    Finite(Modular, Arc<FiniteField>),
    /// A function of parameters and algebraic numbers.
    Extended(Arc<SymbolFraction>),
}

impl Scalar {
    #[inline]
    pub(crate) fn as_rational(&self) -> Option<&Rational> {
        if let Scalar::Rational(value) = self { Some(value) } else { None }
    }

    #[inline]
    pub(crate) fn into_rational(self) -> Option<Rational> {
        if let Scalar::Rational(value) = self { Some(value) } else { None }
    }

    #[inline]
    pub(crate) fn as_integer(&self) -> Option<&Integer> {
        self.as_rational().filter(|value| value.denom().is_one()).map(Rational::numer)
    }

    #[inline]
    pub(crate) fn finite_field(&self) -> Option<&Arc<FiniteField>> {
        if let Scalar::Finite(_, field) = self { Some(field) } else { None }
    }

    /// Only a rational number has a sign.
    pub(crate) fn is_negative(&self) -> bool {
        self.as_rational().is_some_and(Rational::is_negative)
    }

    pub(crate) fn abs(&self) -> Scalar {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The inverse. No caller asks for that of 0; it would be 0, and the result would fail its check.
    pub(crate) fn recip(&self) -> Scalar {
        match self {
            Scalar::Rational(value) if value.is_zero() => self.clone(),
            Scalar::Rational(value) => value.recip().into(),
            Scalar::Finite(value, field) => {
                Scalar::Finite(field.invert(*value).unwrap_or(*value), Arc::clone(field))
            }
            Scalar::Extended(element) => element.recip(),
        }
    }

    /// A field that holds it.
    pub(crate) fn field(&self) -> Field {
        match self {
            Scalar::Rational(_) => Field::default(),
            Scalar::Finite(_, field) => Field::finite(**field),
            Scalar::Extended(element) => element.field.clone(),
        }
    }

    /// Adds a product in place.
    #[inline]
    pub(crate) fn add_product(&mut self, left: &Scalar, right: &Scalar) {
        match (&mut *self, left.as_integer().zip(right.as_integer())) {
            (Scalar::Rational(sum), Some((left, right))) if sum.denom().is_one() => {
                let (mut above, below) = std::mem::replace(sum, Rational::zero()).into_raw();
                above.add_product(left, right);
                *sum = Rational::new_raw(above, below);
            }
            (Scalar::Finite(sum, field), _) => {
                *sum = field.add(*sum, field.mul(left.within(field), right.within(field)))
            }
            (sum, _) if sum.is_zero() => *sum = left * right,
            (sum, _) => {
                *sum = SymbolFraction::plus_product(sum, left, right).unwrap_or_else(|| &*sum + left * right)
            }
        }
    }

    /// About how long it is, which decides the memory and the work that it takes.
    #[inline]
    pub(crate) fn bits(&self) -> u64 {
        match self {
            Scalar::Rational(value) => value.numer().bits() + value.denom().bits(),
            Scalar::Finite(..) => 2,
            Scalar::Extended(element) => 8 * element.bytes(),
        }
    }

    /// Its value in a finite field of its own characteristic.
    #[inline]
    pub(crate) fn within(&self, field: &FiniteField) -> Modular {
        match self {
            Scalar::Finite(value, _) => *value,
            other => other.as_rational().and_then(|value| field.rational(value)).unwrap_or(Modular::ZERO),
        }
    }

    /// What it is compared by. An element of a finite field counts as its representative.
    fn key(&self) -> Result<(Integer, Integer), &SymbolFraction> {
        match self {
            Scalar::Rational(value) => Ok(value.clone().into_raw()),
            Scalar::Finite(value, field) => {
                Ok(((field.representative(*value) as i64).into(), Integer::one()))
            }
            Scalar::Extended(element) => Err(element),
        }
    }
}

macro_rules! arithmetic {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, |$left:ident, $right:ident| $body:expr) => {
        impl $Op<&Scalar> for &Scalar {
            type Output = Scalar;
            #[inline]
            fn $op(self, $right: &Scalar) -> Scalar {
                let $left = self;
                $body
            }
        }
        impl $Op<Scalar> for &Scalar {
            type Output = Scalar;
            #[inline]
            fn $op(self, other: Scalar) -> Scalar {
                self.$op(&other)
            }
        }
        impl<Other: std::borrow::Borrow<Scalar>> $Op<Other> for Scalar {
            type Output = Scalar;
            #[inline]
            fn $op(self, other: Other) -> Scalar {
                (&self).$op(other.borrow())
            }
        }
        impl<Other: std::borrow::Borrow<Scalar>> $Assign<Other> for Scalar {
            #[inline]
            fn $assign(&mut self, other: Other) {
                *self = (&*self).$op(other.borrow());
            }
        }
    };
    ($Op:ident $op:ident, $Assign:ident $assign:ident) => {
        arithmetic!($Op $op, $Assign $assign, |left, right| {
            #[inline(never)]
            fn general(left: &Scalar, right: &Scalar) -> Scalar {
                match (left, right) {
                    (Scalar::Rational(left), Scalar::Rational(right)) => left.$op(right).into(),
                    (Scalar::Finite(_, field), _) | (_, Scalar::Finite(_, field)) => {
                        Scalar::Finite(field.$op(left.within(field), right.within(field)), Arc::clone(field))
                    }
                    _ => SymbolFraction::$op(left, right),
                }
            }
            // Integers need no gcd.
            match (left.as_integer(), right.as_integer()) {
                (Some(left), Some(right)) => left.$op(right).into(),
                _ => general(left, right),
            }
        });
    };
}

arithmetic!(Add add, AddAssign add_assign);
arithmetic!(Sub sub, SubAssign sub_assign);
arithmetic!(Mul mul, MulAssign mul_assign);
arithmetic!(Div div, DivAssign div_assign, |left, right| match (left.as_integer(), right.as_integer()) {
    (Some(above), Some(below)) if !below.is_zero() => match above.div_rem(below) {
        (quotient, rest) if rest.is_zero() => quotient.into(),
        _ => Rational::new(above.clone(), below.clone()).into(),
    },
    _ => Mul::mul(left, right.recip()),
});

impl Neg for &Scalar {
    type Output = Scalar;
    #[inline]
    fn neg(self) -> Scalar {
        match self {
            Scalar::Rational(value) => (-value).into(),
            other => other * Scalar::from(-1),
        }
    }
}

impl Neg for Scalar {
    type Output = Scalar;
    #[inline]
    fn neg(self) -> Scalar {
        -&self
    }
}

impl Power for Scalar {
    fn power(&self, exponent: u32) -> Scalar {
        if let Scalar::Rational(value) = self {
            return value.power(exponent).into();
        }
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(Scalar::one(), |power, bit| {
            if exponent >> bit & 1 == 1 { &power * &power * self } else { &power * &power }
        })
    }
}

impl Zero for Scalar {
    #[inline]
    fn zero() -> Scalar {
        0.into()
    }

    #[inline]
    fn is_zero(&self) -> bool {
        match self {
            Scalar::Rational(value) => value.is_zero(),
            Scalar::Finite(value, _) => value.is_zero(),
            Scalar::Extended(_) => false,
        }
    }
}

impl One for Scalar {
    #[inline]
    fn one() -> Scalar {
        1.into()
    }

    #[inline]
    fn is_one(&self) -> bool {
        match self {
            Scalar::Finite(value, field) => *value == field.one(),
            other => other.as_integer().is_some_and(Integer::is_one),
        }
    }
}

impl From<Rational> for Scalar {
    #[inline]
    fn from(value: Rational) -> Scalar {
        Scalar::Rational(value)
    }
}

impl From<Integer> for Scalar {
    #[inline]
    fn from(value: Integer) -> Scalar {
        Scalar::Rational(value.into())
    }
}

impl From<i64> for Scalar {
    #[inline]
    fn from(value: i64) -> Scalar {
        Integer::from(value).into()
    }
}

impl PartialEq for Scalar {
    #[inline]
    fn eq(&self, other: &Scalar) -> bool {
        match (self.as_rational(), other.as_rational()) {
            (Some(own), Some(other)) => own.numer() == other.numer() && own.denom() == other.denom(),
            _ => self.key() == other.key(),
        }
    }
}

impl Eq for Scalar {}

impl Hash for Scalar {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Scalar::Rational(value) => match (value.numer().small(), value.denom().is_one()) {
                (Some(small), true) => small.hash(state),
                _ => (value.numer(), value.denom()).hash(state),
            },
            Scalar::Finite(value, field) => (field.representative(*value) as i64).hash(state),
            Scalar::Extended(element) => element.hash(state),
        }
    }
}

/// For sorting. Only among rational numbers does it mean their size.
impl Ord for Scalar {
    fn cmp(&self, other: &Scalar) -> Ordering {
        let value = |scalar| Scalar::key(scalar).map(|(above, below)| Rational::new_raw(above, below));
        value(self).cmp(&value(other))
    }
}

impl PartialOrd for Scalar {
    fn partial_cmp(&self, other: &Scalar) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
