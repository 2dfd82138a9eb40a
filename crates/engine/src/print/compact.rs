//! Compact forms as text, over one circuit that all the entries of a table share.

use std::rc::Rc;

use itertools::Itertools;
use num_traits::{One, Signed};
use rustc_hash::FxHashMap;

use super::spelling::Role;
use super::style::{Factor, Quotient, Style, Summand};
use super::sum::Printer;
use super::wrapped::is_in_symbols;
use crate::algebra::Rational;
use crate::compact::{Circuit, Sum};
use crate::error::Result;
use crate::format::Format;
use crate::model::{Compact, Part, Product, Shape};
use crate::syntax::table::Table;

/// For judging whether an abbreviation pays: the characters of `=` and `;`, and those of a name such as
/// `q12`.
const DEFINITION: usize = 2;
const NAME: usize = 3;
/// The characters of a bracket that is sure to fit into the argument of a function of FORM.
const MAX_ARGUMENT: usize = 4000;

/// A part, and whether it stands below the line.
type Side = (usize, bool);

#[derive(Default)]
pub(super) struct Shared {
    circuit: Circuit,
    /// The parts that are worth an abbreviation. Each gets its name when it is first written.
    abbreviations: FxHashMap<Side, Option<Rc<str>>>,
    /// Each abbreviation with its value, in which there is no other.
    pub definitions: Vec<(Rc<str>, String)>,
    /// The shape of each entry that was written.
    shapes: Vec<Shape>,
    /// How many of `shapes` have been compared with the input's text in length. `equals_text` says whether
    /// that text has the value of the last form, and so may stand for it.
    settled: usize,
    equals_text: bool,
}

/// A factor that owns its text.
struct Written {
    text: Rc<str>,
    is_sum: bool,
    exponent: u32,
}

fn borrowed(factors: &[Written]) -> Vec<Factor<'_>> {
    factors.iter().map(|own| Factor { text: &own.text, is_sum: own.is_sum, exponent: own.exponent }).collect()
}

