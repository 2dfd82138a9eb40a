//! Calls that are not rational. Their arguments are read by recursion, to a small depth.

use super::{Constants, Next, Opener, Parser};
use crate::error::{Fault, Result, Span};
use crate::format::Format;
use crate::syntax::atom::{Argument, Atom, Simplified};
use crate::syntax::fault::{MAX_ATOM_DEPTH, Syntax, TooLarge, quoted};
use crate::syntax::lexer::{Bracket, Kind};
use crate::syntax::special::{POLYLOGARITHM, Special};
use crate::syntax::{Expression, Operation, constant_value, vocabulary};

impl Parser<'_> {
    /// Reads the brackets after `head`, which stands at `head_span`, and pushes the atom.
    pub(super) fn call(&mut self, head: &str, head_span: Span, constants: Constants) -> Result<()> {
        let dialect = self.lexer.dialect;
        let head = dialect.without_module(head);
        if head.contains('.') && dialect.format == Format::Sympy {
            return Err(Syntax::Method(quoted(head)).at(head_span));
        }
        if !dialect.is_usual_form && self.root_sum(head, head_span, constants)? {
            return Ok(());
        }
        let is_square = self.token.kind == Kind::Open(Bracket::Square) && dialect.format != Format::Latex;
        let mut groups = vec![self.arguments(constants)?];
        if head == "sqrt" && self.previous.kind == Kind::Close(Bracket::Square) && !is_square {
            // LaTeX's `\sqrt[3]{x}`.
            let radicand = self.applied_to(head, head_span, constants)?;
            groups[0].insert(0, Argument::Value(radicand));
            let atom = self.atom("root", groups, false);
            return self.push_atom(atom, self.since(head_span.start)).map(drop);
        }
        while self.arguments_go_on() {
            groups.push(self.arguments(constants)?);
        }
        let is_mathematica = is_square && !dialect.is_usual_form && groups.len() == 1;
        let atom = match head {
            "SeriesData" if is_mathematica => return self.series(groups.remove(0), head_span.start),
            "O" if is_mathematica => self.raised_order(groups.remove(0), head_span.start, constants)?,
            _ => self.atom(head, groups, is_square),
        };
        let span = self.since(head_span.start);
        if let Atom::Special(special, _) = &atom {
            let own = format!("{}(", special.name());
            self.spellings.entry(own).or_insert_with(|| head_span.of(self.lexer.text).into());
        }
        match self.push_atom(atom, span)? {
            Some(name) => self.record_call(&name, span),
            None => Ok(()),
        }
    }

    /// Reads the argument of a function that has no bracket, as in `\ln x`, and pushes the atom.
    pub(super) fn call_without_bracket(
        &mut self,
        head: &str,
        head_span: Span,
        constants: Constants,
    ) -> Result<()> {
        let argument = self.applied_to(head, head_span, constants)?;
        let atom = self.atom(head, vec![vec![Argument::Value(argument)]], false);
        if matches!(atom, Atom::Call(..)) {
            return Err(Syntax::UnclearArgument(quoted(head)).at(head_span));
        }
        self.push_atom(atom, self.since(head_span.start)).map(drop)
    }

    /// One factor or one group. It is refused where more could belong to it, as in `\sin 2x` or `\ln x/2`.
    fn applied_to(&mut self, head: &str, head_span: Span, constants: Constants) -> Result<Expression> {
        let unclear = || Syntax::UnclearArgument(quoted(head)).at(head_span);
        if matches!(self.token.kind, Kind::Open(_)) {
            let arguments = <[Argument; 1]>::try_from(self.arguments(constants)?);
            let Ok([Argument::Value(value)]) = arguments else { return Err(unclear()) };
            return Ok(value);
        }
        let first = self.token.span;
        let argument = self.inner_expression(Opener::Factor, constants)?;
        let is_clear = if head == "sqrt" {
            let is_long_number = self.previous.kind.is_number() && first.end - first.start > 1;
            self.previous.span == first && !(is_long_number && self.lexer.dialect.format == Format::Latex)
        } else if self.token.kind.is_name() {
            vocabulary::is_function(&self.current_name()) || self.line_ends_expression()
        } else {
            self.token.kind != Kind::Divide
                && (!self.token.kind.starts_operand() || self.line_ends_expression())
        };
        if is_clear { Ok(argument) } else { Err(unclear()) }
    }

    /// What `head` with these arguments is in this dialect.
    fn atom(&self, head: &str, mut groups: Vec<Vec<Argument>>, is_square: bool) -> Atom {
        let dialect = self.lexer.dialect;
        let format = dialect.format;
        if format == Format::Sympy && dialect.functions.contains(head) || dialect.is_usual_form && is_square {
            return Atom::Call(head.into(), groups);
        }
        // Maxima has the order of these as an index.
        if let (Format::Maxima, "li" | "psi", [order, argument]) = (format, head, &groups[..]) {
            let arguments = [&order[..], argument].concat();
            let name = if head == "li" { "polylog" } else { "polygamma" };
            if let Some(special) = Special::called(name, arguments.len(), Format::Text, false) {
                return Atom::Special(special, arguments);
            }
        }
        let [arguments] = &mut groups[..] else { return Atom::Call(head.into(), groups) };
        let weight = ["Li_", "Li"].iter().find_map(|start| head.strip_prefix(start)?.parse::<u8>().ok());
        let root = |radicand: &Expression, index| Atom::Root { radicand: radicand.clone(), index };
        match (head, &arguments[..], weight.or((head == "li2_").then_some(2))) {
            ("Sqrt", [Argument::Value(radicand)], _) => return root(radicand, 2),
            _ if is_square => {}
            ("sqrt" | "sqrt_", [Argument::Value(radicand)], _) => return root(radicand, 2),
            ("cbrt", [Argument::Value(radicand)], _) => return root(radicand, 3),
            ("root", [Argument::Value(base), Argument::Value(index)], _) if format != Format::Form => {
                let mut exponent = index.clone();
                exponent.push(Operation::Power(-1));
                return Atom::Power { base: base.clone(), exponent };
            }
            ("exp_", [Argument::Value(base), Argument::Value(exponent)], _) => {
                return Atom::Power { base: base.clone(), exponent: exponent.clone() };
            }
            ("O" | "Ocal" | "Order", [Argument::Value(power)], _) if !power.variables.is_empty() => {
                return super::series::order(power.clone());
            }
            ("O" | "Order", [Argument::Value(power), Argument::List(limit)], _) => {
                if let Some(order) = super::series::order_at(power, limit) {
                    return order;
                }
            }
            (_, [argument], Some(weight)) => {
                let weight = Expression::number(crate::algebra::Integer::from(i64::from(weight)).into());
                return Atom::Special(&POLYLOGARITHM, vec![Argument::Value(weight), argument.clone()]);
            }
            _ => {}
        }
        match Special::called(head, arguments.len(), format, is_square) {
            Some(special) => Atom::Special(special, std::mem::take(arguments)),
            None => Atom::Call(head.into(), groups),
        }
    }

    /// Gives the name, if what was pushed is the atom itself, and no power or value of it.
    pub(super) fn push_atom(&mut self, atom: Atom, span: Span) -> Result<Option<String>> {
        let dialect = self.lexer.dialect;
        if dialect.is_usual_form {
            self.last_atom = Some(atom.clone());
        }
        let mut simplified =
            atom.simplified(&dialect.constants, self.control).map_err(|error| error.or_at(span))?;
        if let Simplified::Atom(name, _) = &mut simplified
            && let Some(meant) = dialect.renamed.get(name)
        {
            meant.clone_into(name);
        }
        let name = if let Simplified::Atom(name, 1) = &simplified { Some(name.clone()) } else { None };
        let expression = simplified.into_expression();
        self.control.work(expression.nodes.len())?;
        self.builder.append(&expression.placed(span));
        Ok(name)
    }

    /// Reads the `!` after the operand that starts at `start`.
    #[cold]
    pub(super) fn factorial(&mut self, start: u32) -> Result<Next> {
        self.advance();
        let operand = self.builder.take_from(self.builder.expression.start_of_last());
        let atom = self.atom("factorial", vec![vec![Argument::Value(operand)]], false);
        self.push_atom(atom, self.since(start))?;
        Ok(Next::Operator(start))
    }

    /// Raises a value to the one after it, whose first node is `first_node`. `whole` is the text of both.
    pub(super) fn raise_to_last(&mut self, first_node: usize, negated: bool, whole: Span) -> Result<()> {
        let span = self.builder.last_span();
        let Expression { nodes, numbers, .. } = &mut self.builder.expression;
        let value = constant_value(&nodes[first_node..], numbers).map_err(|error| error.or_at(span))?;
        if let Some(integer) = value.filter(|value| value.is_integer()) {
            nodes.truncate(first_node);
            let exponent = super::exponent::small(&integer).map_err(|error| error.or_at(span))?;
            self.builder.raise(if negated { -exponent } else { exponent }, whole);
            return Ok(());
        }
        let mut exponent = self.builder.take_from(first_node);
        if negated {
            exponent.push(Operation::Negate);
        }
        let base = self.builder.take_from(self.builder.expression.start_of_last());
        if let Some(name) = self.push_atom(Atom::Power { base, exponent }, whole)? {
            self.record_power(name, whole);
        }
        Ok(())
    }

    /// Reads one pair of brackets.
    fn arguments(&mut self, constants: Constants) -> Result<Vec<Argument>> {
        let (opening, Kind::Open(bracket)) = (self.token.span, self.token.kind) else {
            return Err(self.unexpected());
        };
        self.descend()?;
        self.advance();
        let mut arguments = Vec::new();
        while !matches!(self.token.kind, Kind::Close(_) | Kind::End) {
            self.control.work(8)?;
            arguments.push(self.argument(constants)?);
            // Papers write G(0, 1; x).
            let is_semicolon = self.token.span.of(self.lexer.text) == ";"
                && matches!(self.lexer.dialect.format, Format::Latex | Format::Text);
            if self.token.kind != Kind::Comma && !is_semicolon {
                break;
            }
            self.advance();
        }
        self.close_bracket(bracket, opening)?;
        self.depth -= 1;
        Ok(arguments)
    }

    fn argument(&mut self, constants: Constants) -> Result<Argument> {
        let typed = self.token.span.of(self.lexer.text);
        let is_last =
            || self.ahead().nth(1).is_some_and(|next| matches!(next.kind, Kind::Comma | Kind::Close(_)));
        let label = match self.token.kind {
            Kind::String => usual_string(typed),
            Kind::Plus if is_last() => "+".into(),
            Kind::Minus if is_last() => "-".into(),
            Kind::Open(Bracket::Round) if self.bracket_contents().has_comma => {
                return self.arguments(constants).map(Argument::List);
            }
            Kind::Open(Bracket::Square | Bracket::Curly)
                if self.lexer.dialect.format != Format::Latex && self.group_stands_alone() =>
            {
                return self.arguments(constants).map(Argument::List);
            }
            _ => return self.inner_expression(Opener::Nothing, constants).map(Argument::Value),
        };
        self.advance();
        Ok(Argument::Label(label))
    }

    /// As in `f[1][x]`, Singular's `x(1)(2)`, or Maple's `psi[1](x)`.
    pub(super) fn arguments_go_on(&self) -> bool {
        let (Kind::Close(before), Kind::Open(bracket)) = (self.previous.kind, self.token.kind) else {
            return false;
        };
        let dialect = self.lexer.dialect;
        let applies = dialect.brackets_call
            && (dialect.format == Format::Maple
                || dialect.format == Format::Maxima && before == Bracket::Square);
        self.previous.span.end == self.token.span.start
            && match bracket {
                Bracket::Square => before == bracket && dialect.format != Format::Latex,
                Bracket::Round => applies || before == bracket && self.bracket_contents().is_integer,
                _ => false,
            }
    }

    fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > MAX_ATOM_DEPTH { Err(TooLarge::AtomDepth.at(self.token.span)) } else { Ok(()) }
    }

    /// Reads an expression of its own in the middle of another.
    pub(super) fn inner_expression(&mut self, opener: Opener, constants: Constants) -> Result<Expression> {
        let extra_depth = usize::from(matches!(opener, Opener::Factor));
        if extra_depth == 1 {
            self.descend()?;
        }
        let (builder, outer) = (std::mem::take(&mut self.builder), std::mem::take(&mut self.outer));
        let state = (self.level, self.open_exponents, self.lines_separate);
        self.lines_separate &= matches!(opener, Opener::Product) && outer.is_empty();
        let expression = self.run(opener, constants)?;
        (self.builder, self.outer) = (builder, outer);
        (self.level, self.open_exponents, self.lines_separate) = state;
        self.depth -= extra_depth;
        Ok(expression)
    }
}

/// A string in double quotes. What would end a name is escaped, as Mathematica does it.
pub(super) fn usual_string(typed: &str) -> String {
    let mut usual = String::from('"');
    let mut characters = typed[1..typed.len() - 1].chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '\\' if characters.next_if_eq(&':').is_some() => usual += "\\:",
            _ if character.is_alphanumeric() || "_.-+".contains(character) => usual.push(character),
            _ => usual += &format!("\\:{:04x}", u32::from(character)),
        }
    }
    usual + "\""
}
