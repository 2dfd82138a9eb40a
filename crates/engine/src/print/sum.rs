//! The terms of decompositions, over one list of factors that all the entries of a table share.
//!
//! Invariant: a factor has one sign and one abbreviation, those of its first appearance. So the text depends
//! only on the results and their order.

use std::cmp::Reverse;
use std::rc::Rc;

use itertools::Itertools;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::names::Names;
use super::nest::{Spelled, Terms, content, divide, start_with_positive};
use super::spelling::Role;
use super::style::{Factor, Quotient, Style, Summand};
use super::wrapped::{arguments, is_in_symbols, quotients};
use crate::algebra::{Monomial, Rational};
use crate::error::Result;
use crate::format::Format;
use crate::model::{self, Polynomial, Ring};
use crate::syntax::Malformed;
use crate::syntax::table::Table;

pub(super) struct SharedFactor {
    pub polynomial: Polynomial,
    text: String,
    is_sum: bool,
    /// The name of its inverse.
    pub abbreviation: Rc<str>,
}

pub(crate) struct Printer<'t> {
    pub(super) table: &'t Table<'t>,
    pub(super) style: Style<'t>,
    pub(super) names: Names<'t>,
    pub(super) factors: Vec<SharedFactor>,
    pub(super) abbreviates: bool,
    /// The distinct fields of the results so far.
    pub(super) fields: Vec<model::Field>,
    /// Whether abbreviations are variables of FORM's preprocessor. Unlike symbols they need no declaration, so
    /// the output can be included anywhere in a program, and beside other tables.
    pub(super) uses_preprocessor: bool,
    /// The index of each factor, with the sign that it has in the list.
    indices: FxHashMap<Polynomial, usize>,
    prefix: String,
    pub(super) compact: super::compact::Shared,
}

impl<'t> Printer<'t> {
    /// With `in_place`, it writes what can stand in the table's own text.
    pub(crate) fn new(table: &'t Table<'t>, format: Format, abbreviates: bool, in_place: bool) -> Self {
        let names = Names::new(table, format, in_place);
        let style = Style { compact: abbreviates || names.style().compact, ..names.style() };
        let prefix = names.free_prefix();
        Printer {
            table,
            style,
            names,
            factors: Vec::new(),
            fields: Vec::new(),
            abbreviates,
            uses_preprocessor: format == Format::Form
                && (in_place || table.values.iter().any(|value| value.is_rule)),
            indices: FxHashMap::default(),
            prefix,
            compact: Default::default(),
        }
    }

