//! The JSON results of hyperapart, as input again.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::fault::Malformed;
use crate::error::Result;
use crate::report;

/// An entry that has no result.
#[derive(Serialize, Deserialize)]
pub(crate) struct Kept {
    pub name: Option<String>,
    /// How many results come before it.
    pub position: usize,
    pub expression: String,
    #[serde(default)]
    pub variables: Vec<String>,
}

#[derive(Deserialize)]
struct Saved {
    format: u32,
    results: Option<Vec<report::Decomposition>>,
    #[serde(default)]
    kept: Vec<Kept>,
}

/// The functions of JSON output in plain syntax.
pub(crate) struct Restated {
    pub text: String,
    pub names: Vec<Option<String>>,
    pub variables: Vec<String>,
}

/// A reduced function as a sum of one term.
fn as_sum(function: &report::Function) -> Result<report::Decomposition> {
    let report::Function { variables, numerator, factors, omitted_monomials: 0, .. } = function.clone()
    else {
        return Err(Malformed("its numerator is cut short".into()).into());
    };
    let powers: Vec<u32> = factors.iter().map(|factor| factor.multiplicity).collect();
    let terms = vec![report::Term { numerator, denominator: report::Power::list(&powers) }];
    Ok(report::Decomposition { variables, factors, terms, ..report::Decomposition::default() })
}

/// `None` if `text` is not JSON.
pub(crate) fn json_as_text(text: &str) -> Result<Option<Restated>> {
    if !text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
        return Ok(None);
    }
    let malformed = |error: serde_json::Error| Malformed(error.to_string());
    let saved: Saved = serde_json::from_str(text).map_err(malformed)?;
    if saved.format > report::FORMAT {
        return Err(Malformed(format!("its format {} is newer than this version reads", saved.format)).into());
    }
    let results = match saved.results {
        Some(results) => results,
        None => vec![as_sum(&serde_json::from_str(text).map_err(malformed)?)?],
    };
    let lists =
        results.iter().map(|result| &result.variables).chain(saved.kept.iter().map(|kept| &kept.variables));
    let variables = lists.flatten().unique().cloned().collect();
    let mut entries: Vec<_> =
        saved.kept.into_iter().map(|kept| (kept.position, kept.name, kept.expression)).collect();
    for (position, result) in results.iter().enumerate() {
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
    entries.sort_by_cached_key(|&(position, ..)| position);
    let sums = entries.iter().map(|(_, _, sum)| sum).join(",\n");
    Ok(Some(Restated {
        text: if entries.len() == 1 { sums } else { format!("{{{sums}}}") },
        names: entries.into_iter().map(|(_, name, _)| name).collect(),
        variables,
    }))
}
