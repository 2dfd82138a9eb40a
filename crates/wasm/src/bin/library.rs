//! The engine for JavaScript. `npm/calls.ts` gives this one function its names and types.

use std::cell::Cell;

use hyperapart_wasm::library;
use js_sys::{Date, Function};
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

const MILLISECONDS_BETWEEN_PROGRESS: f64 = 100.0;

/// Takes a call in JSON, and gives `{"Ok": result}` or `{"Err": failure}`. `on_progress` is given JSON too.
#[wasm_bindgen]
pub fn call(json: &str, on_progress: Option<Function>) -> String {
    let next_report = Cell::new(0.0);
    library::call(json, |progress| {
        if let Some(on_progress) = on_progress.as_ref().filter(|_| Date::now() >= next_report.get()) {
            next_report.set(Date::now() + MILLISECONDS_BETWEEN_PROGRESS);
            on_progress
                .call1(&JsValue::NULL, &serde_json::to_string(&progress).unwrap_or_default().into())
                .ok();
        }
    })
}

fn main() {}
