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

use crate::browser::{address, document};
use crate::engine::{Event, Ticket, ask};
use crate::share::deliver::{copy, save_file};
use crate::share::{Unreadable, lesson_file, link, saved};
use crate::state::{Action, Notice, Notify, Snapshot, Store, use_notify, use_store};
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

    /// Opens a saved file, a lesson, or a function or table in any encoding that the engine reads.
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
                Event::Finished(Ok(text)) => match opening(text, &name, &store) {
                    Ok(snapshot) => store.dispatch(Action::Open(Box::new(snapshot))),
                    Err(why) => refuse(&name, &why.to_string(), &notify),
                },
            });
            decoding.replace(Some(ticket));
        });
    }
}

fn opening(text: String, file_name: &str, now: &Snapshot) -> Result<Snapshot, Unreadable> {
    if saved::is_saved_file(&text) {
        saved::decode(&text)
    } else if lesson_file::is_lesson_file(&text) {
        Rc::new(lesson_file::decode(&text)?).play(0, now).ok_or(Unreadable::Damaged)
    } else {
        let mut opened = now.with_function(text.into());
        // These two forms fit any function.
        (opened.options.compact, opened.options.form) = (now.options.compact, now.options.form);
        // Only the extension is evidence of the dialect, and the rest of the name should not go into links.
        let extension = file_name.trim_end_matches(".gz").rsplit_once('.');
        opened.source.reading.file_name = extension.map(|(_, extension)| format!("file.{extension}"));
        Ok(opened)
    }
}

fn why(failure: &Failure) -> String {
    failure.hint.iter().fold(failure.message.clone(), |message, hint| format!("{message}; {hint}"))
}

fn refuse(file: &str, why: &str, notify: &Notify) {
    notify.emit(Notice::Warning(format!("{file} cannot be opened. {}", sentence(why))));
}
