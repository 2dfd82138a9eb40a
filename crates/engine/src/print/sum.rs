//! The terms of decompositions, over one list of factors that all the entries of a table share.
//!
//! Invariant: a factor has one sign and one abbreviation, those of its first appearance. So the text depends
//! only on the reports and their order.

use std::cmp::Reverse;
use std::rc::Rc;

use num_traits::{One, Signed};
use rustc_hash::FxHashMap;

use super::names::Names;
use super::nest::{Named, factors, flat, nested};
use super::polynomial::{Monomial, monomials, take_content};
use super::spelling::Role;
use super::style::{Factor, Quotient, Style, Summand};
use crate::algebra::Rational;
use crate::error::Result;
use crate::format::Format;
use crate::report;
use crate::sorting::{Sort, ordered_by_key};
use crate::syntax::Malformed;
use crate::syntax::table::Table;

pub(super) struct SharedFactor {
    /// In plain syntax.
    pub polynomial: String,
    text: String,
    is_sum: bool,
    starts_negative: bool,
    /// The name of its inverse.
    pub abbreviation: Rc<str>,
}

pub(crate) struct Printer<'t> {
    pub(super) table: &'t Table<'t>,
    pub(super) style: Style,
    pub(super) names: Names<'t>,
    pub(super) factors: Vec<SharedFactor>,
    pub(super) abbreviates: bool,
    /// The index of each factor, by its monomials with the first made positive.
    indices: FxHashMap<Vec<Named>, usize>,
    prefix: String,
}

impl<'t> Printer<'t> {
    /// With `in_place`, it writes what can stand in the table's own text.
    pub(crate) fn new(table: &'t Table<'t>, format: Format, abbreviates: bool, in_place: bool) -> Self {
        let quotient = match format {
            Format::Form if !in_place => Quotient::Den,
            Format::Form if table.text.contains("rat(") => Quotient::Rat,
            Format::Form if table.text.contains("num(") => Quotient::NumDen,
            Format::Form if table.text.contains("den(") => Quotient::Den,
            _ => Quotient::Slash,
        };
        let is_one_line = format == Format::Json || in_place && table.is_quoted;
        let style = Style { format, quotient, compact: abbreviates || in_place, breaks_lines: !is_one_line };
        let names = Names::new(table, format, in_place);
        let prefix = names.free_prefix();
        Printer {
            table,
            style,
            names,
            factors: Vec::new(),
            abbreviates,
            indices: FxHashMap::default(),
            prefix,
        }
    }

    fn named(&mut self, polynomial: &str) -> Result<Vec<Named>> {
        let mut named = |Monomial { coefficient, powers }: Monomial<&str>| {
            let powers =
                powers.into_iter().map(|(name, exponent)| (self.names.spell(name, Role::Variable), exponent));
            Monomial { coefficient, powers: powers.collect() }
        };
        Ok(monomials(polynomial)?.into_iter().map(&mut named).collect())
    }

    fn flat_sum(&self, monomials: &[Named]) -> String {
        self.style.sum(&monomials.iter().map(|monomial| flat(monomial, self.style)).collect::<Vec<_>>())
    }

    /// The index of a factor in the shared list, and whether it stands there with the other sign.
    pub(super) fn shared(&mut self, polynomial: &str) -> Result<(usize, bool)> {
        let mut shown = self.named(polynomial)?;
        let starts_negative = shown.first().is_some_and(|first| first.coefficient.is_negative());
        let mut key = shown.clone();
        if starts_negative {
            key.iter_mut().for_each(|monomial| monomial.coefficient = -&monomial.coefficient);
        }
        if let Some(&index) = self.indices.get(&key) {
            return Ok((index, self.factors[index].starts_negative != starts_negative));
        }
        let is_name =
            matches!(&shown[..], [only] if only.coefficient.is_one() && matches!(only.powers[..], [(_, 1)]));
        let index = self.factors.len();
        let abbreviation = match self.style.format {
            Format::Latex if self.prefix.len() > 1 => {
                format!("\\mathrm{{{}}}_{{{}}}", self.prefix, index + 1)
            }
            Format::Latex => format!("q_{{{}}}", index + 1),
            _ => format!("{}{}", self.prefix, index + 1),
        };
        // 1 − x reads better than −x + 1.
        if let Some(place) = shown.iter().position(|monomial| monomial.coefficient.is_positive()) {
            shown[..=place].rotate_right(1);
        }
        self.factors.push(SharedFactor {
            polynomial: polynomial.into(),
            text: self.flat_sum(&shown),
            is_sum: !is_name,
            starts_negative,
            abbreviation: abbreviation.into(),
        });
        self.indices.insert(key, index);
        Ok((index, false))
    }

