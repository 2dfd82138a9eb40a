//! What the worker remembers between queries, so that a large input is read only once.

use std::collections::VecDeque;

use hyperapart::{Control, Function};

use crate::{Failure, Source};

/// The last few values that were computed, by what they were computed from.
struct Recent<K, V>(VecDeque<(K, V)>);

impl<K, V> Default for Recent<K, V> {
    fn default() -> Self {
        Recent(VecDeque::new())
    }
}

impl<K: PartialEq, V: Clone> Recent<K, V> {
    const CAPACITY: usize = 2;

    fn get_or_compute(&mut self, key: K, compute: impl FnOnce() -> Result<V, Failure>) -> Result<V, Failure> {
        let known = self.0.iter().position(|(known, _)| *known == key).and_then(|place| self.0.remove(place));
        self.0.truncate(Self::CAPACITY - 1);
        let value = known.map_or_else(compute, |(_, value)| Ok(value))?;
        self.0.push_front((key, value.clone()));
        Ok(value)
    }
}

/// The state of one worker.
#[derive(Default)]
pub struct Session {
    functions: Recent<Source, Function>,
}

impl Session {
    /// The function that the source means.
    pub fn function(&mut self, source: &Source, control: &Control) -> Result<Function, Failure> {
        self.functions.get_or_compute(source.clone(), || Ok(Function::parse(&source.text, control)?))
    }
}
