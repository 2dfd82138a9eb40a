//! The function that a query is about.

use std::rc::Rc;

use hyperapart::{Document, Polynomial, ReadOptions};
use serde::{Deserialize, Serialize};

/// A text, how to read it, and which of its entries is meant if it is a table.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Source {
    pub text: Rc<str>,
    pub reading: ReadOptions,
    /// Past the end of the table, the last entry is meant.
    pub entry: usize,
}

impl Source {
    /// A text, read in the default way.
    pub fn of(text: &str) -> Self {
        Source { text: text.into(), ..Source::default() }
    }

    pub(crate) fn entry_in(&self, document: &Document) -> usize {
        self.entry.min(document.len().saturating_sub(1))
    }

    /// The same with its parameters set to numbers, but for the one that is `free`.
    pub fn with_values(&self, values: &[(String, Polynomial)], free: Option<&String>) -> Self {
        let mut source = self.clone();
        let fixed = values.iter().filter(|(name, _)| Some(name) != free);
        source.reading.set.extend(fixed.map(|(name, value)| format!("{name}={value}")));
        source.reading.parameters = free.cloned();
        source
    }

    /// The same source with `entry` reset, so that choosing an entry does not repeat a table's queries.
    pub fn whole(&self) -> Self {
        Source { entry: 0, ..self.clone() }
    }
}
