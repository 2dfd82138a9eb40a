//! What the lattice says of a degree where some factors are not linear. Its conditions are then necessary, but
//! not sufficient.

use hyperapart::model::{Claim, Lattice};
use yew::{Html, classes, html};

use crate::scene::hasse::Condition;
use crate::state::Solved;
use crate::typeset::flat_name;

pub const NO_MATROID: &str = "With curves these are intersections, and not the flats of a matroid. One may be several points, some of them complex, and its pole order is the highest at any.";

/// Whether degree d is possible, in words. `allowed` is n − d, the number of factors under a term.
pub fn verdict(solved: &Solved, lattice: &Lattice, d: u32, allowed: u32) -> Html {
    let (is_possible, reason) = judge(solved, lattice, d, allowed);
    let (class, headline) = match is_possible {
        Some(true) => (Some("yes"), format!("Degree {d} is possible.")),
        Some(false) => (Some("no"), format!("No decomposition has degree {d}.")),
        None => (None, format!("Degree {d} is not decided.")),
    };
    html! { <p class={classes!("verdict", class)} role="status"><strong>{ headline }</strong>{ " " }{ reason }</p> }
}

fn judge(solved: &Solved, lattice: &Lattice, d: u32, allowed: u32) -> (Option<bool>, String) {
    let conditions = lattice.flats.iter().filter_map(|flat| Some((flat, Condition::of(flat, allowed)?)));
    let failures = conditions.filter(|(_, condition)| !condition.holds());
    if let Some((place, Condition { needed, found })) = failures.max_by_key(|(place, _)| place.pole_order) {
        let name = flat_name(&place.factors);
        return (
            Some(false),
            format!("At a point of {name} the numerator vanishes to order {found}, and {needed} is needed."),
        );
    }
    // The other forms may have other factors under their terms.
    let result = solved.decomposition().filter(|result| {
        matches!(result.form, Claim::Optimal | Claim::LowerBound | Claim::Constrained)
            && result.compact.is_none()
            && result.factors == lattice.factors
    });
    let (reached, at_most) =
        (result.map(|result| result.degree), result.and_then(|result| result.bound.as_ref()));
    match (reached, at_most) {
        _ if d == 0 => (Some(true), "The function itself is such a sum.".into()),
        (Some(reached), _) if d <= reached => (Some(true), format!("The answer has degree {reached}.")),
        (_, Some(bound)) if d > bound.degree => {
            let words =
                "No order that is listed here rules it out, but the answer proves that the degree is at most";
            (Some(false), format!("{words} {}.", bound.degree))
        }
        _ => (None, "No order that is listed here rules it out, but with curves that is no proof.".into()),
    }
}
