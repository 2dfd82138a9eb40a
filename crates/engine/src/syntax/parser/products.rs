//! Notes on products that their writer may have meant as something else.

use super::Parser;
use crate::error::Span;
use crate::format::Format;
use crate::syntax::fault::quoted;
use crate::syntax::lexer::{Bracket, Kind, Token};
use crate::syntax::notes::Topic;
use crate::syntax::special::Constant;
use crate::syntax::{Expression, Operation};

impl Parser<'_> {
    /// For a product with no sign, whose next factor is the current token.
    pub(super) fn note_implicit_product(&mut self, after_divisor: bool) {
        let text = self.lexer.text;
        if after_divisor {
            let product = Span { start: self.level.product_start, end: self.token.span.end };
            self.lexer.notes.add(Topic::ProductAfterDivision, || {
                format!(
                    "In `{}` only the first factor after / was read as a divisor, as if 1/2x were x/2; use brackets for 1/(2x).",
                    quoted(product.of(text))
                )
            });
        } else if self.previous.kind.is_number() && self.level.factors == 1 && self.fraction_of_digits() {
            self.lexer.notes.add(Topic::MixedNumber, || {
                "A number before a fraction was read as a factor, not as a mixed number.".into()
            });
        } else if self.is_number_suffix() {
            let typed = self.previous.span.to(self.token.span).of(text);
            self.lexer.notes.add(Topic::NumberSuffix, || {
                format!(
                    "`{}` was read as a number times a variable, not as a number of C, Fortran or Python.",
                    quoted(typed)
                )
            });
        } else if self.token.starts_line && self.could_start_expression() {
            let start = self.token.span.of(text);
            self.lexer.notes.add(Topic::ProductAcrossLines, || {
                format!(
                    "The line that starts with `{}` was read as a factor of the line before it.",
                    quoted(start)
                )
            });
        }
    }

    /// Reads the `j` of Python's `4j`, if it follows the number at `number`.
    pub(super) fn imaginary_suffix(&mut self, number: Span) {
        let dialect = self.lexer.dialect;
        let is_suffix = dialect.format == Format::Sympy
            && dialect.brackets_call
            && number.end == self.token.span.start
            && matches!(self.token.span.of(self.lexer.text), "j" | "J");
        if is_suffix && dialect.constants.contains(&Constant::ImaginaryUnit) {
            self.advance();
            let span = self.since(number.start);
            self.builder.append(&Expression::variable(Constant::ImaginaryUnit.name().into()).placed(span));
            self.builder.push(Operation::Product(2), span);
        }
    }

    /// As in `1.0f`, `2j`, `1d-3` or `1._dp`, in a text that writes its other products with `*`.
    fn is_number_suffix(&self) -> bool {
        let touches = self.previous.kind.is_number() && self.previous.span.end == self.token.span.start;
        let name = self.token.span.of(self.lexer.text);
        let letters = name.trim_end_matches(|c: char| c.is_ascii_digit());
        touches
            && (name.starts_with('_')
                || self.lexer.dialect.writes_stars && matches!(letters, "d" | "D" | "f" | "j" | "L"))
    }

    fn could_start_expression(&self) -> bool {
        if self.lexer.dialect.format == Format::Latex {
            let between = Span { start: self.previous.span.end, end: self.token.span.start };
            return self.outer.is_empty()
                && self.token.kind != Kind::Open(Bracket::Curly)
                && between.of(self.lexer.text).contains("\\\\");
        }
        self.outer.is_empty() || self.previous.kind.is_name() && !matches!(self.token.kind, Kind::Open(_))
    }

    /// For the sign that was just passed: between momenta, as in `p_1 \cdot p_2`, a dot is a scalar product.
    #[cold]
    pub(super) fn note_dot(&mut self, before: Token) {
        let text = self.lexer.text;
        let is_momentum = |token: Token| {
            token.kind.is_name()
                && ["p", "k", "q", "l", "ℓ", "\\ell"]
                    .iter()
                    .any(|start| token.span.of(text).starts_with(start))
        };
        if matches!(self.previous.span.of(text), "\\cdot" | "·" | "⋅")
            && is_momentum(before)
            && is_momentum(self.token)
        {
            let typed = before.span.to(self.token.span).of(text);
            self.lexer.notes.add(Topic::DotProduct, || {
                format!(
                    "`{}` was read as a product of two variables; give a scalar product a name of its own.",
                    quoted(typed)
                )
            });
        }
    }
}
