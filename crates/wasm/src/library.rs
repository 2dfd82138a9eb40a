//! The calls of the npm package. Arguments and results are JSON, so their types stand in `npm/`.

use hyperapart::{
    Arrangement, Control, Document, Format, Function, LatticeOptions, Options, ReadOptions, families, report,
};
use serde::{Deserialize, Serialize};
use serde_json::{Value, to_value};

use crate::Failure;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Call {
    Decompose(String, Options, ReadOptions),
    Rewrite(String, Options, ReadOptions, Format, bool),
    Render(Box<report::Decomposition>, Format, bool),
    Flats(String, LatticeOptions),
    FlatsOfForms(String, LatticeOptions),
    Verify(String, String),
    Space(String, Option<u32>),
    PointOfSpace(String, Option<u32>, Vec<String>),
    Braid(usize),
    ParkeTaylor(Vec<usize>),
    Wavefunction(String),
    PolytopeFromVertices(String),
    PolytopeFromFacets(String),
}

/// Gives `{"Ok": result}` or `{"Err": failure}`.
pub fn call(json: &str) -> String {
    let call = serde_json::from_str(json)
        .map_err(|error| Failure::new(hyperapart::ErrorClass::BadInput, format!("bad argument: {error}")));
    serde_json::to_string(&call.and_then(|call| run(call, &Control::default()))).unwrap_or_default()
}

fn run(call: Call, control: &Control) -> Result<Value, Failure> {
    let function = |text: &str| Function::parse(text, control);
    let decompose_all = |document: &Document, options: &Options| {
        (0..document.len())
            .map(|entry| document.decompose(entry, options, control))
            .collect::<Result<Vec<_>, _>>()
    };
    match call {
        Call::Decompose(text, options, reading) => {
            let document = Document::read(text, &reading, control)?;
            let results = decompose_all(&document, &options)?;
            Ok(serde_json::json!({"format": report::FORMAT, "results": results, "notes": document.notes()}))
        }
        Call::Rewrite(text, options, reading, format, abbreviate) => {
            let document = Document::read(text, &reading, control)?;
            let results: Vec<_> = decompose_all(&document, &options)?.into_iter().map(Some).collect();
            value(document.write(&results, format, abbreviate)?)
        }
        Call::Render(result, format, abbreviate) => value(result.render(format, abbreviate)?),
        Call::Flats(text, options) => value(function(&text)?.lattice(&options, control)?),
        Call::FlatsOfForms(forms, options) => {
            value(Arrangement::parse(&forms, control)?.lattice(&options, control)?)
        }
        Call::Verify(text, sum) => value(function(&text)?.verify(&sum, control)?),
        Call::Space(text, degree) => value(function(&text)?.space(degree, control)?.report()),
        Call::PointOfSpace(text, degree, point) => {
            value(function(&text)?.space(degree, control)?.at(&point, control)?)
        }
        Call::Braid(points) => value(families::braid(points)?),
        Call::ParkeTaylor(ordering) => value(families::parke_taylor(&ordering)?),
        Call::Wavefunction(edges) => value(families::wavefunction(&edges, control)?),
        Call::PolytopeFromVertices(points) => value(families::polytope_from_vertices(&points, control)?),
        Call::PolytopeFromFacets(forms) => value(families::polytope_from_facets(&forms, control)?),
    }
}

fn value(result: impl Serialize) -> Result<Value, Failure> {
    Ok(to_value(result)?)
}
