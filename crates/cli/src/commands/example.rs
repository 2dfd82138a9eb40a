//! `hyperapart example`. As text, it prints the function alone, to be piped into another command.

use hyperapart::{Control, families};
use serde_json::json;

use crate::arguments::{Example, Family, ReportFormat};
use crate::failure::{Failure, Outcome, Status, say_notes};
use crate::output::{Destination, columns, versioned_json};

pub fn run(arguments: &Example) -> Outcome<Status> {
    let control = Control::default();
    let function = |text: String| (format!("{text}\n"), json!({ "function": text }));
    let (text, json) = match &arguments.family {
        Family::Braid { r, types: false } => function(families::braid(*r)?),
        Family::Braid { r, types: true } => {
            let types = families::braid_types(*r, &control)?;
            let mut rows = vec![["blocks", "flats", "size", "rank"].map(String::from).to_vec()];
            for kind in &types {
                let blocks = kind.partition.iter().map(usize::to_string).collect::<Vec<_>>().join("+");
                rows.push(vec![blocks, kind.count.to_string(), kind.size.to_string(), kind.rank.to_string()]);
            }
            (columns(&rows), json!({ "types": types }))
        }
        Family::Fano => function(families::fano()),
        Family::Icosahedral => function(families::icosahedral()),
        Family::Hesse => function(families::hesse()),
        Family::ParkeTaylor { ordering } => function(families::parke_taylor(ordering)?),
        Family::Wavefunction { edges } => function(
            families::wavefunction(edges, &control)
                .map_err(|error| Failure::in_text(&error, "the edges", edges))?,
        ),
        Family::Polytope { vertices, facets, triangulated, projective } => {
            let (origin, given) = vertices
                .as_deref()
                .map_or(("the facets", facets.as_deref().unwrap_or("")), |points| ("the vertices", points));
            let build = if vertices.is_some() {
                families::polytope_from_vertices
            } else {
                families::polytope_from_facets
            };
            let polytope = build(given, &control).map_err(|error| Failure::in_text(&error, origin, given))?;
            say_notes(&polytope.notes, false);
            let form = match (triangulated, projective) {
                (true, _) => &polytope.triangulated_form,
                (_, true) => &polytope.projective_form,
                _ => &polytope.canonical_form,
            };
            (format!("{form}\n"), json!({ "function": form, "polytope": polytope }))
        }
    };
    Destination::print(&if arguments.format == ReportFormat::Json { versioned_json(&json)? } else { text })?;
    Ok(Status::Done)
}
