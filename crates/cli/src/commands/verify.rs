//! `hyperapart verify`. Two tables are held against each other entry by entry.

use std::collections::HashMap;
use std::hash::Hash;

use hyperapart::model::{Term, Verification};
use hyperapart::{Control, Document, Format, ReadOptions, report};
use serde::Serialize;

use super::{lines, numbers};
use crate::arguments::{ReportFormat, Verify};
use crate::failure::{Failure, Outcome, Status, say_notes};
use crate::input::{Input, Opened, underlying_file};
use crate::output::{Destination, counted, versioned_json};
use crate::watch::Watch;

#[derive(Serialize)]
struct Entry<V = Verification> {
    name: Option<String>,
    #[serde(flatten)]
    verdict: V,
}

#[derive(Serialize)]
struct Tables<V = Verification> {
    equal: bool,
    results: Vec<Entry<V>>,
}

impl Tables {
    fn report(&self) -> Tables<report::Verification> {
        let entry = |entry: &Entry| Entry { name: entry.name.clone(), verdict: (&entry.verdict).into() };
        Tables { equal: self.equal, results: self.results.iter().map(entry).collect() }
    }
}

pub fn run(arguments: &Verify) -> Outcome<Status> {
    let reporting = &arguments.reporting;
    let files = [&arguments.function_file, &arguments.sum_file];
    let destination =
        Destination::new(reporting.delivery.output.as_deref(), &files.map(|file| underlying_file(file)))?;
    let mut reading = ReadOptions::default();
    reading.set.clone_from(&arguments.set);
    reading.symbols.clone_from(&arguments.symbols);
    arguments.field.apply(&mut reading);
    reading.dialect = arguments.dialect;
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
        (ReportFormat::Json, [only], false) => versioned_json(&report::Verification::from(&only.verdict))?,
        (ReportFormat::Json, ..) => versioned_json(&tables.report())?,
        (ReportFormat::Text, [only], false) => lines(&sentences(&only.verdict)?),
        (ReportFormat::Text, ..) => table_text(&tables)?,
    };
    destination.finish(&text, "")?;
    Ok(if tables.equal { Status::Done } else { Status::No })
}

/// Whether an atom is collected depends on how a sum is written. So where coefficients with atoms have no
/// partners or differ, the expressions are compared as wholes.
fn compare(functions: &Opened, sums: &Opened, control: &Control) -> Outcome<Vec<Entry>> {
    let by_entries = compare_entries(functions, sums, control);
    let is_equal = |entries: &Vec<Entry>| entries.iter().all(|entry| entry.verdict.equal);
    let has_atoms = [functions, sums].iter().any(|side| side.document.has_atoms());
    if !has_atoms || by_entries.as_ref().is_ok_and(is_equal) {
        return by_entries;
    }
    match compare_entries(&functions.whole(control)?, &sums.whole(control)?, control) {
        Ok(wholes) if by_entries.is_err() || is_equal(&wholes) => Ok(wholes),
        _ => by_entries,
    }
}

fn compare_entries(functions: &Opened, sums: &Opened, control: &Control) -> Outcome<Vec<Entry>> {
    let compare_pair = |(index, sum_index)| {
        let integrals = (functions.document.integral(index), sums.document.integral(sum_index));
        let has_json = [functions, sums].iter().any(|side| side.document.format() == Format::Json);
        if integrals.0 != integrals.1 && !has_json {
            return Err(unpaired(format!(
                "{} and {} multiply different integrals or atoms",
                functions.describe(index),
                sums.describe(sum_index)
            )));
        }
        let function =
            functions.document.function(index, control).map_err(|error| functions.failure(&error))?;
        let verdict =
            sums.document.check_sum(sum_index, &function, control).map_err(|error| sums.failure(&error))?;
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
                !side.document.function(index, control).is_ok_and(|function| {
                    let fraction = function.fraction(1);
                    fraction.is_expanded() && fraction.numerator.is_zero()
                })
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
    let sides = [(functions, &left), (sums, &right)];
    let by_name = matched(sides, |document, index| document.name(index));
    let by_meaning = || matched(sides, |document, index| (document.label(index), document.integral(index)));
    let by_integral = || {
        matched(sides, |document, index| document.integral(index)).filter(|_| {
            left.iter().all(|&index| functions.document.label(index) == functions.document.label(0))
        })
    };
    Ok(by_name
        .or_else(by_meaning)
        .or_else(by_integral)
        .unwrap_or_else(|| left.iter().copied().zip(right.iter().copied()).collect()))
}

/// The pairs with equal keys, if both sides have the same distinct keys.
fn matched<'a, K: Hash + Eq>(
    [(functions, left), (sums, right)]: [(&'a Opened, &Vec<usize>); 2],
    key: impl Fn(&'a Document, usize) -> K,
) -> Option<Vec<(usize, usize)>> {
    let mut by_key: HashMap<_, _> = right.iter().map(|&index| (key(&sums.document, index), index)).collect();
    left.iter().map(|&index| Some((index, by_key.remove(&key(&functions.document, index))?))).collect()
}

fn sentences(verdict: &Verification) -> Outcome<Vec<String>> {
    let mut sentences = vec![match (verdict.equal, verdict.degree) {
        (true, Some(degree)) => format!("Equal, with no spurious pole: a decomposition of degree {degree}."),
        (true, None) => "Equal.".into(),
        (false, _) => "Not equal.".into(),
    }];
    if let Some(difference) = &verdict.difference {
        let difference = Term::plain_sum(std::slice::from_ref(difference), &verdict.factors)?;
        sentences.push(format!("The sum less the function is {difference}."));
    }
    for pole in &verdict.spurious {
        let factor =
            verdict.factors.get(pole.factor).map(|factor| factor.polynomial.to_string()).unwrap_or_default();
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
