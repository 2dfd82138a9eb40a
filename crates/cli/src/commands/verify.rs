//! `hyperapart verify`. Two tables are held against each other entry by entry.

use std::collections::HashMap;

use hyperapart::report::{Term, Verification};
use hyperapart::{Control, Format, ReadOptions};
use serde::Serialize;

use super::{lines, numbers};
use crate::arguments::{ReportFormat, Verify};
use crate::failure::{Failure, Outcome, Status, say_notes};
use crate::input::{Input, Opened, underlying_file};
use crate::output::{Destination, counted, versioned_json};
use crate::watch::Watch;

#[derive(Serialize)]
struct Entry {
    name: Option<String>,
    #[serde(flatten)]
    verdict: Verification,
}

#[derive(Serialize)]
struct Tables {
    equal: bool,
    results: Vec<Entry>,
}

pub fn run(arguments: &Verify) -> Outcome<Status> {
    let reporting = &arguments.reporting;
    let files = [&arguments.function_file, &arguments.sum_file];
    let destination =
        Destination::new(reporting.delivery.output.as_deref(), &files.map(|file| underlying_file(file)))?;
    let mut reading = ReadOptions::default();
    reading.set.clone_from(&arguments.set);
    reading.symbols.clone_from(&arguments.symbols);
    let [functions, sums] = files.map(|file| Input::read(file)?.open(&reading, &Control::default()));
    let (functions, sums) = (functions?, sums?);
    let mut notes = functions.document.notes().to_vec();
    notes.extend(
        sums.document.notes().iter().filter(|note| !functions.document.notes().contains(note)).cloned(),
    );
    say_notes(&notes, reporting.delivery.quiet);

    let results = Watch::new(reporting.timeout, reporting.delivery.quiet)
        .run(|control| compare(&functions, &sums, control))?;
    let tables = Tables { equal: results.iter().all(|entry| entry.verdict.equal), results };
    let text = match (reporting.format, &tables.results[..], functions.document.is_table()) {
        (ReportFormat::Json, [only], false) => versioned_json(&only.verdict)?,
        (ReportFormat::Json, ..) => versioned_json(&tables)?,
        (ReportFormat::Text, [only], false) => lines(&sentences(&only.verdict)?),
        (ReportFormat::Text, ..) => table_text(&tables)?,
    };
    destination.finish(&text, "")?;
    Ok(if tables.equal { Status::Done } else { Status::No })
}

fn compare(functions: &Opened, sums: &Opened, control: &Control) -> Outcome<Vec<Entry>> {
    let compare_pair = |(index, sum_index)| {
        let integrals = (functions.document.integral(index), sums.document.integral(sum_index));
        let has_json = [functions, sums].iter().any(|side| side.document.format() == Format::Json);
        if integrals.0 != integrals.1 && !has_json {
            return Err(unpaired(format!(
                "{} and {} multiply different integrals",
                functions.describe(index),
                sums.describe(sum_index)
            )));
        }
        let function =
            functions.document.function(index, control).map_err(|error| functions.failure(&error))?;
        let verdict =
            sums.document.verify(sum_index, &function, control).map_err(|error| sums.failure(&error))?;
        Ok(Entry { name: functions.document.name(index), verdict })
    };
    pairs(functions, sums, control)?.into_iter().map(compare_pair).collect()
}

fn unpaired(message: String) -> Failure {
    Failure::bad_input(
        message,
        "tables are compared entry by entry; to make indexed names variables, list them with --symbols",
    )
}

/// Pairs the entries by name if both sides have the same distinct names, and otherwise in order.
fn pairs(functions: &Opened, sums: &Opened, control: &Control) -> Outcome<Vec<(usize, usize)>> {
    let mut sides = [functions, sums].map(|side| (0..side.document.len()).collect::<Vec<_>>());
    if sides[0].len() != sides[1].len() {
        // An entry that comes out as zero is no entry of the output.
        for (indices, side) in sides.iter_mut().zip([functions, sums]) {
            indices.retain(|&index| {
                !side
                    .document
                    .function(index, control)
                    .is_ok_and(|function| function.report(1).numerator == "0")
            });
        }
    }
    let [left, right] = sides;
    if left.len() != right.len() {
        let count = counted(left.len(), "nonzero entry", "nonzero entries");
        return Err(unpaired(format!(
            "{} has {count}, and {} has {}",
            functions.origin,
            sums.origin,
            right.len()
        )));
    }
    let mut by_name: HashMap<_, _> = right.iter().map(|&index| (sums.document.name(index), index)).collect();
    let named: Option<Vec<_>> =
        left.iter().map(|&index| Some((index, by_name.remove(&functions.document.name(index))?))).collect();
    Ok(named.unwrap_or_else(|| left.into_iter().zip(right).collect()))
}

fn sentences(verdict: &Verification) -> Outcome<Vec<String>> {
    let mut sentences = vec![match (verdict.equal, verdict.degree) {
        (true, Some(degree)) => format!("Equal, with no spurious pole: a decomposition of degree {degree}."),
        (true, None) => "Equal.".into(),
        (false, _) => "Not equal.".into(),
    }];
    if let Some(difference) = &verdict.difference {
        let difference = Term::render_sum(std::slice::from_ref(difference), &verdict.factors)?;
        sentences.push(format!("The sum less the function is {difference}."));
    }
    for pole in &verdict.spurious {
        let factor = verdict.factors.get(pole.factor).map_or("", |factor| &factor.polynomial);
        let truth =
            if pole.true_order == 0 { "none".into() } else { format!("one of order {}", pole.true_order) };
        sentences.push(format!(
            "Spurious pole: {factor}, of order {} in terms {}; the sum has {truth}.",
            pole.power,
            numbers(&pole.terms)
        ));
    }
    if !verdict.reducible.is_empty() {
        sentences.push(format!("Terms that are not in lowest terms: {}.", numbers(&verdict.reducible)));
    }
    Ok(sentences)
}

fn table_text(tables: &Tables) -> Outcome<String> {
    let mut text = String::new();
    let is_remarkable = |entry: &Entry| !entry.verdict.equal || !entry.verdict.spurious.is_empty();
    for (index, entry) in tables.results.iter().enumerate().filter(|(_, entry)| is_remarkable(entry)) {
        let name = entry.name.clone().unwrap_or_else(|| format!("entry {}", index + 1));
        text += &format!("{name}: {}\n", sentences(&entry.verdict)?.join(" "));
    }
    let (all, unequal) = (
        counted(tables.results.len(), "entry", "entries"),
        tables.results.iter().filter(|entry| !entry.verdict.equal).count(),
    );
    Ok(text
        + &if tables.equal {
            format!("Equal, in {all}.\n")
        } else {
            format!("Not equal, in {unequal} of {all}.\n")
        })
}
