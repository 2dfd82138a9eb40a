//! What is asked of the function: the form of the answer, and the options that go with that form.

use hyperapart::{Goal, Method, Options, ReadOptions};
use yew::{Callback, Html, component, html, use_state};

use super::coefficients::FieldChoice;
use super::field::FieldLabel;
use crate::state::{Action, Store, textbook_variable, use_results, use_store};
use crate::widgets::{Name, select};

/// The forms. Each admits only some of the options.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AnswerForm {
    Optimal,
    Independent,
    OneVariable,
    Smallest,
}

impl AnswerForm {
    pub fn of(options: &Options) -> Self {
        match (&options.in_variable, options.form) {
            _ if options.compact => AnswerForm::Smallest,
            (Some(_), _) => AnswerForm::OneVariable,
            (None, Goal::Independent) => AnswerForm::Independent,
            (None, _) => AnswerForm::Optimal,
        }
    }

    fn wording(self) -> FieldLabel {
        let (name, purpose) = match self {
            AnswerForm::Optimal => {
                ("Optimal", "As few factors under each term as the function allows, and no spurious pole.")
            }
            AnswerForm::Independent => (
                "Independent",
                "Independent factors under each term, as pfd.lib and MultivariateApart give. Powers may rise.",
            ),
            AnswerForm::OneVariable => (
                "One variable",
                "The textbook's form, with the other variables as parameters. It can create spurious poles.",
            ),
            AnswerForm::Smallest => {
                ("Smallest", "The shortest text of equal value: as typed, factored or decomposed.")
            }
        };
        FieldLabel { name, purpose }
    }

    /// The default options of this form.
    pub fn options(self, variable: Option<String>) -> Options {
        let mut options = Options::default();
        match self {
            AnswerForm::Optimal => {}
            AnswerForm::Independent => options.form = Goal::Independent,
            AnswerForm::OneVariable => options.in_variable = variable,
            AnswerForm::Smallest => options.compact = true,
        }
        options
    }

    /// Replaces the options, after a checkpoint so that Undo brings the old ones back.
    pub fn turn_to(store: &Store, options: Options) {
        store.dispatch(Action::Checkpoint);
        store.dispatch(Action::change(|now| {
            // `split` is chosen in the list of fields, so a change of form keeps it.
            let split = options.split.or(now.options.split);
            now.options = options;
            now.options.split = split;
        }));
    }
}

#[component]
pub fn Choices() -> Html {
    let store = use_store();
    let open = use_state(|| false);
    let solved = use_results().solved;
    let variables = solved.as_ref().map(|solved| solved.function().variables.clone()).unwrap_or_default();
    let likeliest = solved.and_then(|solved| textbook_variable(solved.function()));
    let form = AnswerForm::of(&store.options);
    let segment = |choice: AnswerForm| {
        let (store, variable) = (store.clone(), likeliest.clone());
        let disabled = choice == AnswerForm::OneVariable && variable.is_none();
        let onclick = move |_| {
            if choice != form {
                AnswerForm::turn_to(&store, choice.options(variable.clone()));
            }
        };
        let FieldLabel { name, purpose } = choice.wording();
        html! { <button aria-pressed={(choice == form).to_string()} title={purpose} {disabled} {onclick}>{ name }</button> }
    };
    let toggle = {
        let open = open.clone();
        move |_| open.set(!*open)
    };
    let set = options_set(&store.options, &store.source.reading);
    html! {
        <section class="choices" aria-label="Form and options">
            <div class="row">
                <div class="segments" role="group" aria-label="Form">
                    { for [AnswerForm::Optimal, AnswerForm::Independent, AnswerForm::OneVariable, AnswerForm::Smallest].map(segment) }
                </div>
                if let Some(chosen) = &store.options.in_variable { { variable_choice(&store, chosen, &variables) } }
                <FieldChoice />
                <button class="button quiet disclosure" aria-expanded={open.to_string()} onclick={toggle}>
                    { "Options" }if set > 0 { <span class="count">{ format!("{set} set") }</span> }
                </button>
            </div>
            if *open {
                <p class="note">{ form.wording().purpose }</p>
                <div class="card fields">
                    if form == AnswerForm::Optimal { { optimal_fields(&store) } }
                    if form == AnswerForm::Independent { { independent_fields(&store) } }
                    { reading_fields(&store) }
                </div>
            }
        </section>
    }
}

/// How many of the options in the folded panel differ from their defaults.
fn options_set(options: &Options, reading: &ReadOptions) -> usize {
    let set = [
        options.degree.is_some(),
        options.strict,
        options.method != Method::Auto,
        options.factors.is_some(),
        !options.never_together.is_empty(),
        options.denominators.is_some(),
        !reading.set.is_empty(),
        reading.symbols.is_some(),
        reading.restore.is_some(),
    ];
    set.into_iter().filter(|&is_set| is_set).count()
}

