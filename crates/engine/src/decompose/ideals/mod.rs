//! The greatest degree where residues alone do not give it: with nonlinear factors, with chosen
//! denominators, or by the paper's Algorithm 2.
//!
//! Invariant: a degree is called the greatest, and a request impossible, only with a proof. When a
//! budget runs out, the result is the best sum found so far, or a limit if none meets the request.

mod allowed;
mod exchange;
mod explanation;
mod hybrid;
mod membership;
mod obstruction;

use super::linear::optimal::{self, Preferences};
use super::request::{Request, has_chosen_denominators};
use super::{Decomposition, Term, one_variable};
use crate::algebra::Polynomial;
use crate::budget;
use crate::control::{Control, Stage};
use crate::error::{Bug, Error, Result};
use crate::function::Function;
use crate::model::Claim;
use crate::options::Method;
use allowed::Allowed;
use exchange::{Exchange, exchange};
use explanation::{Failure, Names};

/// Runs a `job` that needs Gröbner bases, to its end or to the limit.
pub(super) fn bounded<T>(control: &Control, job: impl FnOnce() -> Result<T>) -> Result<T> {
    Ok(control.attempt(budget::REQUIRED_BASES, job)?.ok_or(Failure::Budget)?)
}

/// Terms for the independent form to start from: by residues, unless `method` rules them out.
pub(super) fn first_guess(function: &Function, method: Method, control: &Control) -> Result<Vec<Term>> {
    if method == Method::Groebner {
        Ok(vec![whole(function)])
    } else {
        Ok(Start::new(function, control)?.reduced)
    }
}

fn whole(function: &Function) -> Term {
    Term { numerator: function.numerator.clone(), powers: function.multiplicities() }
}

/// With linear factors and residues, the result has the greatest degree even if more was asked for.
pub(super) fn decompose(request: &Request<'_>, control: &Control) -> Result<Decomposition> {
    let Request { options, function: shown, .. } = request;
    let is_chosen = has_chosen_denominators(options);
    let is_constrained = is_chosen || options.strict || options.degree.is_some();
    let proven_kind = if is_constrained { Claim::Constrained } else { Claim::Optimal };
    if shown.factor_count() == 0 && (shown.numerator.is_zero() || options.degree.unwrap_or(0) == 0) {
        return Ok(Decomposition::new(
            proven_kind,
            shown.factors.clone(),
            Term::collect([whole(shown)], control)?,
        ));
    }
    let projective = options.strict.then(|| shown.homogenised());
    let function = projective.as_ref().unwrap_or(shown);
    let allowed = Allowed::new(request, control)?;
    let names = Names { function: shown, is_projective: options.strict };
    let search = Search { function, names, allowed, is_chosen, degree: options.degree, control };
    let asked_width = search.asked_width()?;
    let Found { mut terms, proof } = match options.method {
        Method::Groebner => search.ascend(asked_width)?,
        _ => search.descend(asked_width)?,
    };
    if options.strict {
        for term in &mut terms {
            term.numerator =
                term.numerator.substituted(shown.variables.len(), &Polynomial::one(), control)?;
        }
    }

    let mut result =
        Decomposition { reason: proof, ..Decomposition::new(proven_kind, shown.factors.clone(), terms) };
    if shown.is_linear() {
        let best = optimal::decompose(
            shown,
            Preferences { strict: options.strict, ..Preferences::default() },
            control,
        )?;
        if best.width() == result.width() {
            result.witness = best.witness;
        } else if result.reason.is_some() || best.width() > result.width() {
            return Err(Bug("two methods disagree on the degree").into());
        }
        result.reason = None;
    }
    if result.reason.is_none() && result.witness.is_none() {
        result.reason = Some(explanation::UNPROVEN.into());
        if !is_constrained {
            result.claim = Claim::LowerBound;
            result.notes.push(explanation::BUDGET_SPENT.into());
        }
    }
    Ok(result)
}

/// A valid sum, and why none is narrower, if that is known.
struct Found {
    terms: Vec<Term>,
    proof: Option<String>,
}

/// The decompositions that need no large Gröbner basis.
struct Start {
    /// With all the nonlinear factors under each term.
    plain: Vec<Term>,
    reduced: Vec<Term>,
    /// The work for each further attempt; a large function gets more.
    budget: u64,
}

impl Start {
    fn new(function: &Function, control: &Control) -> Result<Start> {
        let before = control.work_done();
        let plain =
            hybrid::over_linear_factors(&function.numerator, &function.multiplicities(), function, control)?;
        let budget = budget::IMPROVING_AN_ANSWER + 4 * (control.work_done() - before);
        let reduced = match function.variables_with([&function.numerator])[..] {
            _ if function.is_linear() => None,
            [only] => Some(one_variable::decompose(function, only, control)?.terms),
            _ => control
                .attempt(8 * budget, || hybrid::reduce(plain.clone(), Vec::new(), function, control))?,
        };
        Ok(Start { reduced: reduced.unwrap_or_else(|| plain.clone()), plain, budget })
    }
}

