//! The arithmetic of ℚ(a, b, …)(α, β, …): a polynomial in all these symbols over one in the parameters.
//!
//! Invariant: the numerator is reduced by the minimal polynomials, the two share no factor, and the
//! denominator is primitive. So equal values have equal representations.
//!
//! An operator cannot fail. If one passes the limit on size it gives 0, and the result fails its check;
//! but the polynomials that hold such elements reach that limit first.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_traits::Zero;

use super::{Field, MAX_GENERATORS, Scalar};
use crate::algebra::Polynomial;
use crate::algebra::gcd::{gcd, gcd_of_all};
use crate::control::Control;
use crate::error::Result;

#[derive(Clone, Debug)]
pub(crate) struct SymbolFraction {
    pub(super) field: Field,
    pub(super) above: Polynomial,
    pub(super) below: Polynomial,
}

impl SymbolFraction {
    /// `above` over `below`, which is a nonzero polynomial in the parameters.
    pub(super) fn quotient(
        field: &Field,
        above: Polynomial,
        below: Polynomial,
        control: &Control,
    ) -> Result<Scalar> {
        let (mut above, mut below) = (field.reduced(above, control)?, below);
        if !below.is_constant() {
            let by_generator = |parts: Vec<Polynomial>, generator| {
                parts.iter().flat_map(|part| part.coefficients_in(generator)).collect()
            };
            let generators = above.degrees();
            let generators =
                generators.powers().map(|power| power.0).filter(|&symbol| symbol < MAX_GENERATORS);
            let mut parts = generators.fold(vec![above.clone()], by_generator);
            parts.push(below.clone());
            let common = gcd_of_all(parts, control)?;
            (above, below) = (above.quotient(&common, control)?, below.quotient(&common, control)?);
        }
        if below != Polynomial::one() {
            let content;
            (content, below) = below.primitive();
            above = above.divided_by(&content);
        }
        Ok(match above.as_constant().filter(|_| below.is_constant()) {
            Some(number) => number,
            None => Scalar::Extended(Arc::new(SymbolFraction { field: field.clone(), above, below })),
        })
    }

    /// The value times its denominator in the parameters.
    pub(super) fn numerator_of(value: &Scalar) -> Polynomial {
        match value {
            Scalar::Extended(element) => element.above.clone(),
            number => Polynomial::constant(number.clone()),
        }
    }

    /// Applies `operation` to the numerators and denominators of two scalars, in the larger of their fields.
    fn combine(
        scalars: [&Scalar; 2],
        operation: impl Fn([&SymbolFraction; 2], &Control) -> Result<(Polynomial, Polynomial)>,
    ) -> Scalar {
        let [left, right] = scalars.map(|scalar| match scalar {
            Scalar::Extended(element) => Cow::Borrowed(&**element),
            number => Cow::Owned(SymbolFraction {
                field: Field::default(),
                above: Polynomial::constant(number.clone()),
                below: Polynomial::one(),
            }),
        });
        let field = std::cmp::max_by_key(&left.field, &right.field, |field| field.symbol_count());
        let control = Control::default();
        operation([&left, &right], &control)
            .and_then(|(above, below)| SymbolFraction::quotient(field, above, below, &control))
            .unwrap_or_else(|_| Scalar::zero())
    }

    pub(super) fn add(left: &Scalar, right: &Scalar) -> Scalar {
        if left.is_zero() || right.is_zero() {
            return if left.is_zero() { right } else { left }.clone();
        }
        SymbolFraction::combine([left, right], |[left, right], control| {
            if left.below == right.below {
                return Ok((&left.above + &right.above, left.below.clone()));
            }
            let common = gcd(&left.below, &right.below, control)?;
            let (own, other) =
                (left.below.quotient(&common, control)?, right.below.quotient(&common, control)?);
            Ok((
                Polynomial::dot(&[(&left.above, &other), (&right.above, &own)], control)?,
                &left.below * &other,
            ))
        })
    }

    pub(super) fn sub(left: &Scalar, right: &Scalar) -> Scalar {
        SymbolFraction::add(left, &-right)
    }

    pub(super) fn mul(left: &Scalar, right: &Scalar) -> Scalar {
        match (left, right) {
            (Scalar::Extended(element), number @ Scalar::Rational(_))
            | (number @ Scalar::Rational(_), Scalar::Extended(element))
                if !number.is_zero() =>
            {
                let SymbolFraction { field, above, below } = &**element;
                let product = SymbolFraction {
                    field: field.clone(),
                    above: above.scaled(number),
                    below: below.clone(),
                };
                Scalar::Extended(Arc::new(product))
            }
            _ => SymbolFraction::combine([left, right], |[left, right], control| {
                Ok((left.above.try_mul(&right.above, control)?, left.below.try_mul(&right.below, control)?))
            }),
        }
    }

    /// `sum` + `left` · `right` in one pass, if all have symbols, and none in a denominator.
    pub(super) fn plus_product(sum: &Scalar, left: &Scalar, right: &Scalar) -> Option<Scalar> {
        let [Scalar::Extended(sum), Scalar::Extended(left), Scalar::Extended(right)] = [sum, left, right]
        else {
            return None;
        };
        let elements = [sum, left, right];
        elements.iter().all(|element| element.below.is_constant()).then_some(())?;
        let field = elements.iter().map(|element| &element.field).max_by_key(|field| field.symbol_count())?;
        let (one, control) = (Polynomial::one(), &Control::default());
        let above = Polynomial::dot(&[(&sum.above, &one), (&left.above, &right.above)], control).ok()?;
        SymbolFraction::quotient(field, above, one, control).ok()
    }

    pub(super) fn recip(&self) -> Scalar {
        let control = &Control::default();
        let cleared = || {
            let (cofactor, below) = self.field.rationalised(self.above.clone(), control)?;
            SymbolFraction::quotient(&self.field, self.below.try_mul(&cofactor, control)?, below, control)
        };
        cleared().unwrap_or_else(|_| Scalar::zero())
    }

    pub(super) fn bytes(&self) -> u64 {
        (self.above.bytes() + self.below.bytes()) as u64
    }

    fn parts(&self) -> [&Polynomial; 2] {
        [&self.above, &self.below]
    }
}

impl PartialEq for SymbolFraction {
    fn eq(&self, other: &SymbolFraction) -> bool {
        self.parts() == other.parts()
    }
}

impl Eq for SymbolFraction {}

impl Hash for SymbolFraction {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.parts().hash(state);
    }
}

impl Ord for SymbolFraction {
    fn cmp(&self, other: &SymbolFraction) -> Ordering {
        self.parts().cmp(&other.parts())
    }
}

impl PartialOrd for SymbolFraction {
    fn partial_cmp(&self, other: &SymbolFraction) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
