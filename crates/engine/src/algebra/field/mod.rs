//! The field of coefficients: GF(p), or ℚ with parameters and then with algebraic generators.
//!
//! Parameters and generators are the field's *symbols*. An element is written in them, so a polynomial
//! over the field can be [flattened](Field::flatten) to one over ℚ in more variables, and
//! [back](Field::unflatten). Input and results are flattened.

mod digits;
mod finite;
mod projection;
mod scalar;
mod symbol_fraction;

use std::sync::{Arc, OnceLock};

use itertools::Itertools;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::gcd::gcd;
use super::{Polynomial, Power as _, Random, invert_modulo};
use crate::control::Control;
use crate::error::{Bug, Result};
pub(crate) use finite::{FiniteField, Modular};
pub(crate) use projection::Projection;
pub(crate) use scalar::Scalar;
use symbol_fraction::SymbolFraction;

/// Inside an element, generator k is the variable `MAX_GENERATORS` − 1 − k, and the parameters follow. So
/// a minimal polynomial is led by its own generator, and an element keeps its meaning in a larger field.
pub(crate) const MAX_GENERATORS: usize = 5;

/// ℚ by default. Cloning it is cheap.
#[derive(Clone, Debug, Default)]
pub(crate) struct Field(Option<Arc<Tower>>);

#[derive(Clone, Debug, Default)]
struct Tower {
    finite: Option<Arc<FiniteField>>,
    /// The symbols: first the parameters, then the generators.
    names: Vec<String>,
    /// Other names for elements, such as sqrt(6) for the product of two generators, each as a numerator.
    aliases: Vec<(String, Polynomial)>,
    /// The minimal polynomial of each generator over the field before it, flattened.
    minimal: Vec<Polynomial>,
    /// The first of its projections, which nearly always serves, and the state of the search after it.
    first_projection: OnceLock<(Option<Projection>, Random)>,
}

impl Field {
    pub(crate) fn finite(field: FiniteField) -> Field {
        Field(Some(Arc::new(Tower { finite: Some(Arc::new(field)), ..Tower::default() })))
    }

    pub(crate) fn with_parameters(names: Vec<String>) -> Field {
        Field((!names.is_empty()).then(|| Arc::new(Tower { names, ..Tower::default() })))
    }

    fn changed(&self, change: impl FnOnce(&mut Tower)) -> Field {
        let mut tower = self.0.as_deref().cloned().unwrap_or_default();
        change(&mut tower);
        tower.first_projection.take();
        Field(Some(Arc::new(tower)))
    }

    /// With `name` for a root of `minimal`, an irreducible polynomial over this field in variable 0. `None` if
    /// there are too many generators, or its monic form divides by a parameter.
    pub(crate) fn extended(
        &self,
        name: &str,
        minimal: &Polynomial,
        control: &Control,
    ) -> Result<Option<Field>> {
        let monic = minimal.clone().divided_by(&minimal.leading_coefficient());
        let (flat, below) = self.flatten(&monic, 1, control)?;
        if !below.is_constant() {
            return Ok(None);
        }
        if monic.is_linear() {
            return Ok(Some(self.with_alias(name, &-monic.value_at(&[0.into()]))));
        }
        let Some(symbol) = MAX_GENERATORS.checked_sub(self.generator_count() + 1) else { return Ok(None) };
        let images: Vec<usize> = [symbol].into_iter().chain(self.symbols()).collect();
        Ok(Some(self.changed(|tower| {
            tower.minimal.push(flat.renamed(&images));
            tower.names.push(name.into());
        })))
    }

    /// With one more name for `value`, which has no parameter in its denominator.
    fn with_alias(&self, name: &str, value: &Scalar) -> Field {
        self.changed(|tower| tower.aliases.push((name.into(), SymbolFraction::numerator_of(value))))
    }

    /// The field before the last generator, and that generator.
    pub(super) fn last_step(&self) -> Option<(Field, Scalar)> {
        let generator = self.value_of(self.names()[self.parameter_count()..].last()?)?;
        let smaller = self.changed(|tower| {
            tower.minimal.pop();
            tower.names.pop();
            tower.aliases.clear();
        });
        Some((smaller, generator))
    }

