//! The release's `crates/cli`, unchanged. If this fails to compile, the engine's public API has been broken.

#![allow(deprecated, clippy::all, reason = "released code cannot change")]

include!(concat!(env!("OUT_DIR"), "/crates/cli/src/main.rs"));
