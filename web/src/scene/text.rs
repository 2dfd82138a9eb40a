//! The text of a label: a line of spans that SVG and TeX can both set.

use glam::{DVec2, dvec2};
use hyperapart::Polynomial;
use num_traits::{One, Signed};

use super::Ink;
use crate::notation::{in_reading_order, split_subscript};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Face {
    Words,
    /// Digits and signs in a formula.
    Symbols,
    Variable,
    Subscript,
    Superscript,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Span {
    pub text: String,
    pub face: Face,
    pub ink: Option<Ink>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Text {
    pub(super) spans: Vec<Span>,
}

impl Text {
    fn span(text: impl Into<String>, face: Face) -> Self {
        Self { spans: vec![Span { text: text.into(), face, ink: None }] }
    }

    pub fn words(text: impl Into<String>) -> Self {
        Self::span(text, Face::Words)
    }

    pub fn symbols(text: impl ToString) -> Self {
        Self::span(text.to_string().replace('-', "−"), Face::Symbols)
    }

    pub fn variable(name: &str) -> Self {
        let (letters, subscript) = split_subscript(name);
        Self::span(letters, Face::Variable).then(Self::span(subscript.unwrap_or_default(), Face::Subscript))
    }

    /// ℓ₁ for the factor of index 0.
    pub fn factor(index: usize) -> Self {
        Self::variable(&format!("ℓ{}", index + 1))
    }

    pub fn polynomial(polynomial: &Polynomial) -> Self {
        let mut text = Self::default();
        for (place, (coefficient, powers)) in in_reading_order(polynomial).enumerate() {
            let signs = if place == 0 { ["", "-"] } else { [" + ", " - "] };
            let number =
                (powers.is_empty() || !coefficient.abs().is_one()).then(|| coefficient.abs().to_string());
            let sign = signs[usize::from(coefficient.is_negative())];
            text = text.then(Self::symbols(sign.to_owned() + &number.unwrap_or_default()));
            for (name, exponent) in powers {
                text = text.then(Self::variable(name));
                if exponent > 1 {
                    text = text.then(Self::span(exponent.to_string(), Face::Superscript));
                }
            }
        }
        text
    }

    pub fn then(mut self, more: Self) -> Self {
        self.spans.extend(more.spans.into_iter().filter(|span| !span.text.is_empty()));
        self
    }

    pub fn inked(mut self, ink: Ink) -> Self {
        self.spans.iter_mut().for_each(|span| span.ink = Some(ink));
        self
    }

    /// An estimate of the room it takes at a font size.
    pub fn extent(&self, size: f64) -> DVec2 {
        let width = |span: &Span| {
            let ems: f64 = span.text.chars().map(|c| if c == ' ' { 0.26 } else { 0.54 }).sum();
            if matches!(span.face, Face::Subscript | Face::Superscript) { 0.72 * ems } else { ems }
        };
        dvec2(self.spans.iter().map(width).sum(), 1.25) * size
    }
}

#[cfg(test)]
mod tests {
    use super::{Face, Text};

    #[test]
    fn a_polynomial_is_set_as_a_formula() {
        let spans = Text::polynomial(&crate::fixtures::polynomial("-3*s12^2 + epsilon")).spans;
        let found: Vec<_> = spans.iter().map(|span| (span.text.as_str(), span.face)).collect();
        let expected = [
            ("ϵ", Face::Variable),
            (" − 3", Face::Symbols),
            ("s", Face::Variable),
            ("12", Face::Subscript),
            ("2", Face::Superscript),
        ];
        assert_eq!(found, expected);
    }
}
