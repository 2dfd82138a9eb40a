//! Taking the answer elsewhere: copied or downloaded, in the format of another tool.

use hyperapart::Format;
use hyperapart_wasm::queries::{Render, Style};
use yew::{Callback, Html, Properties, UseStateHandle, component, html, use_mut_ref, use_state};

use super::commands::{copy, save_file};
use crate::engine::{Event, ask};
use crate::state::{Notice, Solved, use_notify};
use crate::widgets::{Icon, Name, select};
use crate::wording::sentence;

#[derive(PartialEq, Properties)]
pub struct ExportProps {
    pub solved: Solved,
}

#[derive(Clone, Copy)]
enum Destination {
    Clipboard,
    File,
}

#[component]
pub fn Export(ExportProps { solved }: &ExportProps) -> Html {
    let notify = use_notify();
    let rendering = use_mut_ref(|| None);
    let open = use_state(|| false);
    let style = use_state(|| Style { format: Format::Mathematica, abbreviate: false });
    let export = |style: Style, destination: Destination| {
        let (solved, notify, rendering) = (solved.clone(), notify.clone(), rendering.clone());
        Callback::from(move |_| {
            let Some(result) = solved.decomposition().cloned() else { return };
            let notify = notify.clone();
            let deliver = move |event| match (event, destination) {
                (Event::Progress(_), _) => {}
                (Event::Finished(Err(failure)), _) => {
                    notify.emit(Notice::Warning(sentence(&failure.message)))
                }
                (Event::Finished(Ok(text)), Destination::Clipboard) => {
                    copy(text, &style.format.to_string(), &notify)
                }
                (Event::Finished(Ok::<String, _>(text)), Destination::File) => {
                    _ = save_file(&file_name(style), &text, &notify)
                }
            };
            rendering.replace(Some(ask(&solved.source, &Render { result, style }, deliver)));
        })
    };
    let quick = |name: &'static str, format: Format| {
        let onclick = export(Style { format, abbreviate: false }, Destination::Clipboard);
        html! { <button class="button" {onclick}>{ Icon::Copy.html() }{ name }</button> }
    };
    let toggle = {
        let open = open.clone();
        move |_| open.set(!*open)
    };
    html! {
        <>
            <div class="row export">
                { quick("Copy as text", Format::Text) }
                { quick("Copy as LaTeX", Format::Latex) }
                <button class="button quiet disclosure" aria-expanded={open.to_string()} onclick={toggle}>{ "Other formats" }</button>
            </div>
            if *open {
                <div class="row export">
                    { style_choice("Format", &style) }
                    <button class="button" onclick={export(*style, Destination::Clipboard)}>{ "Copy" }</button>
                    <button class="button" onclick={export(*style, Destination::File)}>{ "Download" }</button>
                </div>
            }
        </>
    }
}

pub fn file_name(style: Style) -> String {
    format!("decomposed.{}", style.format.extension())
}

/// The controls for a style. `name` is that of the list of formats.
pub fn style_choice(name: &'static str, style: &UseStateHandle<Style>) -> Html {
    let (now, set_format, set_abbreviate) = (**style, style.setter(), style.setter());
    let formats = Format::ALL.iter().map(|&format| (format, format.to_string())).collect();
    let choose = Callback::from(move |format| set_format.set(Style { format, ..now }));
    let toggle = move |_| set_abbreviate.set(Style { abbreviate: !now.abbreviate, ..now });
    html! {
        <>
            { select(Name::Own(name), formats, &now.format, choose) }
            <label class="tick" title="Names the inverses of the factors, and takes common factors out. This is much shorter.">
                <input type="checkbox" checked={now.abbreviate} onchange={toggle} />{ "with q1, q2, …" }
            </label>
        </>
    }
}
