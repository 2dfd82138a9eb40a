//! Inputs to try. Each is only a text: its answer is computed like any other.

use yew::{Html, component, html};

use crate::state::{Action, use_store};

/// Example 1.1 of the paper.
pub const FIRST: &str = "(13y - 6x) / ((y - 3x)(x + y)(x - 2y))";

/// The only example with parameters, which are `a` and `b`.
const SLIDERS: &str = "1 / ((x - a)(x - b))";

const EXAMPLES: [(&str, &str); 12] = [
    ("Three lines", FIRST),
    ("Calculus", "x^5 / (x^4 - 1)"),
    ("Sliders", SLIDERS),
    ("Square", "(x + y - 1) / (x y (x - 1)(y - 1))"),
    ("Pentagon", "(70 + 4x + 22y - 2x^2 - 7y^2)\n/ (y (2x + y)(x - 2y + 5)(7 - x - 2y)(4 - 2x + y))"),
    ("Both factors stay", "(y^2 + 2) / ((x + y)(x - y))"),
    (
        "Planes",
        "(2x^2 y^2 - 2y^4 + 12x^2 y z + 4x y^2 z - 2y^3 z + 10x^2 z^2 + 4x y z^2)\n/ ((x - y)(y + z) z (x + y))",
    ),
    ("Circle", "(x^2 + y^2 + x y - 1) / (x y (x^2 + y^2 - 1))"),
    ("Cancelling poles", "1/(x (x + y)) - 1/(x (y - x))"),
    ("LaTeX", r"\frac{s^2 + \epsilon\,t^2}{s\,t\,(s + t)^2 (1 - 2\epsilon)}"),
    (
        "Wavefunction",
        "8 Y14 Y24 Y34 / ((X1+Y14)(X2+Y24)(X3+Y34)(X4+Y14+Y24+Y34)(X1+X2+X3+X4)) * (\n  \
         (1/(X1+X4+Y24+Y34) + 1/(X2+X4+Y14+Y34)) / (X1+X2+X4+Y34) +\n  \
         (1/(X1+X4+Y24+Y34) + 1/(X3+X4+Y14+Y24)) / (X1+X3+X4+Y24) +\n  \
         (1/(X2+X4+Y14+Y34) + 1/(X3+X4+Y14+Y24)) / (X2+X3+X4+Y14))",
    ),
    (
        "IBP table",
        "{box[1,1,2,0] -> box[1,0,1,0]*((d-3)*(2*s+t)/((d-4)*s^2*(s+t))),\n \
         box[2,1,1,1] -> box[1,1,1,1]*((5-d)/t) + box[1,0,1,0]*(4*(d-3)*(d-5)/((d-6)*s^2*t))}",
    ),
];

#[component]
pub fn Examples() -> Html {
    let store = use_store();
    html! {
        <nav class="examples" aria-label="Examples">
            for (name, text) in EXAMPLES {
                <button
                    aria-current={(*store.source.text == *text).then_some("true")}
                    onclick={
                        let store = store.dispatcher();
                        move |_| {
                            store.dispatch(Action::Replace(text.into()));
                            store.dispatch(Action::change(move |now| now.source.reading.parameters = (text == SLIDERS).then(|| "a, b".into())));
                        }
                    }
                >
                    { name }
                </button>
            }
        </nav>
    }
}