impl Printer<'_> {
    /// Chooses the brackets that occur so often in `all` that a name for them, or their inverses, pays.
    pub(crate) fn plan_abbreviations<'c>(&mut self, all: impl Iterator<Item = &'c Compact>) -> Result<()> {
        let Shared { circuit, abbreviations, .. } = &mut self.compact;
        let sums = all.map(|compact| circuit.import(compact, None)).collect::<Result<Vec<_>>>()?;
        let mut uses = vec![[0_usize; 2]; circuit.parts().len()];
        let count = |uses: &mut Vec<[usize; 2]>, sum: &Sum, times: usize| {
            for &(part, exponent) in sum.iter().flat_map(|product| &product.powers) {
                let known = &mut uses[part][usize::from(exponent < 0)];
                *known = known.saturating_add(times);
            }
        };
        sums.iter().for_each(|sum| count(&mut uses, sum, 1));
        for (index, part) in circuit.parts().iter().enumerate().rev() {
            let Part::Sum(sum) = part else { continue };
            let (length, mut written_out) = (circuit.part_length(index), 0_usize);
            for (is_below, times) in [false, true].into_iter().zip(uses[index]) {
                if times.saturating_mul(length.saturating_sub(NAME)) > length + NAME + DEFINITION {
                    abbreviations.insert((index, is_below), None);
                } else {
                    written_out = written_out.saturating_add(times);
                }
            }
            count(&mut uses, sum, written_out);
        }
        Ok(())
    }

    pub(crate) fn shapes(&self) -> &[Shape] {
        &self.compact.shapes
    }

    pub(super) fn compact_summands(&mut self, compact: &Compact) -> Result<Vec<Summand>> {
        self.style.compact = true;
        let sum = self.compact.circuit.import(compact, None)?;
        self.compact.shapes.push(compact.shape);
        self.compact.equals_text = compact.equals_text;
        Ok(self.outer_summands(&sum, true))
    }

    /// Whether the `typed` text is to stay, because the compact forms that were written for it since the last
    /// call, as `text`, are no shorter.
    pub(super) fn keeps_typed(&mut self, text: &str, typed: &str) -> bool {
        let Shared { shapes, settled, equals_text, .. } = &mut self.compact;
        let keeps = *settled < shapes.len() && *equals_text && !is_shorter(text, typed);
        if keeps {
            shapes[*settled..].fill(Shape::Typed);
        }
        *settled = shapes.len();
        keeps
    }

    /// A sum that no `rat` or `num` of FORM stands around.
    fn outer_summands(&mut self, sum: &[Product], abbreviates: bool) -> Vec<Summand> {
        let mut summands =
            sum.iter().map(|product| self.written(product, true, abbreviates, false)).collect_vec();
        // A sign at the start is saved by starting with another term, or by turning a difference round.
        match (summands.iter().position(|summand| !summand.negative), sum.first()) {
            (Some(place), _) => summands[..=place].rotate_right(1),
            (None, Some(first)) => summands[0] = self.written(first, true, abbreviates, true),
            (None, None) => {}
        }
        summands
    }

    /// With `turns`, a difference is turned round if there is one, which changes the sign.
    fn written(&mut self, product: &Product, is_outer: bool, abbreviates: bool, mut turns: bool) -> Summand {
        let wraps = is_outer
            && matches!(
                self.style.quotient,
                Quotient::Function(_) | Quotient::Inverses { numerator: Some(_), .. }
            );
        let mut coefficient = product.coefficient.clone();
        // Above and below the line, and the same for what cannot stand in FORM's function.
        let [mut inside, mut beside] = [const { [Vec::new(), Vec::new()] }; 2];
        for &(part, exponent) in &product.powers {
            let (mut is_below, exponent) = (exponent < 0, exponent.unsigned_abs());
            let name = abbreviates.then(|| self.abbreviation((part, is_below))).flatten();
            let abbreviates = abbreviates && !(wraps && is_below);
            let has_own_function = is_below && matches!(self.style.quotient, Quotient::Inverses { .. });
            let is_beside =
                wraps && (name.is_some() || !has_own_function && !self.fits_function(part, abbreviates));
            let (text, is_sum) = match (name, self.compact.circuit.parts()[part].clone()) {
                (Some(name), _) => {
                    is_below = false;
                    (name, false)
                }
                (None, Part::Variable(name)) => (self.names.spell(&name, Role::Variable), false),
                (None, Part::Sum(mut sum)) => {
                    if let Some(place) =
                        sum.iter().position(Product::is_negative).filter(|_| turns && exponent % 2 == 1)
                    {
                        sum = sum.into_iter().map(Product::negated).collect();
                        sum[..=place].rotate_right(1);
                        (coefficient, turns) = (-coefficient, false);
                    }
                    let summands = sum
                        .iter()
                        .map(|inner| self.written(inner, is_beside, abbreviates, false))
                        .collect_vec();
                    (self.style.sum(&summands).into(), true)
                }
            };
            let sides = if is_beside { &mut beside } else { &mut inside };
            sides[usize::from(is_below)].push(Written { text, is_sum, exponent });
        }
        for factors in &mut inside {
            factors.sort_by_key(|factor| if factor.is_sum { factor.text.len() } else { 0 });
        }
        self.assembled(
            &coefficient,
            inside.each_ref().map(|side| borrowed(side)),
            beside.each_ref().map(|side| borrowed(side)),
            is_outer,
        )
    }

    fn assembled(
        &self,
        coefficient: &Rational,
        [above, below]: [Vec<Factor>; 2],
        [mut over, under]: [Vec<Factor>; 2],
        is_outer: bool,
    ) -> Summand {
        let (mut style, is_number) = (self.style, above.is_empty() && below.is_empty());
        let plain = Style { quotient: Quotient::Slash, ..style };
        let mut summand = match &mut style.quotient {
            _ if is_number => return plain.fraction(coefficient, &over, &under),
            Quotient::Function(name) if is_outer => {
                let above = plain.product(coefficient.numer().abs().to_string(), &above, true);
                let below = plain.product(coefficient.denom().to_string(), &below, true);
                Summand {
                    negative: coefficient.numer().is_negative(),
                    text: format!("{name}({above},{below})"),
                }
            }
            Quotient::Inverses { numerator, .. } if !is_outer => {
                *numerator = None;
                style.fraction(coefficient, &above, &below)
            }
            _ => style.fraction(coefficient, &above, &below),
        };
        if !over.is_empty() || !under.is_empty() {
            over.insert(0, Factor { text: &summand.text, is_sum: false, exponent: 1 });
            summand.text = plain.fraction(&Rational::one(), &over, &under).text;
        }
        summand
    }

    /// Whether a part is a short polynomial in symbols, as FORM's `rat` and `num` need.
    fn fits_function(&mut self, part: usize, abbreviates: bool) -> bool {
        let is_named = abbreviates && self.compact.abbreviations.contains_key(&(part, false));
        !is_named
            && self.compact.circuit.part_length(part) <= MAX_ARGUMENT
            && match self.compact.circuit.parts()[part].clone() {
                Part::Variable(name) => is_in_symbols(&self.names.spell(&name, Role::Variable)),
                Part::Sum(sum) => {
                    let mut powers = sum.iter().flat_map(|product| &product.powers);
                    powers.all(|&(inner, exponent)| exponent > 0 && self.fits_function(inner, abbreviates))
                }
            }
    }

    fn abbreviation(&mut self, side: Side) -> Option<Rc<str>> {
        if let Some(name) = self.compact.abbreviations.get(&side)? {
            return Some(Rc::clone(name));
        }
        let value = self.compact.circuit.opened(Product::power(side.0, if side.1 { -1 } else { 1 }));
        let summands = self.outer_summands(&value, false);
        let name: Rc<str> = self.abbreviation_at(self.factors.len() + self.compact.definitions.len()).into();
        let value = self.style.sum(&summands);
        // The preprocessor puts in text, not a value.
        let value = if self.uses_preprocessor && !side.1 { self.style.group(&value) } else { value };
        self.compact.definitions.push((Rc::clone(&name), value));
        self.compact.abbreviations.insert(side, Some(Rc::clone(&name)));
        Some(name)
    }
}

pub(crate) fn plain_compact(compact: &Compact) -> Result<String> {
    let table = Table::of_one(&[]);
    let mut printer = Printer::new(&table, Format::Text, false, false);
    let summands = printer.compact_summands(compact)?;
    Ok(printer.style.sum(&summands))
}

/// Whether `text` is shorter than `typed` with or without white space, and longer in neither way.
pub(crate) fn is_shorter(text: &str, typed: &str) -> bool {
    let marks = |text: &str| text.chars().filter(|character| !character.is_whitespace()).count();
    let (new, old) = ((marks(text), text.len()), (marks(typed), typed.len()));
    new < old && new.1 <= old.1
}
