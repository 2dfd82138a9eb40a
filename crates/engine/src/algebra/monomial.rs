//! Monomials, ordered lexicographically with variable 0 the most significant.
//!
//! Invariant: a monomial is packed, one byte to a variable, whenever it fits; otherwise its
//! exponents are listed without trailing zeros. So equal monomials have equal representations.

use std::cmp::Ordering;
use std::fmt;

const PACKED_VARIABLES: usize = 16;
/// The top bit of each byte stays clear, so that a sum cannot carry into the next variable.
const GUARD_BITS: u128 = u128::from_be_bytes([0x80; 16]);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Monomial(Repr);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    /// Two halves rather than a `u128`, whose alignment would cost eight more bytes.
    Packed(u64, u64),
    Listed(Box<[u32]>),
}

impl Monomial {
    pub(crate) const ONE: Monomial = Monomial(Repr::Packed(0, 0));

    /// `variable` raised to `exponent`.
    #[inline]
    pub(crate) fn power(variable: usize, exponent: u32) -> Monomial {
        if variable < PACKED_VARIABLES && exponent < 0x80 {
            return Monomial::pack(u128::from(exponent) << (8 * (PACKED_VARIABLES - 1 - variable)));
        }
        Monomial::from_fn(variable + 1, |index| if index == variable { exponent } else { 0 })
    }

    pub(crate) fn from_exponents(exponents: &[u32]) -> Monomial {
        Monomial::from_fn(exponents.len(), |variable| exponents[variable])
    }

    fn from_fn(mut width: usize, exponent: impl Fn(usize) -> u32) -> Monomial {
        while width > 0 && exponent(width - 1) == 0 {
            width -= 1;
        }
        if width > PACKED_VARIABLES || (0..width).any(|variable| exponent(variable) >= 0x80) {
            return Monomial(Repr::Listed((0..width).map(exponent).collect()));
        }
        let mut bytes = [0; PACKED_VARIABLES];
        for (variable, byte) in bytes.iter_mut().enumerate().take(width) {
            *byte = exponent(variable) as u8;
        }
        Monomial::pack(u128::from_be_bytes(bytes))
    }

    #[inline]
    fn pack(bits: u128) -> Monomial {
        Monomial(Repr::Packed((bits >> 64) as u64, bits as u64))
    }

    #[inline]
    fn packed(&self) -> Option<u128> {
        match self.0 {
            Repr::Packed(high, low) => Some(u128::from(high) << 64 | u128::from(low)),
            Repr::Listed(_) => None,
        }
    }

    /// The packed exponents, if only the first eight variables occur.
    #[inline]
    pub(super) fn word(&self) -> Option<u64> {
        match self.0 {
            Repr::Packed(high, 0) => Some(high),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn from_word(word: u64) -> Monomial {
        Monomial(Repr::Packed(word, 0))
    }

    #[inline]
    pub(crate) fn exponent(&self, variable: usize) -> u32 {
        match &self.0 {
            Repr::Packed(high, _) if variable < 8 => u32::from((high >> (56 - 8 * variable)) as u8),
            Repr::Packed(_, low) if variable < 16 => u32::from((low >> (120 - 8 * variable)) as u8),
            Repr::Packed(..) => 0,
            Repr::Listed(exponents) => exponents.get(variable).copied().unwrap_or(0),
        }
    }

    /// One more than the last variable that occurs.
    #[inline]
    pub(crate) fn variable_span(&self) -> usize {
        match &self.0 {
            Repr::Packed(high, 0) => 8 - high.trailing_zeros() as usize / 8,
            Repr::Packed(_, low) => 16 - low.trailing_zeros() as usize / 8,
            Repr::Listed(exponents) => exponents.len(),
        }
    }

    /// The variables that occur, each with its exponent.
    pub(crate) fn powers(&self) -> impl Iterator<Item = (usize, u32)> + '_ {
        (0..self.variable_span())
            .map(|variable| (variable, self.exponent(variable)))
            .filter(|&(_, exponent)| exponent > 0)
    }

    /// The same from the variable `first` on, and then those before it.
    pub(crate) fn powers_from(&self, first: usize) -> impl Iterator<Item = (usize, u32)> + '_ {
        self.powers()
            .skip_while(move |power| power.0 < first)
            .chain(self.powers().take_while(move |power| power.0 < first))
    }

