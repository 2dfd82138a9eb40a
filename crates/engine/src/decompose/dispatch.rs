//! Chooses the algorithm for a request.

use super::independent::{self, Rule, leinartas};
use super::linear::optimal::{self, Preferences};
use super::request::{Request, has_chosen_denominators};
use super::{Decomposition, ideals, one_variable, reason};
use crate::control::{Control, Stage};
use crate::error::{Detail, ErrorClass, Fault, Result};
use crate::function::Factor;
use crate::model::Claim;
use crate::options::{Goal, Method, Options};

#[derive(Debug, thiserror::Error)]
enum Refusal {
    #[error("no decomposition of degree {asked} exists: the greatest is {greatest}. {reason}")]
    DegreeTooHigh { asked: u64, greatest: u32, reason: String },
    #[error("the residue method needs linear factors, and {0} is not linear")]
    Nonlinear(String),
}

impl Fault for Refusal {
    fn detail(&self) -> Detail {
        match self {
            &Refusal::DegreeTooHigh { asked, greatest, .. } => {
                Detail::DegreeTooHigh { asked, greatest: Some(greatest) }
            }
            Refusal::Nonlinear(factor) => Detail::NonlinearFactor { factor: factor.clone() },
        }
    }

    fn class(&self) -> ErrorClass {
        match self {
            Refusal::DegreeTooHigh { .. } => ErrorClass::Impossible,
            Refusal::Nonlinear(_) => ErrorClass::BadInput,
        }
    }

    fn hint(&self) -> Option<String> {
        matches!(self, Refusal::Nonlinear(_)).then(|| "leave the method on auto".into())
    }
}

pub(crate) fn decompose(request: &Request<'_>, control: &Control) -> Result<Decomposition> {
    let Request { options, function, in_variable, .. } = request;
    control.begin(Stage::Decomposing, function.factor_count() as usize)?;
    let nonlinear = function.factors.iter().find(|factor| !factor.polynomial.is_linear());
    let mut result = match (in_variable, nonlinear, options.method) {
        (Some(variable), ..) => one_variable::decompose(function, *variable, control)?,
        (_, Some(factor), Method::Residues) => {
            return Err(Refusal::Nonlinear(factor.name(&function.variables)).into());
        }
        (_, Some(_), _) | (.., Method::Groebner) => by_ideals(request, control)?,
        _ if has_chosen_denominators(options) => at_least(ideals::decompose(request, control)?, request)?,
        _ => by_residues(request, control)?,
    };
    result.notes.extend(note_on_whole_factors(request));
    Ok(result)
}

fn rule(options: &Options) -> Rule {
    if options.factors.is_some() { Rule::WholeList } else { Rule::OwnFactors }
}

fn by_residues(request: &Request<'_>, control: &Control) -> Result<Decomposition> {
    let Request { options, function, .. } = request;
    let in_listed_order = options.factors.is_some();
    let preferences = Preferences { strict: options.strict, in_listed_order, shortest: options.shortest };
    let best = match &request.summands {
        Some(summands) => optimal::decompose_sum(summands.clone(), function, preferences, control)?,
        None => optimal::decompose(function, preferences, control)?,
    };
    if options.form == Goal::Independent {
        let terms = independent::linear::rewrite(best.terms, function, rule(options), control)?;
        return Ok(Decomposition::new(Claim::Independent, best.factors, terms));
    }
    at_least(best, request)
}

fn by_ideals(request: &Request<'_>, control: &Control) -> Result<Decomposition> {
    let Request { options, function, .. } = request;
    if options.form == Goal::Independent {
        let start = ideals::first_guess(request, control)?;
        let terms = ideals::bounded(control, || leinartas::rewrite(start, function, rule(options), control))?;
        return Ok(Decomposition::new(Claim::Independent, function.factors.clone(), terms));
    }
    ideals::decompose(request, control)
}

fn note_on_whole_factors(Request { function, in_variable, .. }: &Request<'_>) -> Option<String> {
    let degree = |factor: &Factor| match in_variable {
        Some(variable) => factor.polynomial.degree_in(*variable),
        None => factor.polynomial.total_degree(),
    };
    let whole = function.factors.iter().filter(|factor| factor.multiplicity > 0 && degree(factor) > 1);
    let field = function.field.name();
    match &whole.map(|factor| factor.name(&function.variables)).collect::<Vec<_>>()[..] {
        [] => None,
        [only] => Some(format!("The factor {only} is irreducible over {field}, so it stays whole.")),
        [first @ .., last] => Some(format!(
            "The factors {} and {last} are irreducible over {field}, so they stay whole.",
            first.join(", ")
        )),
    }
}

/// Holds a decomposition of the greatest degree against the degree that was asked for.
fn at_least(best: Decomposition, request: &Request<'_>) -> Result<Decomposition> {
    match request.options.degree {
        None => Ok(best),
        // Zero lies in every ideal.
        Some(asked) if asked <= best.degree().into() || best.terms.is_empty() => {
            Ok(Decomposition { claim: Claim::Constrained, ..best })
        }
        Some(asked) => {
            let reason = reason::reason(&best, &request.function.variables);
            Err(Refusal::DegreeTooHigh { asked, greatest: best.degree(), reason }.into())
        }
    }
}
