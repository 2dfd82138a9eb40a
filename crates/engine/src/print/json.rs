//! Results as JSON, one on each line.

use itertools::Itertools;
use serde::Serialize;

use super::sum::Printer;
use crate::control::Control;
use crate::error::{Bug, Result};
use crate::format::Format;
use crate::syntax::table::{Kept, Table};
use crate::{model, report};

#[derive(Serialize)]
struct Listed {
    #[serde(flatten)]
    result: report::Decomposition,
    #[serde(skip_serializing_if = "Option::is_none")]
    abbreviated: Option<String>,
    #[serde(flatten)]
    compact: Option<Shortest>,
}

#[derive(Serialize)]
struct Shortest {
    shape: model::Shape,
    text: String,
}

#[derive(Serialize)]
struct Shared<'a> {
    polynomial: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    inverse: Option<&'a str>,
}

pub(crate) struct JsonWriter<'t> {
    pub(crate) printer: Printer<'t>,
    results: usize,
    kept: Vec<Kept>,
}

fn json(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value).map_err(|_| Bug("a report is not JSON").into())
}

/// A report on one line, with the version of the format before its fields.
pub(crate) fn versioned(report: &impl Serialize) -> Result<String> {
    let fields = json(report)?;
    Ok(format!("{{\"format\":{},{}\n", report::FORMAT, fields.trim_start_matches('{')))
}

impl<'t> JsonWriter<'t> {
    pub(crate) fn new(table: &'t Table<'t>, abbreviates: bool) -> Self {
        JsonWriter {
            printer: Printer::new(table, Format::Json, abbreviates, false),
            results: 0,
            kept: Vec::new(),
        }
    }

    pub(crate) fn push(&mut self, index: usize, result: Option<&model::Decomposition>) -> Result<String> {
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
            self.printer.shared(&factor.polynomial);
        }
        let has_text = self.printer.abbreviates || result.compact.is_some();
        let summands = has_text.then(|| self.printer.summands(result)).transpose()?;
        let mut text = summands.map(|summands| self.printer.style.sum(&summands));
        let listed = Listed {
            result: report::Decomposition { compact: None, ..result.into() },
            compact: result
                .compact
                .as_ref()
                .and_then(|own| Some(Shortest { shape: own.shape, text: text.take()? })),
            abbreviated: text,
        };
        self.results += 1;
        Ok(format!("{}\n{}", if self.results > 1 { "," } else { "" }, json(&listed)?))
    }

    pub(crate) fn finish(self, notes: &[String]) -> Result<(String, String)> {
        let Printer { table, factors, abbreviates, .. } = &self.printer;
        let mut tail = String::from("\n]");
        if table.is_table() || *abbreviates {
            let shared = factors.iter().map(|factor| Shared {
                polynomial: factor.polynomial.to_string(),
                inverse: abbreviates.then_some(&factor.abbreviation),
            });
            tail += &format!(",\n\"factors\": {}", json(&shared.collect_vec())?);
        }
        let constants = table.dialect.constants.iter().filter(|constant| !constant.is_known_to(Format::Text));
        let is_used = |name: &&str| table.variables.contains(*name) || table.inner_names.contains(*name);
        let constants = constants.map(|constant| constant.name()).filter(is_used).collect_vec();
        if !constants.is_empty() {
            tail += &format!(",\n\"constants\": {}", json(&constants)?);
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
