//! Errors as data. Each module names its own faults; [`Error`] carries any of them with its place.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// A range of bytes in the text that was read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Span {
    /// The offset of the first byte.
    pub start: u32,
    /// The offset just past the last byte.
    pub end: u32,
}

impl Span {
    /// The part of `text` that it covers; empty if it belongs to another text.
    #[inline]
    pub(crate) fn of(self, text: &str) -> &str {
        text.get(self.start as usize..self.end as usize).unwrap_or("")
    }

    /// The smallest span that holds both.
    pub(crate) fn to(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ErrorClass {
    /// The answer is a proven no: the decomposition that was asked for does not exist.
    Impossible,
    /// The input or the options make no sense.
    BadInput,
    /// A limit on size or work was reached.
    Limit,
    /// The hook of the [`Control`](crate::Control) asked to stop.
    Stopped,
    /// A result failed its check and was withheld. This is a bug in hyperapart.
    Internal,
}

/// The data of an [`Error`], for a program to act on.
///
/// ```
/// use hyperapart::{Control, Detail, Function, Options};
///
/// let control = Control::default();
/// let function = Function::parse("(x + y)/(x*y)", &control)?;
/// let error = function.partial_fractions(&Options::default().degree(2), &control).unwrap_err();
/// assert!(matches!(error.detail(), Detail::DegreeTooHigh { asked: 2, greatest: Some(1) }));
/// # Ok::<(), hyperapart::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant names its fields")]
pub enum Detail {
    /// A divisor is zero, over the field in use.
    DivisionByZero,
    /// No decomposition has the degree that was `asked` for. The `greatest` is given where it was found.
    DegreeTooHigh { asked: u64, greatest: Option<u32> },
    /// No decomposition has the denominators that were chosen.
    DenominatorsImpossible,
    /// What was asked needs linear factors, and this `factor`, in plain syntax, is not.
    NonlinearFactor { factor: String },
    /// An option has a `name` that is not among the `known` variables.
    UnknownVariable { name: String, known: Vec<String> },
    /// The fixed list of factors lacks this `pole`, in plain syntax.
    UnlistedPole { pole: String },
    /// Two options, as the message names them, exclude each other.
    ConflictingOptions { first: &'static str, second: &'static str },
    /// A space has a `dimension` other than the number of coordinates `given`.
    WrongDimension { dimension: usize, given: usize },
    /// A degree passes the `limit`.
    DegreeLimit { limit: u64 },
    /// The number of variables passes the `limit`.
    VariableLimit { limit: usize },
    /// A polynomial or a number would take more than this many `bytes`.
    SizeLimit { bytes: u64 },
    /// The degree of the field passes the `limit`.
    FieldDegreeLimit { limit: u32 },
    /// The class, the span and the message are all there is, as for an error of syntax.
    Other,
}

/// One way to fail.
pub(crate) trait Fault: std::error::Error + Send + Sync + 'static {
    fn class(&self) -> ErrorClass {
        ErrorClass::BadInput
    }

    fn detail(&self) -> Detail {
        Detail::Other
    }

    /// What the user can do about it.
    fn hint(&self) -> Option<String> {
        None
    }

    fn at(self, span: Span) -> Error
    where
        Self: Sized,
    {
        Error::from(self).or_at(span)
    }
}

/// Why there is no result. Its `Display` is one sentence for the user.
#[derive(Clone, Debug)]
pub struct Error {
    fault: Arc<dyn Fault>,
    span: Option<Span>,
}

impl Error {
    /// What kind of thing went wrong.
    pub fn class(&self) -> ErrorClass {
        self.fault.class()
    }

    /// Which error it is, with its data.
    pub fn detail(&self) -> Detail {
        self.fault.detail()
    }

    /// The place in the input that is at fault, where there is one.
    pub fn span(&self) -> Option<Span> {
        self.span
    }

    /// What the user can do about it.
    pub fn hint(&self) -> Option<String> {
        self.fault.hint()
    }

    /// Gives the error a place, unless it has a more precise one already.
    pub(crate) fn or_at(mut self, span: Span) -> Error {
        self.span.get_or_insert(span);
        self
    }

    /// For errors in a text other than the input, where the span would mislead.
    pub(crate) fn without_span(mut self) -> Error {
        self.span = None;
        self
    }
}

impl<F: Fault> From<F> for Error {
    fn from(fault: F) -> Error {
        Error { fault: Arc::new(fault), span: None }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.fault, formatter)
    }
}

impl std::error::Error for Error {}

/// A broken invariant, reported instead of a panic or a wrong answer.
#[derive(Debug, thiserror::Error)]
#[error("internal error: {0}; no result is given")]
pub(crate) struct Bug(pub &'static str);

impl Fault for Bug {
    fn class(&self) -> ErrorClass {
        ErrorClass::Internal
    }

    fn hint(&self) -> Option<String> {
        Some("this is a bug in hyperapart; please report it with the input".into())
    }
}
