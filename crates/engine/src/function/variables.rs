//! The order of the variables: by name, with runs of digits compared as numbers, so `x2` precedes `x10`.

use crate::error::{Bug, Result};
use crate::limits::{Limit, MAX_VARIABLES};
use crate::sorting::Sort;

/// The distinct `names` in order.
pub(crate) fn sorted_variables<'a>(names: impl IntoIterator<Item = &'a String>) -> Result<Vec<String>> {
    let mut names: Vec<&String> = names.into_iter().collect();
    names.order_by_key(|name| (runs(name), *name));
    names.dedup();
    if names.len() > MAX_VARIABLES {
        return Err(Limit::Variables.into());
    }
    Ok(names.into_iter().cloned().collect())
}

/// The runs of digits and of other bytes. A run of digits is preceded by its length.
fn runs(name: &str) -> Vec<(usize, &[u8])> {
    let runs = name.as_bytes().chunk_by(|left, right| left.is_ascii_digit() == right.is_ascii_digit());
    runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run)).collect()
}

/// Where each of `names` stands among `variables`.
pub(crate) fn positions(names: &[String], variables: &[String]) -> Result<Vec<usize>> {
    let position =
        |name| variables.iter().position(|known| known == name).ok_or(Bug("an unlisted variable").into());
    names.iter().map(position).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_in_names_count_up() {
        let names = ["x10", "y", "x2", "x", "x2", "s23", "s123", "eps"].map(String::from);
        assert_eq!(super::sorted_variables(&names).unwrap(), ["eps", "s23", "s123", "x", "x2", "x10", "y"]);
    }
}
