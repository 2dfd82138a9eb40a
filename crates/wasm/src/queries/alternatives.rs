//! Other forms and fields in which a function splits, for when it stays whole in the one that was asked for.

use hyperapart::model::Decomposition;
use hyperapart::{Control, Options, ReadOptions};
use serde::{Deserialize, Serialize};

use super::Query;
use crate::{Failure, Session, Source};

/// Tries each pair of a reading and options, and keeps those that give more than one term.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Alternatives(pub Vec<(ReadOptions, Options)>);

impl Query for Alternatives {
    const NAME: &str = "alternatives";
    type Answer = Vec<((ReadOptions, Options), Decomposition)>;

    fn answer(
        &self,
        source: &Source,
        session: &mut Session,
        control: &Control,
    ) -> Result<Self::Answer, Failure> {
        let splitting = self.0.iter().filter_map(|alternative @ (reading, options)| {
            let result = session
                .decompose(&Source { reading: reading.clone(), ..source.clone() }, options, control)
                .ok()?;
            (result.terms.len() > 1).then(|| (alternative.clone(), result))
        });
        Ok(splitting.collect())
    }
}
