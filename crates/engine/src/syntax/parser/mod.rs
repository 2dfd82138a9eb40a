//! From tokens to an [`Expression`], with a stack of open brackets in place of recursion.
//!
//! ```text
//! sum      = product { ("+" | "-") product }
//! product  = factor { ["*" | "/"] factor }          from left to right: 1/2x is x/2
//! factor   = { "+" | "-" } operand { raised digits | "!" | method } [ "^" factor ]
//! operand  = number | name | "(" sum ")" | "[" sum "]" | "{" sum ["\over" sum] "}"
//!          | "\frac" argument argument | "\sum_{" [name "\mid"] sum "=" sum "}" product
//!          | helper "(" sum { "," sum } ")" | call
//! helper   = "num" | "den" | "rat" | "Rational" | "Add" | "Apart" | …
//! call     = name { "(" arguments ")" | "[" arguments "]" } | function factor
//! ```
//!
//! A call, or a power whose exponent is no integer, becomes the name of an [`Atom`].

mod atoms;
mod builder;
mod calls;
mod exponent;
mod helpers;
mod lookahead;
mod monomials;
mod products;
mod root_sums;
mod series;
mod singular;

use super::atom::Atom;
use super::dialect::Dialect;
use super::fault::{MAX_NESTING, MAX_NODES, Syntax, TooLarge, quoted};
use super::lexer::{Bracket, Kind, Lexer, Token};
use super::{Expression, Operation, vocabulary};
use crate::algebra::Rational;
use crate::control::Control;
use crate::error::{Error, Fault, Result, Span};
use crate::format::Format;
use builder::Builder;
pub(crate) use builder::Spellings;
use helpers::Helper;
pub(crate) use helpers::{Wrappers, is_helper};
pub(crate) use series::Series;

/// Gives the value of a name that stands for a number, for use in exponents.
pub(crate) type Constants<'c> = &'c dyn Fn(&str) -> Option<Rational>;

/// What a level of nesting was opened by.
#[derive(Clone, Copy, Debug)]
enum Opener {
    Nothing,
    /// Nothing, and only one factor is wanted, as in `\ln x`.
    Factor,
    /// Nothing, and only one product is wanted, as after `\sum`.
    Product,
    Group(Bracket),
    /// The first argument of `\frac`.
    Numerator,
    /// The second argument of `\frac`, or what follows `\over`.
    Denominator,
    /// A helper, with the number of arguments that are complete.
    Call(Helper, Bracket, u32),
    /// A caret, with the index of the exponent's first node.
    Exponent(u32),
}

/// A sum that is being read.
#[derive(Clone, Copy, Debug)]
struct Level {
    opener: Opener,
    /// The opening bracket.
    opening: Span,
    /// Where the operand that this level will become starts.
    operand_start: u32,
    sum_start: u32,
    product_start: u32,
    terms: u32,
    factors: u32,
    negative: bool,
    /// Whether the factor being read is a divisor.
    dividing: bool,
}

/// What the parser looks for next.
enum Next {
    Operand,
    /// An operator, after an operand that starts here.
    Operator(u32),
    Done,
}

pub(crate) struct Parser<'a> {
    pub lexer: Lexer<'a>,
    pub token: Token,
    pub previous: Token,
    pub spellings: Spellings,
    pub wrappers: Wrappers,
    /// The variable that a call such as `Apart[f, x]` names in the last expression.
    pub apart_variable: Option<String>,
    /// The last `SeriesData` of the last expression.
    pub series: Option<Series>,
    /// The names that sums over roots have run over.
    pub bound_names: Vec<String>,
    /// The atom that was read last, if the text is the normal form of a name.
    pub last_atom: Option<Atom>,
    /// Where a name in an exponent was last replaced by its value. A call around it is not kept as a
    /// spelling, since its text still has the name.
    last_constant: Option<u32>,
    /// How many calls are open.
    depth: usize,
    control: &'a Control<'a>,
    builder: Builder,
    level: Level,
    outer: Vec<Level>,
    open_exponents: usize,
    lines_separate: bool,
}

impl Level {
    fn new(opener: Opener, opening: Span, operand_start: u32, start: u32) -> Level {
        let (sum_start, product_start) = (start, start);
        Level {
            opener,
            opening,
            operand_start,
            sum_start,
            product_start,
            terms: 0,
            factors: 0,
            negative: false,
            dividing: false,
        }
    }
}

