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
use itertools::Itertools;
use polynomials::Shortener;

use crate::algebra::Field;
use crate::budget;
use crate::control::{Control, Stage};
use crate::decompose::{Answer, LowestTerms, Term};
use crate::error::{Fault, Result};
use crate::model::{Claim, Compact, Decomposition, Fraction, Product, Ring, Shape, name_order};
use crate::options::Options;
use crate::syntax::Expression;

/// How deep brackets may nest.
const MAX_DEPTH: usize = 256;

#[derive(Debug, thiserror::Error)]
#[error("the compact form cannot be combined with {0}, since it need not be a decomposition")]
struct Conflict(&'static str);

impl Fault for Conflict {}

fn refuse_conflicts(options: &Options) -> Result<()> {
    let demands = [
        (options.degree.is_some(), "a degree"),
        (options.strict, "the strict degree"),
        (crate::split::is_asked(options), "split factors, decimals or a reciprocal variable"),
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
    /// Takes `product` unless it is longer or nests too deep, and says whether it did.
    fn offer(&mut self, shape: Shape, is_asked: bool, product: Product, circuit: &Circuit) -> bool {
        let sum = circuit.opened(product);
        let length = circuit.length(&sum);
        let is_taken = length <= self.length && circuit.depth(&sum) <= MAX_DEPTH;
        if is_taken {
            *self = Best { shape, is_asked, sum, length };
        }
        is_taken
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
    let (field, budget) =
        (&function.poles().field, budget::A_SHAPE + budget::A_SHAPE_PER_NODE * input.nodes.len() as u64);
    let expanded = |function: &LowestTerms| function.fraction(control)?.model(usize::MAX, control);
    let fraction = control.attempt(budget, || expanded(function))?;
    let answer = || Answer::new(input, function, options, control).map(Answer::into_model);
    let is_default = *options == Options { compact: true, ..Options::default() };
    let asked =
        if is_default && fraction.is_some() { control.attempt(budget, answer)? } else { Some(answer()?) };
    // With the symbols of a field as variables, x² + 1 stays whole. What is equal then is equal in the field.
    let is_modular = field.as_finite().is_some();
    let unsplit = match field.is_rational() || is_modular {
        true => None,
        false => {
            control.attempt(budget, || expanded(&LowestTerms::new(input, &Field::default(), control)?))?
        }
    };

    control.begin(Stage::Shortening, 0)?;
    let sums = [fraction.as_ref().and_then(Fraction::as_sum), unsplit.as_ref().and_then(Fraction::as_sum)];
    let ring = ring_of(input, sums.iter().chain([&asked]).flatten());
    let mut shortener = Shortener::new(ring.names(), control);
    let mut best = Best { shape: Shape::Typed, is_asked: false, sum: Vec::new(), length: usize::MAX / 2 };
    let mut shortest_fraction = None;
    for fraction in [&fraction, &unsplit].into_iter().flatten() {
        shortener.allow(budget);
        let quotient = shortener.factored_fraction(fraction, &ring)?;
        if best.offer(Shape::Factored, false, shortener.fraction(&quotient)?, &shortener.circuit) {
            shortest_fraction = Some(quotient);
        }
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
        let (terms, factors) = Term::indexed(asked, &ring);
        if let Some(sum) = shortener.terms(&terms, &factors, best.length)? {
            let shape = if asked.terms.len() > 1 { Shape::Decomposed } else { Shape::Factored };
            best.offer(shape, true, sum, &shortener.circuit);
        }
    }
    // A decomposition over ℚ might divide by the modulus.
    if let Some(quotient) = shortest_fraction.filter(|_| !is_modular) {
        shortener.allow(budget);
        if let Some(sum) = shortener.decomposed(&quotient, best.length, true)? {
            best.offer(Shape::Decomposed, false, sum, &shortener.circuit);
        }
    }

    let (parts, sum) = shortener.circuit.export(&best.sum);
    let compact = Compact { shape: best.shape, parts, sum, equals_text: true };
    let check = check::check(input, &compact, ring.names(), field, control)?;
    let [whole, _] = sums;
    let result = match asked {
        Some(asked) if best.is_asked => asked,
        asked => Decomposition {
            form: Claim::Compact,
            cancelled: function.model(1, control)?.cancelled,
            witness: None,
            bound: None,
            reason: "This is the shortest text that was found. Nothing is claimed of its degree.".into(),
            check,
            ..whole.or(asked).unwrap_or_default()
        },
    };
    Ok(Decomposition { compact: Some(compact), ..result })
}

/// Every name of the input and of `sums`, as a variable.
fn ring_of<'a>(input: &'a Expression, sums: impl Iterator<Item = &'a Decomposition>) -> Ring {
    let mut names: Vec<&str> = input.variables.iter().map(String::as_str).collect();
    for sum in sums {
        let factors = sum.factors.iter().map(|factor| &factor.polynomial);
        names.extend(
            factors.chain(sum.terms.iter().map(|term| &term.numerator)).flat_map(|own| own.variables()),
        );
    }
    let names = names.into_iter().unique().sorted_by_cached_key(|name| name_order(name));
    Ring::new(&names.map(String::from).collect_vec())
}
