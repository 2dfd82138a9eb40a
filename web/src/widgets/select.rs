//! A drop-down list over values of any type.

use web_sys::HtmlSelectElement;
use yew::{
    AttrValue, Callback, Event, Html, Properties, TargetCast, component, html, use_effect, use_node_ref,
};

/// How the list gets its accessible name.
pub enum Name {
    Own(&'static str),
    /// From a label that points at `id`, with the description `described`.
    Label {
        id: String,
        described: String,
    },
}

pub fn select<T: Clone + PartialEq + 'static>(
    name: Name,
    choices: Vec<(T, String)>,
    chosen: &T,
    choose: Callback<T>,
) -> Html {
    let chosen = choices.iter().position(|(value, _)| value == chosen).unwrap_or(0);
    let (values, texts): (Vec<T>, Vec<String>) = choices.into_iter().unzip();
    let choose = choose.filter_reform(move |place: usize| values.get(place).cloned());
    let choose = Callback::from(move |place| _ = choose.emit(place));
    match name {
        Name::Own(name) => html! { <List {name} {texts} {chosen} {choose} /> },
        Name::Label { id, described } => html! { <List {id} {described} {texts} {chosen} {choose} /> },
    }
}

#[derive(PartialEq, Properties)]
pub struct ChoiceProps {
    pub label: &'static str,
    pub names: Vec<String>,
    pub selected: usize,
    pub onchoose: Callback<usize>,
}

/// A list of names, which are chosen by their places.
#[component]
pub fn Choice(props: &ChoiceProps) -> Html {
    select(
        Name::Own(props.label),
        props.names.iter().cloned().enumerate().collect(),
        &props.selected,
        props.onchoose.clone(),
    )
}

#[derive(PartialEq, Properties)]
struct ListProps {
    #[prop_or_default]
    name: Option<AttrValue>,
    #[prop_or_default]
    id: Option<AttrValue>,
    #[prop_or_default]
    described: Option<AttrValue>,
    texts: Vec<String>,
    chosen: usize,
    choose: Callback<usize>,
}

#[component]
fn List(ListProps { name, id, described, texts, chosen, choose }: &ListProps) -> Html {
    let node = use_node_ref();
    // Once the user has chosen, the browser ignores the attribute `selected`, so Undo would not show.
    use_effect({
        let (node, chosen) = (node.clone(), i32::try_from(*chosen).unwrap_or(0));
        move || node.cast::<HtmlSelectElement>().into_iter().for_each(|list| list.set_selected_index(chosen))
    });
    let onchange = choose.reform(|event: Event| {
        usize::try_from(event.target_unchecked_into::<HtmlSelectElement>().selected_index()).unwrap_or(0)
    });
    html! {
        <select ref={node} {id} aria-label={name} aria-describedby={described} {onchange}>
            for text in texts { <option>{ text }</option> }
        </select>
    }
}
