//! The degrees that a factor of a long polynomial can have, from its factors modulo small primes.
//!
//! The degree of a true factor is a sum of degrees of factors modulo every prime. After a few primes, few
//! sums are left, and mostly none. Residues are so small here that the processor works on many at once.
//!
//! Invariant: a list of residues starts with the constant, is reduced, and does not end with 0.

use num_traits::Zero;

use crate::algebra::Integer;
use crate::control::Control;
use crate::error::Result;

const PRIMES: [u16; 24] =
    [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97];
/// So many primes at most are used.
const MAX_PRIMES: usize = 10;
/// Factors up to this degree are cheaper to look for than to rule out.
pub(super) const LOW_DEGREE: usize = 24;
/// So many degrees share one greatest common divisor.
const BATCH: usize = 48;

type Residues = Vec<u16>;

/// What the primes say.
pub(super) struct Degrees {
    /// No factor has a degree above this one and up to half of the whole.
    pub bound: usize,
    /// A prime modulo which the polynomial keeps its degree and is square-free, and the products there of
    /// the factors of each degree up to [`LOW_DEGREE`].
    pub prime: u16,
    pub blocks: Vec<(usize, Residues)>,
}

/// Whether the criterion of Eisenstein and Dumas shows a polynomial to be irreducible: its Newton polygon is
/// one edge that meets no other lattice point.
pub(super) fn has_plain_polygon(dense: &[Integer]) -> bool {
    let degree = dense.len() as i64 - 1;
    let is_edge = |prime: u16| {
        let (prime, most) = (Integer::from(i64::from(prime)), 64);
        let order = |value: &Integer| {
            let powers = std::iter::successors(Some(prime.clone()), |power| Some(power * &prime));
            powers.take(most).take_while(|power| (value % power).is_zero()).count() as i64
        };
        let (start, end) = (order(&dense[0]), order(&dense[dense.len() - 1]));
        let is_above = |(place, value): (i64, &Integer)| {
            value.is_zero() || order(value) * degree >= start * (degree - place) + end * place
        };
        start.max(end) < most as i64
            && num_integer::gcd(start - end, degree) == 1
            && (0..).zip(dense).all(is_above)
    };
    [2].into_iter().chain(PRIMES).any(is_edge)
}

/// `None` if no small prime suits the polynomial, which is square-free.
pub(super) fn possible_degrees(dense: &[Integer], control: &Control) -> Result<Option<Degrees>> {
    let mut is_possible = vec![true; (dense.len() - 1) / 2 + 1];
    let (mut found, mut used): (Option<Degrees>, usize) = (None, 0);
    for prime in PRIMES {
        let ring = SmallRing { prime, control };
        let image = trimmed(dense.iter().map(|value| value.modulo(prime.into()) as u16).collect());
        if image.len() < dense.len() || ring.gcd(image.clone(), ring.derivative(&image))?.len() > 1 {
            continue;
        }
        let bound = is_possible.len() - 1;
        let mut blocks = ring.blocks(ring.monic(image), bound.max(LOW_DEGREE))?;
        let mut is_sum = vec![false; bound + 1];
        is_sum[0] = true;
        for (degree, product) in &blocks {
            for _ in 0..(product.len() - 1) / degree {
                (*degree..=bound).rev().for_each(|sum| is_sum[sum] |= is_sum[sum - degree]);
            }
        }
        is_possible.iter_mut().zip(is_sum).for_each(|(is_possible, is_sum)| *is_possible &= is_sum);
        let bound = is_possible.iter().rposition(|&is_possible| is_possible).unwrap_or(0);
        is_possible.truncate(bound + 1);
        blocks.retain(|block| block.0 <= bound.min(LOW_DEGREE));
        (found, used) = (Some(Degrees { bound, prime, blocks }), used + 1);
        if bound <= LOW_DEGREE || used == MAX_PRIMES {
            break;
        }
    }
    Ok(found)
}

fn trimmed(mut residues: Residues) -> Residues {
    residues.truncate(residues.iter().rposition(|&residue| residue != 0).map_or(0, |last| last + 1));
    residues
}

/// 𝔽ₚ[x] for a prime below 100. Sums are reduced only when they could overflow.
#[derive(Clone, Copy)]
struct SmallRing<'a, 'b> {
    prime: u16,
    control: &'a Control<'b>,
}

impl SmallRing<'_, '_> {
    /// How many products can be added to a residue.
    fn headroom(self) -> usize {
        usize::from((u16::MAX - self.prime) / (self.prime - 1).pow(2))
    }

    /// Barrett's reduction, whose quotient is at most 1 too small.
    fn reduce(self, sums: &mut [u16]) {
        let inverse = (u32::from(u16::MAX) / u32::from(self.prime)) as u16;
        for sum in sums {
            let quotient = ((u32::from(*sum) * u32::from(inverse)) >> 16) as u16;
            let rest = sum.wrapping_sub(quotient.wrapping_mul(self.prime));
            *sum = rest.min(rest.wrapping_sub(self.prime));
        }
    }

