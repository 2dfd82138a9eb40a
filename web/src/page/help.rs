//! The help: what the page does, what it reads, and its keys.

use yew::{Html, component, html};

use super::commands::HELP_ID;
use crate::widgets::Icon;

const INPUTS: [(&str, &str); 5] = [
    ("(2x + y)/(x y (x + y)^2)", "As you would write it. Decimals are read exactly."),
    (r"\frac{1}{x(x+\epsilon)}", "LaTeX."),
    ("rat(d-4, s*t)*den(s+t)", "Output of Mathematica, FORM, Maple or SymPy."),
    ("q = x + y; 1/(x q)", "Definitions, used later."),
    ("{f[1] -> f[0]/(s t)}", "Lists, matrices, Kira rules and FIRE tables, also as gzip files."),
];

const KEYS: [(&str, &str); 7] = [
    ("/", "Go to the input"),
    ("Esc", "Let go of the highlight"),
    ("Ctrl+Z", "Undo, drags included; with Shift, redo"),
    ("Ctrl+O", "Open a file; dropping one works too"),
    ("Ctrl+S", "Save the input and the view"),
    ("← ↑ → ↓ + - 0", "In a picture: move, zoom, fit. Tab to a line, and the arrows move it"),
    ("?", "This help"),
];

#[component]
pub fn Help() -> Html {
    let list = |entries: &[(&'static str, &'static str)]| {
        html! { <dl>for &(code, meaning) in entries { <><dt><code>{ code }</code></dt><dd>{ meaning }</dd></> }</dl> }
    };
    html! {
        <dialog id={HELP_ID} class="help" aria-labelledby="help-title" closedby="any">
            <form method="dialog" class="heading">
                <h2 id="help-title">{ "About hyperapart" }</h2>
                <button class="button quiet" aria-label="Close">{ Icon::Close.html() }</button>
            </form>
            <p>
                { "hyperapart writes a rational function as a sum of fractions with as few factors under each as \
                   possible, and with no pole that the function does not have. If the function has n factors and no \
                   term has more than n − d, the decomposition has degree d." }
            </p>
            <p>{ "The arithmetic is exact and runs in this browser. Your input is sent nowhere." }</p>
            <h3>{ "What you can type or paste" }</h3>
            { list(&INPUTS) }
            <h3>{ "Keys" }</h3>
            { list(&KEYS) }
            <p class="note">
                { "The mathematics is from " }<cite>{ "Partial fraction decompositions on hyperplane arrangements" }</cite>
                { " by de Korte and Yu. Formulas are set in STIX Two Math, under the SIL Open Font License. " }
                <a href="THIRD-PARTY-NOTICES.txt" target="_blank">{ "Licences of the libraries" }</a>
            </p>
        </dialog>
    }
}
