//! A query that has failed, or is still at work.

use hyperapart::{ErrorClass, Progress};
use hyperapart_wasm::{Failure, Query};
use yew::{Callback, Html, Properties, classes, component, html};

use super::message;
use crate::engine::QueryState;

#[derive(PartialEq, Properties)]
pub struct ProblemProps {
    pub failure: Failure,
    /// Offered where another try may go differently.
    #[prop_or_default]
    pub retry: Option<Callback<()>>,
    /// More on the failure, such as its place.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Problem(ProblemProps { failure, retry, children }: &ProblemProps) -> Html {
    // A proven "no", a limit and the user's own Cancel are no mistakes, and are not coloured as such.
    let calm = matches!(failure.class, ErrorClass::Impossible | ErrorClass::Limit | ErrorClass::Stopped);
    let retry =
        retry.as_ref().filter(|_| matches!(failure.class, ErrorClass::Stopped | ErrorClass::Internal));
    let role = if failure.class == ErrorClass::Stopped { "status" } else { "alert" };
    html! {
        <div class={classes!("problem", calm.then_some("calm"))} {role}>
            <p>
                <strong>{ message(&failure.message) }</strong>
                if let Some(hint) = &failure.hint { { " " }{ message(hint) } }
            </p>
            { children.clone() }
            if let Some(retry) = retry { <button class="button" onclick={retry.reform(drop)}>{ "Try again" }</button> }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct WorkingProps {
    pub progress: Option<Progress>,
    pub cancel: Callback<()>,
}

/// A progress bar with Cancel. It appears after a moment, so that quick answers do not flash it.
#[component]
pub fn Working(WorkingProps { progress, cancel }: &WorkingProps) -> Html {
    let stage = progress.map_or_else(|| "working".into(), |progress| progress.stage.to_string());
    html! {
        <div class="working">
            <span>{ stage }{ "…" }</span>
            if let Some(Progress { done, total: total @ 1.., .. }) = progress {
                <progress key="known" aria-label="Progress" max={total.to_string()} value={done.to_string()} />
            } else {
                <progress key="unknown" aria-label="Progress" />
            }
            <button class="button" onclick={cancel.reform(drop)}>{ "Cancel" }</button>
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct WaitingProps<Q: Query> {
    pub asked: QueryState<Q>,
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
