//! Where the main picture has been moved to.
//!
//! The place goes into the link, but only once it is at rest: the whole page need not follow every frame.

use gloo_timers::callback::Timeout;
use yew::{Callback, hook, use_effect_with, use_state};

use crate::state::{Pictures, Viewpoint, use_store};

const REST_MILLISECONDS: u32 = 250;

/// The place in the coordinates named `of`, and how to change it; `None` is the first view.
#[hook]
pub fn use_viewpoint(of: String) -> (Option<[f64; 3]>, Callback<Option<[f64; 3]>>) {
    let store = use_store();
    let moving = use_state(|| None::<Viewpoint>);
    let current = moving.as_ref().or(store.view.pictures.viewpoint.as_ref());
    let place = current.filter(|viewpoint| viewpoint.of == of).map(|viewpoint| viewpoint.place);
    let keep = {
        let (store, moving) = (store.dispatcher(), moving.setter());
        Callback::from(move |viewpoint: Option<Viewpoint>| {
            store.dispatch(Pictures::change(|settings| settings.viewpoint = viewpoint));
            moving.set(None);
        })
    };
    use_effect_with((*moving).clone(), {
        let keep = keep.clone();
        move |viewpoint| {
            let timer = viewpoint
                .clone()
                .map(|viewpoint| Timeout::new(REST_MILLISECONDS, move || keep.emit(Some(viewpoint))));
            move || drop(timer)
        }
    });
    let onplace = Callback::from(move |place| match place {
        Some(place) => moving.set(Some(Viewpoint { of: of.clone(), place })),
        None => keep.emit(None),
    });
    (place, onplace)
}