    pub(super) fn summands(&mut self, result: &report::Decomposition) -> Result<Vec<Summand>> {
        let shared = result
            .factors
            .iter()
            .map(|factor| self.shared(&factor.polynomial))
            .collect::<Result<Vec<_>>>()?;
        let mut terms = Vec::with_capacity(result.terms.len());
        for term in &result.terms {
            let mut numerator = self.named(&term.numerator)?;
            let mut below = Vec::new();
            for &report::Power { factor, power } in &term.denominator {
                let &(index, flipped) =
                    shared.get(factor).ok_or_else(|| Malformed(format!("there is no factor {factor}")))?;
                if flipped && power % 2 == 1 {
                    numerator.iter_mut().for_each(|monomial| monomial.coefficient = -&monomial.coefficient);
                }
                if below.iter().any(|&(known, _)| known == index) {
                    return Err(Malformed(format!("a term repeats factor {factor}")).into());
                }
                below.push((index, power));
            }
            terms.push((numerator, below));
        }
        if !shared.is_sorted() {
            // As in a function on its own, the highest powers of the earliest factors come first.
            terms.order_by_key(|(_, below)| {
                let powers = below.iter().map(|&(index, power)| (Reverse(index), power));
                (!below.is_empty(), Reverse(ordered_by_key(powers, |&(Reverse(index), _)| index)))
            });
        }
        let (mut summands, mut abbreviated) = (Vec::new(), Vec::new());
        for (mut numerator, below) in terms {
            if self.abbreviates {
                let inverses =
                    below.iter().map(|&(index, power)| (Rc::clone(&self.factors[index].abbreviation), power));
                numerator.iter_mut().for_each(|monomial| monomial.powers.extend(inverses.clone()));
                abbreviated.append(&mut numerator);
            } else {
                summands.extend(self.term(numerator, &below));
            }
        }
        Ok(if self.abbreviates { nested(abbreviated, self.style) } else { summands })
    }

    fn term(&self, mut numerator: Vec<Named>, below: &[(usize, u32)]) -> Vec<Summand> {
        let style = self.style;
        if below.is_empty() && style.quotient == Quotient::Rat {
            let content = take_content(&mut numerator);
            let text = format!("{content}*rat({},1)", self.flat_sum(&numerator));
            return vec![Summand {
                negative: content.is_negative(),
                text: text.trim_start_matches('-').into(),
            }];
        }
        if below.is_empty() {
            return numerator.iter().map(|monomial| flat(monomial, style)).collect();
        }
        let below: Vec<Factor> =
            below.iter().map(|&(index, exponent)| self.factor(index, exponent)).collect();
        if let [only] = &numerator[..] {
            return vec![style.fraction(&only.coefficient, &factors(&only.powers), &below)];
        }
        let content = take_content(&mut numerator);
        vec![style.fraction(
            &content,
            &[Factor { text: &self.flat_sum(&numerator), is_sum: true, exponent: 1 }],
            &below,
        )]
    }

    fn factor(&self, index: usize, exponent: u32) -> Factor<'_> {
        let SharedFactor { text, is_sum, .. } = &self.factors[index];
        Factor { text, is_sum: *is_sum, exponent }
    }

    /// Each abbreviation with the inverse that it stands for; nothing if none is written.
    pub(super) fn abbreviations(&self) -> impl Iterator<Item = (&str, String)> {
        let count = if self.abbreviates { self.factors.len() } else { 0 };
        let inverse = |index| self.style.fraction(&Rational::one(), &[], &[self.factor(index, 1)]).text;
        (0..count).map(move |index| (&*self.factors[index].abbreviation, inverse(index)))
    }
}

pub(crate) fn plain_sum(terms: &[report::Term], factors: &[report::Factor]) -> Result<String> {
    let table = Table::of_one(&[]);
    let mut printer = Printer::new(&table, Format::Text, false, false);
    let sum =
        report::Decomposition { terms: terms.to_vec(), factors: factors.to_vec(), ..Default::default() };
    Ok(printer.style.sum(&printer.summands(&sum)?))
}
