//! `hyperapart flats`.

use hyperapart::model::{Factor, Flat, Lattice};
use hyperapart::{Arrangement, LatticeOptions, report};

use super::{factor_list, lines, numbers, read_function};
use crate::arguments::{Flats, ReportFormat};
use crate::failure::{Failure, Outcome, Status};
use crate::output::{Destination, columns, counted, versioned_json};
use crate::watch::Watch;

pub fn run(arguments: &Flats) -> Outcome<Status> {
    let Flats { chosen, reporting, .. } = arguments;
    let destination = Destination::new(reporting.delivery.output.as_deref(), &chosen.source.files())?;
    let mut options = LatticeOptions::default();
    options.degree = arguments.degree;
    options.max_flats = arguments.max_flats.unwrap_or(options.max_flats);
    let lattice = Watch::new(reporting.timeout, reporting.delivery.quiet).run(|control| -> Outcome<_> {
        Ok(match &arguments.forms {
            Some(forms) => Arrangement::parse_over(forms, &chosen.reading.options().field(), control)
                .map_err(|error| Failure::in_text(&error, "the forms", forms))?
                .flats(&options, control)?,
            None => read_function(chosen, reporting.delivery.quiet, control)?.flats(&options, control)?,
        })
    })?;
    let text = match reporting.format {
        ReportFormat::Json => versioned_json(&report::Lattice::from(&lattice))?,
        ReportFormat::Text => text(&lattice, arguments.degree),
    };
    destination.finish(&text, "")?;
    Ok(Status::Done)
}

fn text(lattice: &Lattice, degree: Option<u32>) -> String {
    let factor = |(index, factor): (usize, &Factor)| {
        let multiplicity = if factor.multiplicity > 1 {
            format!("multiplicity {}", factor.multiplicity)
        } else {
            String::new()
        };
        vec![(index + 1).to_string(), factor.polynomial.to_string(), multiplicity]
    };
    let factors: Vec<_> = lattice.factors.iter().enumerate().map(factor).collect();
    let mut text = format!("{}:\n{}", counted(factors.len(), "factor", "factors"), columns(&factors));
    let part = if lattice.complete { "" } else { ", which are not all" };
    text += &format!("\n{}{part}:\n{}", counted(lattice.flats.len(), "flat", "flats"), table(&lattice.flats));
    if !lattice.flats_at_infinity.is_empty() {
        let count = counted(lattice.flats_at_infinity.len(), "flat", "flats");
        text += &format!("\n{count} at infinity:\n{}", table(&lattice.flats_at_infinity));
    }
    if let (Some(components), Some(degree)) = (&lattice.components, degree) {
        let rows: Vec<Vec<String>> = components
            .iter()
            .filter_map(|component| {
                let flat = lattice.flats.get(component.flat)?;
                let equations: Vec<String> = flat.equations.iter().map(ToString::to_string).collect();
                let ideal = if equations.is_empty() { "0".into() } else { equations.join(", ") };
                let remark = if component.redundant { "redundant" } else { "" };
                Some(vec![
                    format!("<{ideal}>^{}", component.power),
                    format!("{{{}}}", numbers(&flat.factors)),
                    remark.into(),
                ])
            })
            .collect();
        text += &match rows.len() {
            0 => format!("\nI(L,{degree}) is the whole ring.\n"),
            _ => format!("\nI(L,{degree}) is the intersection of:\n{}", columns(&rows)),
        };
    }
    let facts = facts(lattice, degree);
    if facts.is_empty() { text } else { text + "\n" + &lines(&facts) }
}

fn table(flats: &[Flat]) -> String {
    type Column = (&'static str, fn(&Flat) -> Option<String>);
    let all: [Column; 7] = [
        ("factors", |flat| Some(format!("{{{}}}", numbers(&flat.factors)))),
        ("rank", |flat| Some(flat.rank.to_string())),
        ("size", |flat| Some(flat.size.to_string())),
        ("Möbius", |flat| flat.mobius.map(|value| value.to_string())),
        ("vanishing", |flat| flat.vanishing_order.map(|order| order.to_string())),
        ("needed", |flat| flat.needed_order.map(|order| order.to_string())),
        ("pole order", |flat| flat.pole_order.map(|order| order.to_string())),
    ];
    let shown: Vec<_> =
        all.iter().filter(|(_, cell)| flats.iter().any(|flat| cell(flat).is_some())).collect();
    let heading = shown.iter().map(|(title, _)| (*title).into()).collect();
    let rows =
        flats.iter().map(|flat| shown.iter().map(|(_, cell)| cell(flat).unwrap_or_default()).collect());
    columns(&std::iter::once(heading).chain(rows).collect::<Vec<_>>())
}

fn facts(lattice: &Lattice, degree: Option<u32>) -> Vec<String> {
    let mut facts = Vec::new();
    facts.extend(
        lattice
            .characteristic_polynomial
            .iter()
            .map(|polynomial| format!("Characteristic polynomial: {polynomial}")),
    );
    if let (Some(regions), Some(bounded)) = (lattice.regions, lattice.bounded_regions) {
        facts.push(format!("Regions: {regions}, of which {bounded} bounded"));
    }
    if let Some(criterion) = &lattice.criterion {
        let witness = criterion.witness.and_then(|index| lattice.flats.get(index));
        let because = witness
            .map(|flat| format!(", because of the flat of {}", factor_list(&flat.factors, &lattice.factors)));
        facts.extend(
            criterion
                .greatest_degree
                .map(|greatest| format!("Greatest degree: {greatest}{}", because.unwrap_or_default())),
        );
        if let (Some(holds), Some(degree)) = (criterion.holds, degree) {
            facts
                .push(format!("{} decomposition of degree {degree} exists.", if holds { "A" } else { "No" }));
        }
    }
    facts.extend(lattice.notes.iter().cloned());
    facts
}
