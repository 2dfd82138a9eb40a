//! The worker's loop. It cannot hear the page while it computes, so the page stops it by ending it.

use std::cell::Cell;
use std::ops::ControlFlow;

use hyperapart::{Control, Stage};
use js_sys::Date;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::message::{Reply, Request};
use crate::{Session, queries};

const MILLISECONDS_BETWEEN_PROGRESS: f64 = 100.0;

/// Answers the page's requests from now on.
pub fn listen() {
    std::panic::set_hook(Box::new(|panic| send(&Reply::Crashed(panic.to_string()))));
    let mut session = Session::default();
    let on_message = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let control = reporting_control(&session);
        let answer = Request::from_js(&event.data())
            .and_then(|request| queries::answer(&request, &mut session, &control));
        send(&answer.map_or_else(Reply::Failed, Reply::Answer));
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    send(&Reply::Ready);
}

fn reporting_control(session: &Session) -> Control<'static> {
    let entries_done = session.entries_done.clone();
    let last_report = Cell::new(Date::now());
    Control::new(move |mut progress| {
        let now = Date::now();
        if now - last_report.get() >= MILLISECONDS_BETWEEN_PROGRESS {
            last_report.set(now);
            if let Some((done, total)) = entries_done.get() {
                (progress.stage, progress.done, progress.total) = (Stage::Decomposing, done, total);
            }
            send(&Reply::Progress(progress));
        }
        ControlFlow::Continue(())
    })
}

fn send(reply: &Reply) {
    if !reply.to_js().is_ok_and(|message| scope().post_message(&message).is_ok()) {
        // The page hears of this as an error of the worker, and replaces it.
        wasm_bindgen::throw_str("the worker could not send its reply");
    }
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}
