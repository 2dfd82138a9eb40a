//! Errors on their way to the exception classes of `hyperapart/_errors.py`.

use hyperapart::{Error, ErrorClass, Span};
use pyo3::prelude::{PyAnyMethods, PyErr, Python};
use serde::Serialize;
use serde::de::DeserializeOwned;

pub type Outcome<T> = Result<T, Failure>;

#[derive(Serialize)]
pub struct Failure {
    class: ErrorClass,
    message: String,
    hint: Option<String>,
    span: Option<Span>,
}

impl Failure {
    pub fn new(class: ErrorClass, message: impl Into<String>) -> Failure {
        Failure { class, message: message.into(), hint: None, span: None }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure { class: error.class(), message: error.to_string(), hint: error.hint(), span: error.span() }
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> PyErr {
        let json = serde_json::to_string(&failure).unwrap_or_default();
        Python::attach(|python| {
            let exception = python.import("hyperapart._errors")?.call_method1("from_json", (json,))?;
            Ok(PyErr::from_value(exception))
        })
        .unwrap_or_else(|error| error)
    }
}

pub fn from_json<T: DeserializeOwned>(json: &str) -> Outcome<T> {
    // By way of a value, since a place in this JSON would mean nothing to the user.
    let read = serde_json::from_str(json).and_then(serde_json::from_value);
    read.map_err(|error| Failure::new(ErrorClass::BadInput, format!("bad option: {error}")))
}

pub fn to_json(value: &impl Serialize) -> Outcome<String> {
    serde_json::to_string(value).map_err(|error| Failure::new(ErrorClass::Internal, error.to_string()))
}
