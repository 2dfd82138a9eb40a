//! A name before a bracket: a helper such as `den(x)`, a call, a name with indices, or a factor.
//!
//! `s[1,2]`, `box(1,0,1)` and `x(1)` are names with indices. `Log[x]`, `f(x,y)` and `log(x)` are calls in every
//! dialect. `g(x+y)` is a call where the dialect says so, and otherwise a product.

use super::atoms::usual_string;
use super::builder::Applied;
use super::helpers::helper;
use super::{Constants, Next, Opener, Parser};
use crate::error::{Fault, Result, Span};
use crate::format::Format;
use crate::syntax::fault::{Syntax, quoted};
use crate::syntax::lexer::{Bracket, Kind};
use crate::syntax::notes::Topic;
use crate::syntax::special::Special;
use crate::syntax::{Expression, Operation, vocabulary};

impl Parser<'_> {
    /// Reads a name with any brackets, where no product can be meant. Nothing in them is worked out.
    pub(crate) fn name_as_typed(&mut self) -> Result<String> {
        let (mut name, start) = (self.current_name().into_owned(), self.token.span);
        match self.token.kind {
            Kind::Name | Kind::SpelledName => self.advance(),
            Kind::Bad | Kind::End => return Err(self.unexpected()),
            _ => return Err(Syntax::NoName(quoted(start.of(self.lexer.text))).at(start)),
        }
        if matches!(self.token.kind, Kind::Open(_)) {
            name = self.indexed_name(&name, vocabulary::is_function_before_bracket(&name))?;
        }
        self.record_spelling(&name, self.since(start.start));
        Ok(name)
    }

    /// The same, in the normal form that the name has in an expression.
    pub(crate) fn whole_name(&mut self) -> Result<String> {
        let (start, dialect) = (self.token.span.start, self.lexer.dialect);
        let name = self.name_as_typed()?;
        let is_call =
            name.contains(['[', '(']) && name[1..].contains(|c: char| c.is_alphabetic() || c == '(');
        if is_call && !dialect.is_opaque(&name) && self.depth == 0 {
            let text = &self.lexer.text[..self.previous.span.end as usize];
            let mut again = Parser::new(text, start as usize, dialect, self.control);
            // A call inside this one then takes the short way, so that the recursion ends.
            again.depth = 1;
            if let Ok(expression) = again.run(Opener::Nothing, &|_| None)
                && let Some(usual) = expression.as_name().filter(|usual| usual.contains(['[', '(']))
            {
                self.record_spelling(usual, self.since(start));
                return Ok(usual.into());
            }
        }
        Ok(dialect.meaning(&name).into())
    }

    #[inline]
    pub(super) fn name(&mut self, constants: Constants) -> Result<Next> {
        let (name, span) = (self.current_name(), self.token.span);
        if self.token.kind == Kind::SpelledName {
            self.record_spelling(&name, span);
        }
        self.advance();
        let is_raised = matches!(self.token.kind, Kind::Caret | Kind::Superscript);
        if self.open_exponents > 0
            && !(self.lexer.dialect.brackets_call && matches!(self.token.kind, Kind::Open(_)))
            && self.token.kind != Kind::Open(Bracket::Square)
            && let Some(value) = constants(&name)
        {
            self.last_constant = Some(span.start);
            self.builder.push_number(value, span);
        } else if self.token.kind.starts_operand() {
            return self.name_before_operand(&name, span, constants);
        } else if is_raised && name.len() > 1 && self.is_power_of_function(&name) {
            self.power_of_function(&name, span, constants)?;
        } else {
            self.push_variable(&name, span)?;
        }
        Ok(Next::Operator(span.start))
    }

    /// `\ln^2 x` and `Γ²(1-ε)` are calls, though no bracket follows their names.
    #[inline(never)]
    fn is_power_of_function(&self, name: &str) -> bool {
        // A known variable was judged where it first stood, which keeps this off the common path.
        let is_known = self.builder.indices.contains_key(name) && self.lexer.dialect.format != Format::Latex;
        !is_known
            && self.may_name_function(name)
            && !self.lexer.dialect.symbols.contains(name)
            && vocabulary::is_function_before_bracket(name)
            && self.token_after_power().is_some_and(|next| match next.kind {
                Kind::Open(_) => !next.starts_line,
                kind => kind.starts_operand() && !next.starts_line && vocabulary::is_function(name),
            })
    }

    fn power_of_function(&mut self, name: &str, span: Span, constants: Constants) -> Result<()> {
        let is_grouped = self.skip(Kind::Caret) && self.skip(Kind::Open(Bracket::Curly));
        let exponent = self.lexer.integer;
        // The power −1 of a function may be its inverse.
        let is_natural = (self.skip(Kind::Integer) || self.skip(Kind::Superscript)) && exponent > 0;
        if !is_natural || is_grouped && !self.skip(Kind::Close(Bracket::Curly)) {
            return Err(Syntax::UnclearArgument(quoted(name)).at(span));
        }
        if matches!(self.token.kind, Kind::Open(_)) {
            // The text of this call holds the power, so it is no spelling of the atom.
            let spellings = std::mem::take(&mut self.spellings);
            let outcome = self.call(name, span, constants);
            self.spellings = spellings;
            outcome?;
        } else {
            self.call_without_bracket(name, span, constants)?;
        }
        self.builder.raise(exponent, self.since(span.start));
        Ok(())
    }

    /// Whether nothing says that `name` is a variable, should it be a word such as `log` or `gamma`.
    fn may_name_function(&self, name: &str) -> bool {
        let dialect = self.lexer.dialect;
        let has_square_calls = dialect.is_chosen && dialect.format == Format::Mathematica && name != "sqrt";
        !has_square_calls && !dialect.renamed.contains_key(name) && !dialect.variables.contains(name)
    }

    #[inline(never)]
    fn name_before_operand(&mut self, name: &str, span: Span, constants: Constants) -> Result<Next> {
        let dialect = self.lexer.dialect;
        let is_symbol = dialect.symbols.contains(name);
        let done = Ok(Next::Operator(span.start));
        let Kind::Open(bracket) = self.token.kind else {
            let is_applied = vocabulary::is_function(name) || name.starts_with("log_");
            if is_applied && !is_symbol && self.may_name_function(name) && !self.line_ends_expression() {
                return self.call_without_bracket(name, span, constants).and(done);
            }
            return self.push_variable(name, span).and(done);
        };
        let touches = span.end == self.token.span.start;
        let contents = self.bracket_contents();
        let bare = dialect.without_module(name);
        // SymPy's `S` takes one number, and a harmonic sum has several arguments.
        if let Some(helper) = helper(name, dialect).filter(|_| bare != "S" || !contents.has_comma) {
            if !touches {
                self.lexer.notes.add(Topic::SpacedHelper, || {
                    format!("`{name} (…)` was read as a function, not as a product; write * for a product.")
                });
            }
            self.record_wrapper(helper, name);
            return self.open(Opener::Call(helper, bracket, 0), span.start);
        }
        if matches!(bare, "Symbol" | "Function")
            && let Some(made) = self.python_name()
        {
            if bare == "Function" {
                return self.call(&made, span, constants).and(done);
            }
            self.record_spelling(&made, self.since(span.start));
            return self.push_variable(&made, self.since(span.start)).and(done);
        }
        let is_near = touches || dialect.format == Format::Latex;
        let is_function = (vocabulary::is_function(bare)
            || vocabulary::is_function_before_bracket(bare) && is_near)
            && (self.may_name_function(name) || bracket == Bracket::Square);
        let is_call = match bracket {
            Bracket::Square => dialect.format != Format::Latex || contents.has_comma,
            Bracket::Round => {
                contents.has_comma
                    || touches && (contents.is_integer || contents.is_name && is_symbol && name.len() > 1)
                    || dialect.brackets_call && !dialect.variables.contains(name)
                    || dialect.functions.contains(name) && is_near && !is_symbol
                    || dialect.is_usual_form
                    || span.of(self.lexer.text).starts_with("\\operatorname")
            }
            _ => false,
        };
        if is_function || is_call && !self.line_ends_expression() {
            self.note_call_of_variable(name, bracket);
            return self.name_with_brackets(name, span, is_function, constants).and(done);
        }
        let variable = self.push_variable(name, span)?;
        let is_set_apart = !is_near && (dialect.format == Format::Mathematica || !vocabulary::is_word(name));
        if !is_set_apart && !is_symbol && !self.line_ends_expression() {
            self.builder.applied.push(Applied { variable, span, to_name: contents.is_name && touches });
        }
        done
    }

    /// In Maple, `x(x+1)` is a call, which its writer may not have meant.
    fn note_call_of_variable(&mut self, name: &str, bracket: Bracket) {
        if bracket == Bracket::Round
            && self.lexer.dialect.brackets_call
            && self.lexer.dialect.stands_alone.contains(name)
        {
            let format = self.lexer.dialect.format;
            self.lexer.notes.add(Topic::ProductAsCall, || {
                format!("`{}(…)` was read as a call, as in {format}; write * for a product.", quoted(name))
            });
        }
    }

    /// Reads the brackets after `head`, as a part of its name or as the arguments of a call.
    fn name_with_brackets(
        &mut self,
        head: &str,
        head_span: Span,
        is_function: bool,
        constants: Constants,
    ) -> Result<()> {
        let dialect = self.lexer.dialect;
        let (opening, before) = (self.token, self.previous);
        let is_round = opening.kind == Kind::Open(Bracket::Round);
        let is_verbatim = dialect.is_opaque(head) || dialect.is_usual_form && head_span.start > 0;
        let has_numbers = !dialect.is_usual_form && !is_function && self.has_only_numbers(head);
        let may_be_listed = || {
            dialect
                .symbols
                .iter()
                .any(|symbol| symbol.strip_prefix(head).is_some_and(|rest| rest.starts_with(['[', '('])))
        };
        if is_verbatim || has_numbers || may_be_listed() {
            match self.indexed_name(head, is_function || dialect.is_usual_form) {
                Ok(name)
                    if is_verbatim
                        || dialect.symbols.contains(&name)
                        || has_numbers && !self.arguments_go_on() =>
                {
                    let span = self.since(head_span.start);
                    if is_round
                        && !name.contains(',')
                        && !dialect.brackets_call
                        && !dialect.symbols.contains(&name)
                    {
                        let typed = quoted(span.of(self.lexer.text));
                        self.lexer.notes.add(Topic::CallAsSymbol, || {
                            format!("`{typed}` was read as one symbol; write * for a product.")
                        });
                    }
                    self.record_call(&name, span)?;
                    return self.push_variable(&name, span).map(drop);
                }
                Err(error) if is_verbatim => return Err(error),
                _ => self.restart(opening.span.start as usize, before),
            }
        }
        self.call(head, head_span, constants)
    }

    /// Whether the brackets here plainly hold the indices of a name, as nearly all do in a table of integrals.
    fn has_only_numbers(&self, head: &str) -> bool {
        let inside = &self.lexer.text.as_bytes()[self.token.span.end as usize..];
        let is_part = |&(place, &byte): &(usize, &u8)| match byte {
            b'-' => {
                inside[..place].trim_ascii_end().last().is_none_or(|before| b",{".contains(before))
                    && inside.get(place + 1).is_some_and(|digit| (b'1'..=b'9').contains(digit))
            }
            _ => byte.is_ascii_digit() || b", {}\n\r".contains(&byte),
        };
        let length = inside.iter().enumerate().take_while(is_part).count();
        let count = 1 + inside[..length].iter().filter(|&&byte| byte == b',').count();
        let is_square = self.token.kind == Kind::Open(Bracket::Square);
        let is_special = || {
            head.starts_with("Li")
                || Special::called(head, count, self.lexer.dialect.format, is_square).is_some()
        };
        matches!(inside.get(length), Some(b')' | b']')) && !(count <= 2 && is_special())
    }

    /// Reads the brackets here. Gives `head` with them, token by token.
    pub(crate) fn indexed_name(&mut self, head: &str, keeps_round: bool) -> Result<String> {
        let opening = self.token.span;
        let mut name = head.to_owned();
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
                Kind::Name | Kind::SpelledName => name += &self.current_name(),
                Kind::Integer => name += &self.lexer.integer.to_string(),
                Kind::Number => name += &self.lexer.number.to_string(),
                Kind::Superscript => name += &format!("^{}", self.lexer.integer),
                Kind::Plus => name.push('+'),
                Kind::Minus => name.push('-'),
                Kind::Times => name.push('*'),
                Kind::Divide => name.push('/'),
                Kind::Caret => name.push('^'),
                Kind::Comma => name.push(','),
                Kind::String => name += &usual_string(self.token.span.of(self.lexer.text)),
                Kind::End | Kind::Terminator => return Err(Syntax::Unclosed.at(opening)),
                _ => return Err(self.unexpected()),
            }
            self.advance();
            if open.is_empty() && !self.indices_go_on() {
                return Ok(name);
            }
        }
    }

    /// As in `f[1][2]`, or Singular's `x(1)(2)`.
    fn indices_go_on(&self) -> bool {
        let Kind::Open(bracket) = self.token.kind else { return false };
        self.previous.kind == Kind::Close(bracket)
            && self.previous.span.end == self.token.span.start
            && (bracket == Bracket::Square || self.bracket_contents().is_integer)
    }

    /// Reads `('name')`, with any assumptions after the name.
    fn python_name(&mut self) -> Option<String> {
        let string = self.ahead().nth(1).filter(|token| token.kind == Kind::String)?.span.of(self.lexer.text);
        let name = &string[1..string.len() - 1];
        let is_name =
            name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || c == '_');
        let length = self.ahead().take(32).position(|token| token.kind == Kind::Close(Bracket::Round))?;
        is_name.then(|| {
            (0..=length).for_each(|_| self.advance());
            name.into()
        })
    }

    /// Notes the factors that could have been meant as functions, now that all the variables are known.
    pub(super) fn finish(&mut self) -> Result<Expression> {
        let builder = std::mem::take(&mut self.builder);
        let expression = builder.expression;
        let mut other_uses =
            vec![0_usize; if builder.applied.is_empty() { 0 } else { expression.variables.len() }];
        for node in expression.nodes.iter().take_while(|_| !builder.applied.is_empty()) {
            if let Operation::Variable { index, .. } = node.operation {
                other_uses[index as usize] += 1;
            }
        }
        for applied in &builder.applied {
            let uses = &mut other_uses[applied.variable as usize];
            *uses = uses.saturating_sub(1);
        }
        let dialect = self.lexer.dialect;
        for applied in &builder.applied {
            let name = &expression.variables[applied.variable as usize];
            let stands_alone = other_uses[applied.variable as usize] > 0;
            let is_like_function = vocabulary::looks_like_function(name);
            // Detection tells functions from variables only in the start of the text, and it did not see this
            // name.
            if is_like_function
                && applied.to_name
                && !stands_alone
                && !dialect.stands_alone.contains(name)
                && !dialect.is_chosen
                && !dialect.is_variable(name)
            {
                return Err(Syntax::CallOrProduct(quoted(name)).at(applied.span));
            }
            let is_unusual = vocabulary::is_word(name) && !vocabulary::is_usual_variable(name);
            if is_unusual || !stands_alone && (is_like_function || applied.to_name) {
                let sentence = format!("`{}(…)` was read as a product, not as a function.", quoted(name));
                self.lexer.notes.add_case(Topic::CallAsProduct, sentence);
            }
        }
        Ok(if builder.has_gaps { expression.part_from(0) } else { expression })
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
