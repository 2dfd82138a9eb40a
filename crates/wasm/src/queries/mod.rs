//! What the page can ask. A new query implements [`Query`], and must be listed in [`answer`].

mod alternatives;
mod decode;
mod document;
mod families;
mod flats;
mod refine;
mod solve;
mod special_values;
mod summary;
mod teaching;
mod worked;

use std::rc::Rc;

use hyperapart::{Control, ErrorClass, Options};
use serde::Serialize;
use serde::de::DeserializeOwned;

pub use alternatives::Alternatives;
pub use decode::Decode;
pub use document::{Contents, EntrySize, Multiplier, Outline, Render, Rewrite, Rewritten, Share, Style};
pub use families::{Family, FamilyFunction};
pub use flats::{Components, Flats, Primary};
pub use refine::{Refine, Refinement};
pub use solve::{Solution, Solve};
pub use special_values::{SpecialValue, SpecialValues};
pub use summary::{FlatGroup, Summarise, Summary};
pub use teaching::{Comparison, SpacePoint, Verdict, Verify};
pub use worked::{Steps, Worked};

use crate::message::Request;
use crate::{Failure, Session, Source};

/// Deserialising a larger answer would freeze the page.
const MAX_SHOWN_BYTES: usize = 32_000_000;

/// Which worker answers. There are several, so that a slow picture never holds up the decomposition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lane {
    /// The decomposition.
    Main,
    /// The pictures and the teaching tools.
    Side,
    /// A file that is being opened.
    Files,
    /// A whole table, which can take long.
    Tables,
    /// An extra worker, which decomposes a share of a long table.
    Helper(usize),
}

impl Lane {
    pub const HELPERS: usize = 3;
    pub const COUNT: usize = 4 + Lane::HELPERS;

    pub fn index(self) -> usize {
        match self {
            Lane::Main => 0,
            Lane::Side => 1,
            Lane::Files => 2,
            Lane::Tables => 3,
            Lane::Helper(number) => 4 + number,
        }
    }
}

/// A question about a source.
pub trait Query: Clone + PartialEq + Serialize + DeserializeOwned + 'static {
    /// Unique among the queries.
    const NAME: &'static str;
    const LANE: Lane = Lane::Side;
    type Answer: Serialize + DeserializeOwned + 'static;

    /// Bulk data, such as a file or the shares of a table. It is sent beside the JSON, to save encoding it.
    fn bytes(&self) -> Rc<[u8]> {
        Rc::default()
    }

    /// Puts back, in the worker, what [`Query::bytes`] gave on the page.
    fn with_bytes(self, _: Rc<[u8]>) -> Self {
        self
    }

    /// The options, if the query decomposes a whole table. The page may then spread the work over several
    /// workers, and pass their answers to [`Share`] as this query's bytes.
    fn table_options(&self) -> Option<&Options> {
        None
    }

    /// Runs in the worker.
    fn answer(
        &self,
        source: &Source,
        session: &mut Session,
        control: &Control,
    ) -> Result<Self::Answer, Failure>;
}

/// The answer to a request, in JSON.
pub fn answer(request: &Request, session: &mut Session, control: &Control) -> Result<String, Failure> {
    let queries: &[Handler] = &[
        handler::<Alternatives>(),
        handler::<Comparison>(),
        handler::<Components>(),
        handler::<Decode>(),
        handler::<Family>(),
        handler::<Flats>(),
        handler::<Outline>(),
        handler::<Refine>(),
        handler::<Render>(),
        handler::<Rewrite>(),
        handler::<Share>(),
        handler::<Solve>(),
        handler::<SpacePoint>(),
        handler::<SpecialValues>(),
        handler::<Steps>(),
        handler::<Summarise>(),
        handler::<Verify>(),
        handler::<Worked>(),
    ];
    let (_, answer) = queries
        .iter()
        .find(|(name, _)| *name == request.name)
        .ok_or_else(|| Failure::new(ErrorClass::Internal, format!("unknown query `{}`", request.name)))?;
    answer(request, session, control)
}

type Handler = (&'static str, fn(&Request, &mut Session, &Control) -> Result<String, Failure>);

fn handler<Q: Query>() -> Handler {
    (Q::NAME, |request, session, control| {
        let (source, query) = request.open::<Q>()?;
        let json = serde_json::to_string(&query.answer(&source, session, control)?)?;
        if matches!(Q::LANE, Lane::Main | Lane::Side) && json.len() > MAX_SHOWN_BYTES {
            let message =
                format!("the answer has {} MB, which is too much for the page", json.len() / 1_000_000);
            return Err(
                Failure::new(ErrorClass::Limit, message).with_hint("the command line can write it to a file")
            );
        }
        Ok(json)
    })
}
