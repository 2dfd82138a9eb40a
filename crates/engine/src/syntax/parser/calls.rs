//! A name before a bracket: a helper such as `den(x)`, a function, a symbol with indices, or a factor.
//!
//! `x(x+y)` is a product. `box(1,0,1)`, `x(1)` and `s[1,2]` are symbols. `Log[2]` is a function by its
//! name, `f[1/x]` by its argument, and `f[x]` by the fact that `x` is a variable too.

use super::builder::Applied;
use super::{Constants, Next, Opener, Parser};
use crate::error::{Fault, Result, Span};
use crate::format::Format;
use crate::syntax::fault::{Syntax, quoted};
use crate::syntax::lexer::{Bracket, Kind};
use crate::syntax::notes::Topic;
use crate::syntax::vocabulary::{SUBSCRIPT, divides_by_name};
use crate::syntax::{Expression, Operation, vocabulary};

/// Letters that name functions about as often as variables.
const FUNCTION_LETTERS: [char; 11] = ['f', 'g', 'h', 'F', 'G', 'H', 'δ', 'θ', 'Θ', 'ψ', 'Ψ'];

/// A function whose value is rational in its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Helper {
    Identity,
    Inverse,
    Quotient,
    Sum,
    Product,
    Power,
}

fn helper(name: &str, format: Format) -> Option<Helper> {
    Some(match vocabulary::without_module(name) {
        name if vocabulary::keeps_value(name) => Helper::Identity,
        "S" if format == Format::Sympy => Helper::Identity,
        "number" if format == Format::Singular => Helper::Identity,
        "den" | "Den" | "denom_" => Helper::Inverse,
        "rat" | "Rat" | "prf" | "Rational" | "Fraction" | "Divide" => Helper::Quotient,
        "plus" if format == Format::Macaulay2 => Helper::Sum,
        "Add" | "Plus" => Helper::Sum,
        "Mul" | "Times" => Helper::Product,
        "Pow" | "Power" | "pow" => Helper::Power,
        _ => return None,
    })
}

pub(crate) fn is_helper(name: &str) -> bool {
    helper(name, Format::Text).is_some()
}

