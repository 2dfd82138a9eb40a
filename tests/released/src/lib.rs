//! The release's `crates/wasm`, unchanged. If this fails to compile, the engine's public API has been broken.

#![allow(deprecated, clippy::all, reason = "released code cannot change")]

include!(concat!(env!("OUT_DIR"), "/crates/wasm/src/lib.rs"));
