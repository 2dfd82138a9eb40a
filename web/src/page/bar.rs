//! The commands at the right of the bar, and their counterpart in the embed mode.

use web_sys::HtmlInputElement;
use yew::{Callback, Event, Html, TargetCast, component, html};

use super::commands::{self, Commands, FILE_CHOOSER_ID, use_commands};
use super::shortcuts::use_keys_and_drops;
use crate::browser::address;
use crate::share::link;
use crate::state::{Theme, use_store, use_theme};
use crate::widgets::Icon;

#[component]
pub fn BarCommands() -> Html {
    let commands = use_commands();
    let theme = use_theme();
    let run = |command: fn(&Commands)| {
        let commands = commands.clone();
        Callback::from(move |_| command(&commands))
    };
    let item = |name: &str, keys: &str, command: fn(&Commands)| {
        html! {
            <button class="button quiet" popovertarget="menu" popovertargetaction="hide" onclick={run(command)}>
                { name }<kbd aria-hidden="true">{ keys }</kbd>
            </button>
        }
    };
    html! {
        <div class="commands">
            <button class="button quiet" aria-label="Copy link" onclick={run(Commands::copy_link)}>
                { Icon::Link.html() }<span class="roomy">{ "Copy link" }</span>
            </button>
            <button class="button quiet" aria-label="Menu" popovertarget="menu">{ Icon::Menu.html() }</button>
            <div id="menu" class="menu" popover="auto">
                { item("Open a file…", "Ctrl+O", |_| commands::choose_file()) }
                { item("Save input and view", "Ctrl+S", |commands| _ = commands.save()) }
                { item("Copy embed code", "", Commands::copy_embed_code) }
                { item("Help", "?", |_| commands::show_help()) }
                <div class="segments" role="group" aria-label="Colours">
                    for choice in Theme::ALL {
                        <button
                            aria-pressed={(*theme == choice).to_string()}
                            onclick={
                                let theme = theme.setter();
                                move |_| theme.set(choice.remember().apply())
                            }
                        >
                            { choice.name() }
                        </button>
                    }
                </div>
            </div>
        </div>
    }
}

/// Leads from an embedded page to the full one, with the present state.
#[component]
pub fn FullPageLink() -> Html {
    let href = link::address(&use_store()).unwrap_or_else(address::site);
    html! {
        <a class="commands note" {href} target="_blank" rel="noopener">
            { "Open the full page" }
        </a>
    }
}

/// The hidden file input that every "Open" clicks. It also listens for shortcuts and dropped files.
#[component]
pub fn FileChooser() -> Html {
    use_keys_and_drops();
    let commands = use_commands();
    let onchange = move |event: Event| {
        let chooser: HtmlInputElement = event.target_unchecked_into();
        if let Some(file) = chooser.files().and_then(|files| files.get(0)) {
            commands.open(file);
        }
        // Choosing the same file again must count as a change.
        chooser.set_value("");
    };
    html! { <input id={FILE_CHOOSER_ID} type="file" hidden=true {onchange} /> }
}
