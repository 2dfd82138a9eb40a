//! Each result calls its roots r1, r2, …. In one text, a name must stand for one root throughout.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::{Decomposition, Polynomial};

/// The names that the roots of each polynomial have so far.
#[derive(Default)]
pub(crate) struct RootNames(Vec<(Polynomial, Vec<String>)>);

impl RootNames {
    /// `result` with the names that its roots have in the whole text, unless it has no such roots.
    pub(crate) fn applied(
        &mut self,
        result: &Decomposition,
        taken: &BTreeSet<String>,
    ) -> Option<Decomposition> {
        let field = result.field.as_ref().filter(|field| !field.conjugates.is_empty())?;
        let mut renaming = BTreeMap::new();
        for (own, minimal) in field.root_sets() {
            // No variable has the empty name.
            let polynomial = minimal.substitute(&own[0], &Polynomial::variable(""));
            renaming.extend(own.iter().zip(self.names_for(polynomial, own.len(), taken)));
        }
        let new_name = |name: &String| renaming.get(name).unwrap_or(name).clone();
        let mut result = result.clone();
        let field = result.field.as_mut()?;
        for name in field.generators.iter_mut().chain(field.conjugates.iter_mut().flatten()) {
            *name = new_name(name);
        }
        field.name = format!("ℚ({})", field.symbols().join(", "));
        let factors =
            result.factors.iter_mut().chain(&mut result.cancelled).map(|factor| &mut factor.polynomial);
        let numerators = result.terms.iter_mut().map(|term| &mut term.numerator);
        let of_field = field.minimal_polynomials.iter_mut().chain(&mut field.nonzero);
        factors.chain(numerators).chain(of_field).for_each(|polynomial| polynomial.rename(new_name));
        Some(result)
    }

    fn names_for(&mut self, polynomial: Polynomial, count: usize, taken: &BTreeSet<String>) -> Vec<String> {
        if let Some((_, names)) = self.0.iter().find(|known| known.0 == polynomial) {
            return names.clone();
        }
        let given: usize = self.0.iter().map(|known| known.1.len()).sum();
        let free = (1..).map(|number| format!("r{number}")).filter(|name| !taken.contains(name));
        let names: Vec<String> = free.skip(given).take(count).collect();
        self.0.push((polynomial, names.clone()));
        names
    }
}
