//! The xz decoder that `web/static/modules.js` loads first. Browsers have none of their own.

use std::io::Read;

use lzma_rust2::XzReader;
use wasm_bindgen::prelude::wasm_bindgen;

/// The contents of an xz file, unless it is damaged.
#[wasm_bindgen]
pub fn unpack(packed: &[u8]) -> Option<Vec<u8>> {
    let mut contents = Vec::new();
    XzReader::new(packed, false).read_to_end(&mut contents).ok()?;
    Some(contents)
}

fn main() {}
