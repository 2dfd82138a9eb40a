//! A tool's picture of a sum: its graph in one variable, and its map in more.

use std::collections::BTreeSet;

use glam::DVec2;
use yew::{AttrValue, Callback, Html, Properties, component, hook, html, use_state_eq};

use crate::pictures::{GraphFigure, PlaneFigure, Shared, Sight, Subject, use_shared};
use crate::scene::overlay::Overlay;
use crate::scene::probe::Probe;
use crate::scene::{Window, graph, points};
use crate::state::{Target, use_store};

/// A plane and a window in it. Plots that share one move together.
#[derive(Clone, PartialEq)]
pub struct Outlook {
    pub sight: Shared<Sight>,
    pub home: Window,
    window: Option<Window>,
    onwindow: Callback<Option<Window>>,
}

/// A window that the user can move, and that returns when `of` changes.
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

/// The outlook that shows all divisors of a subject.
#[hook]
pub fn use_outlook(subject: Option<Shared<Subject>>) -> Option<Outlook> {
    let angle = use_store().view.pictures.angle.clone();
    let sight = use_shared((subject.clone(), angle), |(subject, angle)| {
        Some(Sight::new(&subject.as_ref()?.model, angle.as_ref(), None))
    });
    let home = use_shared(sight.clone(), |sight| {
        let subject = subject.as_ref()?;
        let surface = subject.whole(&sight.as_ref()?.slice)?;
        Some(if subject.model.dimension() < 2 {
            graph::overview(&surface)
        } else {
            points::overview(&surface)
        })
    });
    let home = home.map(|home| *home);
    let (window, onwindow) = use_window(home);
    sight.zip(home).map(|(sight, home)| Outlook { sight, home, window, onwindow })
}

/// A line across one divisor, within the first window.
pub fn probe(subject: &Subject, outlook: &Outlook, factor: usize) -> Option<Probe> {
    (subject.model.dimension() >= 2).then_some(())?;
    Probe::across(&subject.whole(&outlook.sight.slice)?, factor, outlook.home)
}

#[derive(PartialEq, Properties)]
pub struct PlotProps {
    pub subject: Shared<Subject>,
    pub outlook: Outlook,
    /// Names the sum, as in "the textbook's sum".
    pub of: AttrValue,
    #[prop_or_default]
    pub off: BTreeSet<usize>,
    /// A line to mark on the map, and to plot the sum along.
    #[prop_or_default]
    pub probe: Option<Probe>,
    #[prop_or_default]
    pub spotlight: Option<Target>,
}

#[component]
pub fn Plot(PlotProps { subject, outlook, of, off, probe, spotlight }: &PlotProps) -> Html {
    let (along, onalong) = use_window(*probe);
    let Outlook { sight, home, window, onwindow } = outlook.clone();
    let (subject, off, spotlight) = (subject.clone(), off.clone(), spotlight.clone());
    if subject.model.dimension() < 2 {
        let (parameter, slice) = (subject.model.variables.concat(), sight.slice.clone());
        return html! { <GraphFigure {subject} {slice} {parameter} label={format!("The graph of {of}")} {home} {window} {onwindow} {off} {spotlight} /> };
    }
    let overlays: Vec<Overlay> = probe.map(Overlay::Probe).into_iter().collect();
    html! {
        <>
            <PlaneFigure subject={subject.clone()} sight={sight.clone()} label={format!("The map of {of}")} {home} {window} {onwindow} off={off.clone()} {overlays} {spotlight} />
            if let Some(probe) = probe {
                <GraphFigure
                    {subject} {off} slice={sight.slice.along(probe.centre, probe.direction)} parameter="t" label={format!("The graph of {of} along the arrow")}
                    home={Window { centre: DVec2::ZERO, radius: probe.reach }} window={along} onwindow={onalong}
                />
            }
        </>
    }
}
