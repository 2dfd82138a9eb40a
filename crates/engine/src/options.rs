//! What to ask of a decomposition.

use serde::{Deserialize, Serialize};

/// Which decomposition is wanted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Goal {
    /// As few factors under each term as the function allows.
    #[default]
    Optimal,
    /// The factors under each term are independent; powers may pass the input's.
    Independent,
}

/// The algorithm.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Residues for linear factors, Gröbner bases for the rest.
    #[default]
    Auto,
    /// The residue recursion; linear factors only.
    Residues,
    /// Ideal membership by Gröbner bases (Algorithm 2 of the paper).
    Groebner,
}

/// What to ask of a decomposition. The default asks for the greatest degree.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// Which decomposition is wanted.
    pub form: Goal,
    /// Decompose in this variable alone; the others are parameters.
    pub in_variable: Option<String>,
    /// The algorithm.
    pub method: Method,
    /// Ask for a decomposition of at least this degree.
    pub degree: Option<u64>,
    /// Keep the paper's bound on the degrees of the numerators.
    pub strict: bool,
    /// Search, within a fixed budget, for a shorter answer of the same degree.
    pub shortest: bool,
    /// One fixed, ordered list of factors, separated by commas.
    pub factors: Option<String>,
    /// Lists of factors, separated by commas, that may not all stand under one term.
    pub never_together: Vec<String>,
    /// Products of factors, separated by commas. Each term's denominator must divide one of them.
    pub denominators: Option<String>,
    /// Ask for the shortest text of equal value, which need not be a decomposition.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub compact: bool,
}
