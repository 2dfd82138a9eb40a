//! Results as JSON, one on each line, and the way back from it.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::polynomial::Malformed;
use super::sum::Printer;
use crate::control::Control;
use crate::error::{Bug, Result};
use crate::format::Format;
use crate::report;
use crate::syntax::table::Table;

/// An entry that has no result.
#[derive(Serialize, Deserialize)]
struct Kept {
    name: Option<String>,
    /// How many results come before it.
    position: usize,
    expression: String,
    #[serde(default)]
    variables: Vec<String>,
}

#[derive(Serialize)]
struct Listed<'a> {
    #[serde(flatten)]
    result: &'a report::Decomposition,
    #[serde(skip_serializing_if = "Option::is_none")]
    abbreviated: Option<String>,
}

#[derive(Serialize)]
struct Shared<'a> {
    polynomial: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    inverse: Option<&'a str>,
}

pub(crate) struct JsonWriter<'t> {
    printer: Printer<'t>,
    results: usize,
    kept: Vec<Kept>,
}

fn json(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value).map_err(|_| Bug("a report is not JSON").into())
}

impl<'t> JsonWriter<'t> {
    pub(crate) fn new(table: &'t Table<'t>, abbreviates: bool) -> Self {
        JsonWriter {
            printer: Printer::new(table, Format::Json, abbreviates, false),
            results: 0,
            kept: Vec::new(),
        }
    }

    pub(crate) fn push(&mut self, index: usize, result: Option<&report::Decomposition>) -> Result<String> {
        let table = self.printer.table;
        let Some(result) = result else {
            let variables = table.expression(index, &Control::default()).map(|read| read.variables.clone());
            self.kept.push(Kept {
                variables: variables.unwrap_or_default(),
                name: table.name(index),
                position: self.results,
                expression: self.printer.kept(index),
            });
            return Ok(String::new());
        };
        if result.terms.is_empty() && table.is_table() {
            return Ok(String::new());
        }
        for factor in &result.factors {
            self.printer.shared(&factor.polynomial)?;
        }
        let summands = self.printer.abbreviates.then(|| self.printer.summands(result)).transpose()?;
        let listed =
            Listed { result, abbreviated: summands.map(|summands| self.printer.style.sum(&summands)) };
        self.results += 1;
        Ok(format!("{}\n{}", if self.results > 1 { "," } else { "" }, json(&listed)?))
    }

    pub(crate) fn finish(self, notes: &[String]) -> Result<(String, String)> {
        let Printer { table, factors, abbreviates, .. } = &self.printer;
        let mut tail = String::from("\n]");
        if table.is_table() || *abbreviates {
            let shared = factors.iter().map(|factor| Shared {
                polynomial: &factor.polynomial,
                inverse: abbreviates.then_some(&factor.abbreviation),
            });
            tail += &format!(",\n\"factors\": {}", json(&shared.collect_vec())?);
        }
        if !self.kept.is_empty() {
            tail += &format!(",\n\"kept\": {}", json(&self.kept)?);
        }
        if !notes.is_empty() {
            tail += &format!(",\n\"notes\": {}", json(&notes)?);
        }
        Ok((format!("{{\"format\": {}, \"results\": [", report::FORMAT), tail + "}\n"))
    }
}

#[derive(Deserialize)]
struct Saved {
    format: u32,
    results: Vec<report::Decomposition>,
    #[serde(default)]
    kept: Vec<Kept>,
}

/// The functions of JSON output in plain syntax.
pub(crate) struct Restated {
    pub text: String,
    pub names: Vec<Option<String>>,
    pub variables: Vec<String>,
}

/// `None` if `text` is not JSON.
pub(crate) fn json_as_text(text: &str) -> Result<Option<Restated>> {
    if !text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
        return Ok(None);
    }
    let saved: Saved = serde_json::from_str(text).map_err(|error| Malformed(error.to_string()))?;
    if saved.format > report::FORMAT {
        return Err(Malformed(format!("its format {} is newer than this version reads", saved.format)).into());
    }
    let lists = saved
        .results
        .iter()
        .map(|result| &result.variables)
        .chain(saved.kept.iter().map(|kept| &kept.variables));
    let variables = lists.flatten().unique().cloned().collect();
    let mut entries: Vec<_> =
        saved.kept.into_iter().map(|kept| (kept.position, kept.name, kept.expression)).collect();
    for (position, result) in saved.results.iter().enumerate() {
        let mut sum = String::from("0");
        for term in &result.terms {
            sum += &format!(" + ({})", term.numerator);
            for report::Power { factor, power } in &term.denominator {
                let factor = result
                    .factors
                    .get(*factor)
                    .ok_or_else(|| Malformed(format!("there is no factor {factor}")))?;
                sum += &format!("/({})^{power}", factor.polynomial);
            }
        }
        entries.push((position, result.name.clone(), sum));
    }
    entries.sort_by_key(|&(position, ..)| position);
    let sums = entries.iter().map(|(_, _, sum)| sum).join(",\n");
    Ok(Some(Restated {
        text: if entries.len() == 1 { sums } else { format!("{{{sums}}}") },
        names: entries.into_iter().map(|(_, name, _)| name).collect(),
        variables,
    }))
}
