//! A queue of requests for each worker.
//!
//! A worker runs one request at a time. A busy one cannot be interrupted, so to stop it, it is ended,
//! and the next request starts a new one. The same happens after a crash.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use hyperapart::{ErrorClass, Progress};
use hyperapart_wasm::message::{Reply, Request};
use hyperapart_wasm::{Failure, Lane, Query, Source};
use wasm_bindgen::prelude::{JsCast, JsValue, wasm_bindgen};
use web_sys::{ErrorEvent, MessageEvent, Worker};

use super::shares::{ask_in_shares, worker_count};

#[wasm_bindgen]
extern "C" {
    /// Defined in `web/static/start.js`, which holds the compiled engine.
    #[wasm_bindgen(js_name = startWorker, catch)]
    fn start_worker() -> Result<Worker, JsValue>;
}

/// How long a request that nobody waits for may run on. Most end sooner, which saves a restart.
const GRACE_MILLISECONDS: u32 = 300;

/// What the worker reports about a request. `Finished` comes at most once, and last.
pub enum Event<A> {
    Progress(Progress),
    Finished(Result<A, Failure>),
}

/// Keeps a request alive. Dropping it withdraws the request; one that is already running may still finish.
#[must_use]
pub struct Ticket {
    _submissions: Rc<RefCell<Vec<Submission>>>,
}

/// A request in the queue of one worker.
pub(super) struct Submission {
    lane: Lane,
    job: u64,
}

/// Sends a query to its worker.
pub fn ask<Q: Query>(source: &Source, query: &Q, listener: impl Fn(Event<Q::Answer>) + 'static) -> Ticket {
    let submissions = Rc::new(RefCell::new(Vec::new()));
    match query.table_options().map(|options| (options, worker_count(source))) {
        Some(shared @ (_, 2..)) => ask_in_shares((source, query), shared, &submissions, Rc::new(listener)),
        _ => submissions.borrow_mut().push(submit(Q::LANE, source, query, Rc::new(listener))),
    }
    Ticket { _submissions: submissions }
}

pub(super) fn submit<Q: Query>(
    lane: Lane,
    source: &Source,
    query: &Q,
    listener: Rc<dyn Fn(Event<Q::Answer>)>,
) -> Submission {
    let listener = Rc::new(move |event| {
        listener(match event {
            Event::Progress(progress) => Event::Progress(progress),
            Event::Finished(json) => {
                Event::Finished(json.and_then(|json: String| Ok(serde_json::from_str(&json)?)))
            }
        });
    });
    enqueue(lane, Request::new(source, query), listener)
}

type Listener = Rc<dyn Fn(Event<String>)>;

struct Job {
    id: u64,
    request: Request,
    listener: Listener,
}

struct Connection {
    worker: Worker,
    ready: bool,
    _listeners: [EventListener; 2],
}

#[derive(Default)]
struct Queue {
    connection: Option<Connection>,
    running: Option<Job>,
    waiting: VecDeque<Job>,
    last_id: u64,
}

thread_local! {
    static QUEUES: RefCell<[Queue; Lane::COUNT]> = RefCell::default();
}

/// `change` must not call a listener: that may send a new query, and borrow the queues twice.
fn with_queue<T>(lane: Lane, change: impl FnOnce(&mut Queue) -> T) -> T {
    QUEUES.with_borrow_mut(|queues| change(&mut queues[lane.index()]))
}

fn enqueue(lane: Lane, request: Result<Request, Failure>, listener: Listener) -> Submission {
    let id = with_queue(lane, |queue| {
        queue.last_id += 1;
        queue.last_id
    });
    match request {
        Ok(request) => with_queue(lane, |queue| queue.waiting.push_back(Job { id, request, listener })),
        Err(failure) => listener(Event::Finished(Err(failure))),
    }
    advance(lane);
    Submission { lane, job: id }
}

