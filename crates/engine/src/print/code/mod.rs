//! A table as one function in C or Fortran, from its variables and atoms to all its values.
//!
//! The entries join one circuit in Horner form, which becomes a [`program`], then a [`listing`] of
//! statements, then a file in a [`language`].

mod language;
mod listing;
mod program;

use itertools::{Either, Itertools};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::Rational;
use crate::compact::{Circuit, Cost, Sum};
use crate::control::Control;
use crate::error::{ErrorClass, Fault, Result};
use crate::format::Format;
use crate::function::read_number;
use crate::model::{self, Polynomial, Product, Ring, name_order};
use crate::syntax::Malformed;
use crate::syntax::atom::is_order;
use crate::syntax::table::Table;
use language::Language;
use listing::Listing;
use program::Program;

#[derive(Debug, thiserror::Error)]
#[error("an entry without a result cannot be written as code")]
struct Unwritable;

impl Fault for Unwritable {
    fn class(&self) -> ErrorClass {
        ErrorClass::Limit
    }
}

#[derive(Debug, thiserror::Error)]
#[error("a result modulo a prime cannot be written as C or Fortran")]
struct Modular;

impl Fault for Modular {}

/// The value of a rounded number, which a result holds as a name.
fn decimal(name: &str) -> Option<Rational> {
    name.starts_with(|c: char| c.is_ascii_digit())
        .then(|| read_number(name, &Control::default()).ok())
        .flatten()
}

pub(crate) struct CodeWriter<'t> {
    table: &'t Table<'t>,
    language: Language,
    circuit: Circuit,
    /// One for each value of the table, zeros included.
    results: Vec<Sum>,
    /// A variable stays an argument when it cancels, so that the input alone decides the interface.
    arguments: FxHashSet<String>,
}

impl<'t> CodeWriter<'t> {
    pub(crate) fn new(table: &'t Table<'t>, format: Format) -> Self {
        CodeWriter {
            table,
            language: if format == Format::C { Language::C } else { Language::Fortran },
            circuit: Circuit::default(),
            results: vec![Vec::new(); table.values.len()],
            arguments: FxHashSet::default(),
        }
    }

    pub(crate) fn push(&mut self, index: usize, result: Option<&model::Decomposition>) -> Result<String> {
        let (entry, control) = (&self.table.entries[index], Control::default());
        if result.and_then(|result| result.field.as_ref()).is_some_and(|field| field.modulus.is_some()) {
            return Err(Modular.into());
        }
        self.arguments.extend(result.iter().flat_map(|result| &result.variables).cloned());
        let mut sum = match result {
            Some(model::Decomposition { compact: Some(compact), .. }) => {
                self.circuit.import(compact, Some(Cost::Multiplications))?
            }
            Some(result) => self.terms(result, &control)?,
            None => {
                let typed = self.table.expression(index, &control)?;
                self.circuit.typed(&typed, Some(Cost::Multiplications), &control)?.ok_or(Unwritable)?
            }
        };
        for (name, power) in entry.multiplier.iter().flat_map(|multiplier| &multiplier.powers) {
            // A series is evaluated as far as it is known.
            if is_order(name) {
                sum.clear();
            } else if !sum.is_empty() {
                let factor = Product::power(self.circuit.variable(name), *power);
                sum = vec![self.circuit.bracket(sum).times(&factor)];
            }
        }
        self.results[entry.value].extend(sum);
        Ok(String::new())
    }

    fn terms(&mut self, result: &model::Decomposition, control: &Control) -> Result<Sum> {
        let mut nested = |polynomial: &Polynomial| -> Result<Product> {
            let ring = Ring::of_all([polynomial]);
            let variables = ring.names().iter().map(|name| self.circuit.variable(name)).collect_vec();
            let monomials = Circuit::monomials(&ring.indexed(polynomial), &variables);
            let sum = self.circuit.horner(monomials, Cost::Multiplications, control)?;
            Ok(self.circuit.bracket(sum))
        };
        let factors =
            result.factors.iter().map(|factor| nested(&factor.polynomial)).collect::<Result<Vec<_>>>()?;
        let mut sum = Vec::with_capacity(result.terms.len());
        for term in &result.terms {
            let mut product = nested(&term.numerator)?;
            for &model::Power { factor, power } in &term.denominator {
                let base = factors.get(factor).filter(|base| !base.powers.is_empty());
                let (base, power) = base
                    .zip(i32::try_from(power).ok().filter(|power| *power > 0))
                    .ok_or_else(|| Malformed(format!("there is no factor {factor}")))?;
                product = product.times(&base.raised(-power));
            }
            sum.push(product);
        }
        self.circuit.horner(sum, Cost::Multiplications, control)
    }

    pub(crate) fn finish(self) -> (String, String) {
        let used = self.circuit.parts().iter().filter_map(|part| match part {
            model::Part::Variable(name) => Some(name),
            model::Part::Sum(_) => None,
        });
        let names = self.arguments.iter().chain(used).map(String::as_str).unique();
        let names = names.filter(|name| decimal(name).is_none());
        // Atoms follow the variables.
        let names =
            names.sorted_by_cached_key(|name| (name.contains(['[', '(']), name_order(name))).collect_vec();
        let places: FxHashMap<&str, usize> = names.iter().copied().zip(0..).collect();
        let program = Program::new(self.circuit.parts(), &self.results, |name| {
            decimal(name).map_or_else(|| Either::Left(places[name]), Either::Right)
        });
        let arguments = names.iter().map(|name| self.table.spelling(name)).collect_vec();
        let labels = self.table.values.iter().map(|value| Some(self.table.spelling(value.label.as_ref()?)));
        let listing = Listing::new(&program, self.language);
        (String::new(), self.language.file(&listing, &arguments, &labels.collect_vec()))
    }
}
