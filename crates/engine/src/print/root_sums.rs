//! The terms at all the roots of a polynomial, as one sum in the notation of each system that has one.

use itertools::Itertools;

use super::spelling::Role;
use super::style::Summand;
use super::sum::Printer;
use crate::error::Result;
use crate::format::Format;
use crate::model::{Decomposition, Field, Polynomial, Power, Term};
use crate::syntax::ROOTS_MARK;

impl Printer<'_> {
    pub(super) fn with_root_sums(&mut self, result: &Decomposition) -> Result<Vec<Summand>> {
        let Some(field) = result
            .field
            .as_ref()
            .filter(|field| !field.conjugates.is_empty() && self.style.format.has_root_sums())
        else {
            return self.terms(result);
        };
        let roots = field.conjugates.concat();
        let root_of = |term: &Term| {
            let factors = term.denominator.iter().filter_map(|below| result.factors.get(below.factor));
            let mut names = factors.flat_map(|factor| factor.polynomial.variables());
            names.find(|name| roots.iter().any(|root| root == name))
        };
        let mut summands = self.terms(&part(result, |term| root_of(term).is_none()))?;
        for (set, minimal) in field.root_sets() {
            let root = &set[0];
            let terms = part(result, |term| root_of(term) == Some(root));
            summands.push(self.unabbreviated(|printer| printer.root_sum(root, minimal, &terms))?);
        }
        Ok(summands)
    }

    fn root_sum(&mut self, root: &str, minimal: &Polynomial, terms: &Decomposition) -> Result<Summand> {
        let has_other_names = minimal.variables().len() > 1;
        let minimal =
            Decomposition { terms: vec![Term::new(minimal.clone(), Vec::new())], ..Decomposition::default() };
        let (minimal, terms) = (self.terms(&minimal)?, self.terms(terms)?);
        let (minimal, sum) = (self.style.sum(&minimal), self.style.sum(&terms));
        let root = self.names.spell(root, Role::Variable);
        let text = match self.style.format {
            Format::Latex => {
                let bound = if has_other_names { format!("{root} \\mid ") } else { String::new() };
                let is_bare = terms.len() == 1 && !sum.starts_with('-');
                format!(
                    "\\sum_{{{bound}{minimal} = 0}} {}",
                    if is_bare { sum } else { self.style.group(&sum) }
                )
            }
            Format::Mathematica => format!("RootSum[Function[{root}, {minimal}], Function[{root}, {sum}]]"),
            Format::Maxima => format!("lsum({sum}, {root}, rootsof({minimal}, {root}))"),
            // By itself, SymPy would add the terms up again.
            Format::Sympy => {
                let [head, lambda] = ["RootSum", "Lambda"].map(|name| self.names.built_in(name));
                format!("{head}({minimal}, {lambda}({root}, {sum}), {root}, auto=False)")
            }
            _ => format!("sum({sum}, {root} = RootOf({minimal}, {root}))"),
        };
        Ok(Summand { negative: false, text })
    }

    /// Where there is no such notation, each root has a name, and a comment says what they are.
    pub(super) fn root_comments(&self) -> String {
        let sets =
            self.fields.iter().filter(|_| !self.style.format.has_root_sums()).flat_map(Field::root_sets);
        let lines = sets.map(|(set, minimal)| format!("{}{ROOTS_MARK}{minimal}.", set.join(", ")));
        lines.unique().map(|line| self.style.comment(&line)).collect()
    }
}

/// The terms that are `kept`, over just the factors that they have.
fn part(result: &Decomposition, kept: impl Fn(&Term) -> bool) -> Decomposition {
    let mut terms = result.terms.iter().filter(|term| kept(term)).cloned().collect_vec();
    let used = terms
        .iter()
        .flat_map(|term| &term.denominator)
        .map(|below| below.factor)
        .sorted()
        .dedup()
        .collect_vec();
    for Power { factor, .. } in terms.iter_mut().flat_map(|term| &mut term.denominator) {
        *factor = used.partition_point(|known| known < factor);
    }
    let factors = used.iter().filter_map(|&index| result.factors.get(index).cloned()).collect();
    Decomposition { terms, factors, ..Decomposition::default() }
}
