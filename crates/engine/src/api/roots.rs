//! Roots are variables to the engine, which so might divide by r² − x for r = √x. No such result is given out.
//!
//! A factor is tried at integer values of the other names, against the ideal of the relations of its roots.
//! A factor that the engine brought in must be a unit modulo that ideal, so that it vanishes for no choice of the
//! roots. A factor of the input is refused only if it vanishes for every choice.

use itertools::Itertools;
use num_traits::Zero;

use super::{Formula, Function};
use crate::algebra::{Ideal, Monomial, Polynomial, Rational, Scalar};
use crate::control::Control;
use crate::decompose::Answer;
use crate::error::{Fault, Result};
use crate::model::{self, Ring};
use crate::options::Options;
use crate::split;
use crate::syntax::atom::{Atom, Fraction, is_root};
use crate::syntax::special::Constant;
use crate::syntax::{Expression, atom_named, quoted, with_value};

#[derive(Debug, thiserror::Error)]
enum Vanishes {
    #[error("the divisor {0} is zero, by the relation of its root")]
    Divisor(String),
    #[error("this decomposition would divide by {0}, which the relation of its root makes zero")]
    NewFactor(String),
}

impl Fault for Vanishes {
    fn hint(&self) -> Option<String> {
        Some(match self {
            Vanishes::Divisor(_) => "check the denominator".into(),
            Vanishes::NewFactor(_) => {
                "two factors have a common zero; write them as products, with the root in both".into()
            }
        })
    }
}

/// A name r with r^`index` = `radicand`.
struct Root {
    name: String,
    radicand: Expression,
    index: u32,
}

/// The roots among `names`, and those in their radicands. With `has_unit`, `I` is a root of −1.
fn roots_in(names: &[&str], has_unit: bool) -> Vec<Root> {
    let (mut waiting, mut roots) =
        (names.iter().map(|&name| name.to_owned()).collect_vec(), Vec::<Root>::new());
    while let Some(name) = waiting.pop() {
        if roots.iter().any(|root| root.name == name) {
            continue;
        }
        if has_unit && name == Constant::ImaginaryUnit.name() {
            roots.push(Root {
                name,
                radicand: Expression::number(Rational::from_integer((-1).into())),
                index: 2,
            });
        } else if let Some(Atom::Root { radicand, index }) =
            is_root(&name).then(|| atom_named(&name)).flatten()
        {
            waiting.extend(radicand.variables.iter().cloned());
            roots.push(Root { name, radicand, index });
        }
    }
    roots
}

impl Function {
    /// A decomposition that holds with the relations of the roots, too.
    pub(super) fn decomposed(
        &self,
        options: &Options,
        has_unit: bool,
        control: &Control,
    ) -> Result<model::Decomposition> {
        let result = match options.compact {
            true => crate::compact::smallest(&self.input, &self.reduced, options, control)?,
            false if split::is_asked(options) => {
                split::decompose(&self.input, &self.reduced, &self.field, options, control)?
            }
            false => Answer::new(&self.input, &self.reduced, options, control)?.into_model(),
        };
        for factor in result.factors.iter().chain(&result.cancelled) {
            let roots = roots_in(&factor.polynomial.variables(), has_unit);
            let is_new = factor.multiplicity == 0;
            if roots.is_empty() || !vanishes(&factor.polynomial, &roots, is_new, control)? {
                continue;
            }
            let text = quoted(&factor.polynomial.to_string());
            if !is_new {
                return Err(Vanishes::Divisor(text).into());
            }
            // Each round takes one variable out, so this ends.
            return match self.in_terms_of_root(&factor.polynomial, &roots, control)? {
                Some(function) => function.decomposed(options, has_unit, control),
                None => Err(Vanishes::NewFactor(text).into()),
            };
        }
        Ok(result)
    }

