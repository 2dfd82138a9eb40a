//! The parts of the atoms among some names. The page gets them with an answer, and so needs no parser.

use std::collections::BTreeMap;

use hyperapart::{Argument, Atom};

pub type Atoms = BTreeMap<String, Atom>;

/// The atoms among `names`, and those within their arguments.
pub fn atoms_among<'a>(names: impl IntoIterator<Item = &'a String>) -> Atoms {
    let (mut atoms, mut waiting): (_, Vec<String>) = (Atoms::new(), names.into_iter().cloned().collect());
    while let Some(name) = waiting.pop() {
        let Some(atom) = (!atoms.contains_key(&name)).then(|| Atom::named(&name)).flatten() else { continue };
        let mut arguments: Vec<&Argument> = match &atom {
            Atom::Call { arguments, .. } => arguments.iter().flatten().collect(),
            Atom::Power { base, exponent } => vec![base, exponent],
            Atom::Root { radicand: only, .. } | Atom::Order { base: only, .. } | Atom::Group(only) => {
                vec![only]
            }
            _ => Vec::new(),
        };
        while let Some(argument) = arguments.pop() {
            match argument {
                Argument::Value { numerator, denominator } => {
                    waiting.extend(
                        [numerator, denominator]
                            .into_iter()
                            .flat_map(|part| part.variables())
                            .map(String::from),
                    );
                }
                Argument::List(items) => arguments.extend(items),
                _ => {}
            }
        }
        atoms.insert(name, atom);
    }
    atoms
}