    fn accumulate(self, sums: &mut [u16], row: &[u16], factor: u16) -> Result<()> {
        if factor == 0 {
            return Ok(());
        }
        sums.iter_mut()
            .zip(row)
            .for_each(|(sum, &value)| *sum = sum.wrapping_add(value.wrapping_mul(factor)));
        self.control.work(1 + row.len() / 64)
    }

    fn inverse(self, value: u16) -> u16 {
        (1..self.prime).find(|inverse| inverse * value % self.prime == 1).unwrap_or(0)
    }

    fn monic(self, residues: Residues) -> Residues {
        let inverse = self.inverse(residues.last().copied().unwrap_or(1));
        residues.into_iter().map(|residue| residue * inverse % self.prime).collect()
    }

    fn derivative(self, residues: &[u16]) -> Residues {
        let terms = residues.iter().zip((0..self.prime).cycle()).skip(1);
        trimmed(terms.map(|(residue, exponent)| residue * exponent % self.prime).collect())
    }

    /// Σ `factors[i]`·`row(i)`, where each row comes with the place at which it starts.
    fn combination<'r>(
        self,
        factors: &[u16],
        length: usize,
        row: impl Fn(usize) -> (usize, &'r [u16]),
    ) -> Result<Residues> {
        let (mut sums, headroom) = (vec![0; length], self.headroom());
        for (run, factors) in factors.chunks(headroom).enumerate() {
            for (index, &factor) in factors.iter().enumerate() {
                let (start, row) = row(run * headroom + index);
                self.accumulate(&mut sums[start..], row, factor)?;
            }
            self.reduce(&mut sums);
        }
        Ok(trimmed(sums))
    }

    /// Quotient and remainder by a polynomial that is not 0.
    fn divide(self, mut rest: Residues, divisor: &[u16]) -> Result<(Residues, Residues)> {
        let (degree, headroom) = (divisor.len() - 1, self.headroom());
        let inverse = self.inverse(divisor[degree]);
        let mut quotient = vec![0; rest.len().saturating_sub(degree)];
        for (shift, entry) in quotient.iter_mut().enumerate().rev() {
            *entry = rest[shift + degree] % self.prime * inverse % self.prime;
            self.accumulate(&mut rest[shift..], &divisor[..degree], (self.prime - *entry) % self.prime)?;
            if shift % headroom == 0 {
                self.reduce(&mut rest[shift..shift + degree]);
            }
        }
        rest.truncate(degree);
        Ok((quotient, trimmed(rest)))
    }

    fn gcd(self, mut left: Residues, mut right: Residues) -> Result<Residues> {
        while !right.is_empty() {
            let rest = self.divide(left, &right)?.1;
            left = std::mem::replace(&mut right, rest);
        }
        Ok(self.monic(left))
    }

    /// The images of 1, x, x², … under g ↦ gᵖ.
    fn frobenius(self, modulus: &[u16]) -> Result<Vec<Residues>> {
        let mut rows = vec![vec![1]];
        for previous in 0..modulus.len().saturating_sub(2) {
            let shifted = [&vec![0; self.prime.into()][..], &rows[previous]].concat();
            rows.push(self.divide(shifted, modulus)?.1);
        }
        Ok(rows)
    }

    /// For each degree, the product of the irreducible factors of a square-free polynomial. Those above
    /// `bound` may be missing.
    fn blocks(self, mut rest: Residues, bound: usize) -> Result<Vec<(usize, Residues)>> {
        let (mut blocks, mut power, mut degree) = (Vec::new(), vec![0, 1], 0);
        let mut rows = Vec::new();
        while degree < bound && 2 * (degree + 1) < rest.len() {
            if rows.len() + 1 != rest.len() {
                (rows, power) = (self.frobenius(&rest)?, self.divide(power, &rest)?.1);
            }
            let (mut differences, mut product) = (Vec::new(), vec![1]);
            for _ in 0..BATCH.min(bound - degree) {
                power = self.combination(&power, rows.len(), |index| (0, &rows[index]))?;
                let mut difference = power.clone();
                difference.resize(power.len().max(2), 0);
                difference[1] = (difference[1] + self.prime - 1) % self.prime;
                let difference = trimmed(difference);
                let length = product.len() + difference.len();
                product =
                    self.divide(self.combination(&product, length, |shift| (shift, &difference))?, &rest)?.1;
                differences.push(difference);
            }
            let mut common = self.gcd(rest.clone(), product)?;
            rest = self.divide(rest, &common)?.0;
            for difference in differences {
                degree += 1;
                let block = self.gcd(difference, common.clone())?;
                if block.len() > 1 {
                    common = self.divide(common, &block)?.0;
                    blocks.push((degree, block));
                }
            }
        }
        if rest.len() > 1 && 2 * (degree + 1) >= rest.len() {
            blocks.push((rest.len() - 1, rest));
        }
        Ok(blocks)
    }
}
