//! Nested sums and products in which equal brackets are one part: an arithmetic circuit.
//!
//! Invariant: a part points only to earlier ones, and no two are equal up to sign and the order of terms.

use itertools::{EitherOrBoth, Itertools};
use num_traits::{One, Signed, Zero};
use rustc_hash::FxHashMap;

use super::Cost;
use crate::algebra::{Integer, Monomial, Polynomial, Power as _, Rational};
use crate::control::Control;
use crate::error::Result;
use crate::limits::MAX_DEGREE;
use crate::model::{Compact, Part, Product};
use crate::syntax::Malformed;

pub(crate) type Sum = Vec<Product>;

impl Product {
    pub(crate) fn number(coefficient: Rational) -> Product {
        Product { coefficient, powers: Vec::new() }
    }

    pub(crate) fn one() -> Product {
        Product::number(Rational::one())
    }

    pub(crate) fn power(part: usize, exponent: i32) -> Product {
        Product { coefficient: Rational::one(), powers: vec![(part, exponent)] }
    }

    pub(crate) fn exponent(&self, part: usize) -> i32 {
        self.powers.binary_search_by_key(&part, |power| power.0).map_or(0, |place| self.powers[place].1)
    }

    pub(crate) fn times(&self, other: &Product) -> Product {
        let pairs = self.powers.iter().merge_join_by(&other.powers, |left, right| left.0.cmp(&right.0));
        let powers = pairs.map(|pair| match pair {
            EitherOrBoth::Both(left, right) => (left.0, left.1.saturating_add(right.1)),
            EitherOrBoth::Left(only) | EitherOrBoth::Right(only) => *only,
        });
        Product {
            coefficient: match other.coefficient.is_one() {
                true => self.coefficient.clone(),
                false => &self.coefficient * &other.coefficient,
            },
            powers: powers.filter(|power| power.1 != 0).collect(),
        }
    }

    pub(crate) fn scaled(mut self, factor: &Rational) -> Product {
        if !factor.is_one() {
            self.coefficient *= factor;
        }
        self
    }

    /// The exponent is not 0, and is positive if the coefficient is 0.
    pub(crate) fn raised(&self, exponent: i32) -> Product {
        let coefficient = self.coefficient.power(exponent.unsigned_abs());
        Product {
            coefficient: if exponent < 0 { coefficient.recip() } else { coefficient },
            powers: self.powers.iter().map(|&(part, own)| (part, own.saturating_mul(exponent))).collect(),
        }
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.coefficient.numer().is_negative()
    }

    pub(crate) fn negated(self) -> Product {
        Product { coefficient: -self.coefficient, ..self }
    }
}

/// The number of decimal digits. For a large number it may be one too many.
pub(super) fn digits(value: &Integer) -> usize {
    match value.small() {
        Some(value) => value.unsigned_abs().checked_ilog10().unwrap_or(0) as usize + 1,
        None => (value.bits() * 30_103 / 100_000) as usize + 1,
    }
}

#[derive(Clone, Copy)]
struct Size {
    /// In plain syntax without spaces, brackets included.
    length: usize,
    /// How deep its brackets nest.
    depth: usize,
}

#[derive(Default)]
pub(crate) struct Circuit {
    parts: Vec<Part>,
    sizes: Vec<Size>,
    variables: FxHashMap<String, usize>,
    /// The key is a sum, sorted and with its first term positive. The value is its part, and whether that
    /// part is the negative of the key.
    sums: FxHashMap<Sum, (usize, bool)>,
}

impl Circuit {
    pub(crate) fn parts(&self) -> &[Part] {
        &self.parts
    }

    fn push(&mut self, part: Part, size: Size) -> usize {
        self.parts.push(part);
        self.sizes.push(size);
        self.parts.len() - 1
    }

    pub(crate) fn variable(&mut self, name: &str) -> usize {
        if let Some(&part) = self.variables.get(name) {
            return part;
        }
        self.variables.insert(name.into(), self.parts.len());
        self.push(Part::Variable(name.into()), Size { length: name.len(), depth: 0 })
    }

    /// The terms of `polynomial`, whose variables are the parts `variables`.
    pub(crate) fn monomials(polynomial: &Polynomial, variables: &[usize]) -> Sum {
        let product = |(monomial, coefficient): (Monomial, Rational)| {
            let powers = monomial.powers().map(|(variable, exponent)| (variables[variable], exponent as i32));
            Product { coefficient, powers: powers.sorted_unstable().collect() }
        };
        polynomial.rational_terms().map(product).collect()
    }

    /// A sum as one product: in brackets, if it has several terms.
    pub(crate) fn bracket(&mut self, mut sum: Sum) -> Product {
        if sum.len() < 2 {
            return sum.pop().unwrap_or_else(|| Product::number(Rational::zero()));
        }
        let mut key = sum.clone();
        key.sort_by(|left, right| left.powers.cmp(&right.powers));
        let key_is_negated = key[0].is_negative();
        if key_is_negated {
            key = key.into_iter().map(Product::negated).collect();
        }
        let (part, differs_from_key) = self.sums.get(&key).copied().unwrap_or_else(|| {
            // A bracket never starts with a sign: 1 − x is shorter than −x + 1.
            let positive = sum.iter().position(|product| !product.is_negative());
            match positive {
                Some(place) => sum[..=place].rotate_right(1),
                None => sum = sum.drain(..).map(Product::negated).collect(),
            }
            let size = Size { length: self.length(&sum) + 2, depth: self.depth(&sum) + 1 };
            let found = (self.push(Part::Sum(sum), size), positive.is_none() != key_is_negated);
            self.sums.insert(key, found);
            found
        });
        let product = Product::power(part, 1);
        if differs_from_key == key_is_negated { product } else { product.negated() }
    }

