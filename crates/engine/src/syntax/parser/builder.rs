//! An expression under construction, with its table of names.

use std::borrow::Cow;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Parser;
use super::monomials::RecentNames;
use crate::algebra::Rational;
use crate::error::{Fault, Result, Span};
use crate::format::Format;
use crate::syntax::atom::{Shape, shape};
use crate::syntax::fault::{Syntax, quoted};
use crate::syntax::lexer::Kind;
use crate::syntax::notes::Topic;
use crate::syntax::special::Constant;
use crate::syntax::{Expression, Node, Operation, vocabulary};

/// How the text first spells each name that it does not write in the normal form. A special function is
/// listed as `log(`, and the bracket that follows the head `g` as `g[`.
pub(crate) type Spellings = BTreeMap<String, String>;

#[derive(Default)]
pub(super) struct Builder {
    pub expression: Expression,
    /// The index of each variable, by its name in the text.
    pub indices: FxHashMap<String, u32>,
    /// The same by its normal form.
    usual_indices: FxHashMap<String, u32>,
    pub recent: RecentNames,
    /// Names that stood right before a bracket and were taken for factors.
    pub applied: Vec<Applied>,
    /// Whether nodes were taken out, so that some variables may be unused.
    pub has_gaps: bool,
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

    fn index_of(&mut self, usual: &str) -> u32 {
        self.usual_indices.get(usual).copied().unwrap_or_else(|| {
            let index = self.expression.variables.len() as u32;
            self.expression.variables.push(usual.into());
            self.usual_indices.insert(usual.into(), index);
            index
        })
    }

    /// Pushes a whole expression, whose names are in their normal forms.
    pub(super) fn append(&mut self, source: &Expression) {
        for &Node { operation, span } in &source.nodes {
            match operation {
                Operation::Number(index) => self.push_number(source.numbers[index as usize].clone(), span),
                Operation::Variable { index, exponent } => {
                    let index = self.index_of(&source.variables[index as usize]);
                    self.push(Operation::Variable { index, exponent }, span);
                }
                _ => self.push(operation, span),
            }
        }
    }

    /// Removes the last value, whose first node is `first`.
    pub(super) fn take_from(&mut self, first: usize) -> Expression {
        let part = self.expression.part_from(first);
        self.expression.nodes.truncate(first);
        self.has_gaps = true;
        part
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
    /// The normal form of the name that is the current token.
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
        let meant = dialect.meaning(name);
        let constant = dialect.constant(meant);
        if !dialect.is_variable(name) && !dialect.is_usual_form {
            let is_infinite = vocabulary::is_not_finite(meant) || constant == Some(Constant::Infinity);
            if is_infinite && self.depth == 0 {
                return Err(Syntax::NotFinite(name.into()).at(span));
            }
            self.note_name(name, constant);
        }
        if constant.is_some() && !dialect.renamed.contains_key(name) && !self.spellings.contains_key(meant) {
            let typed = self.spellings.get(name).map_or(name, String::as_str).to_owned();
            self.spellings.insert(meant.into(), typed);
        }
        let index = self.builder.index_of(meant);
        self.builder.indices.insert(name.into(), index);
        Ok(index)
    }

    fn note_name(&mut self, name: &str, constant: Option<Constant>) {
        let is_adjoined = self.lexer.dialect.field.adjoined().any(|entry| entry.starts_with(name));
        let notes = &mut self.lexer.notes;
        match name {
            _ if constant.is_some() || is_adjoined => {}
            "I" | "i" if self.depth == 0 => notes.add(Topic::ImaginaryUnit, || {
                format!("`{name}` was read as a variable. To make it the imaginary unit, adjoin it (--adjoin {name}).")
            }),
            "i0" | "i_" | "ⅈ" if self.depth == 0 => notes.add(Topic::ImaginaryUnit, || {
                format!("`{name}` was read as a variable, not as the imaginary unit.")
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

    /// Remembers how a name with brackets is written. In Maple and Maxima, `a[1]` and `a(1)` are two things.
    pub(super) fn record_call(&mut self, name: &str, span: Span) -> Result<()> {
        let typed = span.of(self.lexer.text);
        let has_two_brackets =
            matches!(self.lexer.dialect.format, Format::Maple | Format::Maxima | Format::Sympy);
        let is_round = |spelling: &str| spelling.matches(['(', '[']).next() == Some("(");
        if let Some((head, _)) = name.split_once('[').filter(|_| has_two_brackets) {
            self.spellings
                .entry(format!("{head}["))
                .or_insert_with(|| if is_round(typed) { "(" } else { "[" }.into());
        }
        if !has_two_brackets && typed == name && shape(name) == Shape::Indexed || self.has_constant(span) {
            return Ok(());
        }
        match self.spellings.get(name) {
            Some(first)
                if is_round(first) != is_round(typed)
                    && self.lexer.dialect.brackets_call
                    && name.ends_with(']') =>
            {
                return Err(Syntax::BracketsDiffer(quoted(first), quoted(typed)).at(span));
            }
            Some(_) => {}
            None => self.spellings.extend(on_one_line(typed).map(|typed| (name.into(), typed))),
        }
        Ok(())
    }

    /// Remembers how a power such as `E^x` is written, in brackets so that it can be raised again.
    pub(super) fn record_power(&mut self, name: String, span: Span) {
        // In Python, the exponent of `x**(1/2)` is a float.
        let is_exact =
            self.lexer.dialect.format != Format::Sympy || !span.of(self.lexer.text).contains(['/', '.']);
        if let Some(typed) =
            on_one_line(span.of(self.lexer.text)).filter(|_| is_exact && !self.has_constant(span))
        {
            self.spellings.entry(name).or_insert(format!("({typed})"));
        }
    }

    fn has_constant(&self, span: Span) -> bool {
        self.last_constant.is_some_and(|place| (span.start..span.end).contains(&place))
    }

    /// Remembers how a name is written, and notes when two letters of different shape are taken for one.
    pub(crate) fn record_spelling(&mut self, name: &str, span: Span) {
        let typed = span.of(self.lexer.text);
        let is_variant = |spelling: &str| spelling.contains("\\var");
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

/// `None` if a line may end in a comment.
fn on_one_line(typed: &str) -> Option<String> {
    let mut lines = typed.split(['\n', '\r']).filter(|line| !line.is_empty());
    let mut joined = lines.next()?.to_owned();
    for line in lines {
        if line.starts_with('*') || ["#", "//", "--", "%"].iter().any(|mark| typed.contains(mark)) {
            return None;
        }
        joined = joined.trim_end().strip_suffix('\\').map_or_else(|| format!("{joined} "), String::from)
            + line.trim_start();
    }
    Some(joined)
}
