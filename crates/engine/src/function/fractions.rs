//! A sum of fractions, where a common denominator would take too much work.

use super::divisor_factors::DivisorFactors;
use super::product::Product;
use super::{Factor, Function};
use crate::algebra::{Field, Polynomial};
use crate::control::Control;
use crate::error::Result;
use crate::limits::check_size;

/// What an expression comes to over ℚ.
pub(crate) enum Evaluated {
    Function(Function),
    Fractions(Fractions),
}

/// Nothing in it has been cancelled.
pub(crate) struct Fractions {
    pub variables: Vec<String>,
    pub field: Field,
    /// The least common denominator, in the order of a function's factors.
    pub factors: Vec<Factor>,
    /// Each numerator, with a power for each factor.
    pub terms: Vec<(Polynomial, Vec<u32>)>,
}

impl Fractions {
    pub(super) fn new(
        products: Vec<Product>,
        poles: &DivisorFactors,
        variables: &[String],
        control: &Control,
    ) -> Result<Fractions> {
        let common = Product::common_denominator(&products, poles)?.below;
        let mut factors: Vec<_> =
            common.into_iter().map(|(pole, power)| (pole, poles.factor(pole, power))).collect();
        factors.sort_by_cached_key(|(_, factor)| factor.listing_key());
        let (mut terms, mut bytes) = (Vec::with_capacity(products.len()), 0);
        for product in products {
            control.work(factors.len())?;
            let powers: Vec<u32> =
                factors.iter().map(|(pole, _)| product.below.get(pole).copied().unwrap_or(0)).collect();
            let numerator = product.numerator(control)?;
            bytes += (numerator.bytes() + size_of_val(&powers[..])) as u64;
            check_size(bytes)?;
            terms.push((numerator, powers));
        }
        let factors = factors.into_iter().map(|(_, factor)| factor).collect();
        Ok(Fractions { variables: variables.to_vec(), field: Field::default(), factors, terms })
    }
}
