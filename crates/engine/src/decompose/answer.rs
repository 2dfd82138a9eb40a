//! A decomposition as it is shown: checked, with the user's signs, and without unused factors.

use super::checks::at_point;
use super::independent::leinartas;
use super::request::Request;
use super::{Decomposition, LowestTerms, Term, dispatch, reason};
use crate::algebra::Polynomial;
use crate::control::Control;
use crate::error::Result;
use crate::function::{Factor, Function};
use crate::model::{self, Check, Claim, Ring, Witness};
use crate::options::Options;
use crate::syntax::Expression;

/// Invariant: the function is the sum of the terms over the factors as they are *shown*.
#[derive(Clone, Debug)]
pub(crate) struct Answer {
    pub claim: Claim,
    pub variables: Vec<String>,
    pub factors: Vec<Factor>,
    pub cancelled: Vec<Factor>,
    pub degree: u32,
    pub witness: Option<Witness>,
    pub terms: Vec<Term>,
    pub dependent: bool,
    pub reason: String,
    pub check: Check,
    pub notes: Vec<String>,
}

impl Answer {
    /// Decomposes `function`, which was read from `input`.
    pub(crate) fn new(
        input: &Expression,
        function: &LowestTerms,
        options: &Options,
        control: &Control,
    ) -> Result<Answer> {
        let request = Request::new(function, options, control)?;
        let mut result = without_unused_factors(dispatch::decompose(&request, control)?);
        // As in a textbook, the polynomial part comes first.
        result.terms.sort_by_cached_key(|term| term.width() > 0);
        let Function { variables, cancelled, .. } = request.function;
        let mut answer = Answer {
            claim: result.claim,
            degree: result.degree(),
            dependent: !matches!(result.claim, Claim::Independent | Claim::OneVariable)
                && leinartas::has_dependent_term(&result.terms, &result.factors, variables.len()),
            reason: reason::reason(&result, &variables),
            terms: result.terms.into_iter().map(|term| term.with_shown_signs(&result.factors)).collect(),
            factors: result.factors,
            witness: result.witness,
            notes: [request.notes, result.notes].concat(),
            check: Check::default(),
            variables,
            cancelled,
        };
        answer.check = at_point::check(input, &answer, control)?;
        Ok(answer)
    }

    /// The factors with the signs that the terms are written over.
    pub(crate) fn shown_factors(&self) -> Vec<Polynomial> {
        self.factors.iter().map(Factor::shown).collect()
    }

    pub(crate) fn into_model(self) -> model::Decomposition {
        let ring = Ring::new(&self.variables);
        model::Decomposition {
            name: None,
            form: self.claim,
            variables: self.variables,
            factors: Factor::models(&self.factors, &ring),
            cancelled: Factor::models(&self.cancelled, &ring),
            degree: self.degree,
            witness: self.witness,
            terms: self.terms.into_iter().map(|term| term.into_model(&ring)).collect(),
            dependent: self.dependent,
            reason: self.reason,
            check: self.check,
            notes: self.notes,
            compact: None,
        }
    }
}

fn without_unused_factors(mut result: Decomposition) -> Decomposition {
    let is_used = |index: usize| {
        result.factors[index].multiplicity > 0 || result.terms.iter().any(|term| term.powers[index] > 0)
    };
    let kept: Vec<usize> = (0..result.factors.len()).filter(|&index| is_used(index)).collect();
    if kept.len() < result.factors.len() {
        result.factors = kept.iter().map(|&index| result.factors[index].clone()).collect();
        for term in &mut result.terms {
            term.powers = kept.iter().map(|&index| term.powers[index]).collect();
        }
        if let Some(witness) = &mut result.witness {
            witness.factors =
                witness.factors.iter().filter_map(|index| kept.binary_search(index).ok()).collect();
        }
    }
    result
}