/// Starts the next request if the worker is free, and the worker if there is none.
fn advance(lane: Lane) {
    let started = with_queue(lane, |queue| {
        match &queue.connection {
            _ if queue.running.is_some() || queue.waiting.is_empty() => {}
            None => queue.connection = Some(Connection::open(lane)?),
            Some(connection) if connection.ready => {
                queue.running = queue.waiting.pop_front();
                connection.worker.post_message(&queue.running.as_ref()?.request.to_js()).ok()?;
            }
            Some(_) => {}
        }
        Some(())
    });
    if started.is_none() {
        lose_worker(lane, "the browser refused");
    }
}

fn receive(lane: Lane, reply: Reply) {
    match reply {
        Reply::Ready => with_queue(lane, |queue| {
            if let Some(connection) = &mut queue.connection {
                connection.ready = true;
            }
        }),
        Reply::Progress(progress) => {
            if let Some(listener) = with_queue(lane, |queue| Some(queue.running.as_ref()?.listener.clone())) {
                listener(Event::Progress(progress));
            }
        }
        Reply::Answer(json) => finish(lane, Ok(json)),
        Reply::Failed(failure) => finish(lane, Err(failure)),
        Reply::Crashed(reason) => lose_worker(lane, &reason),
    }
    advance(lane);
}

fn finish(lane: Lane, outcome: Result<String, Failure>) {
    if let Some(job) = with_queue(lane, |queue| queue.running.take()) {
        (job.listener)(Event::Finished(outcome));
    }
}

/// Fails the request that the worker died of; or all of them, if it never started.
fn lose_worker(lane: Lane, reason: &str) {
    let connection = with_queue(lane, |queue| queue.connection.take());
    if connection.is_some_and(|connection| connection.ready) {
        let message = format!("the engine stopped unexpectedly, perhaps for lack of memory ({reason})");
        let hint = "your input is kept, and a new engine takes over";
        finish(lane, Err(Failure::new(ErrorClass::Internal, message).with_hint(hint)));
        advance(lane);
    } else {
        let failure =
            Failure::new(ErrorClass::Internal, format!("the engine could not be started ({reason})"))
                .with_hint("check the connection, or reload the page; your input is kept");
        for job in with_queue(lane, |queue| std::mem::take(&mut queue.waiting)) {
            (job.listener)(Event::Finished(Err(failure.clone())));
        }
    }
}

impl Connection {
    fn open(lane: Lane) -> Option<Self> {
        let worker = start_worker().ok()?;
        let on_message = EventListener::new(&worker, "message", move |event| {
            let reply = Reply::from_js(&event.unchecked_ref::<MessageEvent>().data());
            receive(lane, reply.unwrap_or_else(|failure| Reply::Crashed(failure.message)));
        });
        let on_error = EventListener::new(&worker, "error", move |event| {
            let reason = event.dyn_ref::<ErrorEvent>().map(ErrorEvent::message);
            lose_worker(lane, reason.as_deref().unwrap_or("its files did not load"));
        });
        Some(Connection { worker, ready: false, _listeners: [on_message, on_error] })
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl Drop for Submission {
    fn drop(&mut self) {
        let Submission { lane, job } = *self;
        let is_running = move |queue: &Queue| queue.running.as_ref().is_some_and(|running| running.id == job);
        // The withdrawn job is dropped outside the borrow, since its listener may own tickets.
        let (_withdrawn, running) = with_queue(lane, |queue| {
            let place = queue.waiting.iter().position(|waiting| waiting.id == job);
            (place.and_then(|place| queue.waiting.remove(place)), is_running(queue))
        });
        if running {
            let stop = move || {
                let _stopped = with_queue(lane, |queue| {
                    is_running(queue).then(|| (queue.connection.take(), queue.running.take()))
                });
                advance(lane);
            };
            Timeout::new(GRACE_MILLISECONDS, stop).forget();
        }
    }
}
