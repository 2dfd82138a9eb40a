//! The tabs of the pane. Only the open one asks the engine for anything.

use hyperapart_wasm::queries::Flats;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, KeyboardEvent};
use yew::{Callback, Html, Properties, component, html, use_effect_with, use_node_ref};

use super::check::Check;
use super::sliders::{Sliders, use_parameters};
use super::space::SpaceTool;
use super::spurious::SideBySide;
use super::worked::StepsTab;
use crate::engine::use_query;
use crate::numeric::{ComplexSum, Symbols, is_real};
use crate::pictures::{
    ArrangementView, ComplexPlane, Diagram, DrawnSum, FinitePlane, LatticeView, shown, use_shared,
};
use crate::scene::other_planes::small_prime;
use crate::state::{Action, Pictures, Solved, Tab, use_results, use_store};
use crate::widgets::Waiting;
use crate::wording::has_curves;

const TABS: [(Tab, &str); 6] = [
    (Tab::Picture, "Arrangement"),
    (Tab::Flats, "Flats"),
    (Tab::Spurious, "Spurious poles"),
    (Tab::Check, "Check a sum"),
    (Tab::Steps, "Steps"),
    (Tab::Space, "All PFDs"),
];

#[derive(PartialEq, Properties)]
pub struct PaneProps {
    /// If the input is a table, its overview, which gets the first tab.
    pub overview: Option<Html>,
}

#[component]
pub fn Pane(PaneProps { overview }: &PaneProps) -> Html {
    let (store, results) = (use_store(), use_results());
    let (list, panel) = (use_node_ref(), use_node_ref());
    let tabs: Vec<_> = overview.iter().map(|_| (Tab::Table, "Table")).chain(TABS).collect();
    let wanted =
        if overview.is_some() && store.view.no_entry_chosen { Tab::Table } else { store.view.pictures.tab };
    let place = tabs.iter().position(|&(other, _)| other == wanted).unwrap_or(0);
    let (tab, title) = tabs[place];
    use_effect_with(tab, {
        let panel = panel.clone();
        move |_| panel.cast::<Element>().iter().for_each(|panel| panel.set_scroll_top(0))
    });
    let open = {
        let (store, in_table) = (store.dispatcher(), overview.is_some());
        Callback::from(move |tab: Tab| {
            store.dispatch(Pictures::open(tab));
            // Any other tab draws an entry, whose answer should then be seen too.
            store.dispatch(Action::change(move |now| {
                now.view.no_entry_chosen &= !in_table || tab == Tab::Table
            }));
        })
    };
    let onkeydown = {
        let (open, list, tabs) = (open.clone(), list.clone(), tabs.clone());
        move |event: KeyboardEvent| {
            let next = match event.key().as_str() {
                "ArrowRight" => (place + 1) % tabs.len(),
                "ArrowLeft" => (place + tabs.len() - 1) % tabs.len(),
                _ => return,
            };
            open.emit(tabs[next].0);
            let button = list.get().and_then(|list| list.child_nodes().item(next as u32));
            button.and_then(|button| button.dyn_into::<HtmlElement>().ok()?.focus().ok());
        }
    };
    html! {
        <>
            <div ref={list} class="tabs pane-tabs" role="tablist" aria-label="Pictures and tools" {onkeydown}>
                for (other, name) in tabs {
                    <button role="tab" aria-selected={(other == tab).to_string()} tabindex={if other == tab { "0" } else { "-1" }} onclick={open.reform(move |_| other)}>
                        { name }
                    </button>
                }
            </div>
            <div ref={panel} class="pane" role="tabpanel" aria-label={title}>
                if let Some(overview) = overview.clone().filter(|_| tab == Tab::Table) {
                    { overview }
                } else if let Some(solved) = results.solved {
                    <Panel {solved} {tab} {open} />
                } else {
                    <p class="note">{ "The pictures appear once there is a function." }</p>
                }
            </div>
        </>
    }
}

#[derive(PartialEq, Properties)]
struct PanelProps {
    solved: Solved,
    tab: Tab,
    open: Callback<Tab>,
}

