//! Other options under which a function splits. The page offers them when its answer is a single term.

use hyperapart::model::Decomposition;
use hyperapart::{Control, Options};
use serde::{Deserialize, Serialize};

use super::Query;
use crate::atoms::{Atoms, atoms_among};
use crate::{Failure, Session, Source};

/// Tries each set of options, and keeps those that give more than one term.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Alternatives(pub Vec<Options>);

impl Query for Alternatives {
    const NAME: &str = "alternatives";
    type Answer = Vec<(Options, Decomposition, Atoms)>;

    fn answer(
        &self,
        source: &Source,
        session: &mut Session,
        control: &Control,
    ) -> Result<Self::Answer, Failure> {
        let splitting = self.0.iter().filter_map(|options| {
            let result =
                session.decompose(source, options, control).ok().filter(|result| result.terms.len() > 1)?;
            let atoms = atoms_among(result.field.iter().flat_map(|field| &field.generators));
            Some((options.clone(), result, atoms))
        });
        Ok(splitting.collect())
    }
}
