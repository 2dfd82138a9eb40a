//! The terms at a linear pole ℓᵐ from power series in ℓ, with no common denominator.
//!
//! Each coefficient stays a sum of products of powers of the differences between the poles. Over one
//! denominator it would be exponentially long in the number of parameters.

use std::collections::BTreeMap;

use super::{Divisor, Fraction, UnivariateRing};
use crate::algebra::{Polynomial, series_of_product};
use crate::error::{ErrorClass, Fault, Result};
use crate::limits::{MAX_BYTES, check_size};

/// About the least memory of a term.
const TERM_BYTES: u64 = 256;

#[derive(Debug, thiserror::Error)]
#[error("the answer is too large: one pole alone has {0} terms or more")]
struct TooManyTerms(u64);

impl Fault for TooManyTerms {
    fn class(&self) -> ErrorClass {
        ErrorClass::Limit
    }

    fn hint(&self) -> Option<String> {
        Some("fix some of the other variables to numbers".into())
    }
}

/// For each power of ℓ, the numerator over each denominator.
type Series = Vec<BTreeMap<BTreeMap<usize, u32>, Polynomial>>;

/// The other poles near ℓ = 0, each as its value there times 1 + r₁ℓ + r₂ℓ² + …
pub(super) struct OtherPoles {
    /// The reciprocal of the product of their values.
    scale: Fraction,
    /// The poles with r₁ alone. The key is the primitive part of r₁. Each pole has the number that is left of
    /// r₁, and minus its multiplicity.
    linear: BTreeMap<Fraction, Vec<(Polynomial, i64)>>,
    /// −r₁, −r₂, … and the multiplicity of each of the others.
    nonlinear: Vec<(Vec<Fraction>, u32)>,
}

impl OtherPoles {
    /// How many different fractions the series is a series in.
    fn ratios(&self) -> u64 {
        let nonlinear = self.nonlinear.iter().map(|own| own.0.len()).sum::<usize>();
        (self.linear.keys().filter(|ratio| !ratio.below.is_empty()).count() + nonlinear) as u64
    }

    /// About how many terms a pole of this order has.
    pub(super) fn term_count(&self, order: u32) -> u64 {
        let ratios = self.ratios();
        let count =
            (1..=ratios).try_fold(1_u64, |count, k| Some(count.checked_mul(u64::from(order) - 1 + k)? / k));
        count.unwrap_or(u64::MAX >> 16).max(order.into())
    }

    /// Whether the coefficients have one denominator anyway.
    pub(super) fn is_numeric(&self) -> bool {
        self.ratios() == 0
    }
}

impl UnivariateRing<'_, '_> {
    /// The first `count` coefficients of `fraction` in powers of `base`; fewer if the rest are 0.
    pub(super) fn digits(&self, fraction: &Fraction, base: &Divisor, count: u32) -> Result<Vec<Fraction>> {
        let (mut digits, mut rest) = (Vec::new(), fraction.clone());
        while digits.len() < count as usize && !rest.above.is_zero() {
            let (quotient, digit) = self.divide(&rest, base)?;
            digits.push(digit);
            rest = quotient;
        }
        Ok(digits)
    }

    pub(super) fn other_poles(&mut self, base: &Divisor, pole: usize, poles: &[usize]) -> Result<OtherPoles> {
        let order = self.factors[pole].multiplicity;
        let mut found = OtherPoles {
            scale: Fraction::whole(Polynomial::one()),
            linear: BTreeMap::new(),
            nonlinear: Vec::new(),
        };
        for &other in poles.iter().filter(|&&other| other != pole) {
            let multiplicity = self.factors[other].multiplicity;
            let digits =
                self.digits(&Fraction::whole(self.factors[other].polynomial.clone()), base, order)?;
            let mut inverse = self.reciprocal(&digits[0].above)?;
            for (&index, &power) in &digits[0].below {
                inverse.above =
                    inverse.above.times_power(&self.factors[index].polynomial, power, self.control)?;
            }
            let above = found.scale.above.times_power(&inverse.above, multiplicity, self.control)?;
            found.scale = found.scale.over_more(above, &inverse, multiplicity);
            let ratios = digits[1..].iter().map(|digit| self.reduced(self.product(digit, &inverse)?));
            match &ratios.collect::<Result<Vec<_>>>()?[..] {
                [] => {}
                [Fraction { above, below }] if above.is_zero() && below.is_empty() => {}
                [Fraction { above, below }] => {
                    let (number, above) = above.primitive();
                    let members = found.linear.entry(Fraction { above, below: below.clone() }).or_default();
                    members.push((Polynomial::constant(number), -i64::from(multiplicity)));
                }
                ratios => {
                    let negated = ratios
                        .iter()
                        .map(|ratio| Fraction { above: -&ratio.above, below: ratio.below.clone() });
                    found.nonlinear.push((negated.collect(), multiplicity));
                }
            }
        }
        found.scale = self.reduced(found.scale)?;
        Ok(found)
    }