    #[inline]
    pub(crate) fn degree(&self) -> u32 {
        let byte_sum = |word: u64| {
            const EVEN_BYTES: u64 = 0x00ff_00ff_00ff_00ff;
            let pairs = (word & EVEN_BYTES) + (word >> 8 & EVEN_BYTES);
            (pairs.wrapping_mul(0x0001_0001_0001_0001) >> 48) as u32
        };
        match &self.0 {
            Repr::Packed(high, low) => byte_sum(*high) + byte_sum(*low),
            Repr::Listed(exponents) => {
                exponents.iter().fold(0, |sum, exponent| sum.saturating_add(*exponent))
            }
        }
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        matches!(self.0, Repr::Packed(0, 0))
    }

    #[inline]
    pub(crate) fn times(&self, other: &Monomial) -> Monomial {
        match (self.packed(), other.packed()) {
            (Some(left), Some(right)) if (left + right) & GUARD_BITS == 0 => Monomial::pack(left + right),
            _ => self.zip(other, u32::saturating_add),
        }
    }

    #[inline]
    pub(crate) fn divides(&self, other: &Monomial) -> bool {
        match (self.packed(), other.packed()) {
            (Some(left), Some(right)) => ((right | GUARD_BITS) - left) & GUARD_BITS == GUARD_BITS,
            _ => self.powers().all(|(variable, exponent)| exponent <= other.exponent(variable)),
        }
    }

    /// The quotient, if `divisor` divides.
    #[inline]
    pub(crate) fn over(&self, divisor: &Monomial) -> Option<Monomial> {
        divisor.divides(self).then(|| match (self.packed(), divisor.packed()) {
            (Some(left), Some(right)) => Monomial::pack(left - right),
            _ => self.zip(divisor, u32::saturating_sub),
        })
    }

    pub(crate) fn gcd(&self, other: &Monomial) -> Monomial {
        self.zip(other, u32::min)
    }

    /// 1 if there are none.
    pub(crate) fn gcd_of_all(monomials: impl Iterator<Item = Monomial>) -> Monomial {
        monomials
            .reduce(|gcd, next| if gcd.divides(&next) { gcd } else { gcd.gcd(&next) })
            .unwrap_or(Monomial::ONE)
    }

    pub(crate) fn lcm(&self, other: &Monomial) -> Monomial {
        self.zip(other, u32::max)
    }

    pub(crate) fn pow(&self, exponent: u32) -> Monomial {
        Monomial::from_fn(self.variable_span(), |variable| self.exponent(variable).saturating_mul(exponent))
    }

    /// The same with the exponent of `variable` replaced.
    pub(crate) fn with_exponent(&self, variable: usize, exponent: u32) -> Monomial {
        let others = self.over(&Monomial::power(variable, self.exponent(variable))).unwrap_or(Monomial::ONE);
        others.times(&Monomial::power(variable, exponent))
    }

    /// The parts in the variables before `first`, and from there on.
    pub(crate) fn split_at(&self, first: usize) -> (Monomial, Monomial) {
        let early = Monomial::from_fn(first.min(self.variable_span()), |variable| self.exponent(variable));
        let late = self.over(&early).unwrap_or(Monomial::ONE);
        (early, late)
    }

    pub(super) fn heap_bytes(&self) -> usize {
        match &self.0 {
            Repr::Packed(..) => 0,
            Repr::Listed(exponents) => 16 + 4 * exponents.len(),
        }
    }

    #[inline(never)]
    fn zip(&self, other: &Monomial, join: impl Fn(u32, u32) -> u32) -> Monomial {
        let width = self.variable_span().max(other.variable_span());
        Monomial::from_fn(width, |variable| join(self.exponent(variable), other.exponent(variable)))
    }
}

impl Ord for Monomial {
    #[inline]
    fn cmp(&self, other: &Monomial) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Packed(a, b), Repr::Packed(c, d)) => (a, b).cmp(&(c, d)),
            (Repr::Listed(left), Repr::Listed(right)) => left.cmp(right),
            _ => {
                let variables = 0..self.variable_span().max(other.variable_span());
                variables.clone().map(|v| self.exponent(v)).cmp(variables.map(|v| other.exponent(v)))
            }
        }
    }
}

impl PartialOrd for Monomial {
    #[inline]
    fn partial_cmp(&self, other: &Monomial) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Monomial {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_list()
            .entries((0..self.variable_span()).map(|variable| self.exponent(variable)))
            .finish()
    }
}
