//! The residue recursion, step by step.

use serde::{Deserialize, Serialize};

use super::{Factor, Polynomial, Power, Term};

/// What a step does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Action {
    /// Restrict to the hyperplane of `factor`. `fraction` is the residue there, which may be 0.
    #[default]
    Restrict,
    /// The residue has been decomposed on that hyperplane, into `terms`.
    Decompose,
    /// Put the pole back under those terms, which gives `terms`.
    Lift,
    /// Subtract them. `fraction` is what is left, with one power of `factor` less.
    Subtract,
}

/// One step of the recursion. Restricted factors keep their indices.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step<P = Polynomial> {
    /// What the step does.
    pub action: Action,
    /// The factors that were restricted to on the way here, outermost first.
    pub path: Vec<usize>,
    /// The factor whose pole is being removed.
    pub factor: usize,
    /// Every factor that vanishes where `path` and `factor` do.
    pub flat: Vec<usize>,
    /// The powers of the factors that make up that pole.
    pub pole: Vec<Power>,
    /// The function that the step arrives at, for `restrict` and `subtract`.
    pub fraction: Option<Term<P>>,
    /// The terms that the step arrives at, for `decompose` and `lift`.
    pub terms: Vec<Term<P>>,
    /// Factors in the parameters alone. The indices of the terms count on through these.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub further_factors: Vec<Factor<P>>,
}
