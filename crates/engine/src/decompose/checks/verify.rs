//! Someone else's sum, held against a function. All of it is exact, for factors of any degree.
//!
//! A factor is a spurious pole of the sum if it stands under a summand to a higher power than under
//! the sum in lowest terms. Summands are taken as written: nothing in them is cancelled or merged.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::summands::Summands;
use crate::algebra::Polynomial;
use crate::budget;
use crate::control::{Control, Stage};
use crate::decompose::linear::termwise::{Sum, in_lowest_terms, in_normal_form};
use crate::decompose::{LowestTerms, Term};
use crate::error::{Result, Span};
use crate::function::{Factor, Function, Presenter};
use crate::limits::{Limit, MAX_DEGREE, check_size};
use crate::model::{SpuriousPole, Verification};
use crate::syntax::Expression;

/// The most monomials of a difference that is shown.
const SHORT_DIFFERENCE: usize = 200;

pub(crate) fn verify(reduced: &LowestTerms, sum: &Expression, control: &Control) -> Result<Verification> {
    let variables =
        reduced.poles().field.variables_among(reduced.poles().variables.iter().chain(&sum.variables))?;
    let function = reduced.poles().with_numerator(Polynomial::one()).widened(&variables)?;
    let Written { factors, terms, spans, reducible } = Written::read(sum, &function, control)?;

    control.begin(Stage::Checking, factors.len())?;
    let listed = Function { factors: factors.clone(), ..function };
    let mut own = reduced.terms_over(&listed)?;
    own.iter_mut().for_each(|term| term.numerator = -&term.numerator);
    let Comparison { orders, equal, difference } = Comparison::new(&terms, &own, &listed, control)?;
    let mut spurious = Vec::new();
    for (factor, &true_order) in orders.iter().enumerate() {
        let excess: Vec<usize> =
            (0..terms.len()).filter(|&term| terms[term].powers[factor] > true_order).collect();
        if let Some(power) = excess.iter().map(|&term| terms[term].powers[factor]).max() {
            spurious.push(SpuriousPole { factor, power, true_order, terms: excess });
        }
    }
    let width = Term::greatest_width(&terms);
    let mut presenter = Presenter::new(&variables, &listed.field, &factors, control)?;
    let difference = difference.filter(|term| !equal && term.numerator.len() <= SHORT_DIFFERENCE);
    Ok(Verification {
        equal,
        degree: (equal && spurious.is_empty()).then(|| listed.factor_count().saturating_sub(width)),
        difference: Term::present(difference.as_slice(), &mut presenter, control)?.pop(),
        terms: Term::present(&terms, &mut presenter, control)?,
        field: presenter.field(),
        factors: presenter.factors().to_vec(),
        variables,
        spans,
        spurious,
        reducible,
    })
}

/// The summands over one list of factors, which starts with those of the function.
struct Written {
    factors: Vec<Factor>,
    terms: Vec<Term>,
    spans: Vec<Span>,
    reducible: Vec<usize>,
}

impl Written {
    fn read(sum: &Expression, function: &Function, control: &Control) -> Result<Written> {
        let mut written = Written {
            factors: function.factors.clone(),
            terms: Vec::new(),
            spans: Vec::new(),
            reducible: Vec::new(),
        };
        let mut places: FxHashMap<Polynomial, usize> =
            function.factors.iter().map(|factor| factor.polynomial.clone()).zip(0..).collect();
        let mut bytes = 0;
        for (summand, span) in Summands::of(sum)? {
            let Function { mut numerator, factors, cancelled, .. } =
                Function::over(&summand, &function.variables, &function.field, control)?;
            for factor in &cancelled {
                numerator = numerator.times_power(&factor.polynomial, factor.multiplicity, control)?;
            }
            if !cancelled.is_empty() {
                written.reducible.push(written.terms.len());
            }
            let mut powers = vec![0; written.factors.len()];
            for factor in factors.into_iter().chain(cancelled) {
                let (place, power) =
                    (*places.entry(factor.polynomial.clone()).or_insert(powers.len()), factor.multiplicity);
                if place == powers.len() {
                    written.factors.push(Factor { multiplicity: 0, ..factor });
                    powers.push(0);
                }
                powers[place] += power;
            }
            bytes += numerator.bytes() as u64;
            check_size(bytes + 4 * powers.len() as u64 * written.terms.len() as u64)?;
            written.terms.push(Term { numerator, powers });
            written.spans.push(span);
        }
        written.terms.iter_mut().for_each(|term| term.powers.resize(written.factors.len(), 0));
        Ok(written)
    }
}

