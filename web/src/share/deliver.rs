//! Handing a text to the user: on the clipboard, or as a file.

use wasm_bindgen_futures::spawn_local;

use crate::browser::{self, download_text};
use crate::state::{Notice, Notify};

/// Copies the text, and says so; where the browser refuses, the text is offered as a file instead.
pub fn copy(text: String, what: &str, notify: &Notify) {
    let (done, notify) = (format!("{what} copied."), notify.clone());
    spawn_local(async move {
        if browser::copy(&text).await {
            notify.emit(Notice::Done(done));
        } else if save_file("hyperapart.txt", &text, &notify) {
            notify.emit(Notice::Warning(
                "The browser does not allow copying here, so the text was downloaded.".into(),
            ));
        }
    });
}

/// Gives whether the download has started; if not, says so.
pub fn save_file(name: &str, text: &str, notify: &Notify) -> bool {
    // With any more specific type, some browsers would change the file's extension.
    let started = download_text(name, "application/octet-stream", text).is_ok();
    if !started {
        notify.emit(Notice::Warning("The browser could not save the file.".into()));
    }
    started
}