    /// A ring for `polynomials`, and the spellings of its variables. Only those that occur are declared.
    fn spell<'p>(
        &mut self,
        polynomials: impl Iterator<Item = &'p Polynomial> + Clone,
    ) -> (Ring, Vec<Rc<str>>) {
        let ring = Ring::of_all(polynomials.clone());
        let degrees = polynomials.fold(Monomial::ONE, |all, next| all.lcm(&ring.indexed(next).degrees()));
        let mut names = vec![Rc::from(""); ring.names().len()];
        for (variable, _) in degrees.powers() {
            names[variable] = self.names.spell(&ring.names()[variable], Role::Variable);
        }
        (ring, names)
    }

    /// The index of a factor in the shared list, and whether it stands there with the other sign.
    pub(super) fn shared(&mut self, polynomial: &Polynomial) -> (usize, bool) {
        if let Some(&index) = self.indices.get(polynomial) {
            return (index, false);
        }
        if let Some(&index) = self.indices.get(&-polynomial) {
            return (index, true);
        }
        let (ring, names) = self.spell([polynomial].into_iter());
        let mut shown: Terms = ring.indexed(polynomial).rational_terms().collect();
        let is_name = matches!(&shown[..], [(monomial, value)] if value.is_one() && monomial.degree() == 1);
        let index = self.factors.len();
        let abbreviation = self.abbreviation_at(index + self.compact.definitions.len());
        start_with_positive(&mut shown);
        self.factors.push(SharedFactor {
            polynomial: polynomial.clone(),
            text: Spelled {
                names: &names,
                symbols: (ring.first_symbol(), ring.names().len()),
                style: self.style,
            }
            .flat_sum(&shown),
            is_sum: !is_name,
            abbreviation: abbreviation.into(),
        });
        self.indices.insert(polynomial.clone(), index);
        (index, false)
    }

    pub(super) fn abbreviation_at(&self, index: usize) -> String {
        match self.style.format {
            Format::Latex if self.prefix.len() > 1 => {
                format!("\\mathrm{{{}}}_{{{}}}", self.prefix, index + 1)
            }
            Format::Latex => format!("q_{{{}}}", index + 1),
            _ if self.uses_preprocessor => format!("`{}{}'", self.prefix, index + 1),
            _ => format!("{}{}", self.prefix, index + 1),
        }
    }

    pub(super) fn summands(&mut self, result: &model::Decomposition) -> Result<Vec<Summand>> {
        let field = result.field.as_ref().map(|field| model::Field { nonzero: Vec::new(), ..field.clone() });
        self.names.has_unit |= field.as_ref().is_some_and(model::Field::has_imaginary_unit);
        self.fields.extend(field.filter(|field| !self.fields.contains(field)));
        match &result.compact {
            Some(compact) => self.compact_summands(compact),
            None => self.with_root_sums(result),
        }
    }

    /// Runs `write` with nothing abbreviated, and forgets the factors that it meets.
    pub(super) fn unabbreviated<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let kept = (
            std::mem::take(&mut self.factors),
            std::mem::take(&mut self.indices),
            std::mem::take(&mut self.abbreviates),
        );
        let written = write(self);
        (self.factors, self.indices, self.abbreviates) = kept;
        written
    }

    /// The terms, with no sums over roots. With abbreviations they may be nested by Horner's rule.
    pub(super) fn terms(&mut self, result: &model::Decomposition) -> Result<Vec<Summand>> {
        let shared = result.factors.iter().map(|factor| self.shared(&factor.polynomial)).collect_vec();
        let (ring, mut names) = self.spell(result.terms.iter().map(|term| &term.numerator));
        // The abbreviations are further variables.
        names.extend(shared.iter().map(|&(index, _)| Rc::clone(&self.factors[index].abbreviation)));
        // FORM works on a `rat` as a whole, so no variable may be taken out of it.
        let nests = self.abbreviates && !matches!(self.style.quotient, Quotient::Function(_));
        let mut terms = Vec::with_capacity(result.terms.len());
        for term in &result.terms {
            let mut numerator: Terms = ring.indexed(&term.numerator).rational_terms().collect();
            let (mut below, mut inverses) = (Vec::new(), vec![0; names.len()]);
            for &model::Power { factor, power } in &term.denominator {
                let &(index, flipped) =
                    shared.get(factor).ok_or_else(|| Malformed(format!("there is no factor {factor}")))?;
                if flipped && power % 2 == 1 {
                    numerator.iter_mut().for_each(|term| term.1 = -&term.1);
                }
                if below.iter().any(|&(known, _)| known == index) {
                    return Err(Malformed(format!("a term repeats factor {factor}")).into());
                }
                below.push((index, power));
                inverses[ring.names().len() + factor] = power;
            }
            if nests {
                let inverses = Monomial::from_exponents(&inverses);
                numerator.iter_mut().for_each(|term| term.0 = term.0.times(&inverses));
            }
            terms.push((numerator, below));
        }
        if !shared.is_sorted() {
            // As in a function on its own, the highest powers of the earliest factors come first.
            terms.sort_by_cached_key(|(_, below)| {
                let powers = below.iter().map(|&(index, power)| (Reverse(index), power));
                (!below.is_empty(), Reverse(powers.sorted_by_key(|&(Reverse(index), _)| index).collect_vec()))
            });
        }
        let spelled =
            Spelled { names: &names, symbols: (ring.first_symbol(), ring.names().len()), style: self.style };
        Ok(if nests {
            spelled.nested(terms.into_iter().flat_map(|(numerator, _)| numerator).collect())
        } else {
            terms.into_iter().flat_map(|(numerator, below)| self.term(numerator, &below, spelled)).collect()
        })
    }

    fn term(&self, numerator: Terms, below: &[(usize, u32)], spelled: Spelled) -> Vec<Summand> {
        let factors = below.iter().map(|&(index, exponent)| self.factor(index, exponent)).collect_vec();
        match self.style.quotient {
            Quotient::Function(quotient) if self.abbreviates => {
                let inverse = |&(index, exponent): &(usize, u32)| Factor {
                    text: &self.factors[index].abbreviation,
                    is_sum: false,
                    exponent,
                };
                quotients(quotient, numerator, &below.iter().map(inverse).collect_vec(), &[], spelled)
            }
            Quotient::Function(quotient) => quotients(quotient, numerator, &[], &factors, spelled),
            _ if numerator.is_empty() || below.is_empty() => spelled.flat(&numerator),
            Quotient::Inverses { numerator: Some(_), .. } => {
                arguments(numerator).into_iter().map(|run| self.fraction(run, &factors, spelled)).collect()
            }
            _ => vec![self.fraction(numerator, &factors, spelled)],
        }
    }

    fn fraction(&self, mut numerator: Terms, below: &[Factor], spelled: Spelled) -> Summand {
        let content = content(&numerator);
        divide(&mut numerator, &content);
        if let [(monomial, _)] = &numerator[..] {
            return self.style.fraction(&content, &spelled.factors(monomial), below);
        }
        let sum = Factor { text: &spelled.flat_sum(&numerator), is_sum: true, exponent: 1 };
        self.style.fraction(&content, &[sum], below)
    }

    fn factor(&self, index: usize, exponent: u32) -> Factor<'_> {
        let SharedFactor { text, is_sum, .. } = &self.factors[index];
        Factor { text, is_sum: *is_sum, exponent }
    }

    /// Each abbreviation with the inverse that it stands for; nothing if none is written.
    pub(super) fn abbreviations(&self) -> impl Iterator<Item = (&str, String)> {
        let count = if self.abbreviates { self.factors.len() } else { 0 };
        let inverse = |index| match (self.style.quotient, self.factor(index, 1)) {
            (Quotient::Function(quotient), Factor { text, .. }) if is_in_symbols(text) => {
                format!("{quotient}(1,{text})")
            }
            (_, factor) => self.style.fraction(&Rational::one(), &[], &[factor]).text,
        };
        let named = self.compact.definitions.iter().map(|(name, value)| (&**name, value.clone()));
        (0..count).map(move |index| (&*self.factors[index].abbreviation, inverse(index))).chain(named)
    }
}

pub(crate) fn plain_sum(terms: &[model::Term], factors: &[model::Factor]) -> Result<String> {
    let table = Table::of_one(&[]);
    let mut printer = Printer::new(&table, Format::Text, false, false);
    let sum = model::Decomposition { terms: terms.to_vec(), factors: factors.to_vec(), ..Default::default() };
    Ok(printer.style.sum(&printer.summands(&sum)?))
}