struct Comparison {
    /// The order of the sum's pole at each factor.
    orders: Vec<u32>,
    equal: bool,
    /// The sum less the function, where that was worked out.
    difference: Option<Term>,
}

impl Comparison {
    /// Holds `terms` against the function that is minus the sum of `negated`. Both are over `listed`.
    fn new(terms: &[Term], negated: &[Term], listed: &Function, control: &Control) -> Result<Comparison> {
        let as_fractions = || {
            let total = add_up(terms.to_vec(), &listed.factors, control)?;
            let orders = total.powers.clone();
            let difference = merged([&[total], negated].concat(), &listed.factors, control)?;
            Ok(Comparison { orders, equal: difference.numerator.is_zero(), difference: Some(difference) })
        };
        control
            .attempt(budget::COMPARING_AS_FRACTIONS, as_fractions)?
            .map_or_else(|| Comparison::termwise(terms, negated, listed, control), Ok)
    }

    fn termwise(
        terms: &[Term],
        negated: &[Term],
        listed: &Function,
        control: &Control,
    ) -> Result<Comparison> {
        let mut poles = listed.clone();
        let total = in_lowest_terms(terms.to_vec(), &mut poles, control)?;
        let orders = poles.multiplicities();
        let mut terms = [&total, negated].concat();
        if listed.is_linear() {
            terms = in_normal_form(terms, &mut poles, control)?;
        }
        let terms = in_lowest_terms(terms, &mut poles, control)?;
        let (equal, powers) = (terms.is_empty(), poles.multiplicities());
        let difference =
            control.attempt(budget::COMPARING_AS_FRACTIONS, || Sum { poles, terms }.expanded(control))?;
        Ok(Comparison {
            orders,
            equal,
            difference: difference.map(|whole| Term { numerator: whole.numerator, powers }),
        })
    }
}

/// The sum in lowest terms.
///
/// The common denominator of many spurious poles is huge. So the terms that share a pole which the
/// function lacks are added first, the rarest pole first, and it can cancel before the next enters.
fn add_up(terms: Vec<Term>, factors: &[Factor], control: &Control) -> Result<Term> {
    let mut terms = Term::collect(terms, control)?;
    let mut waiting: BTreeSet<usize> = (0..factors.len()).collect();
    let has_excess = |term: &Term, factor: usize| term.powers[factor] > factors[factor].multiplicity;
    loop {
        control.work(waiting.len() * terms.len())?;
        control.advance(Stage::Checking, factors.len() - waiting.len());
        let shares = waiting
            .iter()
            .map(|&factor| (terms.iter().filter(|term| has_excess(term, factor)).count(), factor));
        let Some((_, factor)) = shares.filter(|(count, _)| *count > 0).min() else { break };
        waiting.remove(&factor);
        let sharing = terms.extract_if(.., |term| has_excess(term, factor)).collect();
        terms.push(merged(sharing, factors, control)?);
    }
    merged(terms, factors, control)
}

/// `terms` over their least common denominator, in lowest terms.
fn merged(terms: Vec<Term>, factors: &[Factor], control: &Control) -> Result<Term> {
    control.work(terms.len() * factors.len())?;
    let highest = |factor: usize| terms.iter().map(|term| term.powers[factor]).max().unwrap_or(0);
    let mut powers: Vec<u32> = (0..factors.len()).map(highest).collect();
    let degrees = factors
        .iter()
        .zip(&powers)
        .map(|(factor, &power)| u64::from(factor.polynomial.total_degree()) * u64::from(power));
    if degrees.sum::<u64>() > MAX_DEGREE {
        return Err(Limit::Degree.into());
    }
    let mut numerator = Term::numerator_over(terms, &powers, factors, control)?;
    for (factor, power) in factors.iter().zip(&mut powers) {
        *power -= numerator.remove_factor(&factor.polynomial, *power, control)?;
    }
    Ok(Term { numerator, powers })
}
