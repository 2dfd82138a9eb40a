//! A slider over whole numbers, kept in step with the state that it shows.

use web_sys::{HtmlInputElement, InputEvent};
use yew::{AttrValue, Callback, Html, Properties, TargetCast, component, html, use_effect, use_node_ref};

#[derive(PartialEq, Properties)]
pub struct SliderProps {
    pub label: AttrValue,
    pub value: i64,
    #[prop_or_default]
    pub least: i64,
    pub greatest: i64,
    /// What a screen reader says for the value, if not the number.
    #[prop_or_default]
    pub spoken: Option<AttrValue>,
    pub onslide: Callback<i64>,
}

#[component]
pub fn Slider(props: &SliderProps) -> Html {
    let node = use_node_ref();
    // The value is set after the bounds, or the browser would clamp it to the old ones.
    use_effect({
        let (node, value) = (node.clone(), props.value);
        move || {
            node.cast::<HtmlInputElement>().iter().for_each(|input| input.set_value_as_number(value as f64))
        }
    });
    let oninput = props.onslide.reform(|event: InputEvent| {
        event.target_unchecked_into::<HtmlInputElement>().value_as_number() as i64
    });
    html! {
        <input
            ref={node} type="range" class="slider" aria-label={props.label.clone()} aria-valuetext={props.spoken.clone()}
            min={props.least.to_string()} max={props.greatest.to_string()} {oninput}
        />
    }
}
