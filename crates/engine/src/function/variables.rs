//! The list of a function's variables.

use crate::error::{Bug, Result};
use crate::limits::{Limit, MAX_VARIABLES};
use crate::model::name_order;

/// The distinct `names` in order.
pub(crate) fn sorted_variables<'a>(names: impl IntoIterator<Item = &'a String>) -> Result<Vec<String>> {
    let mut names: Vec<&String> = names.into_iter().collect();
    names.sort_by_cached_key(|name| name_order(name));
    names.dedup();
    if names.len() > MAX_VARIABLES {
        return Err(Limit::Variables.into());
    }
    Ok(names.into_iter().cloned().collect())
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
