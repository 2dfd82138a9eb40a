//! The calls of the npm package. Arguments and results are JSON; `examples/typescript.rs` prints their types.

use std::cell::Cell;
use std::ops::ControlFlow;

use hyperapart::{
    Arrangement, Control, Document, ErrorClass, FieldOptions, Format, LatticeOptions, Options, Progress,
    ReadOptions, Writer, families, report, worked,
};
use serde::{Deserialize, Serialize};
use serde_json::{Value, to_value};

use crate::Failure;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Call {
    Decompose(String, Options, ReadOptions),
    DecomposeTable(String, Options, ReadOptions),
    Rewrite(String, Options, ReadOptions, Style),
    RewriteInPlace(String, Options, ReadOptions, bool),
    Render(Box<report::Decomposition>, Style),
    Steps(String, Format, Options, ReadOptions),
    Flats(String, LatticeOptions, ReadOptions),
    FlatsOfForms(String, LatticeOptions, FieldOptions),
    Verify(String, String, ReadOptions),
    Space(String, Option<u32>, ReadOptions),
    PointOfSpace(String, Option<u32>, Vec<String>, ReadOptions),
    Braid(usize),
    ParkeTaylor(Vec<usize>),
    Wavefunction(String),
    PolytopeFromVertices(String),
    PolytopeFromFacets(String),
    Fano(),
    Icosahedral(),
    Hesse(),
}

/// How to write a result.
#[derive(Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Style {
    format: Format,
    /// Name the inverses of the factors q1, q2, ….
    #[serde(default)]
    #[cfg_attr(feature = "typescript", ts(as = "Option<bool>", optional))]
    abbreviate: bool,
}

/// The results of a function or a table.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Results {
    /// The version of this format.
    #[cfg_attr(feature = "typescript", ts(type = "1"))]
    format: u32,
    results: Vec<report::Decomposition>,
    /// How ambiguous parts of the text were read.
    notes: Vec<String>,
}

/// The entries of a table that have a result, and those that have none.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct TableResults {
    #[serde(flatten)]
    good: Results,
    failures: Vec<FailedEntry>,
}

/// An entry of a table that has no result.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct FailedEntry {
    /// Its place in the table, from 0.
    entry: usize,
    name: Option<String>,
    #[serde(flatten)]
    failure: Failure,
}

/// How far a call is.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct CallProgress {
    #[serde(flatten)]
    progress: Progress,
    /// The entry that is being decomposed, from 0.
    entry: usize,
    /// 0 until the text has been read, and in calls that decompose nothing.
    entries: usize,
}

/// Gives `{"Ok": result}` or `{"Err": failure}`.
pub fn call(json: &str, on_progress: impl Fn(CallProgress)) -> String {
    let position = Cell::new((0, 0));
    let control = Control::new(|progress| {
        let (entry, entries) = position.get();
        on_progress(CallProgress { progress, entry, entries });
        ControlFlow::Continue(())
    });
    let call = serde_json::from_str(json)
        .map_err(|error| Failure::new(ErrorClass::BadInput, format!("bad argument: {error}")));
    serde_json::to_string(&call.and_then(|call| run(call, &position, &control))).unwrap_or_default()
}

/// `position` is kept at the entry in work and the number of entries.
fn run(call: Call, position: &Cell<(usize, usize)>, control: &Control) -> Result<Value, Failure> {
    let function = |text: String, reading| {
        only_entry(text, reading, control)?.function(0, control).map_err(Failure::from)
    };
    let decompose = |document: &Document, entry: usize, options: &Options| {
        position.set((entry, document.len()));
        document.decompose(entry, options, control)
    };
    let decompose_all = |document: &Document, options: &Options| {
        (0..document.len()).map(|entry| decompose(document, entry, options)).collect::<Result<Vec<_>, _>>()
    };
    let results = |document: &Document, results| Results {
        format: report::FORMAT,
        results,
        notes: document.notes().to_vec(),
    };
    match call {
        Call::Decompose(text, options, reading) => {
            let document = Document::read(text, &reading, control)?;
            value(results(&document, decompose_all(&document, &options)?))
        }
        Call::DecomposeTable(text, options, reading) => {
            let document = Document::read(text, &reading, control)?;
            let (mut good, mut failures) = (Vec::new(), Vec::new());
            for entry in 0..document.len() {
                match decompose(&document, entry, &options) {
                    Ok(result) => good.push(result),
                    Err(error) => failures.push(FailedEntry {
                        entry,
                        name: document.name(entry),
                        failure: error.into(),
                    }),
                }
            }
            value(TableResults { good: results(&document, good), failures })
        }
        Call::Rewrite(text, options, reading, Style { format, abbreviate }) => {
            let document = Document::read(text, &reading, control)?;
            let results: Vec<_> = decompose_all(&document, &options)?.into_iter().map(Some).collect();
            value(document.write(&results, format, abbreviate)?)
        }
        Call::RewriteInPlace(text, options, reading, abbreviate) => {
            let document = Document::read(text, &reading, control)?;
            let mut writer = Writer::same(&document, abbreviate);
            let results = decompose_all(&document, &options)?;
            let body =
                results.iter().map(|result| writer.push(Some(result))).collect::<Result<String, _>>()?;
            let (head, tail) = writer.finish()?;
            value(head + &body + &tail)
        }
        Call::Render(result, Style { format, abbreviate }) => value(result.render(format, abbreviate)?),
        Call::Steps(text, format, options, reading) => {
            let document = with_one_entry(Document::read(text, &reading, control)?)?;
            value(worked::solve_entry(&document, 0, &options, control)?.render(format)?)
        }
        Call::Flats(text, options, reading) => value(function(text, reading)?.lattice(&options, control)?),
        Call::FlatsOfForms(forms, options, field) => {
            value(Arrangement::parse_over(&forms, &field, control)?.lattice(&options, control)?)
        }
        Call::Verify(text, sum, reading) => {
            let function = function(text, reading.clone())?;
            value(only_entry(sum, reading, control)?.verify(0, &function, control)?)
        }
        Call::Space(text, degree, reading) => {
            value(function(text, reading)?.space(degree, control)?.report())
        }
        Call::PointOfSpace(text, degree, point, reading) => {
            value(function(text, reading)?.space(degree, control)?.at(&point, control)?)
        }
        Call::Fano() => value(families::fano()),
        Call::Icosahedral() => value(families::icosahedral()),
        Call::Hesse() => value(families::hesse()),
        Call::Braid(points) => value(families::braid(points)?),
        Call::ParkeTaylor(ordering) => value(families::parke_taylor(&ordering)?),
        Call::Wavefunction(edges) => value(families::wavefunction(&edges, control)?),
        Call::PolytopeFromVertices(points) => value(families::polytope_from_vertices(&points, control)?),
        Call::PolytopeFromFacets(forms) => value(families::polytope_from_facets(&forms, control)?),
    }
}

/// A text with one function, in which atoms and integrals are variables.
fn only_entry(text: String, mut reading: ReadOptions, control: &Control) -> Result<Document, Failure> {
    reading.whole = true;
    with_one_entry(Document::read(text, &reading, control)?)
}

fn with_one_entry(document: Document) -> Result<Document, Failure> {
    match document.len() {
        1 => Ok(document),
        count => Err(Failure::new(
            ErrorClass::BadInput,
            format!("one function is needed, and the text has {count}"),
        )),
    }
}

fn value(result: impl Serialize) -> Result<Value, Failure> {
    Ok(to_value(result)?)
}
