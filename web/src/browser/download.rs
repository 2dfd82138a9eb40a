//! Saving a file that the page has made.

use gloo_timers::callback::Timeout;
use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, Url};

use super::document;

/// Some browsers read the file only after the user has chosen where to put it.
const MILLISECONDS_TO_KEEP: u32 = 60_000;

pub fn download_text(name: &str, media_type: &str, text: &str) -> Result<(), JsValue> {
    download_blob(name, &text_blob(media_type, text)?)
}

pub fn text_blob(media_type: &str, text: &str) -> Result<Blob, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options)
}

pub fn download_blob(name: &str, blob: &Blob) -> Result<(), JsValue> {
    let url = Url::create_object_url_with_blob(blob)?;
    let anchor: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    anchor.set_href(&url);
    anchor.set_download(name);
    anchor.click();
    Timeout::new(MILLISECONDS_TO_KEEP, move || drop(Url::revoke_object_url(&url))).forget();
    Ok(())
}
