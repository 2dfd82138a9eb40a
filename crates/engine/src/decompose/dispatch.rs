//! Chooses the algorithm for a request.

use super::independent::{self, Rule};
use super::optimal::{self, Wishes};
use super::request::Request;
use super::{Decomposition, reason};
use crate::control::{Control, Stage};
use crate::error::{ErrorClass, Fault, Result};
use crate::options::Form;
use crate::report::Kind;

#[derive(Debug, thiserror::Error)]
enum Refusal {
    #[error("no decomposition of degree {asked} exists: the greatest is {greatest}. {reason}")]
    DegreeTooHigh { asked: u64, greatest: u32, reason: String },
    #[error("the residue method needs linear factors, and {0} is not linear")]
    Nonlinear(String),
}

impl Fault for Refusal {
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
    let Request { options, function, .. } = request;
    control.begin(Stage::Decomposing, function.factor_count() as usize)?;
    if let Some(factor) = function.factors.iter().find(|factor| !factor.polynomial.is_linear()) {
        return Err(Refusal::Nonlinear(factor.shown().plain(&function.variables)).into());
    }
    let has_list = options.factors.is_some();
    let wishes = Wishes { strict: options.strict, in_listed_order: has_list, shortest: options.shortest };
    let best = optimal::decompose(function, wishes, control)?;
    if options.form == Form::Independent {
        let rule = if has_list { Rule::WholeList } else { Rule::OwnFactors };
        let terms = independent::rewrite(best.terms, function, rule, control)?;
        return Ok(Decomposition::new(Kind::Independent, best.factors, terms));
    }
    at_least(best, request)
}

/// Holds a decomposition of the greatest degree against the degree that was asked for.
fn at_least(best: Decomposition, request: &Request<'_>) -> Result<Decomposition> {
    match request.options.degree {
        None => Ok(best),
        // Zero lies in every ideal.
        Some(asked) if asked <= best.degree().into() || best.terms.is_empty() => Ok(Decomposition { kind: Kind::Constrained, ..best }),
        Some(asked) => {
            let reason = reason::reason(&best, &request.function.variables);
            Err(Refusal::DegreeTooHigh { asked, greatest: best.degree(), reason }.into())
        }
    }
}
