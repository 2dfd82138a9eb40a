//! From tokens to an [`Expression`], with a stack of open brackets in place of recursion.
//!
//! ```text
//! sum      = product { ("+" | "-") product }
//! product  = factor { ["*" | "/"] factor }          from left to right: 1/2x is x/2
//! factor   = { "+" | "-" } atom { raised digits } [ "^" factor ]
//! atom     = number | name | name indices | "(" sum ")" | "[" sum "]" | "{" sum ["\over" sum] "}"
//!          | "\frac" argument argument | helper "(" sum { "," sum } ")"
//! helper   = "num" | "den" | "rat" | "Rational" | "Add" | …
//! ```
//!
//! An exponent must come out as an integer, and is computed here.

mod builder;
mod calls;
mod exponent;
mod lookahead;
mod monomials;
mod products;

use super::dialect::Dialect;
use super::fault::{MAX_NESTING, MAX_NODES, Syntax, TooLarge, quoted};
use super::lexer::{Bracket, Kind, Lexer, Token};
use super::{Expression, Operation};
use crate::algebra::Rational;
use crate::control::Control;
use crate::error::{Error, Fault, Result, Span};
use crate::format::Format;
use builder::Builder;
pub(crate) use builder::Spellings;
use calls::Helper;
pub(crate) use calls::is_helper;
pub(crate) use exponent::constant_value;

/// Gives the value of a name that stands for a number, for use in exponents.
pub(crate) type Constants<'c> = &'c dyn Fn(&str) -> Option<Rational>;

/// What a level of nesting was opened by.
#[derive(Clone, Copy, Debug)]
enum Opener {
    Nothing,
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
    /// Where the atom that this level will become starts.
    atom_start: u32,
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
    /// An operator, after an atom that starts here.
    Operator(u32),
    Done,
}

pub(crate) struct Parser<'a> {
    pub lexer: Lexer<'a>,
    pub token: Token,
    pub previous: Token,
    pub spellings: Spellings,
    control: &'a Control<'a>,
    builder: Builder,
    level: Level,
    outer: Vec<Level>,
    open_exponents: usize,
    lines_separate: bool,
}

impl Level {
    fn new(opener: Opener, opening: Span, atom_start: u32, start: u32) -> Level {
        let (sum_start, product_start) = (start, start);
        Level {
            opener,
            opening,
            atom_start,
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
        self.open_exponents = 0;
        self.lines_separate = lines_separate;
        self.level = Level::new(Opener::Nothing, self.token.span, 0, self.token.span.start);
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
            Kind::Fraction => {
                self.advance();
                return self.fraction_argument(Opener::Numerator, span.start);
            }
            _ => return self.missing_operand(),
        }
        self.advance();
        if self.token.kind.is_number()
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
        if matches!(kind, Kind::Caret | Kind::Superscript) {
            return self.power(start);
        }
        if let Opener::Exponent(first_node) = self.level.opener {
            return self.close_exponent(first_node);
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
            Kind::Plus | Kind::Minus => {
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
    fn open(&mut self, opener: Opener, atom_start: u32) -> Result<Next> {
        self.advance();
        self.nest(opener, atom_start)
    }

    fn nest(&mut self, opener: Opener, atom_start: u32) -> Result<Next> {
        if self.outer.len() >= MAX_NESTING {
            return Err(TooLarge::Nesting.at(self.previous.span));
        }
        self.outer.push(self.level);
        self.level = Level::new(opener, self.previous.span, atom_start, self.token.span.start);
        Ok(Next::Operand)
    }

    fn leave(&mut self) {
        if let Some(outer) = self.outer.pop() {
            self.level = outer;
        }
    }

    fn close_sum(&mut self) -> Result<Next> {
        self.close_product();
        let Level { opener, atom_start, sum_start, terms, opening, .. } = self.level;
        if terms > 1 {
            self.builder.push(Operation::Sum(terms), self.since(sum_start));
        }
        let bracket = match (opener, self.token.kind) {
            (Opener::Nothing | Opener::Exponent(_), _) => return Ok(Next::Done),
            (Opener::Group(Bracket::Curly), Kind::Over) => {
                self.advance();
                self.level = Level::new(Opener::Denominator, opening, atom_start, self.token.span.start);
                return Ok(Next::Operand);
            }
            (Opener::Call(helper, bracket, done), Kind::Comma) => {
                self.advance();
                let opener = Opener::Call(helper, bracket, done + 1);
                self.level = Level::new(opener, opening, atom_start, self.token.span.start);
                return Ok(Next::Operand);
            }
            (Opener::Group(bracket) | Opener::Call(_, bracket, _), _) => bracket,
            (Opener::Numerator | Opener::Denominator, _) => Bracket::Curly,
        };
        match self.token.kind {
            Kind::Close(found) if found == bracket => self.advance(),
            Kind::Close(_) => {
                return Err(Syntax::Mismatched(quoted(opening.of(self.lexer.text))).at(self.token.span));
            }
            Kind::End | Kind::Terminator => return Err(Syntax::Unclosed.at(opening)),
            _ => return Err(self.unexpected()),
        }
        self.leave();
        match opener {
            Opener::Numerator => return self.fraction_argument(Opener::Denominator, atom_start),
            Opener::Denominator => self.divide(atom_start),
            Opener::Call(helper, _, done) => self.close_call(helper, done + 1, atom_start)?,
            _ => self.builder.widen_last(self.since(atom_start)),
        }
        Ok(Next::Operator(atom_start))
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
                (Kind::Name | Kind::SpelledName, _) => {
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
                let start = self.level.atom_start;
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