    /// The function with r² for x, where r = √x, if some radicand is linear in a variable of `factor`.
    fn in_terms_of_root(
        &self,
        factor: &model::Polynomial,
        roots: &[Root],
        control: &Control,
    ) -> Result<Option<Function>> {
        for Root { name, radicand, index } in roots {
            let names = radicand.variables.iter().map(String::as_str).collect_vec();
            let Fraction { above, below } = Fraction::of(radicand, &names, control)?;
            for (place, variable) in names.iter().enumerate() {
                let is_free =
                    factor.variables().contains(variable) && roots.iter().all(|root| root.name != *variable);
                let coefficients = above.coefficients_in(place);
                let ([rest, slope], true) = (&coefficients[..], is_free && below.is_constant()) else {
                    continue;
                };
                let is_elsewhere =
                    roots.iter().any(|root| root.name != *name && radicand.variables.contains(&root.name));
                let Some(slope) = slope.as_constant().filter(|slope| !slope.is_zero() && !is_elsewhere)
                else {
                    continue;
                };
                if rest
                    .degrees()
                    .powers()
                    .any(|(other, _)| !self.input.variables.iter().any(|known| known == names[other]))
                {
                    continue;
                }
                let ring = Ring::new(&[&radicand.variables[..], std::slice::from_ref(name)].concat());
                let power = Polynomial::term(Monomial::power(names.len(), *index), 1);
                let value = Formula::from(&ring.polynomial((&power - rest).divided_by(&slope)));
                let input = with_value(&self.input, variable, &value.0, control)?;
                return Function::in_field(input, self.field.clone(), control).map(Some);
            }
        }
        Ok(None)
    }
}

/// Refuses a `divisor` that the input does not have, if some choice of its roots makes it zero.
pub(crate) fn refuse_vanishing(divisor: &model::Polynomial, control: &Control) -> Result<()> {
    let roots = roots_in(&divisor.variables(), false);
    if !roots.is_empty() && vanishes(divisor, &roots, true, control)? {
        return Err(Vanishes::NewFactor(quoted(&divisor.to_string())).into());
    }
    Ok(())
}

/// Whether `factor` is zero for some choice of the `roots`, or without `for_some`, for every choice.
fn vanishes(factor: &model::Polynomial, roots: &[Root], for_some: bool, control: &Control) -> Result<bool> {
    let others =
        roots.iter().flat_map(|root| &root.radicand.variables).map(String::as_str).chain(factor.variables());
    let names = roots.iter().map(|root| root.name.as_str()).chain(others).unique().collect_vec();
    let indexed =
        Ring::new(&names.iter().map(|&name| name.to_owned()).collect_vec()).indexed(factor).into_owned();
    let mut relations = Vec::new();
    for (place, root) in roots.iter().enumerate() {
        let Fraction { above, below } = Fraction::of(&root.radicand, &names, control)?;
        relations
            .push(&below.times_term(&Monomial::power(place, root.index), &num_traits::One::one()) - &above);
    }
    // One point where it does not vanish is a proof. A second guards against an unlucky first.
    for start in [1009_i64, -7919] {
        let at_point = |polynomial: &Polynomial| {
            Polynomial::from_terms(polynomial.terms().map(|(monomial, value)| {
                monomial.powers().fold((Monomial::ONE, value), |(kept, value), (variable, exponent)| {
                    if variable < roots.len() {
                        return (kept.times(&Monomial::power(variable, exponent)), value);
                    }
                    let coordinate = Scalar::from(start + 211 * (variable * variable * variable) as i64);
                    (kept, value * crate::algebra::Power::power(&coordinate, exponent))
                })
            }))
        };
        let mut generators = relations.iter().map(at_point).collect_vec();
        let value = at_point(&indexed);
        let is_zero = value.is_zero()
            || if for_some {
                generators.push(value);
                !Ideal::new(generators, roots.len()).contains(&Polynomial::one(), control)?
            } else {
                Ideal::new(generators, roots.len()).contains(&value, control)?
            };
        if !is_zero {
            return Ok(false);
        }
    }
    Ok(true)
}
