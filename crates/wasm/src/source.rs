//! The function that a query is about.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

/// How to read a text. Lists are kept as they were typed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Reading {
    /// Values for variables, such as `s12=1, d=4`.
    pub set: String,
    /// Names that are variables, whatever they look like.
    pub symbols: String,
}

/// A text, how to read it, and which of its entries is meant if it is a table.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Source {
    pub text: Rc<str>,
    pub reading: Reading,
    pub entry: usize,
}

impl Source {
    /// One expression, read in the default way.
    pub fn of(text: &str) -> Self {
        Source { text: text.into(), ..Source::default() }
    }
}
