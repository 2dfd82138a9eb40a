//! Taking the answer elsewhere: copied or downloaded, in the format of another tool.

use hyperapart::Format;
use hyperapart_wasm::queries::{Render, Style};
use yew::{Callback, Html, Properties, component, html, use_mut_ref, use_state};

use crate::engine::{Event, ask};
use crate::share::deliver::{copy, save_file};
use crate::state::{Notice, Solved, use_notify};
use crate::widgets::{Icon, Name, select};
use crate::wording::sentence;

#[derive(PartialEq, Properties)]
pub struct ExportProps {
    pub solved: Solved,
    /// The dialect of the input, which is offered first.
    pub own: Format,
    /// More buttons for the same row.
    pub children: Html,
}

#[derive(Clone, Copy)]
enum Destination {
    Clipboard,
    File,
}

#[component]
pub fn Export(ExportProps { solved, own, children }: &ExportProps) -> Html {
    let notify = use_notify();
    let rendering = use_mut_ref(|| None);
    let open = use_state(|| false);
    let style = use_state(|| Style { format: Format::Mathematica, abbreviate: false });
    let export = |style: Style, destination: Destination| {
        let (solved, notify, rendering) = (solved.clone(), notify.clone(), rendering.clone());
        Callback::from(move |_| {
            let name = file_name(solved.solution.entry, style);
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
                    _ = save_file(&name, &text, &notify)
                }
            };
            rendering.replace(Some(ask(
                &solved.source,
                &Render { options: solved.options.clone(), style },
                deliver,
            )));
        })
    };
    let quick = |format: Format| {
        let name =
            if format == Format::Text { "Copy as text".to_owned() } else { format!("Copy as {format}") };
        let onclick = export(Style { format, abbreviate: false }, Destination::Clipboard);
        html! { <button class="button" {onclick}>{ Icon::Copy.html() }{ name }</button> }
    };
    let onstyle = {
        let style = style.setter();
        Callback::from(move |chosen| style.set(chosen))
    };
    let toggle = {
        let open = open.clone();
        move |_| open.set(!*open)
    };
    html! {
        <>
            <div class="row export">
                { quick(*own) }
                { quick(if *own == Format::Latex { Format::Text } else { Format::Latex }) }
                <button class="button quiet disclosure" aria-expanded={open.to_string()} onclick={toggle}>{ "Other formats" }</button>
                { children.clone() }
            </div>
            if *open {
                <div class="row export">
                    { style_choice("Format", *style, onstyle) }
                    <button class="button" onclick={export(*style, Destination::Clipboard)}>{ "Copy" }</button>
                    <button class="button" onclick={export(*style, Destination::File)}>{ if solved.solution.entry.is_some() { "Download this entry" } else { "Download" } }</button>
                </div>
            }
        </>
    }
}

/// The name has the entry's number, so that one entry is not mistaken for the whole table.
pub fn file_name(entry: Option<usize>, style: Style) -> String {
    let entry = entry.map(|entry| format!("-entry-{}", entry + 1)).unwrap_or_default();
    format!("decomposed{entry}.{}", style.format.extension())
}

/// The controls for a style. `name` is that of the list of formats.
pub fn style_choice(name: &'static str, now: Style, onstyle: Callback<Style>) -> Html {
    let formats =
        Format::ALL.iter().chain(Format::CODE).map(|&format| (format, format.to_string())).collect();
    let choose = onstyle.reform(move |format| Style { format, ..now });
    let toggle = onstyle.reform(move |_| Style { abbreviate: !now.abbreviate, ..now });
    html! {
        <>
            { select(Name::Own(name), formats, &now.format, choose) }
            <label class="tick" title="Names the inverses of the factors, and takes common factors out. This is much shorter.">
                <input type="checkbox" checked={now.abbreviate} onchange={toggle} />{ "with q1, q2, …" }
            </label>
        </>
    }
}
