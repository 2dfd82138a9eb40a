//! Tests that run the `hyperapart` command as a user would.

mod cases;
mod code;
mod compact;
mod docs;
mod fields;
mod files;
mod released;
mod reports;
mod support;
mod tables;
mod versions;
