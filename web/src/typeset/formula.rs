//! The formulas in a lesson's text, set sign by sign as they were typed. Nothing is computed.

use std::iter::Peekable;

use yew::{Html, html};

use super::variable::variable_math;
use crate::notation::split_subscript;

/// Brackets that nest more deeply are set as they stand.
const MAX_DEPTH: usize = 12;
/// A longer formula is shown as plain text, which bounds how deeply its powers can nest.
const MAX_BYTES: usize = 300;

/// What stands between dollar signs is a formula, such as `(x + 1)/(s12 y^2)` or `\frac{1}{x}`. All of it stays text.
pub fn text_with_formulas(text: &str) -> Html {
    let pieces: Vec<&str> = text.split('$').collect();
    let piece = |(index, piece): (usize, &&str)| match (index % 2 == 1, index + 1 < pieces.len()) {
        (true, true) if piece.len() > MAX_BYTES => html! { { *piece } },
        (true, true) => html! { <math>{ for row(&mut tokens(piece).into_iter().peekable(), 0) }</math> },
        (true, false) => html! { { format!("${piece}") } },
        (false, _) => html! { { *piece } },
    };
    pieces.iter().enumerate().map(piece).collect()
}

/// Names, numbers, LaTeX's commands and single signs.
fn tokens(formula: &str) -> Vec<&str> {
    let (mut tokens, mut rest) = (Vec::new(), formula.trim_start());
    while let Some(first) = rest.chars().next() {
        let continues = |next: char| match first {
            '0'..='9' => next.is_ascii_digit() || next == '.',
            '\\' => next.is_ascii_alphabetic(),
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
fn row<'a>(tokens: &mut Peekable<impl Iterator<Item = &'a str>>, depth: usize) -> Vec<Html> {
    // Each operand with and without its brackets, and whether a `/` stands before it.
    let mut items: Vec<(Html, Html, bool)> = Vec::new();
    let (mut operator, mut negated) = ("", false);
    while let Some(token) = tokens.next().filter(|&token| !matches!(token, ")" | "}") || depth == 0) {
        let (whole, bare) = match token {
            "^" | "/" if operator.is_empty() && !items.is_empty() => {
                operator = token;
                continue;
            }
            "-" if !operator.is_empty() && !negated => {
                negated = true;
                continue;
            }
            // Names that stand side by side are a product, but numbers and signs are not.
            "*" if tokens
                .peek()
                .is_some_and(|next| *next == "(" || next.starts_with(char::is_alphabetic)) =>
            {
                continue;
            }
            r"\left" | r"\right" => continue,
            // One of LaTeX's spaces.
            r"\" if tokens.next_if(|next| matches!(*next, "," | ";" | "!")).is_some() => continue,
            "{" if depth < MAX_DEPTH => twice(html! { <mrow>{ for row(tokens, depth + 1) }</mrow> }),
            r"\frac" | r"\dfrac" | r"\tfrac" if depth < MAX_DEPTH && tokens.peek() == Some(&"{") => {
                let (above, below) = (argument(tokens, depth), argument(tokens, depth));
                twice(html! { <mfrac>{ above }{ below }</mfrac> })
            }
            r"\sqrt" if depth < MAX_DEPTH && tokens.peek() == Some(&"{") => {
                twice(html! { <msqrt>{ argument(tokens, depth) }</msqrt> })
            }
            _ if depth < MAX_DEPTH && token.ends_with('_') && tokens.peek() == Some(&"{") => twice(
                html! { <msub>{ token_math(&token[..token.len() - 1]) }{ argument(tokens, depth) }</msub> },
            ),
            "(" if depth < MAX_DEPTH => {
                let inner = html! { <mrow>{ for row(tokens, depth + 1) }</mrow> };
                (
                    html! { <mrow><mo stretchy="false">{ "(" }</mo>{ inner.clone() }<mo stretchy="false">{ ")" }</mo></mrow> },
                    inner,
                )
            }
            _ => twice(token_math(token)),
        };
        let signed = html! { <mrow>{ token_math("-") }{ whole.clone() }</mrow> };
        let (whole, bare) =
            if std::mem::take(&mut negated) { (signed.clone(), signed) } else { (whole, bare) };
        match (std::mem::take(&mut operator), items.last_mut()) {
            ("^", Some(base)) => {
                base.0 = html! { <msup>{ base.0.clone() }<mrow>{ bare }</mrow></msup> };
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

/// An operand that has no brackets to lose.
fn twice(operand: Html) -> (Html, Html) {
    (operand.clone(), operand)
}

/// A group in braces, or one token.
fn argument<'a>(tokens: &mut Peekable<impl Iterator<Item = &'a str>>, depth: usize) -> Html {
    match tokens.next() {
        Some("{") => html! { <mrow>{ for row(tokens, depth + 1) }</mrow> },
        token => html! { <mrow>{ token.map(token_math) }</mrow> },
    }
}

/// A command that is not known stays as it was typed, so that its author sees that.
fn command_math(name: &str) -> Html {
    let sign = match name {
        "cdot" => "⋅",
        "times" => "×",
        "pm" => "±",
        "le" | "leq" => "≤",
        "ge" | "geq" => "≥",
        "ne" | "neq" => "≠",
        "to" => "→",
        "infty" => "∞",
        "ell" => "ℓ",
        "dots" | "ldots" | "cdots" => "…",
        _ if split_subscript(name).0 != name => return variable_math(name),
        _ => return html! { <mtext>{ format!("\\{name}") }</mtext> },
    };
    html! { <mo>{ sign }</mo> }
}

fn token_math(token: &str) -> Html {
    match token.chars().next() {
        Some('\\') => command_math(&token[1..]),
        Some('0'..='9') => html! { <mn>{ token }</mn> },
        Some(first) if first.is_alphabetic() => variable_math(token),
        _ => html! { <mo>{ token.replace('-', "−").replace('*', "⋅") }</mo> },
    }
}
