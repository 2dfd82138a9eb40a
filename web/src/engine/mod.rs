//! Asking the engine, which runs in web workers so that the page never waits for it.

mod client;
mod hook;
mod shares;

pub use client::{Event, Ticket, ask};
pub use hook::{QueryState, use_query};