impl<'a> Parser<'a> {
    pub(crate) fn new(
        text: &'a str,
        position: usize,
        dialect: &'a Dialect,
        control: &'a Control<'a>,
    ) -> Self {
        let mut lexer = Lexer::new(text, position, dialect);
        lexer.skip_form_log();
        let here = Span { start: position as u32, end: position as u32 };
        Parser {
            token: lexer.next(),
            previous: Token { kind: Kind::Terminator, starts_line: true, span: here },
            lexer,
            spellings: Spellings::default(),
            wrappers: Wrappers::default(),
            apart_variable: None,
            series: None,
            bound_names: Vec::new(),
            last_atom: None,
            last_constant: None,
            depth: 0,
            control,
            builder: Builder::default(),
            level: Level::new(Opener::Nothing, here, 0, 0),
            outer: Vec::new(),
            open_exponents: 0,
            lines_separate: false,
        }
    }

    #[inline]
    pub(crate) fn advance(&mut self) {
        self.previous = self.token;
        self.token = self.lexer.next();
    }

    /// Reads on from `position`, as if `previous` came before it.
    pub(crate) fn restart(&mut self, position: usize, previous: Token) {
        self.lexer.jump(position, previous.kind);
        self.token = previous;
        self.advance();
    }

    /// Passes a token of this kind, and says whether there was one.
    pub(crate) fn skip(&mut self, kind: Kind) -> bool {
        let found = self.token.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    pub(crate) fn expect(&mut self, kind: Kind) -> Result<()> {
        if self.skip(kind) { Ok(()) } else { Err(self.unexpected()) }
    }

    /// Reads as much as makes one expression. With `lines_separate`, a line that starts with an operand
    /// outside all brackets is not part of it.
    pub(crate) fn expression(&mut self, lines_separate: bool, constants: Constants) -> Result<Expression> {
        self.builder = Builder::default();
        self.outer.clear();
        (self.apart_variable, self.series, self.depth) = (None, None, 0);
        self.lines_separate = lines_separate;
        self.run(Opener::Nothing, constants)
    }

    fn run(&mut self, opener: Opener, constants: Constants) -> Result<Expression> {
        self.open_exponents = 0;
        self.level = Level::new(opener, self.token.span, 0, self.token.span.start);
        let mut next = Next::Operand;
        let mut counted = self.token.span.start;
        loop {
            next = match next {
                Next::Operand => {
                    self.read_monomials();
                    self.operand(constants)?
                }
                Next::Operator(start) => self.operator(start)?,
                Next::Done => return self.finish(),
            };
            if self.token.span.start.saturating_sub(counted) > 4096 {
                counted = self.token.span.start;
                self.control.work(1024)?;
                if self.builder.expression.nodes.len() > MAX_NODES - (1 << 15) {
                    return Err(TooLarge::Nodes.at(self.token.span));
                }
            }
        }
    }

    #[inline]
    fn operand(&mut self, constants: Constants) -> Result<Next> {
        let Token { kind, span, .. } = self.token;
        let has_ring = !self.lexer.dialect.ring_variables.is_empty() && self.open_exponents == 0;
        if has_ring && (kind == Kind::Name || kind.is_number()) && self.short_monomial()? {
            return Ok(Next::Operator(span.start));
        }
        match kind {
            Kind::Name | Kind::SpelledName => return self.name(constants),
            Kind::Integer => self.builder.push(Operation::Integer(self.lexer.integer), span),
            Kind::Number => self.builder.push_number(self.lexer.number.clone(), span),
            Kind::Plus | Kind::Minus => {
                self.level.negative ^= kind == Kind::Minus;
                self.advance();
                return Ok(Next::Operand);
            }
            Kind::Open(bracket) if bracket != Bracket::Matrix => {
                return self.open(Opener::Group(bracket), span.start);
            }
            Kind::RootSum => return self.latex_root_sum(constants).map(|()| Next::Operator(span.start)),
            Kind::Fraction => {
                self.advance();
                return self.fraction_argument(Opener::Numerator, span.start);
            }
            _ => return self.missing_operand(),
        }
        self.advance();
        if self.token.kind == Kind::Name {
            self.imaginary_suffix(span);
        } else if self.token.kind.is_number()
            && !matches!(self.level.opener, Opener::Exponent(_))
            && !self.line_ends_expression()
        {
            return Err(Syntax::AdjacentNumbers.at(span.to(self.token.span)));
        }
        Ok(Next::Operator(span.start))
    }

    #[inline]
    fn operator(&mut self, start: u32) -> Result<Next> {
        let kind = self.token.kind;
        match (kind, self.level.opener) {
            (Kind::Caret | Kind::Superscript, _) => return self.power(start),
            (Kind::Factorial, _) => return self.factorial(start),
            (Kind::Method, _) => return self.method(start),
            (_, Opener::Exponent(first_node)) => return self.close_exponent(first_node),
            (_, Opener::Factor) => {
                self.close_product();
                return Ok(Next::Done);
            }
            _ => {}
        }
        let divided = std::mem::take(&mut self.level.dividing);
        if divided {
            self.builder.push(Operation::Power(-1), self.since(start));
        }
        self.level.factors += 1;
        match kind {
            Kind::Times | Kind::Divide => {
                self.level.dividing = kind == Kind::Divide;
                let before = self.previous;
                self.advance();
                if self.previous.span.end - self.previous.span.start > 1 {
                    self.note_dot(before);
                }
            }
            Kind::Plus | Kind::Minus if !matches!(self.level.opener, Opener::Product) => {
                self.close_product();
                self.level.product_start = self.token.span.start;
                self.level.negative = kind == Kind::Minus;
                self.advance();
            }
            _ if kind.starts_operand() && !self.line_ends_expression() => self.note_implicit_product(divided),
            _ => return self.close_sum(),
        }
        Ok(Next::Operand)
    }

    fn line_ends_expression(&self) -> bool {
        let outside_brackets = self.outer.len() == self.open_exponents;
        self.token.starts_line && outside_brackets && (self.lines_separate || self.binding_ahead().is_some())
    }

    /// From `start` to the end of the last token that was read.
    #[inline]
    fn since(&self, start: u32) -> Span {
        Span { start, end: self.previous.span.end.max(start) }
    }

    #[inline]
    fn close_product(&mut self) {
        let span = self.since(self.level.product_start);
        if self.level.factors > 1 {
            self.builder.push(Operation::Product(self.level.factors), span);
        }
        if self.level.negative {
            self.builder.push(Operation::Negate, span);
        }
        self.level.factors = 0;
        self.level.negative = false;
        self.level.terms += 1;
    }

    /// Passes the token here, and starts a level after it.
    fn open(&mut self, opener: Opener, operand_start: u32) -> Result<Next> {
        self.advance();
        self.nest(opener, operand_start)
    }

    fn nest(&mut self, opener: Opener, operand_start: u32) -> Result<Next> {
        if self.outer.len() >= MAX_NESTING {
            return Err(TooLarge::Nesting.at(self.previous.span));
        }
        self.outer.push(self.level);
        self.level = Level::new(opener, self.previous.span, operand_start, self.token.span.start);
        Ok(Next::Operand)
    }

    fn leave(&mut self) {
        if let Some(outer) = self.outer.pop() {
            self.level = outer;
        }
    }

    fn close_sum(&mut self) -> Result<Next> {
        self.close_product();
        let Level { opener, operand_start, sum_start, terms, opening, .. } = self.level;
        if terms > 1 {
            self.builder.push(Operation::Sum(terms), self.since(sum_start));
        }
        let bracket = match (opener, self.token.kind) {
            (Opener::Nothing | Opener::Factor | Opener::Product | Opener::Exponent(_), _) => {
                return Ok(Next::Done);
            }
            (Opener::Group(Bracket::Curly), Kind::Over) => {
                self.advance();
                self.level = Level::new(Opener::Denominator, opening, operand_start, self.token.span.start);
                return Ok(Next::Operand);
            }
            (Opener::Call(helper @ (Helper::Apart | Helper::Convert), bracket, _), Kind::Comma) => {
                self.advance();
                self.apart_options(helper)?;
                bracket
            }
            (Opener::Call(helper, bracket, done), Kind::Comma) => {
                self.advance();
                let opener = Opener::Call(helper, bracket, done + 1);
                self.level = Level::new(opener, opening, operand_start, self.token.span.start);
                return Ok(Next::Operand);
            }
            (Opener::Group(bracket) | Opener::Call(_, bracket, _), _) => bracket,
            (Opener::Numerator | Opener::Denominator, _) => Bracket::Curly,
        };
        self.close_bracket(bracket, opening)?;
        self.leave();
        match opener {
            Opener::Numerator => return self.fraction_argument(Opener::Denominator, operand_start),
            Opener::Denominator => self.divide(operand_start),
            Opener::Call(helper, _, done) => self.close_helper(helper, done + 1, operand_start)?,
            _ => self.builder.widen_last(self.since(operand_start)),
        }
        Ok(Next::Operator(operand_start))
    }

    /// Passes the partner of the bracket at `opening`.
    fn close_bracket(&mut self, bracket: Bracket, opening: Span) -> Result<()> {
        match self.token.kind {
            Kind::Close(found) if found == bracket => self.advance(),
            Kind::Close(_) => {
                return Err(Syntax::Mismatched(quoted(opening.of(self.lexer.text))).at(self.token.span));
            }
            Kind::End | Kind::Terminator => return Err(Syntax::Unclosed.at(opening)),
            _ => return Err(self.unexpected()),
        }
        Ok(())
    }

    /// Divides the last value but one by the last.
    fn divide(&mut self, start: u32) {
        self.builder.push(Operation::Power(-1), self.builder.last_span());
        self.builder.push(Operation::Product(2), self.since(start));
    }

    /// An argument of `\frac` is a group, or one digit or name.
    fn fraction_argument(&mut self, mut opener: Opener, start: u32) -> Result<Next> {
        loop {
            let span = self.token.span;
            match (self.token.kind, span.of(self.lexer.text).as_bytes()) {
                (Kind::Open(Bracket::Curly), _) => return self.open(opener, start),
                (Kind::Integer | Kind::Number, &[digit @ b'0'..=b'9', ..]) => {
                    self.token.span.end = span.start + 1;
                    self.builder.push(Operation::Integer(i32::from(digit - b'0')), self.token.span);
                    self.lexer.jump(self.token.span.end as usize, Kind::Integer);
                }
                (Kind::Name | Kind::SpelledName, &[letter, b'0'..=b'9', ..])
                    if letter.is_ascii_alphabetic() =>
                {
                    self.token.span.end = span.start + 1;
                    self.push_variable(&char::from(letter).to_string(), self.token.span)?;
                    self.lexer.jump(self.token.span.end as usize, Kind::Name);
                }
                (Kind::Name | Kind::SpelledName, _) if !vocabulary::is_function(&self.current_name()) => {
                    let name = self.current_name();
                    self.push_variable(&name, span)?;
                }
                _ => return Err(self.no_operand()),
            }
            self.advance();
            if matches!(opener, Opener::Denominator) {
                self.divide(start);
                return Ok(Next::Operator(start));
            }
            opener = Opener::Denominator;
        }
    }

    /// A formula that is broken across lines repeats its `\times`, or keeps the spacing of a sign with `{}`.
    #[cold]
    fn missing_operand(&mut self) -> Result<Next> {
        if self.lexer.dialect.format == Format::Latex {
            if self.previous.kind == Kind::Times && self.token.starts_line && self.skip(Kind::Times) {
                return Ok(Next::Operand);
            }
            if self.previous.kind == Kind::Open(Bracket::Curly)
                && matches!(self.level.opener, Opener::Group(_))
                && self.skip(Kind::Close(Bracket::Curly))
            {
                let start = self.level.operand_start;
                self.leave();
                if self.level.factors == 0 {
                    return Ok(Next::Operand);
                }
                if matches!(self.token.kind, Kind::Plus | Kind::Minus) && !self.level.dividing {
                    self.builder.push(Operation::Integer(1), self.since(start));
                    return Ok(Next::Operator(start));
                }
            }
        }
        Err(self.no_operand())
    }

    fn no_operand(&mut self) -> Error {
        match self.token.kind {
            Kind::End if self.previous.span.start == self.previous.span.end => {
                Syntax::Empty.at(self.token.span)
            }
            Kind::End => Syntax::Truncated.at(self.previous.span),
            Kind::Bad => self.unexpected(),
            _ => Syntax::NoOperand(quoted(self.token.span.of(self.lexer.text))).at(self.token.span),
        }
    }

    /// The error for a token that cannot stand here.
    pub(crate) fn unexpected(&mut self) -> Error {
        let span = self.token.span;
        if let (Kind::Bad, Some(fault)) = (self.token.kind, &self.lexer.fault) {
            return fault.clone().or_at(span);
        }
        match (self.token.kind, self.decimal_comma()) {
            (_, Some(number)) => Syntax::DecimalComma(number).at(span),
            (Kind::Close(_), _) => Syntax::Unopened.at(span),
            (Kind::End, _) => Syntax::Truncated.at(self.previous.span),
            _ => Syntax::Unexpected(quoted(span.of(self.lexer.text))).at(span),
        }
    }
}
