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
mod narrowest;
mod obstruction;
mod place;
mod recursion;
mod regroup;
mod steps;
mod trials;

pub(super) use steps::tell_steps;

use super::linear::optimal::{self, Preferences};
use super::request::{Request, has_chosen_denominators};
use super::{Decomposition, Term, one_variable};
use crate::algebra::Polynomial;
use crate::budget;
use crate::control::{Control, Stage};
use crate::error::{Bug, Error, Result};
use crate::function::Function;
use crate::model::{Bound, Claim};
use crate::options::Method;
use allowed::Allowed;
use exchange::{Exchange, exchange};
use explanation::{Failure, Names};
use narrowest::{Given, Narrowest};
use regroup::Regrouping;
use trials::Size;

/// Runs a `job` that needs Gröbner bases, to its end or to the limit.
pub(super) fn bounded<T>(control: &Control, job: impl FnOnce() -> Result<T>) -> Result<T> {
    Ok(control.attempt(budget::REQUIRED_BASES, job)?.ok_or(Failure::Budget)?)
}

/// Terms for the independent form to start from: by residues, unless the method rules them out.
pub(super) fn first_guess(request: &Request<'_>, control: &Control) -> Result<Vec<Term>> {
    let function = &request.function;
    if request.options.method == Method::Groebner {
        return Ok(vec![Term::whole(function)]);
    }
    let given = given(request, function);
    if is_in_several_variables(&given) {
        let best = given.narrowest(control)?;
        if best.has_recursed || given.typed.is_some() {
            return Ok(best.terms);
        }
    }
    Ok(Start::new(&*given.fraction(control)?, FULL_EFFORT, control)?.reduced)
}

fn given<'a>(request: &'a Request<'_>, function: &'a Function) -> Given<'a> {
    let typed = request.summands.as_deref().or(request.typed.as_deref());
    Given { function, has_numerator: request.summands.is_none(), typed }
}

/// In one variable the textbook's answer is given, even if another is shorter.
fn is_in_several_variables(given: &Given) -> bool {
    let numerators = given.typed.into_iter().flatten().map(|term| &term.numerator);
    given.function.variables_with(numerators.chain([&given.function.numerator])).len() > 1
}

/// With linear factors and residues, a degree out of reach is no error here: the result has the greatest one.
pub(super) fn decompose(request: &Request<'_>, control: &Control) -> Result<Decomposition> {
    let Request { options, function: shown, .. } = request;
    let is_chosen = has_chosen_denominators(options);
    let is_constrained = is_chosen || options.strict || options.degree.is_some();
    let proven_claim = if is_constrained { Claim::Constrained } else { Claim::Optimal };
    if shown.factor_count() == 0 && (shown.numerator.is_zero() || options.degree.unwrap_or(0) == 0) {
        return Ok(Decomposition::new(
            proven_claim,
            shown.factors.clone(),
            Term::collect([Term::whole(shown)], control)?,
        ));
    }
    let projective = options.strict.then(|| shown.homogenised());
    let function = projective.as_ref().unwrap_or(shown);
    let allowed = Allowed::new(request, control)?;
    let names = Names { function: shown, is_projective: options.strict };
    let search = Search { function, names, allowed: &allowed, is_chosen, degree: options.degree, control };
    let asked_width = search.asked_width()?;
    let (given, is_free) = (given(request, function), !shown.is_linear() && !is_chosen);
    let (Found { mut terms, mut proof }, mut bound) = match options.method {
        Method::Groebner => (search.ascend(asked_width)?, None),
        _ if is_free && is_in_several_variables(&given) => search.by_recursion(&given, asked_width)?,
        _ => {
            let search = Search { function: &*given.fraction(control)?, ..search };
            (search.descend(Start::new(search.function, FULL_EFFORT, control)?, asked_width)?, None)
        }
    };
    if options.shortest && !shown.is_linear() {
        control.begin(Stage::Shortening, 100)?;
        let width = Term::greatest_width(&terms);
        terms = Regrouping::new(terms, width, function, control).shortened(budget::SHORTENING_BY_GROUPS)?;
    }
    let degree = shown.factor_count() - Term::greatest_width(&terms);
    if is_free && bound.is_none() {
        bound = best_bound(&terms, proof.is_some(), function, control)?;
        proof = proof.or_else(|| {
            bound.as_ref().filter(|bound| bound.degree == degree).map(|bound| names.bounded(bound))
        });
    }
    if bound.as_ref().is_some_and(|bound| bound.degree < degree) {
        return Err(Bug("two methods disagree on the degree").into());
    }
    if options.strict {
        for term in &mut terms {
            term.numerator =
                term.numerator.substituted(shown.variables.len(), &Polynomial::one(), control)?;
        }
    }

    let mut result =
        Decomposition { reason: proof, ..Decomposition::new(proven_claim, shown.factors.clone(), terms) };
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
        result.reason = Some(bound.as_ref().map_or_else(
            || explanation::UNPROVEN.into(),
            |bound| format!("{} {}", explanation::both_bounds(degree, bound.degree), names.bounded(bound)),
        ));
        if !is_constrained {
            result.claim = Claim::LowerBound;
            result.notes.push(explanation::BUDGET_SPENT.into());
        }
    }
    // A place of the homogenised function may be none of the function itself.
    Ok(Decomposition { bound: bound.filter(|_| !options.strict), ..result })
}

