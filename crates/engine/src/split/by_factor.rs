//! In one variable, the fractions over each irreducible factor are split on their own, so no field has to hold
//! all the roots.

use itertools::Itertools;

use super::{MAX_READABLE_DEGREE, Task, check, root_sums};
use crate::algebra::Field;
use crate::error::{Bug, Result};
use crate::function::Function;
use crate::model::{self, Claim, Ring};
use crate::options::{Options, Split};

impl Task<'_> {
    /// Decomposes over `field`, and then splits the terms of each irreducible factor in a field of their own.
    pub(super) fn factor_by_factor(
        &self,
        variable: &str,
        field: &Field,
        split: Split,
    ) -> Result<model::Decomposition> {
        let solver = self.solver(split, MAX_READABLE_DEGREE);
        let options = Options { in_variable: Some(variable.into()), factors: None, ..self.options.clone() };
        let whole = self.decompose_over(&self.input, field, &options)?;
        let mut result = model::Decomposition {
            factors: Vec::new(),
            terms: Vec::new(),
            notes: Vec::new(),
            ..whole.clone()
        };
        let is_pole = |factor: usize| whole.factors[factor].polynomial.variables().contains(&variable);
        let pole_of = |term: &model::Term| {
            term.denominator.iter().map(|below| below.factor).find(|&factor| is_pole(factor))
        };
        for (pole, terms) in &whole.terms.iter().chunk_by(|term| pole_of(term)) {
            let part = model::Decomposition { terms: terms.cloned().collect(), ..whole.clone() };
            if pole.is_none() {
                append(&mut result, &part);
                continue;
            }
            let input = model::Term::formula_of_sum(&part.terms, &part.factors)
                .ok_or(Bug("a term lacks its factor"))?
                .0;
            let fraction = Function::over(&input, &whole.variables, field, self.control)?;
            let polynomial = &fraction.factors[0].polynomial;
            let part = match solver.splitting_field(polynomial, field)? {
                Some(larger) if larger.symbol_count() == field.symbol_count() => part,
                Some(larger) => self.decompose_over(&input, &larger, &options)?,
                None if split == Split::Real && field.parameter_count() > 0 && !polynomial.is_rational() => {
                    let name = fraction.factors[0].name(&fraction.variables);
                    result.notes.push(format!(
                        "Whether the roots of {name} are real may depend on the parameters, so it stays whole."
                    ));
                    part
                }
                None if !field.flatten(polynomial, 1, self.control)?.1.is_constant() => {
                    let name = fraction.factors[0].name(&fraction.variables);
                    result.notes.push(format!(
                        "The factor {name} has no short roots, and a parameter leads it, so it stays whole."
                    ));
                    part
                }
                None => {
                    let taken = result.field.as_ref().map(model::Field::symbols).unwrap_or_default();
                    let names = self.root_names(polynomial.total_degree() as usize, &taken);
                    root_sums::over_roots(&fraction, &names, split == Split::Complex, self.control)?
                }
            };
            append(&mut result, &part);
        }
        let result = with_poles_first(result, &whole, variable);
        check::same_value(&result, &whole, self.control)?;
        Ok(result)
    }
}

/// Adds the terms of `part` to `result`, with the factors and generators that they use.
fn append(result: &mut model::Decomposition, part: &model::Decomposition) {
    for term in &part.terms {
        let mut place = |factor: &model::Factor| {
            result.factors.iter().position(|known| known.polynomial == factor.polynomial).unwrap_or_else(
                || {
                    result.factors.push(factor.clone());
                    result.factors.len() - 1
                },
            )
        };
        let denominator = term
            .denominator
            .iter()
            .map(|below| model::Power::new(place(&part.factors[below.factor]), below.power));
        let denominator = denominator.collect();
        result.terms.push(model::Term::new(term.numerator.clone(), denominator));
    }
    let Some(own) = &part.field else { return };
    let field = result.field.get_or_insert_default();
    for (name, minimal) in own.generators.iter().zip(&own.minimal_polynomials) {
        if !field.generators.contains(name) {
            field.generators.push(name.clone());
            field.minimal_polynomials.push(minimal.clone());
        }
    }
    field.conjugates.extend(own.conjugates.iter().cloned());
}

/// With the poles before the factors in the parameters, which have the multiplicities of `whole`.
fn with_poles_first(
    mut result: model::Decomposition,
    whole: &model::Decomposition,
    variable: &str,
) -> model::Decomposition {
    let is_pole = |factor: &model::Factor| factor.polynomial.variables().contains(&variable);
    let order = (0..result.factors.len()).sorted_by_key(|&at| !is_pole(&result.factors[at])).collect_vec();
    result.factors = order.iter().map(|&at| result.factors[at].clone()).collect();
    let symbols = result.field.as_ref().map(model::Field::symbols).unwrap_or_default();
    let ring = Ring::with_symbols(&result.variables, &symbols);
    for term in &mut result.terms {
        term.denominator
            .iter_mut()
            .for_each(|below| below.factor = order.iter().position(|&at| at == below.factor).unwrap_or(0));
        term.denominator.sort_by_key(|below| below.factor);
        term.numerator = ring.adopt(term.numerator.clone());
    }
    for factor in &mut result.factors {
        factor.polynomial = ring.adopt(factor.polynomial.clone());
        if !is_pole(factor) {
            let known = whole.factors.iter().find(|known| known.polynomial == factor.polynomial);
            factor.multiplicity = known.map_or(0, |known| known.multiplicity);
        }
    }
    if let Some(field) = &mut result.field {
        field.name = format!("ℚ({})", symbols.join(", "));
        field.nonzero = result
            .factors
            .iter()
            .filter(|factor| !is_pole(factor))
            .map(|factor| factor.polynomial.clone())
            .collect();
    }
    restate_degree(&mut result);
    result
}

/// In one variable, the pole of the highest order decides the degree.
pub(super) fn restate_degree(result: &mut model::Decomposition) {
    let is_pole = |factor: &&model::Factor| {
        result.variables.iter().any(|name| factor.polynomial.variables().contains(&name.as_str()))
    };
    let orders = result.factors.iter().take_while(is_pole).map(|factor| factor.multiplicity).collect_vec();
    let Some(highest) = orders.iter().position_min_by_key(|&&order| std::cmp::Reverse(order)) else { return };
    result.degree = orders.iter().sum::<u32>() - orders[highest];
    if result.form == Claim::Optimal {
        let pole = &result.factors[highest].polynomial;
        let order = orders[highest];
        result.witness = Some(model::Witness { factors: vec![highest], ..model::Witness::default() });
        result.reason = format!(
            "Where {pole} = 0 the function has a pole of order {order}, so some term needs that power of this factor."
        );
    }
}