    /// The inverse of [`Circuit::bracket`], where brackets stand alone.
    pub(crate) fn opened(&self, product: Product) -> Sum {
        match product.powers[..] {
            _ if product.coefficient.is_zero() => Vec::new(),
            [(part, 1)] if product.coefficient.abs().is_one() => match &self.parts[part] {
                Part::Sum(sum) => {
                    sum.iter().map(|inner| inner.clone().scaled(&product.coefficient)).collect()
                }
                Part::Variable(_) => vec![product],
            },
            _ => vec![product],
        }
    }

    pub(crate) fn part_length(&self, part: usize) -> usize {
        self.sizes[part].length
    }

    pub(super) fn depth(&self, sum: &[Product]) -> usize {
        let parts = sum.iter().flat_map(|product| &product.powers);
        parts.map(|power| self.sizes[power.0].depth).max().unwrap_or(0)
    }

    /// The characters of a sum in plain syntax without spaces, but for a sign at the start.
    pub(crate) fn length(&self, sum: &[Product]) -> usize {
        sum.iter().map(|product| self.product_length(product, &product.coefficient) + 1).sum::<usize>().max(2)
            - 1
    }

    /// The length that `product` has with another coefficient.
    pub(super) fn product_length(&self, product: &Product, coefficient: &Rational) -> usize {
        let (mut length, mut above, mut below) = (0, 0, 0);
        for &(part, exponent) in &product.powers {
            let size = exponent.unsigned_abs();
            length += self.sizes[part].length + if size > 1 { 2 + size.ilog10() as usize } else { 0 };
            *if exponent > 0 { &mut above } else { &mut below } += 1;
        }
        if above == 0 || coefficient.numer().bits() > 1 {
            (length, above) = (length + digits(coefficient.numer()), above + 1);
        }
        if !coefficient.is_integer() {
            (length, below) = (length + digits(coefficient.denom()), below + 1);
        }
        length + above + below - 1 + if below > 1 { 2 } else { 0 }
    }

    /// `sum` with just the parts that it needs.
    pub(super) fn export(&self, sum: &[Product]) -> (Vec<Part>, Sum) {
        let mut is_needed = vec![false; self.parts.len()];
        let parts_of = |sum: &[Product]| sum.iter().flat_map(|product| product.powers.clone()).collect_vec();
        let mut waiting = parts_of(sum);
        while let Some((part, _)) = waiting.pop() {
            if let (false, Part::Sum(inner)) =
                (std::mem::replace(&mut is_needed[part], true), &self.parts[part])
            {
                waiting.extend(parts_of(inner));
            }
        }
        let needed = (0..self.parts.len()).filter(|&part| is_needed[part]).collect_vec();
        let renumbered = |sum: &[Product]| {
            let mut sum = sum.to_vec();
            let powers = sum.iter_mut().flat_map(|product| &mut product.powers);
            powers.for_each(|power| power.0 = needed.partition_point(|&part| part < power.0));
            sum
        };
        let part = |&part: &usize| match &self.parts[part] {
            Part::Sum(inner) => Part::Sum(renumbered(inner)),
            variable => variable.clone(),
        };
        (needed.iter().map(part).collect(), renumbered(sum))
    }

    /// The sum of `compact`, over the parts of this circuit. It may have been stored and edited.
    /// With `gathers`, common factors are taken out of each sum.
    pub(crate) fn import(&mut self, compact: &Compact, gathers: Option<Cost>) -> Result<Sum> {
        let malformed = || Malformed("its compact form is damaged".into());
        let translated = |circuit: &mut Circuit, sum: &[Product], images: &[Product]| {
            let product = |product: &Product| {
                let number = Some(product.coefficient.clone()).filter(|number| !number.is_zero())?;
                product.powers.iter().try_fold(Product::number(number), |all, power| {
                    let is_allowed = (1..=MAX_DEGREE).contains(&power.1.unsigned_abs().into());
                    let image =
                        images.get(power.0).filter(|image| is_allowed && !image.coefficient.is_zero())?;
                    Some(all.times(&image.raised(power.1)))
                })
            };
            let sum = sum.iter().map(product).collect::<Option<Sum>>().ok_or_else(malformed)?;
            match gathers {
                Some(cost) => circuit.horner(sum, cost, &Control::default()),
                None => Ok(sum),
            }
        };
        let mut images = Vec::with_capacity(compact.parts.len());
        for part in &compact.parts {
            let image = match part {
                Part::Variable(name) => Product::power(self.variable(name), 1),
                Part::Sum(sum) if sum.len() > 1 => {
                    let sum = translated(self, sum, &images)?;
                    self.bracket(sum)
                }
                Part::Sum(_) => return Err(malformed().into()),
            };
            if gathers.is_none() && self.depth(std::slice::from_ref(&image)) > super::MAX_DEPTH {
                return Err(malformed().into());
            }
            images.push(image);
        }
        translated(self, &compact.sum, &images)
    }
}
