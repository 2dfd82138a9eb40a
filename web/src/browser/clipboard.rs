//! Copying text.

use wasm_bindgen_futures::JsFuture;

use super::window;

/// Gives whether the browser allowed it. A page served without TLS has no clipboard at all.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}
