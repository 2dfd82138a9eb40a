//! The text as a whole: what it holds, and its results in other tools' formats.

use std::rc::Rc;

use hyperapart::{Control, Document, Format, Options, Writer, model};
use serde::{Deserialize, Serialize};

use super::summary::monomials;
use super::{Lane, Query};
use crate::atoms::{Atoms, atoms_among};
use crate::session::Outcome;
use crate::{Failure, Session, Source};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outline;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contents {
    /// The dialect that was detected.
    pub format: Format,
    /// How ambiguous parts were read.
    pub notes: Vec<String>,
    /// The names of the entries, if the text is a table.
    pub entries: Option<Vec<Option<String>>>,
    /// What each entry is the coefficient of, if the text has atoms.
    pub multipliers: Vec<Multiplier>,
    pub atoms: Atoms,
}

/// The product of atoms and integrals that an entry is the coefficient of. It is empty for the rational part.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Multiplier {
    /// The name of the sum, if it has one.
    pub label: Option<String>,
    pub powers: Vec<(String, i32)>,
}

impl Multiplier {
    pub(super) fn of(document: &Document, entry: usize) -> Multiplier {
        Multiplier {
            label: document.label(entry).map(String::from),
            powers: document.multiplier(entry).unwrap_or_default().to_vec(),
        }
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &String> {
        self.powers.iter().map(|power| &power.0)
    }
}

impl Query for Outline {
    const NAME: &str = "outline";
    const LANE: Lane = Lane::Main;
    type Answer = Contents;

    fn answer(&self, source: &Source, session: &mut Session, control: &Control) -> Result<Contents, Failure> {
        let document = session.document(source, control)?;
        let entries =
            document.is_table().then(|| (0..document.len()).map(|entry| document.name(entry)).collect());
        let with_atoms = if document.has_atoms() { document.len() } else { 0 };
        let multipliers: Vec<_> = (0..with_atoms).map(|entry| Multiplier::of(&document, entry)).collect();
        let atoms = atoms_among(multipliers.iter().flat_map(Multiplier::names));
        Ok(Contents {
            format: document.format(),
            notes: document.notes().to_vec(),
            entries,
            multipliers,
            atoms,
        })
    }
}

/// How to write results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Style {
    pub format: Format,
    pub abbreviate: bool,
}

/// The result that the page shows, as text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Render {
    pub options: Options,
    pub style: Style,
}

impl Query for Render {
    const NAME: &str = "render";
    const LANE: Lane = Lane::Main;
    type Answer = String;

    fn answer(&self, source: &Source, session: &mut Session, control: &Control) -> Result<String, Failure> {
        let (document, Style { format, abbreviate }) = (session.document(source, control)?, self.style);
        let result = session.decompose(source, &self.options, control)?;
        Ok(match document.is_table() {
            true => document.render_one(&result, format, abbreviate)?,
            // Plain text goes to `render` below, which adds the explanation of the answer.
            false if format == document.format() && format != Format::Text => {
                written(Writer::same(&document, abbreviate), [Some(&result)])?
            }
            false => document.render(&[Some(result)], format, abbreviate)?,
        })
    }
}

/// The whole table with its entries decomposed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rewrite {
    pub options: Options,
    pub style: Style,
    /// The answers to the [`Share`] queries, concatenated. Entries missing from them are decomposed here.
    #[serde(skip)]
    pub shares: Rc<[u8]>,
}

/// The entries `index`, `index + count`, … of a table. The answer is text that only [`Rewrite`] reads.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Share {
    pub options: Options,
    pub index: usize,
    pub count: usize,
}

impl Query for Share {
    const NAME: &str = "share";
    const LANE: Lane = Lane::Tables;
    type Answer = String;

    fn answer(&self, source: &Source, session: &mut Session, control: &Control) -> Result<String, Failure> {
        let length = session.document(source, control)?.len();
        let entries = (self.index..length).step_by(self.count.max(1));
        let outcomes = session.entries(source, &self.options, entries.clone().collect(), control)?;
        Ok(entries.zip(outcomes.iter()).map(|line| serde_json::to_string(&line)).collect::<Result<_, _>>()?)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rewritten {
    pub text: String,
    /// The size of each entry, or why it failed. A failed entry stands unchanged in `text`.
    pub entries: Vec<Result<EntrySize, Failure>>,
}

/// How large an entry is once it is decomposed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct EntrySize {
    pub degree: u32,
    pub terms: usize,
    pub monomials: usize,
}

impl Query for Rewrite {
    const NAME: &str = "rewrite";
    const LANE: Lane = Lane::Tables;
    type Answer = Rewritten;

    fn bytes(&self) -> Rc<[u8]> {
        self.shares.clone()
    }

    fn with_bytes(self, shares: Rc<[u8]>) -> Self {
        Rewrite { shares, ..self }
    }

    fn table_options(&self) -> Option<&Options> {
        Some(&self.options)
    }

    fn answer(
        &self,
        source: &Source,
        session: &mut Session,
        control: &Control,
    ) -> Result<Rewritten, Failure> {
        let document = session.document(source, control)?;
        let shared = serde_json::Deserializer::from_slice(&self.shares).into_iter();
        let shared = shared.collect::<Result<Vec<(usize, Outcome)>, _>>()?;
        let mut table = vec![None; document.len()];
        shared.iter().for_each(|(entry, outcome)| table[*entry] = Some(outcome));
        let missing = (0..table.len()).filter(|&entry| table[entry].is_none()).collect();
        let own = session.entries(source, &self.options, missing, control)?;
        let mut own = own.iter();
        let table: Vec<&Outcome> =
            table.into_iter().filter_map(|outcome| outcome.or_else(|| own.next())).collect();
        let Style { format, abbreviate } = self.style;
        let writer = match format == document.format() {
            true => Writer::same(&document, abbreviate),
            false => Writer::new(&document, format, abbreviate),
        };
        let size = |result: &model::Decomposition| EntrySize {
            degree: result.degree,
            terms: result.terms.len(),
            monomials: monomials(&result.terms),
        };
        let entries = table.iter().map(|result| result.as_ref().map(size).map_err(Failure::clone)).collect();
        Ok(Rewritten { text: written(writer, table.iter().map(|result| result.as_ref().ok()))?, entries })
    }
}

fn written<'a>(
    mut writer: Writer,
    results: impl IntoIterator<Item = Option<&'a model::Decomposition>>,
) -> Result<String, Failure> {
    let body = results.into_iter().map(|result| writer.add(result)).collect::<Result<String, _>>()?;
    let (head, tail) = writer.finish()?;
    Ok(head + &body + &tail)
}
