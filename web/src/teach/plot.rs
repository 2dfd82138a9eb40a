//! A tool's picture of a sum: its graph in one variable, and its map in more.

use std::collections::BTreeSet;

use glam::DVec2;
use yew::{AttrValue, Callback, Html, Properties, component, hook, html, use_state_eq};

use crate::pictures::{CrossSection, DrawnSum, GraphFigure, PlaneFigure, Shared, use_shared};
use crate::scene::overlay::Overlay;
use crate::scene::transversal::Transversal;
use crate::scene::{Window, graph, points};
use crate::state::{Target, use_store};

/// A plane and a window in it. Plots that share one move together.
#[derive(Clone, PartialEq)]
pub struct Viewport {
    pub section: Shared<CrossSection>,
    pub home: Window,
    pub window: Option<Window>,
    pub onwindow: Callback<Option<Window>>,
}

/// A window that the user can move. It is reset when `of` changes.
#[hook]
fn use_window<K>(of: K) -> (Option<Window>, Callback<Option<Window>>)
where
    K: Clone + PartialEq + 'static,
{
    let moved = use_state_eq(|| None::<(K, Window)>);
    let window = moved.as_ref().filter(|(key, _)| *key == of).map(|(_, window)| *window);
    (
        window,
        Callback::from(move |window: Option<Window>| moved.set(window.map(|window| (of.clone(), window)))),
    )
}

/// The viewport that shows all divisors of a sum.
#[hook]
pub fn use_viewport(drawn: Option<Shared<DrawnSum>>) -> Option<Viewport> {
    let slice_choice = use_store().view.pictures.slice_choice.clone();
    let section = use_shared((drawn.clone(), slice_choice), |(drawn, slice_choice)| {
        Some(CrossSection::new(&drawn.as_ref()?.float_sum, slice_choice.as_ref(), None))
    });
    let home = use_shared(section.clone(), |section| {
        let drawn = drawn.as_ref()?;
        let sliced = drawn.whole(&section.as_ref()?.slice)?;
        Some(if drawn.float_sum.dimension() < 2 {
            graph::overview(&sliced)
        } else {
            points::overview(&sliced)
        })
    });
    let home = home.map(|home| *home);
    let (window, onwindow) = use_window(home);
    section.zip(home).map(|(section, home)| Viewport { section, home, window, onwindow })
}

/// A line across one divisor, within the first window.
pub fn transversal(drawn: &DrawnSum, viewport: &Viewport, factor: usize) -> Option<Transversal> {
    (drawn.float_sum.dimension() >= 2).then_some(())?;
    Transversal::across(&drawn.whole(&viewport.section.slice)?, factor, viewport.home)
}

#[derive(PartialEq, Properties)]
pub struct PlotProps {
    pub drawn: Shared<DrawnSum>,
    pub viewport: Viewport,
    /// Names the sum, as in "the textbook's sum".
    pub of: AttrValue,
    #[prop_or_default]
    pub off: BTreeSet<usize>,
    /// A line to mark on the map, and to plot the sum along.
    #[prop_or_default]
    pub transversal: Option<Transversal>,
    #[prop_or_default]
    pub spotlight: Option<Target>,
}

#[component]
pub fn Plot(PlotProps { drawn, viewport, of, off, transversal, spotlight }: &PlotProps) -> Html {
    let (along, onalong) = use_window(*transversal);
    let Viewport { section, home, window, onwindow } = viewport.clone();
    let (drawn, off, spotlight) = (drawn.clone(), off.clone(), spotlight.clone());
    if drawn.float_sum.dimension() < 2 {
        let (parameter, slice) = (drawn.float_sum.variables.concat(), section.slice.clone());
        return html! { <GraphFigure {drawn} {slice} {parameter} label={format!("The graph of {of}")} {home} {window} {onwindow} {off} {spotlight} /> };
    }
    let overlays: Vec<Overlay> = transversal.map(Overlay::Transversal).into_iter().collect();
    html! {
        <>
            <PlaneFigure drawn={drawn.clone()} section={section.clone()} label={format!("The map of {of}")} {home} {window} {onwindow} off={off.clone()} {overlays} {spotlight} />
            if let Some(transversal) = transversal {
                <GraphFigure
                    {drawn} {off} slice={section.slice.along(transversal.centre, transversal.direction)} parameter="t" label={format!("The graph of {of} along the arrow")}
                    home={Window { centre: DVec2::ZERO, radius: transversal.reach }} window={along} onwindow={onalong}
                />
            }
        </>
    }
}
