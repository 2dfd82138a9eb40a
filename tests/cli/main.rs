//! Tests that run the `hyperapart` command as a user would.

mod cases;
mod code;
mod compact;
mod dialects;
mod docs;
mod fields;
mod files;
mod released;
mod reports;
mod support;
mod systems;
mod tables;
mod versions;