    /// The coefficients of the powers of the last generator in `value`, from the 0th on.
    pub(super) fn coordinates(&self, value: &Scalar, control: &Control) -> Result<Vec<Scalar>> {
        let (Scalar::Extended(element), Some((last, _))) = (value, self.relations().next()) else {
            return Ok(vec![value.clone()]);
        };
        let coordinate = |above| SymbolFraction::quotient(self, above, element.below.clone(), control);
        element.above.coefficients_in(last).into_iter().map(coordinate).collect()
    }

    /// The symbols, in the order of a flattened polynomial.
    pub(crate) fn names(&self) -> &[String] {
        self.0.as_ref().map_or(&[], |tower| &tower.names)
    }

    /// The element with this name, if there is one.
    pub(crate) fn value_of(&self, name: &str) -> Option<Scalar> {
        let tower = self.0.as_ref()?;
        let symbol = self.symbols().zip(&tower.names).find(|(_, known)| *known == name);
        let alias = || Some(tower.aliases.iter().find(|(known, _)| known == name)?.1.clone());
        let above = symbol.map(|(symbol, _)| Polynomial::variable(symbol)).or_else(alias)?;
        SymbolFraction::quotient(self, above, Polynomial::one(), &Control::default()).ok()
    }

    /// The minimal polynomial of each generator, in the symbols as the variables from `first` on.
    pub(crate) fn minimal_polynomials(&self, first: usize) -> impl Iterator<Item = Polynomial> {
        let places = self.places(first);
        self.minimal().iter().map(move |minimal| minimal.renamed(&places))
    }

    /// For each variable of an element, its place in a flattened polynomial.
    fn places(&self, first: usize) -> Vec<usize> {
        let mut places = vec![0; MAX_GENERATORS + self.parameter_count()];
        self.symbols().zip(first..).for_each(|(symbol, place)| places[symbol] = place);
        places
    }

    pub(crate) fn is_rational(&self) -> bool {
        self.0.is_none()
    }

    pub(crate) fn as_finite(&self) -> Option<&Arc<FiniteField>> {
        self.0.as_ref()?.finite.as_ref()
    }

    fn minimal(&self) -> &[Polynomial] {
        self.0.as_ref().map_or(&[], |tower| &tower.minimal)
    }

    pub(crate) fn parameter_count(&self) -> usize {
        self.0.as_ref().map_or(0, |tower| tower.names.len() - tower.minimal.len())
    }

    pub(crate) fn is_free_of_parameters(&self, value: &Scalar) -> bool {
        let Scalar::Extended(element) = value else { return true };
        element.below.is_constant() && element.above.degrees().variable_span() <= MAX_GENERATORS
    }

    pub(crate) fn generator_count(&self) -> usize {
        self.minimal().len()
    }

    pub(crate) fn symbol_count(&self) -> usize {
        self.names().len()
    }

    /// The degree over the field of the parameters.
    pub(crate) fn degree(&self) -> u32 {
        self.relations().map(|(symbol, minimal)| minimal.degree_in(symbol)).product()
    }

    /// Where the symbols are inside an element, in the order of a flattened polynomial: parameters, then generators.
    fn symbols(&self) -> impl Iterator<Item = usize> + use<> {
        let generators = (0..MAX_GENERATORS).rev().take(self.generator_count());
        (MAX_GENERATORS..MAX_GENERATORS + self.parameter_count()).chain(generators)
    }

    /// Each generator's variable with its minimal polynomial, the last generator first.
    fn relations(&self) -> impl Iterator<Item = (usize, &Polynomial)> {
        self.minimal().iter().enumerate().rev().map(|(index, minimal)| (MAX_GENERATORS - 1 - index, minimal))
    }

    fn reduced(&self, mut polynomial: Polynomial, control: &Control) -> Result<Polynomial> {
        for (symbol, minimal) in self.relations() {
            if polynomial.degree_in(symbol) >= minimal.degree_in(symbol) {
                polynomial = polynomial.remainder(minimal, control)?;
            }
        }
        Ok(polynomial)
    }

    /// Some c, and c·`polynomial`, which has no generator. All are in the variables of an element, and
    /// `polynomial` is not 0 in the field.
    fn rationalised(&self, polynomial: Polynomial, control: &Control) -> Result<(Polynomial, Polynomial)> {
        let (mut all, mut product) = (Polynomial::one(), polynomial);
        for (symbol, minimal) in self.relations() {
            if product.degree_in(symbol) > 0 {
                let (cofactor, norm) = invert_modulo(&product, minimal, symbol, control)?
                    .ok_or(Bug("a field has a zero divisor"))?;
                all = self.reduced(all.try_mul(&cofactor, control)?, control)?;
                product = self.reduced(norm, control)?;
            }
        }
        Ok((all, product))
    }