/// The best upper bound on the degree: from a pole whose order is the width of `terms`; else that width, if
/// ideals have `proven` it; else from a pole of lower order.
fn best_bound(terms: &[Term], proven: bool, function: &Function, control: &Control) -> Result<Option<Bound>> {
    let width = Term::greatest_width(terms);
    match place::of_order(width, terms, function, control)? {
        None if proven => Ok(Some(Bound { degree: function.factor_count() - width, ..Bound::default() })),
        None => place::of_lower_order(terms, function, control),
        bound => Ok(bound),
    }
}

/// A valid sum, and why none is narrower, if that is known.
struct Found {
    terms: Vec<Term>,
    proof: Option<String>,
}

/// The decompositions that need no large Gröbner basis.
struct Start {
    /// Decomposed over the linear factors alone, with all the nonlinear ones under each term.
    plain: Vec<Term>,
    reduced: Vec<Term>,
    /// The work for each further attempt; a large function gets more.
    budget: u64,
}

/// How many budgets reducing the numerators may take, where no other method has given a good sum.
const FULL_EFFORT: u64 = 8;

impl Start {
    fn new(function: &Function, effort: u64, control: &Control) -> Result<Start> {
        let before = control.work_done();
        let plain =
            hybrid::over_linear_factors(&function.numerator, &function.multiplicities(), function, control)?;
        let budget = budget::IMPROVING_AN_ANSWER + 4 * (control.work_done() - before);
        let reduced = match function.variables_with([&function.numerator])[..] {
            _ if function.is_linear() => None,
            [only] => Some(one_variable::decompose(function, only, control)?.terms),
            _ => control
                .attempt(effort * budget, || hybrid::reduce(plain.clone(), Vec::new(), function, control))?,
        };
        Ok(Start { reduced: reduced.unwrap_or_else(|| plain.clone()), plain, budget })
    }
}

#[derive(Clone, Copy)]
struct Search<'a, 'b> {
    /// Homogenised, if the degree is to be strict.
    function: &'a Function,
    names: Names<'a>,
    allowed: &'a Allowed,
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
        membership::decompose(self.function, self.allowed, width, self.control)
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
        let mut terms = if self.is_chosen { self.required(count)? } else { vec![Term::whole(self.function)] };
        let proof = self.control.attempt(budget::REQUIRED_BASES, || {
            while let Some(narrower) = self.at_width(Term::greatest_width(&terms).saturating_sub(1))? {
                terms = narrower;
                self.control.advance(Stage::Decomposing, (count - Term::greatest_width(&terms)) as usize);
            }
            Ok(explanation::narrowest(Term::greatest_width(&terms), self.is_chosen))
        })?;
        Ok(Found { terms, proof })
    }

    /// Starts from the recursion in quotient rings and from the typed sum, and descends only if no pole
    /// proves their width.
    fn by_recursion(&self, given: &Given, asked_width: Option<u32>) -> Result<(Found, Option<Bound>)> {
        let control = self.control;
        let Narrowest { terms, bound, has_recursed } = given.narrowest(control)?;
        let is_enough = asked_width.is_none_or(|asked| Term::greatest_width(&terms) <= asked);
        if let Some(bound) = bound {
            let proof = self.names.bounded(&bound);
            return if is_enough {
                Ok((Found { terms, proof: Some(proof) }, Some(bound)))
            } else {
                Err(self.impossible(proof))
            };
        }
        let expansion = if is_enough { budget::EXPANDING_A_MIXED_SUM } else { u64::MAX };
        let found = control.attempt(u64::MAX, || {
            let Some(function) = control.attempt(expansion, || given.fraction(control))? else {
                return Ok(None);
            };
            let effort = if has_recursed || given.typed.is_some() { 0 } else { FULL_EFFORT };
            let mut start = Start::new(&function, effort, control)?;
            if Size::of(&terms) <= Size::of(&start.reduced) {
                start.reduced.clone_from(&terms);
            }
            Search { function: &function, ..*self }.descend(start, asked_width).map(Some)
        })?;
        let found = found.flatten().or_else(|| is_enough.then_some(Found { terms, proof: None }));
        Ok((found.ok_or(Failure::Budget)?, None))
    }

    /// Turns to Gröbner bases only for what `start` leaves open.
    fn descend(&self, start: Start, asked_width: Option<u32>) -> Result<Found> {
        let terms = match exchange(&start.reduced, self.function, self.allowed, self.control)? {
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
            exchange(&reduced, self.function, self.allowed, self.control)
        })?;
        Ok(if let Some(Exchange::Done(tidy)) = tidy { tidy } else { terms })
    }
}
