//! The flats as a table that can be sorted, and narrowed to one folded node of the diagram.

use std::cmp::Reverse;

use hyperapart::model::{Flat, Lattice};
use web_sys::Element;
use yew::{
    Callback, Html, Properties, classes, component, html, use_effect_with, use_memo, use_node_ref,
    use_state_eq,
};

use crate::pictures::Shared;
use crate::scene::hasse::Condition;
use crate::state::{Pictures, SliceChoice, Tab, Target, hover, pin, use_highlight, use_store};
use crate::typeset::{colour_class, flat_name, label};
use crate::widgets::use_unfolding;
use crate::wording::{capitalised, counted, place_noun};

const ROWS_AT_FIRST: usize = 15;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Column {
    Rank,
    Size,
    Found,
    Needed,
    Pole,
}

impl Column {
    const ALL: [(Self, &str); 5] = [
        (Self::Rank, "Rank"),
        (Self::Size, "Size"),
        (Self::Found, "Order found"),
        (Self::Needed, "Order needed"),
        (Self::Pole, "Pole order"),
    ];

    fn value(self, flat: &Flat, allowed: u32) -> Option<i64> {
        match self {
            Self::Rank => i64::try_from(flat.rank).ok(),
            Self::Size => Some(flat.size.into()),
            Self::Found => flat.vanishing_order.map(i64::from),
            Self::Needed => Condition::of(flat, allowed).map(|condition| condition.needed.into()),
            Self::Pole => flat.pole_order,
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct TableProps {
    pub lattice: Shared<Lattice>,
    pub witness: Option<Vec<usize>>,
    /// n − d, the number of factors allowed under a term.
    pub allowed: u32,
    /// The rank and size that the table is narrowed to.
    pub group: Option<(usize, u32)>,
    pub ongroup: Callback<Option<(usize, u32)>>,
}

#[component]
pub fn FlatTable(props: &TableProps) -> Html {
    let (order, node) = (use_state_eq(|| (Column::Pole, true)), use_node_ref());
    let (limit, more) = use_unfolding(ROWS_AT_FIRST);
    use_effect_with(props.group, {
        let node = node.clone();
        move |group| {
            node.cast::<Element>().filter(|_| group.is_some()).iter().for_each(Element::scroll_into_view)
        }
    });
    let inputs = (props.lattice.clone(), props.witness.clone(), props.group, props.allowed, *order);
    let rows = use_memo(inputs, |(lattice, witness, group, allowed, (column, descending))| {
        let chosen = |flat: &Flat| group.is_none_or(|group| group == (flat.rank, flat.size));
        let mut rows: Vec<usize> =
            (0..lattice.flats.len()).filter(|&index| chosen(&lattice.flats[index])).collect();
        rows.sort_by_key(|&index| {
            let flat = &lattice.flats[index];
            let value = column.value(flat, *allowed).unwrap_or(0);
            (if *descending { -value } else { value }, Reverse(Some(&flat.factors) == witness.as_ref()))
        });
        rows
    });
    let heading = |(column, name): (Column, &'static str)| {
        let descending = (order.0 == column).then_some(order.1);
        let order = order.setter();
        html! {
            <th scope="col" aria-sort={descending.map(|descending| if descending { "descending" } else { "ascending" })}>
                <button onclick={move |_| order.set((column, descending != Some(true)))}>{ name }</button>
            </th>
        }
    };
    let (in_space, noun) = (props.lattice.variables.len() > 2, place_noun(&props.lattice));
    html! {
        <section ref={node} class="flat-table">
            <div class="row">
                <h3>{ counted(rows.len(), noun) }{ props.group.map(|(rank, size)| format!(" of rank {rank} and size {size}")) }</h3>
                if props.group.is_some() { <button class="button" onclick={props.ongroup.reform(|_| None)}>{ "Show all" }</button> }
            </div>
            <table>
                <thead><tr><th scope="col">{ capitalised(noun) }</th>{ for Column::ALL.map(heading) }</tr></thead>
                <tbody>
                    for flat in rows.iter().take(limit).map(|&index| &props.lattice.flats[index]) {
                        <Row flat={flat.clone()} allowed={props.allowed} witness={Some(&flat.factors) == props.witness.as_ref()} sliceable={in_space && !flat.point.is_empty()} {noun} />
                    }
                </tbody>
            </table>
            if rows.len() > limit { <button class="button" onclick={more}>{ format!("Show more ({} left)", rows.len() - limit) }</button> }
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct RowProps {
    flat: Flat,
    allowed: u32,
    witness: bool,
    sliceable: bool,
    noun: &'static str,
}

#[component]
fn Row(RowProps { flat, allowed, witness, sliceable, noun }: &RowProps) -> Html {
    let (highlight, store) = (use_highlight(), use_store().dispatcher());
    let target = Target::Flat(flat.factors.clone());
    let slice = {
        let flat = flat.factors.clone();
        move |_| {
            let slice_choice = Some(SliceChoice::Through { flat: flat.clone(), seed: 0 });
            store.dispatch(Pictures::change(|settings| {
                (settings.slice_choice, settings.tab) = (slice_choice, Tab::Picture)
            }));
        }
    };
    let cell = |(column, _): (Column, &str)| {
        let text = column
            .value(flat, *allowed)
            .map_or("–".to_owned(), |value| value.to_string().replace('-', "−"));
        let met = Condition::of(flat, *allowed).filter(|_| column == Column::Needed).map(Condition::holds);
        html! {
            <td>
                { text }
                if let Some(met) = met {
                    <span class={if met { "met" } else { "unmet" }} role="img" aria-label={if met { "met" } else { "not met" }}>{ if met { "✓" } else { "✗" } }</span>
                }
            </td>
        }
    };
    let name = flat_name(&flat.factors);
    html! {
        <tr class={classes!(highlight.lights(&target).then_some("lit"))} onpointerenter={hover(&highlight, Some(target.clone()))} onpointerleave={hover(&highlight, None)}>
            <th scope="row">
                <button
                    class="flat-name" title={format!("Highlight this {noun}")} aria-pressed={highlight.is_pinned(&target).to_string()}
                    onclick={pin(&highlight, target.clone())} onfocus={hover(&highlight, Some(target.clone()))} onblur={hover(&highlight, None)}
                >
                    if flat.factors.is_empty() { { "∅" } }
                    for &factor in &flat.factors { <span class={classes!("factor", colour_class(factor))}>{ label(factor) }</span> }
                </button>
                if *witness { <small class="tag">{ "witness" }</small> }
                if *sliceable && flat.rank > 0 { <button class="fold" aria-label={format!("Slice through {name}")} onclick={slice}>{ "slice" }</button> }
            </th>
            { for Column::ALL.map(cell) }
        </tr>
    }
}
