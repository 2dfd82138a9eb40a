//! The formulas in a lesson's text, set sign by sign as they were typed. Nothing is computed.

use yew::{Html, html};

use super::variable::variable_math;

/// Brackets that nest more deeply are set as they stand.
const MAX_DEPTH: usize = 12;
/// So is a longer formula, whose powers could nest without end.
const MAX_BYTES: usize = 300;

/// What stands between dollar signs is a formula, such as `(x + 1)/(s12 y^2)`. All of it stays text.
pub fn text_with_formulas(text: &str) -> Html {
    let pieces: Vec<&str> = text.split('$').collect();
    let piece = |(index, piece): (usize, &&str)| match (index % 2 == 1, index + 1 < pieces.len()) {
        (true, true) if piece.len() > MAX_BYTES => html! { { *piece } },
        (true, true) => html! { <math>{ for row(&mut tokens(piece).into_iter(), 0) }</math> },
        (true, false) => html! { { format!("${piece}") } },
        (false, _) => html! { { *piece } },
    };
    pieces.iter().enumerate().map(piece).collect()
}

/// Names, numbers and single signs.
fn tokens(formula: &str) -> Vec<&str> {
    let (mut tokens, mut rest) = (Vec::new(), formula.trim_start());
    while let Some(first) = rest.chars().next() {
        let continues = |next: char| match first {
            '0'..='9' => next.is_ascii_digit() || next == '.',
            _ => first.is_alphabetic() && (next.is_alphanumeric() || next == '_'),
        };
        let end = rest
            .char_indices()
            .skip(1)
            .find(|&(_, next)| !continues(next))
            .map_or(rest.len(), |(end, _)| end);
        tokens.push(&rest[..end]);
        rest = rest[end..].trim_start();
    }
    tokens
}

/// The elements up to the closing bracket. A `/` stacks its two neighbours.
fn row<'a>(tokens: &mut impl Iterator<Item = &'a str>, depth: usize) -> Vec<Html> {
    // Each operand with and without its brackets, and whether a `/` stands before it.
    let mut items: Vec<(Html, Html, bool)> = Vec::new();
    let (mut operator, mut negated) = ("", false);
    while let Some(token) = tokens.next().filter(|&token| token != ")" || depth == 0) {
        let (whole, bare) = match token {
            "^" | "/" if operator.is_empty() && !items.is_empty() => {
                operator = token;
                continue;
            }
            "-" if operator == "^" && !negated => {
                negated = true;
                continue;
            }
            "*" | "\\" => continue,
            "(" if depth < MAX_DEPTH => {
                let inner = html! { <mrow>{ for row(tokens, depth + 1) }</mrow> };
                (
                    html! { <mrow><mo stretchy="false">{ "(" }</mo>{ inner.clone() }<mo stretchy="false">{ ")" }</mo></mrow> },
                    inner,
                )
            }
            _ => (token_math(token), token_math(token)),
        };
        match (std::mem::take(&mut operator), items.last_mut()) {
            ("^", Some(base)) => {
                let sign = std::mem::take(&mut negated).then(|| token_math("-"));
                base.0 = html! { <msup>{ base.0.clone() }<mrow>{ sign }{ bare }</mrow></msup> };
                base.1 = base.0.clone();
            }
            (before, _) => items.push((whole, bare, before == "/")),
        }
    }
    let (mut row, mut items) = (Vec::new(), items.into_iter().peekable());
    while let Some((whole, bare, divides)) = items.next() {
        row.extend(divides.then(|| token_math("/")));
        row.push(match items.next_if(|next| next.2) {
            Some((_, below, _)) => html! { <mfrac>{ bare }{ below }</mfrac> },
            None => whole,
        });
    }
    row
}

fn token_math(token: &str) -> Html {
    match token.chars().next() {
        Some('0'..='9') => html! { <mn>{ token }</mn> },
        Some(first) if first.is_alphabetic() => variable_math(token),
        _ => html! { <mo>{ token.replace('-', "−") }</mo> },
    }
}
