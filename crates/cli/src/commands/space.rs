//! `hyperapart space`.

use hyperapart::report::{self, Point, Term};
use serde::Serialize;

use super::{lines, numbers, read_function};
use crate::arguments::{ReportFormat, Space};
use crate::failure::{Outcome, Status};
use crate::output::{Destination, versioned_json};
use crate::watch::Watch;

#[derive(Serialize)]
struct Described {
    #[serde(flatten)]
    space: report::Space,
    #[serde(skip_serializing_if = "Option::is_none")]
    point: Option<Point>,
}

pub fn run(arguments: &Space) -> Outcome<Status> {
    let Space { chosen, reporting, .. } = arguments;
    let destination = Destination::new(reporting.delivery.output.as_deref(), &chosen.source.files())?;
    let described = Watch::new(reporting.timeout, reporting.delivery.quiet).run(|control| -> Outcome<_> {
        let function = read_function(chosen, reporting.delivery.quiet, control)?;
        let space = function.space(arguments.degree, control)?;
        let point = arguments.at.as_ref().map(|coordinates| space.at(coordinates, control)).transpose()?;
        Ok(Described { space: space.report(), point })
    })?;
    let text = match reporting.format {
        ReportFormat::Json => versioned_json(&described)?,
        ReportFormat::Text => text(&described)?,
    };
    destination.finish(&text, "")?;
    Ok(Status::Done)
}

fn text(Described { space, point }: &Described) -> Outcome<String> {
    let report::Space { dimension, notes, .. } = space;
    let (counted, remarks) = notes.split_at(notes.len().min(1));
    let sum = |terms: &[Term]| Term::render_sum(terms, &space.factors);
    let mut sentences = vec![match dimension.as_str() {
        "0" => "There is exactly one:".to_owned(),
        _ => format!("They form an affine space of dimension {dimension}. One is"),
    }];
    sentences.push(format!("  {}", sum(&space.origin)?));
    if let Some(relations) = space.relations.as_ref().filter(|relations| !relations.is_empty()) {
        sentences.push("and the others add any combination of these sums, which are zero:".into());
        for relation in relations {
            sentences.push(format!("  {}", sum(relation)?));
        }
    }
    if let Some(point) = point {
        sentences.extend(["At the given coordinates:".into(), format!("  {}", sum(&point.terms)?)]);
        if !point.reducible.is_empty() {
            sentences.push(format!("Terms that are not in lowest terms: {}.", numbers(&point.reducible)));
        }
    }
    Ok(lines(counted) + &lines(&sentences) + &lines(remarks))
}
