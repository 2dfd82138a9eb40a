//! One pass over a text, which finds its statements, lists and values.
//!
//! ```text
//! text      = { statement [";" | ":" | "," | end of line] }
//! statement = declaration | [keyword] element { "/." rules }
//! element   = [name ("=" | ":=" | "->" | ":")] (list | string | sum)
//! list      = "{" [element { "," element }] "}" | "[" … "]"
//! ```
//!
//! A value that cannot be read is passed over with its fault, if its end can be found.

use std::cell::RefCell;
use std::sync::Arc;

use super::declarations::PRINTERS;
use super::definitions::{Definition, Definitions, Replacement, constant};
use super::found::{Content, Found, FoundValue};
use super::matrix_market::is_matrix_market;
use super::multiplier::SeriesVariable;
use super::{Item, Multiplier, Reading, head};
use crate::control::Control;
use crate::error::{ErrorClass, Fault, Result, Span};
use crate::format::Format;
use crate::syntax::Expression;
use crate::syntax::atom::{Shape, inner_names, shape};
use crate::syntax::dialect::Dialect;
use crate::syntax::fault::{MAX_LIST_DEPTH, Syntax, TooLarge, quoted};
use crate::syntax::lexer::{Bracket, Kind};
use crate::syntax::notes::Topic;
use crate::syntax::parser::Parser;
use crate::syntax::rewrite::mentions;

/// A list that is being read.
#[derive(Clone, Copy)]
struct List {
    opening: Span,
    closing: Kind,
    /// How many lists it stands for: two for the rows of LaTeX, none for the brackets of `Matrix([…])`.
    levels: usize,
    /// For the brackets of `Apart[{…}, x]`, the index of its first value.
    apart_from: Option<usize>,
}

pub(super) struct Reader<'a> {
    pub parser: Parser<'a>,
    pub found: Found,
    pub dialect: &'a Dialect,
    pub reading: &'a Reading,
    pub control: &'a Control<'a>,
    statement_start: u32,
}

pub(super) fn read(text: &str, dialect: &Dialect, reading: &Reading, control: &Control) -> Result<Found> {
    let found = Found {
        definitions: Definitions::new(&reading.fixed),
        notes: dialect.notes.clone(),
        ..Found::default()
    };
    let parser = Parser::new(text, 0, dialect, control);
    let mut reader = Reader { parser, found, dialect, reading, control, statement_start: 0 };
    if is_matrix_market(text) {
        reader.matrix_market()?;
    }
    while reader.parser.token.kind != Kind::End {
        control.work(1)?;
        if reader.parser.token.kind == Kind::Define {
            reader.define()?;
        } else if !reader.parser.skip(Kind::Terminator) && !reader.skip_declaration() {
            reader.statement()?;
        }
    }
    let Reader { parser, mut found, .. } = reader;
    // A definition that holds the name may have been meant as a part of the summand.
    let is_free = |name: &&String| found.variables.contains(*name) || found.inner_names.contains(*name);
    if let Some(name) = parser.bound_names.iter().find(is_free) {
        return Err(Syntax::BoundAndFree(quoted(name)).into());
    }
    found.notes.extend(parser.lexer.notes);
    (found.spellings, found.wrappers) = (parser.spellings, parser.wrappers);
    Ok(found)
}

