//! What the worker remembers between queries.

/// The state of one worker.
#[derive(Default)]
pub struct Session {}
