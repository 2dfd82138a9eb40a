//! Opening, saving and sharing.

use std::cell::RefCell;
use std::rc::Rc;

use hyperapart_wasm::queries::Decode;
use hyperapart_wasm::{Failure, Source};
use js_sys::Uint8Array;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{File, HtmlDialogElement, HtmlElement};
use yew::{hook, use_mut_ref};

use crate::browser::{self, address, document, download_text};
use crate::engine::{Event, Ticket, ask};
use crate::share::{link, saved};
use crate::state::{Action, Notice, Notify, Store, use_notify, use_store};
use crate::wording::sentence;

pub const INPUT_ID: &str = "function";
pub const FILE_CHOOSER_ID: &str = "file-chooser";
pub const HELP_ID: &str = "help";

#[derive(Clone)]
pub struct Commands {
    pub store: Store,
    notify: Notify,
    decoding: Rc<RefCell<Option<Ticket>>>,
}

#[hook]
pub fn use_commands() -> Commands {
    Commands { store: use_store(), notify: use_notify(), decoding: use_mut_ref(|| None) }
}

pub fn choose_file() {
    if let Some(chooser) = element::<HtmlElement>(FILE_CHOOSER_ID) {
        chooser.click();
    }
}

pub fn show_help() {
    element::<HtmlDialogElement>(HELP_ID).map(|help| help.show_modal());
}

pub fn focus_input() {
    element::<HtmlElement>(INPUT_ID).map(|input| input.focus());
}

pub fn element<E: JsCast>(id: &str) -> Option<E> {
    document().get_element_by_id(id)?.dyn_into().ok()
}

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

impl Commands {
    pub fn save(&self) -> bool {
        save_file(saved::FILE_NAME, &saved::encode(&self.store), &self.notify)
    }

    pub fn copy_link(&self) {
        self.share("Link", |fragment| format!("{}#{fragment}", address::site()));
    }

    pub fn copy_embed_code(&self) {
        self.share("Embed code", |fragment| {
            let site = address::site().replace('&', "&amp;").replace('"', "&quot;");
            let url = format!("{site}?{}#{fragment}", address::EMBED);
            format!(r#"<iframe src="{url}" title="hyperapart" width="100%" height="620" allow="clipboard-write"></iframe>"#)
        });
    }

    fn share(&self, what: &str, text: impl FnOnce(&str) -> String) {
        if let Some(fragment) = link::encode(&self.store) {
            copy(text(&fragment), what, &self.notify);
        } else if self.save() {
            let message = "This input is too large for a link, so it was saved as a file. Opening that restores the view.";
            self.notify.emit(Notice::Warning(message.into()));
        }
    }

    /// Opens a saved file, or a function or table in any encoding that the engine reads.
    pub fn open(&self, file: File) {
        let commands = self.clone();
        spawn_local(async move {
            let name = file.name();
            if file.size() > Decode::MAX_BYTES as f64 {
                return refuse(&name, &why(&Decode::too_large()), &commands.notify);
            }
            let Ok(buffer) = JsFuture::from(file.array_buffer()).await else {
                return refuse(&name, "the browser cannot read it", &commands.notify);
            };
            let decode = Decode { bytes: Uint8Array::new(&buffer).to_vec().into() };
            let Commands { store, notify, decoding } = commands;
            let ticket = ask(&Source::default(), &decode, move |event| match event {
                Event::Progress(_) => {}
                Event::Finished(Err(failure)) => refuse(&name, &why(&failure), &notify),
                Event::Finished(Ok(text)) if !saved::is_saved_file(&text) => {
                    store.dispatch(Action::Replace(text.into()))
                }
                Event::Finished(Ok(text)) => match saved::decode(&text) {
                    Ok(snapshot) => store.dispatch(Action::Open(Box::new(snapshot))),
                    Err(why) => refuse(&name, &why.to_string(), &notify),
                },
            });
            decoding.replace(Some(ticket));
        });
    }
}

fn why(failure: &Failure) -> String {
    failure.hint.iter().fold(failure.message.clone(), |message, hint| format!("{message}; {hint}"))
}

fn refuse(file: &str, why: &str, notify: &Notify) {
    notify.emit(Notice::Warning(format!("{file} cannot be opened. {}", sentence(why))));
}