    /// A flattened multiple of a polynomial in variable 0 that has no generator. It has the irreducible factors
    /// of the norm, which is all that Trager's method needs.
    pub(super) fn multiple_without_generators(
        &self,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<Polynomial> {
        let inside: Vec<usize> =
            [MAX_GENERATORS + self.parameter_count()].into_iter().chain(self.symbols()).collect();
        let (_, norm) =
            self.rationalised(self.flatten(polynomial, 1, control)?.0.renamed(&inside), control)?;
        Ok(norm.renamed(&[self.places(1), vec![0]].concat()))
    }

    /// The inverse of [`Field::flatten`].
    pub(crate) fn unflatten(&self, flat: &Polynomial, first: usize, control: &Control) -> Result<Polynomial> {
        let values: Vec<Scalar> = self.names().iter().filter_map(|name| self.value_of(name)).collect();
        Ok(self.lift(flat, first, &values, control)?.ok_or(Bug("a prime divides a denominator"))?)
    }

    /// A polynomial over ℚ as one over this field, with `values` for its variables from `first` on. Those
    /// have no parameter in their denominators. `None` if the prime divides a denominator.
    pub(crate) fn lift(
        &self,
        flat: &Polynomial,
        first: usize,
        values: &[Scalar],
        control: &Control,
    ) -> Result<Option<Polynomial>> {
        if let Some(field) = self.as_finite() {
            control.work(flat.len())?;
            return Ok(flat.image_in(field));
        }
        if flat.degrees().variable_span() <= first {
            return Ok(Some(flat.clone()));
        }
        let (mut products, mut terms) = (FxHashMap::default(), Vec::new());
        let scale = Scalar::from(flat.denominator().clone()).recip();
        // The symbols come last, so the terms of one coefficient are neighbours.
        let split = flat.integer_terms().map(|(monomial, value)| (monomial.split_at(first), value));
        for (own, parts) in &split.chunk_by(|((own, _), _)| own.clone()) {
            let parts =
                parts.map(|((_, symbols), value)| (symbols, Polynomial::constant(value))).collect_vec();
            for (symbols, _) in &parts {
                products.entry(symbols.clone()).or_insert_with(|| {
                    let powers = symbols.powers().map(|(at, power)| values[at - first].power(power));
                    SymbolFraction::numerator_of(&powers.fold(Scalar::one(), |product, next| product * next))
                });
            }
            let pairs = parts.iter().map(|(symbols, value)| (&products[symbols], value)).collect_vec();
            let above = Polynomial::dot(&pairs, control)?.scaled(&scale);
            terms.push((own, SymbolFraction::quotient(self, above, Polynomial::one(), control)?));
        }
        Ok(Some(Polynomial::from_terms(terms)))
    }

    /// A polynomial over ℚ with the symbols as its variables from `first` on, and its denominator, which is a
    /// primitive polynomial in the parameters. Modulo a prime, each coefficient is the integer nearest to 0.
    pub(crate) fn flatten(
        &self,
        polynomial: &Polynomial,
        first: usize,
        control: &Control,
    ) -> Result<(Polynomial, Polynomial)> {
        let mut below = Polynomial::one();
        if polynomial.is_rational() && self.as_finite().is_none() {
            return Ok((polynomial.clone(), below));
        }
        for (_, coefficient) in polynomial.terms() {
            if let Scalar::Extended(element) = coefficient {
                below = below.try_mul(
                    &element.below.quotient(&gcd(&below, &element.below, control)?, control)?,
                    control,
                )?;
            }
        }
        let places = self.places(first);
        let mut terms = Vec::with_capacity(polynomial.len());
        for (monomial, coefficient) in polynomial.terms() {
            let above = match (coefficient, self.as_finite()) {
                (Scalar::Extended(element), _) => {
                    element.above.try_mul(&below.quotient(&element.below, control)?, control)?
                }
                (value, Some(field)) => Polynomial::constant(field.balanced(value.within(field))),
                (number, None) => below.scaled(&number),
            };
            terms.extend(
                above
                    .renamed(&places)
                    .rational_terms()
                    .map(|(symbols, value)| (symbols.times(&monomial), value)),
            );
        }
        Ok((Polynomial::try_from_terms(terms, control)?, below.renamed(&places)))
    }
}
