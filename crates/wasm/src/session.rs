//! What the worker remembers between queries, so that a large input is read only once.

use std::cell::Cell;
use std::collections::VecDeque;
use std::rc::Rc;

use hyperapart::{Control, Document, Format, Function, Options, model};

use crate::renumber::in_order_of;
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

pub(crate) type Outcome = Result<model::Decomposition, Failure>;

/// The state of one worker.
#[derive(Default)]
pub struct Session {
    documents: Recent<Source, Rc<Document>>,
    functions: Recent<Source, Function>,
    results: Recent<(Source, Options), model::Decomposition>,
    tables: Recent<(Source, Options, Vec<usize>), Rc<[Outcome]>>,
    /// While a table is worked through: how many entries are done, of how many.
    pub(crate) entries_done: Rc<Cell<Option<(usize, usize)>>>,
}

impl Session {
    pub(crate) fn document(&mut self, source: &Source, control: &Control) -> Result<Rc<Document>, Failure> {
        let read = || Ok(Rc::new(Document::read(&*source.text, &source.reading, control)?));
        self.documents.get_or_compute(source.whole(), read)
    }

    /// The source's chosen entry, as a function.
    pub fn function(&mut self, source: &Source, control: &Control) -> Result<Function, Failure> {
        let document = self.document(source, control)?;
        self.functions.get_or_compute(source.clone(), || {
            document.function(source.entry_in(&document), control).map_err(|error| Failure {
                // JSON input is converted to text first, and the span points into that unseen text.
                span: error.span().filter(|_| document.format() != Format::Json),
                ..error.into()
            })
        })
    }

    /// The factors of the result begin with the function's, in their order.
    pub(crate) fn decompose(&mut self, source: &Source, options: &Options, control: &Control) -> Outcome {
        let (document, function) = (self.document(source, control)?, self.function(source, control)?);
        let entry = source.entry_in(&document);
        self.results.get_or_compute((source.clone(), options.clone()), || {
            // Options, a named variable and atoms need the document. It reads the entry again, which
            // doubles the time, so the plain case uses the cached function.
            let is_plain = *options == Options::default() && document.named_variable(entry).is_none();
            let mut result = match is_plain && !document.has_atoms() {
                true => function.partial_fractions(options, control)?,
                false => document.partial_fractions(entry, options, control)?,
            };
            result.name = document.name(entry);
            Ok(in_order_of(&function.fraction(0).factors, result))
        })
    }

    /// The outcome for each of `entries`.
    pub(crate) fn entries(
        &mut self,
        source: &Source,
        options: &Options,
        entries: Vec<usize>,
        control: &Control,
    ) -> Result<Rc<[Outcome]>, Failure> {
        let document = self.document(source, control)?;
        let decompose = |entry| {
            self.entries_done.set(Some((entry, document.len())));
            Ok(document.partial_fractions(entry, options, control)?)
        };
        let key = (source.whole(), options.clone(), entries.clone());
        let table = self.tables.get_or_compute(key, || Ok(entries.into_iter().map(decompose).collect()));
        self.entries_done.set(None);
        table
    }
}