struct Search<'a, 'b> {
    /// Homogenised, if the degree is to be strict.
    function: &'a Function,
    names: Names<'a>,
    allowed: Allowed,
    is_chosen: bool,
    degree: Option<u64>,
    control: &'a Control<'b>,
}

impl Search<'_, '_> {
    fn asked_width(&self) -> Result<Option<u32>> {
        let count = self.function.factor_count();
        let width = |degree: u64| u32::try_from(degree).ok().and_then(|degree| count.checked_sub(degree));
        self.degree
            .map(|degree| width(degree).ok_or_else(|| self.impossible(explanation::too_few_factors(count))))
            .transpose()
    }

    fn impossible(&self, reason: String) -> Error {
        match self.degree {
            Some(degree) if self.is_chosen => Failure::DegreeOverChosen(degree, reason).into(),
            Some(degree) => Failure::Degree(degree, reason).into(),
            None => Failure::Denominators(reason).into(),
        }
    }

    fn at_width(&self, width: u32) -> Result<Option<Vec<Term>>> {
        membership::decompose(self.function, &self.allowed, width, self.control)
    }

    /// A sum of at most `width` factors to a term, which the request cannot do without.
    fn required(&self, width: u32) -> Result<Vec<Term>> {
        bounded(self.control, || self.at_width(width))?
            .ok_or_else(|| self.impossible(explanation::NOT_IN_IDEAL.into()))
    }

    /// Algorithm 2: raise the degree until the numerator leaves the ideal.
    fn ascend(&self, asked_width: Option<u32>) -> Result<Found> {
        let count = self.function.factor_count();
        if let Some(width) = asked_width {
            return Ok(Found { terms: self.required(width)?, proof: None });
        }
        let mut terms = if self.is_chosen { self.required(count)? } else { vec![whole(self.function)] };
        let proof = self.control.attempt(budget::REQUIRED_BASES, || {
            while let Some(narrower) = self.at_width(Term::greatest_width(&terms).saturating_sub(1))? {
                terms = narrower;
                self.control.advance(Stage::Decomposing, (count - Term::greatest_width(&terms)) as usize);
            }
            Ok(explanation::narrowest(Term::greatest_width(&terms), self.is_chosen))
        })?;
        Ok(Found { terms, proof })
    }

    /// Starts from residues, and turns to Gröbner bases only for what they leave open.
    fn descend(&self, asked_width: Option<u32>) -> Result<Found> {
        let start = Start::new(self.function, self.control)?;
        let terms = match exchange(&start.reduced, self.function, &self.allowed, self.control)? {
            Exchange::Done(terms) if self.function.is_linear() => return Ok(Found { terms, proof: None }),
            Exchange::Done(terms) => terms,
            Exchange::Blocked(part) if self.function.is_linear() => {
                return Err(Failure::Denominators(self.names.blocked(&part)).into());
            }
            Exchange::Blocked(_) => self.tidied(self.required(self.function.factor_count())?, &start)?,
        };
        let found = self.narrowed(terms, &start)?;
        let Some(asked_width) = asked_width.filter(|&asked| asked < Term::greatest_width(&found.terms))
        else {
            return Ok(found);
        };
        let proof = match found.proof {
            None => self.obstruction(&found.terms, asked_width + 1, &start)?,
            proof => proof,
        };
        match proof {
            Some(proof) => Err(self.impossible(proof)),
            None => self.narrowed(self.tidied(self.required(asked_width)?, &start)?, &start),
        }
    }

    fn narrowed(&self, mut terms: Vec<Term>, start: &Start) -> Result<Found> {
        loop {
            let width = Term::greatest_width(&terms);
            if let Some(proof) = self.obstruction(&terms, width, start)? {
                return Ok(Found { terms, proof: Some(proof) });
            }
            match self.control.attempt(start.budget, || self.at_width(width - 1))? {
                Some(Some(narrower)) => terms = self.tidied(narrower, start)?,
                Some(None) => {
                    return Ok(Found { terms, proof: Some(explanation::narrowest(width, self.is_chosen)) });
                }
                None => return Ok(Found { terms, proof: None }),
            }
        }
    }

    fn obstruction(&self, terms: &[Term], width: u32, start: &Start) -> Result<Option<String>> {
        let find = || obstruction::find(self.function, &start.plain, terms, width, self.control);
        Ok(self
            .control
            .attempt(start.budget, find)?
            .flatten()
            .map(|found| self.names.obstructed(&found, width)))
    }

    /// The same sum with reduced numerators, if that is cheap. Cofactors are far from reduced.
    fn tidied(&self, terms: Vec<Term>, start: &Start) -> Result<Vec<Term>> {
        let tidy = self.control.attempt(8 * start.budget, || {
            let reduced = hybrid::reduce(Vec::new(), terms.clone(), self.function, self.control)?;
            exchange(&reduced, self.function, &self.allowed, self.control)
        })?;
        Ok(if let Some(Exchange::Done(tidy)) = tidy { tidy } else { terms })
    }
}
