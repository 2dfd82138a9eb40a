//! An error as plain data, which can cross from the worker to the page.

use hyperapart::{Error, ErrorClass, Span};
use serde::{Deserialize, Serialize};

/// Why a query has no answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Failure {
    pub class: ErrorClass,
    /// One sentence, starting in lower case and without a full stop.
    pub message: String,
    pub hint: Option<String>,
    /// The bytes of the text that are at fault.
    pub span: Option<Span>,
}

impl Failure {
    pub fn new(class: ErrorClass, message: impl Into<String>) -> Self {
        Failure { class, message: message.into(), hint: None, span: None }
    }

    pub fn with_hint(self, hint: &str) -> Self {
        Failure { hint: Some(hint.into()), ..self }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure { class: error.class(), message: error.to_string(), hint: error.hint(), span: error.span() }
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        Failure::new(ErrorClass::Internal, format!("a message of the engine could not be read: {error}"))
    }
}
