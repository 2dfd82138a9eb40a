//! The text of a label: a line of spans that SVG and TeX can both set.

use glam::{DVec2, dvec2};

use super::Ink;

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

    /// A name, with its trailing digits lowered.
    pub fn variable(name: &str) -> Self {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        if stem.len() == name.len() || stem.is_empty() {
            return Self::span(name, Face::Variable);
        }
        Self::span(stem.trim_end_matches('_'), Face::Variable)
            .then(Self::span(&name[stem.len()..], Face::Subscript))
    }

    /// ℓ₁ for the factor of index 0.
    pub fn factor(index: usize) -> Self {
        Self::variable(&format!("ℓ{}", index + 1))
    }

    /// A polynomial of a report.
    pub fn polynomial(mut rest: &str) -> Self {
        let mut text = Self::default();
        while let Some(first) = rest.chars().next() {
            let end = |keep: fn(char) -> bool| {
                let start = first.len_utf8();
                rest[start..].find(|c| !keep(c)).map_or(rest.len(), |length| start + length)
            };
            let (token, after) = rest.split_at(match first {
                '^' => end(|c| c.is_ascii_digit()),
                _ if first.is_alphabetic() => end(|c| c.is_alphanumeric() || c == '_'),
                _ => end(|c| !c.is_alphabetic() && c != '^' && c != '*'),
            });
            text = text.then(match first {
                '^' => Self::span(&token[1..], Face::Superscript),
                _ if first.is_alphabetic() => Self::variable(token),
                _ => Self::symbols(token.trim_start_matches('*')),
            });
            rest = after;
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
        let spans = Text::polynomial("-3*s12^2 + y").spans;
        let found: Vec<_> = spans.iter().map(|span| (span.text.as_str(), span.face)).collect();
        let expected = [
            ("−3", Face::Symbols),
            ("s", Face::Variable),
            ("12", Face::Subscript),
            ("2", Face::Superscript),
            (" + ", Face::Symbols),
            ("y", Face::Variable),
        ];
        assert_eq!(found, expected);
    }
}
