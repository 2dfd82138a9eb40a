//! All entries at a glance: a grid shaded by size, and a list that sorts by any column.

use std::cmp::Reverse;
use std::rc::Rc;

use hyperapart_wasm::Failure;
use hyperapart_wasm::queries::{EntrySize, Multiplier, Rewritten};
use web_sys::{Element, MouseEvent};
use yew::{
    Callback, Html, Properties, TargetCast, classes, component, html, use_callback, use_memo, use_state_eq,
};

use super::grid::Grid;
use super::{TableProps, choose};
use crate::pictures::Shared;
use crate::state::use_store;
use crate::typeset::multiplier_math;
use crate::widgets::{message, use_unfolding};
use crate::wording::{counted, grouped};

const ROWS_AT_FIRST: usize = 25;
/// The page would be slow with more cells.
const MAX_CELLS: usize = 20_000;
/// A small grid is not blown up to the whole width.
const MIN_COLUMNS: usize = 14;

type Figure = fn(&EntrySize) -> usize;
const COLUMNS: [(&str, Figure); 3] = [
    ("Degree", |size| size.degree as usize),
    ("Terms", |size| size.terms),
    ("Monomials", |size| size.monomials),
];

fn outcome(done: Option<&Shared<Rewritten>>, entry: usize) -> Option<&Result<EntrySize, Failure>> {
    done?.entries.get(entry)
}

#[component]
pub fn Overview(TableProps { table }: &TableProps) -> Html {
    let store = use_store();
    let (shown, more) = use_unfolding(ROWS_AT_FIRST);
    // `None` is the order of the table.
    let sorted_by = use_state_eq(|| Some(COLUMNS.len() - 1));
    let (names, done) = (&table.names, table.work.current().cloned().map(Shared));
    let order = use_memo((names.len(), done.clone(), *sorted_by), |(count, done, column)| {
        let mut order: Vec<usize> = (0..*count).collect();
        if let Some(column) = *column {
            // Failures come first.
            let figure =
                |size: &Result<EntrySize, Failure>| size.as_ref().map_or(usize::MAX, COLUMNS[column].1);
            order.sort_by_key(|&entry| Reverse(outcome(done.as_ref(), entry).map(figure)));
        }
        order
    });
    let chosen = Some(store.source.entry).filter(|_| !store.view.no_entry_chosen);
    let onchoose = use_callback(store.dispatcher(), |entry, store| store.dispatch(choose(entry)));
    let head = |name: &'static str, column: Option<usize>| {
        let direction =
            (*sorted_by == column).then_some(if column.is_some() { "descending" } else { "ascending" });
        let sorted_by = sorted_by.setter();
        html! { <th scope="col" aria-sort={direction}><button onclick={move |_| sorted_by.set(column)}>{ name }</button></th> }
    };
    let name = |entry: usize| match table.contents.multipliers.get(entry) {
        Some(Multiplier { label: None, powers }) => multiplier_math(powers),
        Some(Multiplier { label: Some(label), powers }) if !powers.is_empty() => {
            html! { <>{ label }{ ": " }{ multiplier_math(powers) }</> }
        }
        _ => html! { { &names[entry] } },
    };
    // The shortest text has no degree and no terms to count.
    let columns =
        || COLUMNS.into_iter().enumerate().skip(if store.options.compact { COLUMNS.len() - 1 } else { 0 });
    let row = |&entry: &usize| {
        html! {
            <tr class={classes!((chosen == Some(entry)).then_some("lit"))}>
                <th scope="row"><button class="link" onclick={onchoose.reform(move |_| entry)}>{ name(entry) }</button></th>
                { match outcome(done.as_ref(), entry) {
                    Some(Ok(size)) => html! { for (_, (_, figure)) in columns() { <td>{ grouped(figure(size)) }</td> } },
                    Some(Err(failure)) => html! { <td class="unmet" colspan={columns().count().to_string()}>{ "Failed. " }{ message(&failure.message) }</td> },
                    None => html! { <td colspan={columns().count().to_string()} /> },
                } }
            </tr>
        }
    };
    html! {
        <section class="overview flat-table" aria-label="Overview of the table" aria-busy={table.work.pending.to_string()}>
            <h3>{ format!("{} {}", grouped(names.len()), if table.contents.multipliers.is_empty() { "entries" } else { "coefficients" }) }</h3>
            if names.len() <= MAX_CELLS { <Cells names={names.clone()} done={done.clone()} {chosen} onchoose={onchoose.clone()} /> }
            <table>
                <thead><tr>{ head("Entry", None) }for (column, (name, _)) in columns() { { head(name, Some(column)) } }</tr></thead>
                <tbody>{ for order.iter().take(shown).map(row) }</tbody>
            </table>
            if shown < names.len() { <button class="button" onclick={more}>{ format!("Show more ({} left)", grouped(names.len() - shown)) }</button> }
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct CellsProps {
    names: Rc<[String]>,
    done: Option<Shared<Rewritten>>,
    chosen: Option<usize>,
    onchoose: Callback<usize>,
}

#[component]
fn Cells(CellsProps { names, done, chosen, onchoose }: &CellsProps) -> Html {
    let grid = use_memo(names.clone(), |names| Grid::of(names));
    let Some(grid) = &*grid else { return Html::default() };
    let sizes = done.iter().flat_map(|done| done.entries.iter().flatten());
    let largest = sizes.map(|size| size.monomials).max().unwrap_or(0);
    let cell = |(entry, (row, left, width)): (usize, (usize, f64, f64))| {
        let (class, shade, words) = match outcome(done.as_ref(), entry) {
            Some(Ok(size)) => (
                "sized",
                (size.monomials as f64).ln_1p() / (largest.max(1) as f64).ln_1p(),
                counted(size.monomials, "monomial"),
            ),
            Some(Err(_)) => ("failed", 1.0, "failed".to_owned()),
            None => ("sized", 0.0, "not decomposed yet".to_owned()),
        };
        html! {
            <rect
                class={classes!(class, (*chosen == Some(entry)).then_some("chosen"))} data-entry={entry.to_string()}
                x={left.to_string()} y={row.to_string()} width={width.to_string()} height="0.9" fill-opacity={format!("{:.2}", 0.1 + 0.9 * shade)}
            >
                <title>{ format!("{}: {words}", names[entry]) }</title>
            </rect>
        }
    };
    let onchoose = onchoose.clone();
    let onclick = move |event: MouseEvent| {
        let entry = event
            .target_dyn_into::<Element>()
            .and_then(|cell| cell.get_attribute("data-entry")?.parse().ok());
        entry.into_iter().for_each(|entry| onchoose.emit(entry));
    };
    // Entries that share a cell get a strip of it each.
    let strips = grid.cells.chunk_by(PartialEq::eq).flat_map(|shared| {
        let width = 0.9 / shared.len() as f64;
        shared
            .iter()
            .enumerate()
            .map(move |(strip, &[row, column])| (row, column as f64 + strip as f64 * width, width))
    });
    let [rows, columns] = grid.size();
    html! {
        <>
            <svg
                class="cells" role="img" aria-label="The entries, shaded by size" preserveAspectRatio="xMinYMin"
                viewBox={format!("-0.1 -0.1 {}.1 {rows}.1", columns.max(MIN_COLUMNS))} {onclick}
            >
                { for strips.enumerate().map(cell) }
            </svg>
            <p class="note">
                { grid.caption }
                if done.is_some() { { format!(" A stronger colour is a larger entry, up to {}.", counted(largest, "monomial")) } }
                if done.iter().flat_map(|done| &done.entries).any(Result::is_err) { { " A red one has failed." } }
            </p>
        </>
    }
}
