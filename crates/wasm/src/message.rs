//! The messages between page and worker.
//!
//! A request is `[name, parameters, text, bytes]`, with the parameters in JSON. The text and the bytes of a
//! file travel beside them, since they can have megabytes. A reply is two strings, `[kind, body]`.

use std::rc::Rc;

use hyperapart::{ErrorClass, Progress, ReadOptions};
use js_sys::{Array, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};

use crate::{Failure, Query, Source};

/// A query on its way to the worker.
#[derive(Clone, Debug)]
pub struct Request {
    pub(crate) name: String,
    parameters: String,
    text: Rc<str>,
    bytes: Rc<[u8]>,
}

impl Request {
    pub fn new<Q: Query>(source: &Source, query: &Q) -> Result<Self, Failure> {
        let parameters = serde_json::to_string(&(&source.reading, source.entry, query))?;
        Ok(Request { name: Q::NAME.into(), parameters, text: source.text.clone(), bytes: query.bytes() })
    }

    pub(crate) fn open<Q: Query>(&self) -> Result<(Source, Q), Failure> {
        let (reading, entry, query): (ReadOptions, usize, Q) = serde_json::from_str(&self.parameters)?;
        Ok((Source { text: self.text.clone(), reading, entry }, query.with_bytes(self.bytes.clone())))
    }

    pub fn to_js(&self) -> JsValue {
        let message = pack(&[&self.name, &self.parameters, &self.text]);
        message.unchecked_ref::<Array>().push(&Uint8Array::from(&*self.bytes));
        message
    }

    pub(crate) fn from_js(message: &JsValue) -> Result<Self, Failure> {
        let [name, parameters, text] = unpack(message)?;
        let bytes: Uint8Array =
            message.unchecked_ref::<Array>().get(3).dyn_into().map_err(|_| malformed())?;
        Ok(Request { name, parameters, text: text.into(), bytes: bytes.to_vec().into() })
    }
}

/// What the worker says.
#[derive(Clone, Debug)]
pub enum Reply {
    /// It has started, and listens.
    Ready,
    /// It is still at work.
    Progress(Progress),
    /// The answer, in JSON.
    Answer(String),
    /// There is no answer. The worker can go on.
    Failed(Failure),
    /// It has panicked with this message, and must be replaced.
    Crashed(String),
}

impl Reply {
    pub(crate) fn to_js(&self) -> Result<JsValue, Failure> {
        Ok(match self {
            Reply::Ready => pack(&["ready", ""]),
            Reply::Progress(progress) => pack(&["progress", &serde_json::to_string(progress)?]),
            Reply::Answer(json) => pack(&["answer", json]),
            Reply::Failed(failure) => pack(&["failed", &serde_json::to_string(failure)?]),
            Reply::Crashed(message) => pack(&["crashed", message]),
        })
    }

    pub fn from_js(message: &JsValue) -> Result<Self, Failure> {
        let [kind, body] = unpack(message)?;
        match kind.as_str() {
            "ready" => Ok(Reply::Ready),
            "progress" => Ok(Reply::Progress(serde_json::from_str(&body)?)),
            "answer" => Ok(Reply::Answer(body)),
            "failed" => Ok(Reply::Failed(serde_json::from_str(&body)?)),
            "crashed" => Ok(Reply::Crashed(body)),
            _ => Err(malformed()),
        }
    }
}

fn pack(parts: &[&str]) -> JsValue {
    parts.iter().map(|part| JsValue::from_str(part)).collect::<Array>().into()
}

fn unpack<const N: usize>(message: &JsValue) -> Result<[String; N], Failure> {
    let array = message.dyn_ref::<Array>().ok_or_else(malformed)?;
    let parts: Vec<String> = array.iter().filter_map(|part| part.as_string()).collect();
    parts.try_into().map_err(|_| malformed())
}

fn malformed() -> Failure {
    Failure::new(ErrorClass::Internal, "a message between the page and the engine is malformed")
}
