//! A sentence of the engine, with the factors in it typeset in their colours.

use hyperapart::model::Factor;
use yew::{Html, classes, html};

use super::factor::colour_class;
use super::polynomial::PolynomialView;
use crate::widgets::explained;

pub fn prose(text: &str, factors: &[Factor]) -> Html {
    let polynomials: Vec<String> = factors.iter().map(|factor| factor.polynomial.to_string()).collect();
    let typeset = |piece| match piece {
        Piece::Text(text) => {
            // An equation between factors is set in one font from end to end.
            let equation = [" = 0", " = … = 0", " = "].into_iter().find(|start| text.starts_with(start));
            let (equation, rest) = text.split_at(equation.map_or(0, str::len));
            html! { <>if !equation.is_empty() { <span class="equals">{ equation }</span> }{ explained(rest) }</> }
        }
        Piece::Factor(index) => html! {
            <span class={classes!("factor", colour_class(index))}>
                <PolynomialView polynomial={factors[index].polynomial.clone()} />
            </span>
        },
    };
    pieces(text, &polynomials).into_iter().map(typeset).collect()
}

#[derive(Debug, PartialEq)]
enum Piece<'a> {
    Text(&'a str),
    Factor(usize),
}

fn pieces<'a>(text: &'a str, polynomials: &[String]) -> Vec<Piece<'a>> {
    let (mut pieces, mut done) = (Vec::new(), 0);
    for start in std::iter::once(0).chain(text.match_indices(' ').map(|(space, _)| space + 1)) {
        let (before, rest) = text.split_at(start);
        let found = polynomials.iter().position(|polynomial| stands_alone(before, polynomial, rest));
        if let Some(index) = found.filter(|_| start >= done) {
            pieces.extend([Piece::Text(&text[done..start]), Piece::Factor(index)]);
            done = start + polynomials[index].len();
        }
    }
    pieces.push(Piece::Text(&text[done..]));
    pieces
}

/// Whether `rest` starts with the polynomial, and not with a longer one or with a word like "a".
fn stands_alone(before: &str, polynomial: &str, rest: &str) -> bool {
    let Some(after) = rest.strip_prefix(polynomial) else { return false };
    let continues = [" + ", " - "].iter().any(|sign| before.ends_with(sign) || after.starts_with(sign));
    let ends =
        after.is_empty() || after == "." || [" ", ", ", ". ", "; "].iter().any(|end| after.starts_with(end));
    let could_be_word = polynomial.chars().all(char::is_alphabetic);
    ends && !continues && (!could_be_word || after.starts_with(" = "))
}

#[cfg(test)]
mod tests {
    use super::Piece::{Factor, Text};
    use super::pieces;

    #[test]
    fn only_whole_factors_are_found() {
        let found = pieces("Where a = a + b = 0, a pole of c + a + b lies.", &["a".into(), "a + b".into()]);
        assert_eq!(
            found,
            [Text("Where "), Factor(0), Text(" = "), Factor(1), Text(" = 0, a pole of c + a + b lies.")]
        );
    }
}
