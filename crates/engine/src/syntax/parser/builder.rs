//! An expression under construction, with its table of names.

use std::borrow::Cow;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Parser;
use super::monomials::RecentNames;
use crate::algebra::Rational;
use crate::error::{Fault, Result, Span};
use crate::syntax::fault::{Syntax, quoted};
use crate::syntax::lexer::Kind;
use crate::syntax::notes::Topic;
use crate::syntax::{Expression, Node, Operation, vocabulary};

/// How the text first spells each name that it does not write in the usual form.
pub(crate) type Spellings = BTreeMap<String, String>;

#[derive(Default)]
pub(super) struct Builder {
    pub expression: Expression,
    pub indices: FxHashMap<String, u32>,
    pub recent: RecentNames,
    /// Names that stood right before a bracket and were taken for factors.
    pub applied: Vec<Applied>,
    /// Each name that is an index of a symbol, with the place of that symbol's head.
    pub arguments: FxHashMap<String, Span>,
}

pub(super) struct Applied {
    pub variable: u32,
    pub span: Span,
    /// Whether the bracket holds one name and nothing else, as in `f(x)`.
    pub to_name: bool,
}

impl Builder {
    #[inline]
    pub(super) fn push(&mut self, operation: Operation, span: Span) {
        self.expression.nodes.push(Node { operation, span });
    }

    pub(super) fn push_number(&mut self, number: Rational, span: Span) {
        self.push(Operation::Number(self.expression.numbers.len() as u32), span);
        self.expression.numbers.push(number);
    }

    pub(super) fn last_span(&self) -> Span {
        self.expression.span()
    }

    pub(super) fn widen_last(&mut self, span: Span) {
        if let Some(node) = self.expression.nodes.last_mut() {
            node.span = span;
        }
    }

    /// Raises the last value to a power.
    #[inline]
    pub(super) fn raise(&mut self, power: i32, whole: Span) {
        if let Some(Node { operation: Operation::Variable { exponent: exponent @ 1, .. }, span }) =
            self.expression.nodes.last_mut()
            && let Ok(power @ 1..) = u16::try_from(power)
        {
            (*exponent, *span) = (power, whole);
        } else {
            self.push(Operation::Power(power), whole);
        }
    }
}

impl<'a> Parser<'a> {
    /// The usual form of the name that is the current token.
    #[inline]
    pub(crate) fn current_name(&self) -> Cow<'a, str> {
        match self.token.kind {
            Kind::Name => Cow::Borrowed(self.token.span.of(self.lexer.text)),
            _ => Cow::Owned(self.lexer.name.clone()),
        }
    }

    /// Pushes a variable, and gives its index.
    #[inline]
    pub(super) fn push_variable(&mut self, name: &str, span: Span) -> Result<u32> {
        let index = match self.builder.indices.get(name) {
            Some(&index) => index,
            None => self.new_variable(name, span)?,
        };
        self.builder.push(Operation::Variable { index, exponent: 1 }, span);
        Ok(index)
    }

    #[cold]
    fn new_variable(&mut self, name: &str, span: Span) -> Result<u32> {
        let dialect = self.lexer.dialect;
        if !dialect.symbols.contains(name) {
            if vocabulary::is_not_finite(name) {
                return Err(Syntax::NotFinite(name.into()).at(span));
            }
            self.note_name(name);
        }
        let variables = &mut self.builder.expression.variables;
        let mut index = variables.len();
        let meant = dialect.renamed.get(name).map_or(name, String::as_str);
        if !dialect.renamed.is_empty() {
            index = variables.iter().position(|known| known == meant).unwrap_or(index);
        }
        if index == variables.len() {
            variables.push(meant.into());
        }
        self.builder.indices.insert(name.into(), index as u32);
        Ok(index as u32)
    }

    fn note_name(&mut self, name: &str) {
        let notes = &mut self.lexer.notes;
        match name {
            "I" | "i" | "i0" | "i_" | "ⅈ" => notes.add(Topic::ImaginaryUnit, || {
                format!("`{name}` was read as a variable, not as the imaginary unit: its square is not replaced by -1.")
            }),
            "Pi" | "pi" | "pi_" | "π" | "E" | "EulerGamma" => {
                notes.add(Topic::Constant, || format!("`{name}` was read as a variable, not as a constant."));
            }
            _ if name.contains('.') && !name.contains('[') => notes.add(Topic::DottedName, || {
                format!("`{}` was read as one variable, a scalar product.", quoted(name))
            }),
            _ => {}
        }
    }

    /// Remembers how a name is written, and notes when two letters of different shape are taken for one.
    pub(crate) fn record_spelling(&mut self, name: &str, span: Span) {
        let typed = span.of(self.lexer.text);
        let is_variant = |spelling: &str| ["\\var", "\\[Curly"].iter().any(|mark| spelling.contains(mark));
        match self.spellings.get(name) {
            Some(first) if is_variant(first) != is_variant(typed) => {
                self.lexer.notes.add(Topic::TwoSpellings, || {
                    format!("`{}` and `{}` were read as the same variable.", quoted(first), quoted(typed))
                })
            }
            // The span of `x^2_1` lacks the subscript, and a broken name cannot be copied.
            None if typed != name
                && !typed.contains(['\n', '\r'])
                && typed.contains('_') >= name.contains('_') =>
            {
                self.spellings.insert(name.into(), typed.into());
            }
            _ => {}
        }
    }
}
