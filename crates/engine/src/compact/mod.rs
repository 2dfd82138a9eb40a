//! The shortest expression that can be found for a function.
//!
//! The input, the factored fraction and several decompositions are each built as a [`Circuit`], with
//! common factors taken out, and the one with the fewest characters is taken.
//!
//! Invariant: every step has a budget of work that grows with the input, and when it ends, what was found
//! so far stands.

mod check;
mod circuit;
mod fractions;
mod horner;
mod polynomials;
mod typed;

pub(crate) use circuit::{Circuit, Sum};
pub(crate) use horner::Cost;
use polynomials::Shortener;

use crate::algebra::Field;
use crate::control::{Control, Stage};
use crate::decompose::{Answer, LowestTerms, Term};
use crate::error::{Fault, Result};
use crate::model::{Claim, Compact, Decomposition, Product, Shape};
use crate::options::Options;
use crate::syntax::Expression;

/// How deep brackets may nest.
const MAX_DEPTH: usize = 256;
/// The work for each shape, and what each node of the input adds to it.
const BUDGET: u64 = 1 << 23;
const BUDGET_FOR_A_NODE: u64 = 1 << 9;

#[derive(Debug, thiserror::Error)]
#[error("the compact form cannot be combined with {0}, since it need not be a decomposition")]
struct Conflict(&'static str);

impl Fault for Conflict {}

fn refuse_conflicts(options: &Options) -> Result<()> {
    let demands = [
        (options.degree.is_some(), "a degree"),
        (options.strict, "the strict degree"),
        (!options.never_together.is_empty() || options.denominators.is_some(), "chosen denominators"),
    ];
    demands.into_iter().find(|demand| demand.0).map_or(Ok(()), |demand| Err(Conflict(demand.1).into()))
}

/// The shortest so far.
struct Best {
    shape: Shape,
    /// Whether it is the decomposition that the options ask for.
    is_asked: bool,
    sum: Sum,
    length: usize,
}

impl Best {
    /// Of two that are equally long, the later is taken.
    fn offer(&mut self, shape: Shape, is_asked: bool, product: Product, circuit: &Circuit) {
        let sum = circuit.opened(product);
        let length = circuit.length(&sum);
        if length <= self.length && circuit.depth(&sum) <= MAX_DEPTH {
            *self = Best { shape, is_asked, sum, length };
        }
    }
}

/// The result for `function`, which was read from `input`. The other options choose a decomposition
/// that competes.
pub(crate) fn smallest(
    input: &Expression,
    function: &LowestTerms,
    options: &Options,
    control: &Control,
) -> Result<Decomposition> {
    refuse_conflicts(options)?;
    // The symbols of a field are taken for variables: what is equal then is equal in the field.
    let field = &function.poles().field;
    if field.as_finite().is_some() {
        return Err(Conflict("a modulus").into());
    }
    let rational =
        (!field.is_rational()).then(|| LowestTerms::new(input, &Field::default(), control)).transpose()?;
    let function = rational.as_ref().unwrap_or(function);
    let budget = BUDGET + BUDGET_FOR_A_NODE * input.nodes.len() as u64;
    let fraction = control.attempt(budget, || function.fraction(control))?;
    let answer = || Answer::new(input, function, options, control).map(Answer::into_model);
    let is_default = *options == Options { compact: true, ..Options::default() };
    let asked =
        if is_default && fraction.is_some() { control.attempt(budget, answer)? } else { Some(answer()?) };

    control.begin(Stage::Shortening, 0)?;
    let variables = asked.as_ref().map_or(&function.poles().variables, |asked| &asked.variables).clone();
    let mut shortener = Shortener::new(&variables, control);
    let mut best = Best { shape: Shape::Typed, is_asked: false, sum: Vec::new(), length: usize::MAX };
    let mut quotient = None;
    if let Some(fraction) = &fraction {
        let fraction = fraction.widened(&variables)?;
        let below = fraction.factors.iter().map(|factor| (factor.polynomial.clone(), factor.multiplicity));
        shortener.allow(budget);
        let (number, above) = shortener.factored(&fraction.numerator)?;
        let factored = quotient.insert(fractions::Quotient { number, above, below: below.collect() });
        best.offer(Shape::Factored, false, shortener.fraction(factored)?, &shortener.circuit);
    }
    for gathers in [None, Some(Cost::Characters)] {
        if let Some(sum) = shortener.circuit.typed(input, gathers, control)?
            && shortener.circuit.length(&sum) < best.length
        {
            best.offer(Shape::Typed, false, shortener.circuit.bracket(sum), &shortener.circuit);
        }
    }
    if let Some(asked) = &asked {
        shortener.allow(budget);
        let (terms, factors) = Term::indexed(asked);
        if let Some(sum) = shortener.terms(&terms, &factors, best.length.min(usize::MAX / 2))? {
            let shape = if asked.terms.len() > 1 { Shape::Decomposed } else { Shape::Factored };
            best.offer(shape, true, sum, &shortener.circuit);
        }
    }
    if let Some(quotient) = &quotient {
        shortener.allow(budget);
        if let Some(sum) = shortener.decomposed(quotient, best.length, true)? {
            best.offer(Shape::Decomposed, false, sum, &shortener.circuit);
        }
    }

    let (parts, sum) = shortener.circuit.export(&best.sum);
    let compact = Compact { shape: best.shape, parts, sum, equals_text: true };
    let check = check::check(input, &compact, &variables, field, control)?;
    let result = match (
        asked,
        fraction.map(|own| own.model(usize::MAX, control)).transpose()?.and_then(|own| own.as_sum()),
    ) {
        (Some(asked), _) if best.is_asked => asked,
        (asked, fraction) => Decomposition {
            form: Claim::Compact,
            cancelled: function.model(1, control)?.cancelled,
            witness: None,
            reason: "This is the shortest text that was found. Nothing is claimed of its degree.".into(),
            check,
            ..fraction.or(asked).unwrap_or_default()
        },
    };
    Ok(Decomposition { compact: Some(compact), ..result })
}