impl Reader<'_> {
    fn statement(&mut self) -> Result<()> {
        self.statement_start = self.parser.token.span.start;
        let is_identity = self.skip_keyword();
        let first_value = self.found.values.len();
        let first_item = self.found.items.len();
        self.elements(is_identity)?;
        if let [Item::Binding { name, is_rule: false }, Item::Value(value)] = &self.found.items[first_item..]
        {
            let constant = self.found.last.as_deref().and_then(constant);
            let definition = Definition { value: *value, span: self.found.values[*value].span, constant };
            self.found.definitions.define(name.clone(), definition);
        }
        while self.parser.skip(Kind::Replace) {
            let rules = self.replacement()?;
            for value in &mut self.found.values[first_value..] {
                self.control.work(rules.len())?;
                if matches!(
                    value.content,
                    Content::Function | Content::Sum(_) | Content::Series(..) | Content::Unknown
                ) {
                    value.content = Content::Unknown;
                    self.found
                        .definitions
                        .replacements
                        .entry(value.span.start)
                        .or_default()
                        .push(Arc::clone(&rules));
                }
            }
        }
        if self.parser.token.kind == Kind::Comma {
            if self.parser.decimal_comma().is_some() {
                return Err(self.parser.unexpected());
            }
            self.parser.advance();
        } else if self.parser.token.kind.starts_operand() && self.parser.token.starts_line {
            if self.parser.binding_ahead().is_none()
                && !PRINTERS.contains(&self.parser.token.span.of(self.parser.lexer.text))
                && matches!(self.found.items.last(), Some(Item::Value(_)))
            {
                self.found.notes.add(Topic::EntriesOnLines, || {
                    "A line that starts with no operator was read as a new expression, and any that starts with + or - as part of the one before; end each expression with ; to be sure.".into()
                });
            }
        } else if self.parser.token.kind != Kind::End {
            self.parser.expect(Kind::Terminator)?;
        }
        Ok(())
    }

    /// Reads an element with all the lists inside it.
    fn elements(&mut self, is_identity: bool) -> Result<()> {
        let mut open: Vec<List> = Vec::new();
        loop {
            self.control.work(1)?;
            let is_closing = open.last().is_some_and(|list| list.closing == self.parser.token.kind);
            if !is_closing {
                if let Some(binding) = self.parser.binding_ahead() {
                    let name = match self.string() {
                        Some(string) => string.of(self.parser.lexer.text).into(),
                        None => self.parser.whole_name()?,
                    };
                    // FORM's `id` defines a symbol, and gives a rule for an integral.
                    let is_rule =
                        binding == Kind::Arrow || !open.is_empty() || is_identity && name.contains('[');
                    self.found.items.push(Item::Binding { name, is_rule });
                    self.parser.expect(binding)?;
                    if self.dialect.format == Format::Maple && !is_rule {
                        self.skip_parameters();
                    }
                }
                if open.is_empty() && self.is_fire_table() {
                    return self.fire_table();
                }
                // Maxima's `matrix` takes the rows themselves.
                let word = self.parser.token.span.of(self.parser.lexer.text);
                let is_matrix = !word.eq_ignore_ascii_case("list")
                    && (word, self.dialect.format) != ("matrix", Format::Maxima);
                let is_printed = PRINTERS.contains(&self.dialect.without_module(word));
                let (opening, wrapper) =
                    (self.parser.token.span, self.open_wrapper().or_else(|| self.open_call_on_list()));
                if let Some(closing) = wrapper.or_else(|| self.parser.open_list()) {
                    if open.len() >= MAX_LIST_DEPTH {
                        return Err(TooLarge::ListDepth.at(opening));
                    }
                    let levels = match closing {
                        Kind::Close(Bracket::Matrix) => 2,
                        _ if is_printed => 0,
                        _ if wrapper.is_some()
                            && is_matrix
                            && matches!(
                                self.parser.token.kind,
                                Kind::Open(Bracket::Square | Bracket::Curly)
                            ) =>
                        {
                            0
                        }
                        _ => 1,
                    };
                    let apart_from =
                        (word == "Apart" && wrapper.is_some()).then_some(self.found.values.len());
                    open.push(List { opening, closing, levels, apart_from });
                    self.found.items.extend(std::iter::repeat_n(Item::Open, levels));
                    continue;
                }
                // A string that is all of a statement may be an expression in quotes, which is refused.
                let is_labelled =
                    !open.is_empty() || matches!(self.found.items.last(), Some(Item::Binding { .. }));
                match is_labelled.then(|| self.string()).flatten() {
                    Some(string) => self.found.items.push(Item::Text(string)),
                    None => self.value(!open.is_empty())?,
                }
            }
            while let Some(&List { opening, closing, levels, apart_from }) = open.last() {
                if let Some(first) = apart_from.filter(|_| self.parser.skip(Kind::Comma)) {
                    let variable = self.parser.whole_name()?;
                    self.found.values[first..]
                        .iter_mut()
                        .for_each(|value| value.apart_variable = Some(variable.clone()));
                }
                if self.parser.skip(Kind::Comma) {
                    let ends_row = self.parser.previous.span.of(self.parser.lexer.text) == "\\\\";
                    if ends_row && levels == 2 && self.parser.token.kind != closing {
                        self.found.items.extend([Item::Close, Item::Open]);
                    }
                    break;
                }
                if matches!(self.parser.token.kind, Kind::End | Kind::Terminator) {
                    return Err(Syntax::Unclosed.at(opening));
                }
                self.parser.expect(closing)?;
                self.found.items.extend(std::iter::repeat_n(Item::Close, levels));
                open.pop();
            }
            if open.is_empty() {
                return Ok(());
            }
        }
    }

    /// Passes the string here, if there is one.
    fn string(&mut self) -> Option<Span> {
        self.parser.skip(Kind::String).then_some(self.parser.previous.span)
    }

    /// Whether a line that starts with an operand starts a new statement.
    fn lines_separate(&self) -> bool {
        !self.dialect.terminated && !matches!(self.dialect.format, Format::Latex | Format::Form)
    }

    /// Reads a sum, and marks the definitions that it uses.
    pub(super) fn sum(&mut self, lines_separate: bool) -> Result<(Expression, Span)> {
        let Found { definitions, used, fixed, last, .. } = &mut self.found;
        *last = None;
        let start = self.parser.token.span.start;
        let (used, fixed) = (RefCell::new(used), RefCell::new(fixed));
        let uses = |name: &str| {
            if definitions.is_fixed(name) {
                fixed.borrow_mut().insert(name.into());
            }
            used.borrow_mut().extend(definitions.find(name, start).map(|definition| definition.value))
        };
        let constants = |name: &str| {
            uses(name);
            definitions.constant(name, start)
        };
        let expression = self.parser.expression(lines_separate, &constants)?;
        for name in &expression.variables {
            uses(name);
            let is_unknown = |name: &&str| name.starts_with('`') && definitions.find(name, start).is_none();
            if let Some(name) = inner_names(name).chain([name.as_str()]).find(is_unknown) {
                return Err(Syntax::PreprocessorVariable(quoted(name.trim_matches(['`', '\''])))
                    .at(expression.span()));
            }
            if inner_names(name).next().is_none() || self.dialect.is_opaque(name) {
                continue;
            }
            inner_names(name).for_each(uses);
            let calls = inner_names(name).chain([name.as_str()]).filter(|name| shape(name) != Shape::Indexed);
            if let Some(head) = calls.filter_map(head).find(|head| definitions.find(head, start).is_some()) {
                return Err(Syntax::CalledDefinition(quoted(head)).at(expression.span()));
            }
        }
        // In LaTeX's `x^2_1` a subscript lies after the last token.
        let end = if self.dialect.format == Format::Latex {
            self.parser.token.span.start
        } else {
            self.parser.previous.span.end
        };
        Ok((expression, Span { start, end }))
    }

    pub(super) fn value(&mut self, in_list: bool) -> Result<()> {
        let (first, before) = (self.parser.token, self.parser.previous);
        let outcome = self
            .sum(!in_list && self.lines_separate())
            .and_then(|read| if self.ends_value(in_list) { Ok(read) } else { Err(self.parser.unexpected()) });
        let (span, content) = match outcome {
            Ok((expression, span)) => (span, self.content(Arc::new(expression), span)?),
            Err(error) if error.class() == ErrorClass::Stopped => return Err(error),
            Err(error) => {
                self.parser.restart(first.span.start as usize, before);
                (self.pass_value(in_list).ok_or_else(|| error.clone())?, Content::Unreadable(error))
            }
        };
        self.push_value(span, content);
        Ok(())
    }

    /// Judges the expression that was just read, as far as that can be done before its definitions are known.
    fn content(&mut self, expression: Arc<Expression>, span: Span) -> Result<Content> {
        let definitions = &self.found.definitions;
        // In `g = apart(f, x); g` the call holds for what is done with its value.
        if let Some(definition) = expression.as_name().and_then(|name| definitions.find(name, span.start)) {
            let inherited = self.found.values[definition.value].apart_variable.clone();
            self.parser.apart_variable = self.parser.apart_variable.take().or(inherited);
        }
        let is_defined = |name: &str| {
            name.strip_prefix('%').is_some_and(|label| label.starts_with(|c: char| c.is_ascii_digit()))
                || definitions.find(name, span.start).is_some()
        };
        let has_definitions =
            |part: &Expression| part.variables.iter().any(|name| mentions(name, self.dialect, is_defined));
        let changes_atoms = self.reading.changes_atoms(&expression, self.dialect);
        let series = self.parser.series.take().filter(|series| {
            series.span == span && self.reading.collects && !changes_atoms && !has_definitions(&series.base)
        });
        let variable =
            series.as_ref().map(|series| SeriesVariable::of(&series.base, self.control)).transpose()?;
        let content = if let Some((series, variable)) = series.zip(variable.flatten()) {
            let power = |(span, exponent): (Span, i32)| {
                (span, Multiplier::new([(variable.name.clone(), variable.direction * exponent)]))
            };
            Content::Series(
                series.coefficients.into_iter().map(power).collect(),
                Multiplier::of(&series.order),
            )
        } else if changes_atoms || has_definitions(&expression) {
            Content::Unknown
        } else {
            self.found.content(&expression, self.dialect, self.reading, self.control)?
        };
        self.found.last = Some(expression);
        Ok(content)
    }

    pub(super) fn push_value(&mut self, span: Span, content: Content) {
        self.found.items.push(Item::Value(self.found.values.len()));
        self.found.values.push(FoundValue {
            span,
            statement_start: self.statement_start,
            content,
            apart_variable: self.parser.apart_variable.take(),
        });
    }

    fn ends_value(&self, in_list: bool) -> bool {
        let token = self.parser.token;
        match token.kind {
            Kind::Comma | Kind::Terminator | Kind::End => true,
            Kind::Close(_) => in_list,
            Kind::Replace => !in_list,
            kind => {
                let may_start = !in_list
                    && token.starts_line
                    && kind.starts_operand()
                    && self.parser.previous.kind.ends_operand();
                may_start && (self.lines_separate() || self.parser.binding_ahead().is_some())
            }
        }
    }

    /// Passes a value without reading it. `None` if its brackets do not say where it ends.
    fn pass_value(&mut self, in_list: bool) -> Option<Span> {
        let start = self.parser.token.span.start;
        let mut open: Vec<Bracket> = Vec::new();
        while !open.is_empty() || !self.ends_value(in_list) || self.parser.token.span.start == start {
            match self.parser.token.kind {
                Kind::Open(bracket) => open.push(bracket),
                Kind::Close(bracket) if open.pop() != Some(bracket) => return None,
                Kind::End | Kind::Terminator => return None,
                Kind::Comma if open.is_empty() => return None,
                _ => {}
            }
            self.parser.advance();
        }
        Some(Span { start, end: self.parser.previous.span.end })
    }

    /// Reads the rule, or the list of rules, after `/.`.
    fn replacement(&mut self) -> Result<Arc<Replacement>> {
        let mut rules = Replacement::default();
        let in_list = self.parser.skip(Kind::Open(Bracket::Curly));
        while !(in_list && self.parser.skip(Kind::Close(Bracket::Curly))) {
            let start = self.parser.token.span;
            let name = self.parser.whole_name()?;
            let left = start.to(self.parser.previous.span);
            // Mathematica would match the value of such a name, by the shape that it gives to expressions.
            if mentions(&name, self.dialect, |name| self.found.definitions.find(name, start.start).is_some())
            {
                return Err(Syntax::RuleForDefined(quoted(left.of(self.parser.lexer.text))).at(left));
            }
            if inner_names(&name).chain([name.as_str()]).any(is_pattern) {
                return Err(Syntax::Pattern(quoted(left.of(self.parser.lexer.text))).at(left));
            }
            self.parser.expect(Kind::Arrow)?;
            let (_, span) = self.sum(!in_list && self.lines_separate())?;
            rules.entry(name).or_insert(span);
            if !in_list {
                break;
            }
            self.parser.skip(Kind::Comma);
        }
        self.found.last = None;
        Ok(Arc::new(rules))
    }
}

/// Whether a name is like `x_` or `n_Integer`, and not like `x_1`.
fn is_pattern(name: &str) -> bool {
    let word = name.split(['[', '(']).next().unwrap_or(name);
    word.split_once('_').is_some_and(|(_, kind)| {
        kind.is_empty() || kind.starts_with('_') || kind.len() > 2 && kind.starts_with(char::is_uppercase)
    })
}
