//! Polynomials over a small prime modulo one of degree k, with their k coefficients packed in a word.

use crate::algebra::Random;

/// The arithmetic of such words. The prime is below 2³², so a product of two digits fits in a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Digits {
    prime: u32,
    degree: u16,
    bits: u16,
    /// What the kth power of the root is equal to.
    top: u64,
}

impl Digits {
    /// The root t obeys tᵏ = Σ `tail[i]`·tⁱ.
    pub(super) fn new(prime: u64, tail: &[u64]) -> Digits {
        let bits = (prime - 1).ilog2() as u16 + 1;
        let digits = Digits { prime: prime as u32, degree: tail.len() as u16, bits, top: 0 };
        Digits { top: digits.pack(|place| tail[place]), ..digits }
    }

    pub(super) fn prime(self) -> u64 {
        self.prime.into()
    }

    pub(super) fn degree(self) -> u32 {
        self.degree.into()
    }

    pub(super) fn root(self) -> u64 {
        1 << self.bits
    }

    pub(super) fn random(self, random: &mut Random) -> u64 {
        self.pack(|_| random.below(self.prime()))
    }

    fn digit(self, word: u64, place: usize) -> u64 {
        word >> (place * usize::from(self.bits)) & ((1 << self.bits) - 1)
    }

    fn pack(self, mut digit: impl FnMut(usize) -> u64) -> u64 {
        (0..self.degree.into()).rev().fold(0, |word, place| word << self.bits | (digit(place) % self.prime()))
    }

    /// `left` + `factor`·`right`, for a digit `factor`.
    #[inline(never)]
    pub(super) fn add_multiple(&self, left: u64, right: u64, factor: u64) -> u64 {
        if self.prime == 2 {
            return left ^ (right * factor);
        }
        self.pack(|place| self.digit(left, place) + self.digit(right, place) * factor)
    }

    /// Horner's rule over the digits of `right`.
    #[inline(never)]
    pub(super) fn mul(&self, left: u64, right: u64) -> u64 {
        let last = usize::from(self.degree) - 1;
        let below_last = (1 << (last * usize::from(self.bits))) - 1;
        (0..=last).rev().fold(0, |product, place| {
            let shifted =
                self.add_multiple((product & below_last) << self.bits, self.top, self.digit(product, last));
            self.add_multiple(shifted, left, self.digit(right, place))
        })
    }
}
