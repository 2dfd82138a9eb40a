//! The engine for JavaScript. `npm/index.ts` gives this one function its names and types.

use hyperapart_wasm::library;
use wasm_bindgen::prelude::wasm_bindgen;

/// Takes a call in JSON, and gives `{"Ok": result}` or `{"Err": failure}`.
#[wasm_bindgen]
pub fn call(json: &str) -> String {
    library::call(json)
}

fn main() {}
