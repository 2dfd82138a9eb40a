//! The browser's services, behind plain functions.

pub mod address;
mod clipboard;
mod download;
pub mod storage;

use wasm_bindgen::UnwrapThrowExt;
use web_sys::{Document, Window};

pub use clipboard::copy;
pub use download::{download_blob, download_text, text_blob};

pub fn window() -> Window {
    web_sys::window().expect_throw("the page runs in a window")
}

pub fn document() -> Document {
    window().document().expect_throw("the window has a document")
}