    /// Refuses a pole with too many terms, where the ratios have so many variables that none would merge.
    pub(super) fn check_term_count(&self, around: &OtherPoles, order: u32) -> Result<()> {
        let below = around.linear.keys().flat_map(|ratio| ratio.below.keys());
        let all = below.fold(crate::algebra::Monomial::ONE, |all, &index| {
            all.lcm(&self.factors[index].polynomial.degrees())
        });
        let count = around.term_count(order);
        if count > MAX_BYTES / TERM_BYTES && all.powers().count() as u64 >= around.ratios() {
            return Err(TooManyTerms(count).into());
        }
        Ok(())
    }

    /// The fractions over the powers of `pole`. The numerator has the coefficients `digits`.
    pub(super) fn spread_part(
        &self,
        digits: &[Fraction],
        pole: usize,
        around: &OtherPoles,
    ) -> Result<Vec<Fraction>> {
        let order = self.factors[pole].multiplicity as usize;
        let mut series: Series = vec![BTreeMap::new(); order];
        series[0].insert(BTreeMap::new(), Polynomial::one());
        for (ratio, members) in &around.linear {
            let mut power = Fraction::whole(Polynomial::one());
            let mut own = Vec::with_capacity(order);
            for number in series_of_product(members, order - 1, self.control)? {
                own.push(self.product(&power, &Fraction::whole(number))?);
                power = self.product(&power, ratio)?;
            }
            series = self.times_series(&series, &own)?;
        }
        for (ratios, multiplicity) in &around.nonlinear {
            for _ in 0..*multiplicity {
                for degree in 1..order {
                    let (earlier, later) = series.split_at_mut(degree);
                    self.add_products(&mut later[0], earlier.iter().rev().zip(ratios))?;
                }
            }
        }
        let scaled =
            digits.iter().map(|digit| self.product(digit, &around.scale)).collect::<Result<Vec<_>>>()?;
        let mut fractions = Vec::new();
        for (part, power) in self.times_series(&series, &scaled)?.into_iter().zip((1..=order as u32).rev()) {
            for (below, above) in part {
                let mut fraction = self.reduced(Fraction { above, below })?;
                fraction.below.insert(pole, power);
                fractions.push(fraction);
            }
        }
        Ok(fractions)
    }

    fn times_series(&self, series: &Series, other: &[Fraction]) -> Result<Series> {
        let (mut product, mut bytes): (Series, u64) = (vec![BTreeMap::new(); series.len()], 0);
        for (degree, sum) in product.iter_mut().enumerate() {
            self.add_products(sum, series[..=degree].iter().rev().zip(other))?;
            bytes += sum.values().map(|above| above.bytes() as u64 + TERM_BYTES).sum::<u64>();
            check_size(bytes)?;
        }
        Ok(product)
    }

    fn add_products<'p>(
        &self,
        sum: &mut BTreeMap<BTreeMap<usize, u32>, Polynomial>,
        pairs: impl Iterator<Item = (&'p BTreeMap<BTreeMap<usize, u32>, Polynomial>, &'p Fraction)>,
    ) -> Result<()> {
        for (part, factor) in pairs {
            for (below, above) in part {
                self.control.work(32 + 4 * below.len())?;
                let own = Fraction { above: Polynomial::zero(), below: below.clone() };
                let Fraction { above, below } =
                    own.over_more(above.try_mul(&factor.above, self.control)?, factor, 1);
                match sum.get_mut(&below) {
                    Some(known) => *known = &*known + &above,
                    None => _ = sum.insert(below, above),
                }
            }
            check_size(sum.len() as u64 * TERM_BYTES)?;
        }
        Ok(())
    }
}
