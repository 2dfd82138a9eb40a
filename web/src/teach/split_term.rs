//! One term decomposed on its own: the paper's iterative variant.

use std::rc::Rc;

use hyperapart::model::{Factor, Term};
use hyperapart_wasm::Source;
use hyperapart_wasm::queries::{Refine, Refinement};
use yew::{Html, Properties, component, html, use_state};

use crate::engine::use_query;
use crate::typeset::{FractionView, equals_math};
use crate::widgets::{Icon, Problem, Working, use_unfolding};
use crate::wording::counted;

const SHOWN_AT_FIRST: usize = 60;

#[derive(PartialEq, Properties)]
pub struct SplitTermProps {
    pub term: Term,
    /// The factors that the term's indices point into. The new terms keep their colours and labels.
    pub factors: Rc<[Factor]>,
    #[prop_or_default]
    pub abbreviate: bool,
}

/// The term and what it splits into. Each new term can be split in its turn.
#[component]
pub fn SplitTerm(SplitTermProps { term, factors, abbreviate }: &SplitTermProps) -> Html {
    let asked =
        use_query(Some((Source::default(), Refine { term: term.clone(), factors: factors.to_vec() })));
    let (chosen, (shown, more)) = (use_state(|| None::<usize>), use_unfolding(SHOWN_AT_FIRST));
    let Some(refinement) = asked.current() else {
        return match asked.failure {
            Some(failure) => html! { <Problem {failure} retry={asked.retry} /> },
            None => html! { <Working progress={asked.progress} cancel={asked.cancel} /> },
        };
    };
    let fraction = |term: &Term, follows: bool| {
        html! { <FractionView term={term.clone()} factors={factors.clone()} abbreviate={*abbreviate} {follows} /> }
    };
    let (terms, how) = match &**refinement {
        Refinement::Optimal(terms) => {
            (terms.as_slice(), "This has the greatest degree that the term allows.")
        }
        Refinement::LowerBound(terms) => (terms.as_slice(), "This degree is not proven to be the greatest."),
        Refinement::Independent(terms) => {
            (terms.as_slice(), "The term has degree 0, so this is its independent form.")
        }
        Refinement::Final => (&[][..], "This term splits no further."),
    };
    let folded = terms.len().saturating_sub(shown);
    html! {
        <div class="further">
            <div class="sum">
                { fraction(term, false) }
                for (place, term) in terms.iter().enumerate().take(shown) {
                    <span class="term">
                        if place == 0 { { equals_math() } }
                        { fraction(term, place > 0) }
                        <span class="switches">
                            <button
                                aria-label={format!("Decompose new term {} further", place + 1)}
                                title="Decompose further"
                                onclick={let chosen = chosen.setter(); move |_| chosen.set(Some(place))}
                            >
                                { Icon::Split.html() }
                            </button>
                        </span>
                    </span>
                }
                if folded > 0 {
                    <button class="fold" onclick={more}>{ counted(folded, "more term") }</button>
                }
            </div>
            <p class="note">{ how }</p>
            if let Some((place, term)) = chosen.and_then(|place| Some((place, terms.get(place)?))) {
                <SplitTerm key={place} term={term.clone()} factors={factors.clone()} abbreviate={*abbreviate} />
            }
        </div>
    }
}
