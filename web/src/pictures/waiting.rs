//! What stands in a view while its answer is computed, or when there is none.

use hyperapart_wasm::Query;
use yew::{Html, Properties, component, html};

use super::Shared;
use crate::engine::Asked;
use crate::page::{Problem, Working};

/// The answer to show: the newest, even while a newer is on its way, but none after a failure.
pub fn shown<Q: Query>(asked: &Asked<Q>) -> Option<Shared<Q::Answer>> {
    asked.latest.as_ref().filter(|_| asked.failure.is_none()).map(|latest| Shared(latest.answer.clone()))
}

#[derive(PartialEq, Properties)]
pub struct WaitingProps<Q: Query> {
    pub asked: Asked<Q>,
}

/// Takes no room while answers are quick, so that nothing jumps during a drag.
#[component]
pub fn Waiting<Q: Query>(WaitingProps { asked }: &WaitingProps<Q>) -> Html {
    html! {
        if let Some(failure) = asked.failure.clone() {
            <Problem {failure} retry={asked.retry.clone()} />
        } else if asked.pending && asked.progress.is_some() {
            <Working progress={asked.progress} cancel={asked.cancel.clone()} />
        }
    }
}