impl Parser<'_> {
    /// Reads a name with any indices, where no product can be meant.
    pub(crate) fn whole_name(&mut self) -> Result<String> {
        let (mut name, start) = (self.current_name().into_owned(), self.token.span);
        match self.token.kind {
            Kind::Name | Kind::SpelledName => self.advance(),
            Kind::Bad | Kind::End => return Err(self.unexpected()),
            _ => return Err(Syntax::NoName(quoted(start.of(self.lexer.text))).at(start)),
        }
        if matches!(self.token.kind, Kind::Open(_)) {
            name = self.indexed_name(&name, vocabulary::is_function_before_bracket(&name))?.0;
        }
        self.record_spelling(&name, self.since(start.start));
        Ok(name)
    }

    #[inline]
    pub(super) fn name(&mut self, constants: Constants) -> Result<Next> {
        let (name, span) = (self.current_name(), self.token.span);
        if self.token.kind == Kind::SpelledName {
            self.record_spelling(&name, span);
        }
        self.advance();
        if self.open_exponents > 0
            && let Some(value) = constants(&name)
        {
            self.builder.push_number(value, span);
        } else if self.token.kind.starts_operand() {
            return self.name_before_operand(&name, span);
        } else {
            if name.len() > 1 && matches!(self.token.kind, Kind::Caret | Kind::Superscript) {
                self.refuse_power_of_function(&name, span)?;
            }
            self.push_variable(&name, span)?;
        }
        Ok(Next::Operator(span.start))
    }

    /// `\ln^2 x` and `Γ²(1-ε)` are functions, though no bracket follows their names.
    #[inline(never)]
    fn refuse_power_of_function(&self, name: &str, span: Span) -> Result<()> {
        // A known variable was judged where it first stood, which keeps this off the common path.
        let is_known = self.builder.indices.contains_key(name) && self.lexer.dialect.format != Format::Latex;
        if is_known
            || self.lexer.dialect.symbols.contains(name)
            || !vocabulary::is_function_before_bracket(name)
        {
            return Ok(());
        }
        let is_applied = self.token_after_power().is_some_and(|next| match next.kind {
            Kind::Open(_) => !next.starts_line,
            kind => kind.starts_operand() && !next.starts_line && vocabulary::is_function(name),
        });
        if is_applied { Err(Syntax::Function(name.into()).at(span)) } else { Ok(()) }
    }

    #[inline(never)]
    fn name_before_operand(&mut self, name: &str, span: Span) -> Result<Next> {
        let dialect = self.lexer.dialect;
        let is_symbol = dialect.symbols.contains(name);
        let Kind::Open(bracket) = self.token.kind else {
            if vocabulary::is_function(name) && !is_symbol && !self.line_ends_expression() {
                return Err(Syntax::Function(name.into()).at(span));
            }
            self.push_variable(name, span)?;
            return Ok(Next::Operator(span.start));
        };
        let touches = span.end == self.token.span.start;
        if let Some(helper) = helper(name, dialect.format).filter(|_| !is_symbol) {
            if !touches {
                self.lexer.notes.add(Topic::SpacedHelper, || {
                    format!("`{name} (…)` was read as a function, not as a product; write * for a product.")
                });
            }
            return self.open(Opener::Call(helper, bracket, 0), span.start);
        }
        if vocabulary::without_module(name) == "Symbol"
            && let Some(symbol) = self.python_symbol()
        {
            self.push_variable(&symbol, self.since(span.start))?;
            return Ok(Next::Operator(span.start));
        }
        let is_function = vocabulary::is_function(name)
            || vocabulary::is_function_before_bracket(name) && (touches || dialect.format == Format::Latex);
        // Our own output says when such a word is a variable.
        let is_function = is_function && !dialect.renamed.contains_key(name);
        let shape = self.bracket_shape();
        let has_indices = match bracket {
            Bracket::Square => dialect.format != Format::Latex || shape.has_comma,
            Bracket::Round => {
                shape.has_comma
                    || touches && (shape.is_integer || shape.is_name && is_symbol && name.len() > 1)
            }
            _ => false,
        };
        if is_function || has_indices && !self.line_ends_expression() {
            return self.symbol(name, span, is_function);
        }
        let variable = self.push_variable(name, span)?;
        if touches && !is_symbol {
            self.builder.applied.push(Applied { variable, span, to_name: shape.is_name });
        }
        Ok(Next::Operator(span.start))
    }

    /// Reads the brackets after `head` as a part of its name.
    fn symbol(&mut self, head: &str, head_span: Span, is_function: bool) -> Result<Next> {
        let is_round = self.token.kind == Kind::Open(Bracket::Round);
        let refusal = || Syntax::Function(quoted(head)).at(head_span);
        let (name, arguments) = self
            .indexed_name(head, is_function)
            .map_err(|error| if is_function { refusal() } else { error })?;
        let span = self.since(head_span.start);
        let symbols = &self.lexer.dialect.symbols;
        if !symbols.contains(head) && !symbols.contains(&name) && head != SUBSCRIPT {
            if is_function || divides_by_name(&name) {
                return Err(refusal());
            }
            for argument in arguments {
                self.builder.arguments.entry(argument).or_insert(head_span);
            }
        }
        if is_round && !name.contains(',') && !symbols.contains(&name) {
            let typed = span.of(self.lexer.text);
            self.lexer.notes.add(Topic::CallAsSymbol, || {
                format!("`{}` was read as one symbol; write * for a product.", quoted(typed))
            });
        }
        self.record_spelling(&name, span);
        self.push_variable(&name, span)?;
        Ok(Next::Operator(span.start))
    }

    /// Reads the brackets here. Gives the usual form of `head` with them, and the names inside.
    pub(crate) fn indexed_name(&mut self, head: &str, keeps_round: bool) -> Result<(String, Vec<String>)> {
        let opening = self.token.span;
        let (mut name, mut arguments) = (head.to_owned(), Vec::new());
        let mut open = Vec::new();
        loop {
            self.control.work(1)?;
            if self.previous.kind.ends_operand() && (self.token.kind.is_name() || self.token.kind.is_number())
            {
                name.push('*');
            }
            match self.token.kind {
                Kind::Open(bracket) => {
                    name.push(usual_bracket(bracket, open.is_empty(), keeps_round)[0]);
                    open.push(bracket);
                }
                Kind::Close(bracket) => {
                    if open.pop() != Some(bracket) {
                        return Err(
                            Syntax::Mismatched(quoted(opening.of(self.lexer.text))).at(self.token.span)
                        );
                    }
                    name.push(usual_bracket(bracket, open.is_empty(), keeps_round)[1]);
                }
                Kind::Name | Kind::SpelledName => {
                    name += &self.current_name();
                    arguments.push(self.current_name().into_owned());
                }
                Kind::Integer => name += &self.lexer.integer.to_string(),
                Kind::Number => name += &self.lexer.number.to_string(),
                Kind::Superscript => name += &format!("^{}", self.lexer.integer),
                Kind::Plus => name.push('+'),
                Kind::Minus => name.push('-'),
                Kind::Times => name.push('*'),
                Kind::Divide => name.push('/'),
                Kind::Caret => name.push('^'),
                Kind::Comma => name.push(','),
                Kind::Quote => name.push('"'),
                Kind::End | Kind::Terminator => return Err(Syntax::Unclosed.at(opening)),
                _ => return Err(self.unexpected()),
            }
            self.advance();
            if open.is_empty() && !self.indices_go_on() {
                return Ok((name, arguments));
            }
        }
    }

    /// As in `f[1][2]`, or Singular's `x(1)(2)`.
    fn indices_go_on(&self) -> bool {
        let Kind::Open(bracket) = self.token.kind else { return false };
        self.previous.kind == Kind::Close(bracket)
            && self.previous.span.end == self.token.span.start
            && (bracket == Bracket::Square || self.bracket_shape().is_integer)
    }

    /// Reads `('name')`.
    fn python_symbol(&mut self) -> Option<String> {
        let start = self.token.span.end as usize;
        let rest = &self.lexer.text[start..];
        let quote = rest.chars().next().filter(|quote| matches!(quote, '\'' | '"'))?;
        let length = rest[1..].find(|c: char| !c.is_alphanumeric() && c != '_')?;
        let name = &rest[1..=length];
        if !name.starts_with(char::is_alphabetic) || !rest[1 + length..].strip_prefix(quote)?.starts_with(')')
        {
            return None;
        }
        self.token.span.end = (start + length + 3) as u32;
        self.lexer.jump(start + length + 3, Kind::Name);
        self.advance();
        Some(name.into())
    }

    pub(super) fn close_call(&mut self, helper: Helper, count: u32, start: u32) -> Result<()> {
        let span = self.since(start);
        match (helper, count) {
            (Helper::Identity | Helper::Sum | Helper::Product | Helper::Quotient, 1) => {
                self.builder.widen_last(span)
            }
            (Helper::Inverse, 1) => self.builder.push(Operation::Power(-1), span),
            (Helper::Quotient, 2) => self.divide(start),
            (Helper::Sum, _) => self.builder.push(Operation::Sum(count), span),
            (Helper::Product, _) => self.builder.push(Operation::Product(count), span),
            (Helper::Power, 2) => {
                let first_node = self.builder.expression.start_of_last();
                let exponent = self.take_exponent(first_node, self.builder.last_span())?;
                self.builder.raise(exponent, span);
            }
            _ => {
                let head = span.of(self.lexer.text).split(['(', '[', '{']).next().unwrap_or("");
                let wanted = if matches!(helper, Helper::Quotient | Helper::Power) {
                    "two arguments"
                } else {
                    "one argument"
                };
                return Err(Syntax::Arguments(quoted(head), wanted).at(span));
            }
        }
        Ok(())
    }

    /// Judges the names that could be functions, now that all the variables are known.
    pub(super) fn finish(&mut self) -> Result<Expression> {
        let builder = std::mem::take(&mut self.builder);
        let (expression, text) = (builder.expression, self.lexer.text);
        let dependent = expression.variables.iter().find_map(|variable| builder.arguments.get(variable));
        if let Some(&head) = dependent {
            return Err(Syntax::Function(quoted(head.of(text))).at(head));
        }
        if builder.applied.is_empty() {
            return Ok(expression);
        }
        let mut other_uses = vec![0_usize; expression.variables.len()];
        for node in &expression.nodes {
            if let Operation::Variable { index, .. } = node.operation {
                other_uses[index as usize] += 1;
            }
        }
        for applied in &builder.applied {
            let uses = &mut other_uses[applied.variable as usize];
            *uses = uses.saturating_sub(1);
        }
        for applied in builder.applied.iter().filter(|applied| other_uses[applied.variable as usize] == 0) {
            let name = &expression.variables[applied.variable as usize];
            let is_word = name.chars().take(2).filter(|c| c.is_alphabetic()).count() == 2;
            let is_like_function = is_word || name.starts_with(FUNCTION_LETTERS);
            if !is_like_function && !applied.to_name {
                continue;
            }
            if is_like_function && applied.to_name {
                return Err(Syntax::Function(quoted(name)).at(applied.span));
            }
            self.lexer.notes.add(Topic::CallAsProduct, || {
                format!("`{}(…)` was read as a product, not as a function.", quoted(name))
            });
        }
        Ok(expression)
    }
}

fn usual_bracket(bracket: Bracket, outermost: bool, keeps_round: bool) -> [char; 2] {
    match bracket {
        Bracket::Square => ['[', ']'],
        _ if outermost && !keeps_round => ['[', ']'],
        Bracket::Curly if !outermost => ['{', '}'],
        _ => ['(', ')'],
    }
}