#[component]
fn Panel(PanelProps { solved, tab, open }: &PanelProps) -> Html {
    let (store, parameters) = (use_store(), use_parameters(solved));
    let general = use_shared((solved.clone(), parameters.values.clone()), |(solved, values)| {
        DrawnSum::at(solved, values)
    });
    // The pictures prefer the symbolic answer, whose factors keep their colours while a slider moves, and so do
    // the steps. At a special value, and in the other tabs, the function is solved at the sliders' values.
    let needs_numbers = parameters.is_special
        || match tab {
            Tab::Picture | Tab::Flats => general.is_none(),
            _ => *tab != Tab::Steps,
        };
    // A sum that has a parameter in it must be right for all values.
    let sum = &store.view.pictures.sum;
    let checks_all_values =
        *tab == Tab::Check && parameters.values.iter().any(|(name, _)| sum.contains(name));
    let at_values = parameters.solved.clone().filter(|_| needs_numbers && !checks_all_values);
    let drawn_at_values = use_shared(at_values.clone(), |solved| DrawnSum::at(solved.as_ref()?, &[]));
    let (solved, drawn) = at_values.map_or((solved.clone(), general), |solved| (solved, drawn_at_values));
    // The lattice is that of the factors as they were read.
    let was_split = solved.field() != solved.function().field.as_ref() && solved.options.split.is_some();
    let asked = use_query(
        (*tab == Tab::Flats || *tab == Tab::Picture && !was_split).then(|| (solved.source.clone(), Flats)),
    );
    let complex = use_shared((solved.clone(), parameters.values.clone()), |(solved, values)| {
        let sum = ComplexSum::new(solved.decomposition()?, &Symbols::new(solved.field(), values)?)?;
        sum.poles.iter().any(|pole| !is_real(pole.1)).then_some(sum)
    });
    let undrawable = match solved.field() {
        None => "The factors have coefficients too large to draw.".to_owned(),
        Some(field) if !field.parameters.is_empty() => "There is no real picture at these values.".to_owned(),
        Some(field) => format!("There is no real picture over {}.", field.name),
    };
    let content = match tab {
        Tab::Picture | Tab::Table => html! {
            <>
                if let Some(drawn) = drawn {
                    <ArrangementView solved={solved.clone()} {drawn} has_sliders={!parameters.values.is_empty()} lattice={shown(&asked).filter(|_| !asked.pending)} />
                } else if small_prime(solved.function()).is_some() {
                    <FinitePlane solved={solved.clone()} />
                } else if complex.is_none() {
                    <p class="note">{ undrawable }</p>
                }
                if let Some(sum) = complex { <ComplexPlane {sum} /> }
                <section class="lattice-preview" aria-label="Lattice" aria-busy={asked.pending.to_string()}>
                    <Waiting<Flats> asked={asked.clone()} />
                    if let Some(lattice) = shown(&asked) { <Diagram {solved} {lattice} ongroup={open.reform(|_| Tab::Flats)} /> }
                </section>
            </>
        },
        Tab::Flats => {
            html! { <>if was_split { <p class="note">{ "These are the flats of the factors before they were split." }</p> }<LatticeView {solved} {asked} /></> }
        }
        Tab::Spurious if solved.field().is_some() => {
            html! { <p class="note">{ "This comparison is drawn over the rational numbers only." }</p> }
        }
        Tab::Spurious => html! { <SideBySide {solved} {drawn} /> },
        Tab::Check => html! { <Check {solved} /> },
        Tab::Steps => html! { <StepsTab {solved} parameters={parameters.values.clone()} /> },
        Tab::Space if has_curves(&solved.function().factors, &solved.function().variables) => {
            html! { <p class="note">{ "The decompositions are counted only where all factors are linear." }</p> }
        }
        Tab::Space => html! { <SpaceTool {solved} /> },
    };
    html! { <>if !parameters.values.is_empty() { <Sliders {parameters} /> }{ content }</> }
}
