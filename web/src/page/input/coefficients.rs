//! The choice of the field that the coefficients are from.

use hyperapart::{ReadOptions, Split};
use web_sys::{HtmlInputElement, InputEvent};
use yew::{Callback, Html, TargetCast, component, html};

use crate::state::{Action, likely_parameters, use_results, use_store};
use crate::widgets::{Name, select};

type Setting = fn(&mut ReadOptions) -> &mut Option<String>;

/// For each field that is given by a text: its name, the option that it sets, and what that option holds.
const FIELDS: [(&str, Setting, &str); 3] = [
    ("with i or roots", |reading| &mut reading.adjoin, "Numbers to adjoin"),
    ("with parameters", |reading| &mut reading.parameters, "Names of the parameters"),
    ("modulo a prime", |reading| &mut reading.modulus, "The prime"),
];

#[derive(Clone, Copy, PartialEq)]
enum Field {
    /// The least field that holds the numbers of the input.
    Own,
    Splitting(Split),
    /// One of [`FIELDS`].
    Given(usize),
}

#[component]
pub fn FieldChoice() -> Html {
    let (store, solved) = (use_store(), use_results().solved);
    let mut reading = store.source.reading.clone();
    let values = FIELDS.map(|(_, setting, _)| setting(&mut reading).clone());
    let variables = solved.as_ref().map(|solved| solved.function().variables.clone()).unwrap_or_default();
    // Each field starts with a value that works, so that choosing it shows something at once.
    let parameter =
        likely_parameters(&variables).or(variables.first().filter(|_| variables.len() > 1).cloned());
    let firsts = ["I".to_owned(), parameter.unwrap_or("a".into()), "7".to_owned()];
    let dispatcher = store.dispatcher();
    let choose = Callback::from(move |chosen: Field| {
        let firsts = firsts.clone();
        dispatcher.dispatch(Action::Checkpoint);
        dispatcher.dispatch(Action::change(move |now| {
            now.options.split = if let Field::Splitting(split) = chosen { Some(split) } else { None };
            for (index, ((_, setting, _), first)) in FIELDS.into_iter().zip(firsts).enumerate() {
                *setting(&mut now.source.reading) = (chosen == Field::Given(index)).then_some(first);
            }
        }));
    });
    let names = FIELDS.iter().enumerate().map(|(index, field)| (Field::Given(index), field.0.to_owned()));
    // With no field chosen, radicals in the input can still make it larger than ℚ.
    let own = solved
        .filter(|solved| solved.source.reading.field() == Default::default())
        .and_then(|solved| solved.function().field.clone());
    let plain = own.map_or("over the rationals".to_owned(), |field| format!("over {}", field.name));
    let first = [
        (Field::Own, plain),
        (Field::Splitting(Split::Real), "over the reals".into()),
        (Field::Splitting(Split::Complex), "over ℂ".into()),
    ];
    let chosen = store
        .options
        .split
        .map(Field::Splitting)
        .or(values.iter().position(Option::is_some).map(Field::Given));
    let entry = |((_, setting, label), value): ((&str, Setting, &'static str), &Option<String>)| {
        let store = store.dispatcher();
        let oninput = move |event: InputEvent| {
            let text = event.target_unchecked_into::<HtmlInputElement>().value();
            store.dispatch(Action::change(move |now| *setting(&mut now.source.reading) = Some(text)));
        };
        Some(
            html! { <input type="text" size="7" aria-label={label} title={label} value={value.clone()?} {oninput} spellcheck="false" autocapitalize="off" /> },
        )
    };
    html! {
        <span class="row coefficients">
            { select(Name::Own("Field"), first.into_iter().chain(names).collect(), &chosen.unwrap_or(Field::Own), choose) }
            { for FIELDS.into_iter().zip(&values).filter_map(entry) }
        </span>
    }
}