fn variable_choice(store: &Store, chosen: &String, variables: &[String]) -> Html {
    let mut choices: Vec<_> = variables.iter().map(|name| (name.clone(), name.clone())).collect();
    if !variables.contains(chosen) {
        choices.push((chosen.clone(), chosen.clone()));
    }
    let store = store.dispatcher();
    let choose = Callback::from(move |name| {
        store.dispatch(Action::change(|now| now.options.in_variable = Some(name)))
    });
    html! { <span>{ "in " }{ select(Name::Own("Variable"), choices, chosen, choose) }</span> }
}

fn filled(text: String) -> Option<String> {
    Some(text).filter(|text| !text.is_empty())
}

fn optimal_fields(store: &Store) -> Html {
    let options = &store.options;
    let degree = FieldLabel {
        name: "Degree",
        purpose: "Ask for at least this degree, and get such a decomposition or a definite “impossible”.",
    };
    let strict = FieldLabel {
        name: "Strict",
        purpose: "Also bound the numerators' degrees, as the paper's definition does. It matters when factors have constant terms.",
    };
    let apart = FieldLabel {
        name: "Never together",
        purpose: "Factors that may not all stand under one term. A semicolon starts another such set.",
    };
    let allowed = FieldLabel {
        name: "Allowed denominators",
        purpose: "Each term's denominator must divide one of these products.",
    };
    let method = FieldLabel {
        name: "Method",
        purpose: "Residues are fast, and need linear factors. Gröbner bases take any factors, and can be very slow.",
    };
    let methods =
        [(Method::Auto, "Automatic"), (Method::Residues, "Residues"), (Method::Groebner, "Gröbner bases")];
    let dispatcher = store.dispatcher();
    let choose = Callback::from(move |method| {
        dispatcher.dispatch(Action::change(move |now| now.options.method = method))
    });
    html! {
        <>
            { degree.number(store, options.degree, "greatest", |now, degree| now.options.degree = degree) }
            { strict.switch(store, options.strict, |now, strict| now.options.strict = strict) }
            { apart.text(store, options.never_together.join(";"), "x, x+y; y, x-y", |now, text| {
                now.options.never_together = filled(text).iter().flat_map(|text| text.split(';')).map(String::from).collect();
            }) }
            { allowed.text(store, options.denominators.clone().unwrap_or_default(), "x*y, x*(x+y)", |now, text| {
                now.options.denominators = filled(text);
            }) }
            { method.around(|id, described| {
                let choices = methods.map(|(method, name)| (method, name.into())).into();
                select(Name::Label { id, described }, choices, &options.method, choose)
            }) }
        </>
    }
}

fn independent_fields(store: &Store) -> Html {
    let factors = FieldLabel {
        name: "Fixed factors",
        purpose: "With one ordered list, equal functions print alike and sums decompose term by term. A listed factor may enter as a spurious pole.",
    };
    factors.text(store, store.options.factors.clone().unwrap_or_default(), "x, y, x+y", |now, text| {
        now.options.factors = filled(text);
    })
}

fn reading_fields(store: &Store) -> Html {
    let reading = &store.source.reading;
    let set = FieldLabel {
        name: "Set",
        purpose: "Fix variables to numbers, or to other expressions, before decomposing.",
    };
    let symbols = FieldLabel {
        name: "Symbols",
        purpose: "Names to read as variables, even if they look like integrals, functions or products.",
    };
    let restore = FieldLabel {
        name: "Restore",
        purpose: "A variable that was set to 1, to be put back by dimensional analysis.",
    };
    let dimension = FieldLabel {
        name: "Dimension",
        purpose: "The function's dimension, where the restored variable has 1. Not needed if Set is what fixes it.",
    };
    let weights = FieldLabel { name: "Weights", purpose: "The variables whose dimension is not 1." };
    html! {
        <>
            { set.text(store, reading.set.join(","), "s12=1, d=4", |now, text| now.source.reading.set = Vec::from_iter(filled(text))) }
            { symbols.text(store, reading.symbols.clone().unwrap_or_default(), "s, Log", |now, text| {
                now.source.reading.symbols = filled(text);
            }) }
            { restore.text(store, reading.restore.clone().unwrap_or_default(), "s12", |now, text| {
                let reading = &mut now.source.reading;
                reading.restore = filled(text);
                if reading.restore.is_none() {
                    (reading.dimension, reading.weights) = (None, Vec::new());
                }
            }) }
            if reading.restore.is_some() {
                { dimension.number(store, reading.dimension, "-2", |now, value| now.source.reading.dimension = value) }
                { weights.text(store, reading.weights.join(","), "eps=0", |now, text| {
                    now.source.reading.weights = Vec::from_iter(filled(text));
                }) }
            }
        </>
    }
}
