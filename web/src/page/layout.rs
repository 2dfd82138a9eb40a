//! Where things are: the bar, then input and answer beside the pictures.

use yew::{Html, component, html};

#[component]
pub fn Layout() -> Html {
    html! {
        <>
            <header class="bar">
                <h1>{ "hyperapart" }</h1>
                // Slot: the menu of lessons.
            </header>
            <main class="columns">
                <div class="work">
                    // Slot: the card of the running lesson.
                </div>
                <section class="pictures" aria-label="Pictures">
                    // Slot: the pictures and the teaching tools.
                </section>
            </main>
        </>
    }
}
