//! What an entry is the coefficient of: an integral, or a product of atoms and of a series' variable.

use itertools::Itertools;

use crate::control::Control;
use crate::error::Result;
use crate::syntax::Expression;
use crate::syntax::atom::{NormalForm, is_order};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Multiplier {
    /// In plain syntax, such as `log(x)^2*zeta(3)`; `1` for the product of nothing.
    pub name: String,
    /// Distinct names with their powers, sorted by name. Only the variable of a series has negative ones.
    pub powers: Vec<(String, i32)>,
}

impl Multiplier {
    pub(crate) fn new(powers: impl IntoIterator<Item = (String, i32)>) -> Multiplier {
        let merged = powers.into_iter().sorted().coalesce(|left, right| {
            if left.0 == right.0 { Ok((left.0, left.1.saturating_add(right.1))) } else { Err((left, right)) }
        });
        let mut multiplier =
            Multiplier { name: String::new(), powers: merged.filter(|&(_, power)| power != 0).collect() };
        multiplier.name = multiplier.spelled(|name, _| name);
        multiplier
    }

    pub(crate) fn of(name: &str) -> Multiplier {
        Multiplier { name: name.into(), powers: vec![(name.into(), 1)] }
    }

    /// The product, with each name as `spelling` gives it for its power.
    pub(crate) fn spelled<'a>(&'a self, spelling: impl Fn(&'a str, i32) -> &'a str) -> String {
        let power = |(name, power): &'a (String, i32)| match power {
            1 => spelling(name, *power).to_owned(),
            0.. => format!("{}^{power}", spelling(name, *power)),
            _ => format!("{}^({power})", spelling(name, *power)),
        };
        if self.powers.is_empty() { "1".into() } else { self.powers.iter().map(power).join("*") }
    }

    pub(crate) fn has_order(&self) -> bool {
        self.powers.iter().any(|(name, _)| is_order(name))
    }
}

/// What the terms of a series are collected by.
pub(super) struct SeriesVariable {
    /// A variable, a root, or a sum in brackets.
    pub name: String,
    /// −1 for a series in powers of 1/x, and otherwise 1.
    pub direction: i32,
}

impl SeriesVariable {
    /// For a series in powers of `base`. `None` for a product of several variables.
    pub(super) fn of(base: &Expression, control: &Control) -> Result<Option<SeriesVariable>> {
        let text = NormalForm::of(base, control)?.text;
        let is_sum = base.nodes.iter().any(|node| matches!(node.operation, crate::syntax::Operation::Sum(_)));
        Ok(match &base.variables[..] {
            [name] if !is_sum || *name == text => Some(SeriesVariable {
                name: name.clone(),
                direction: if text.starts_with("1/") { -1 } else { 1 },
            }),
            _ => is_sum.then(|| SeriesVariable { name: format!("({text})"), direction: 1 }),
        })
    }
}
