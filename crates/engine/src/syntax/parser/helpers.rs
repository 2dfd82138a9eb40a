//! Calls whose value is rational in their arguments, such as `den(x)`, `Rational(1, 2)` and `Apart[f, x]`.

use super::{Next, Parser};
use crate::error::{Fault, Result};
use crate::format::Format;
use crate::syntax::dialect::Dialect;
use crate::syntax::fault::{Syntax, quoted};
use crate::syntax::lexer::{Bracket, Kind};
use crate::syntax::notes::Topic;
use crate::syntax::{Operation, vocabulary};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Helper {
    Identity,
    /// Another system's partial fractions, with the variable after the function.
    Apart,
    /// Maple's `convert(f, parfrac, x)`.
    Convert,
    Inverse,
    Quotient,
    Sum,
    Product,
    Power,
}

/// The functions in which a text for FORM keeps its numerators, denominators and quotients.
#[derive(Clone, Debug, Default)]
pub(crate) struct Wrappers {
    pub numerator: Option<String>,
    pub inverse: Option<String>,
    pub quotient: Option<String>,
}

pub(super) fn helper(name: &str, dialect: &Dialect) -> Option<Helper> {
    let format = dialect.format;
    if dialect.is_usual_form
        || dialect.symbols.contains(name)
        || format == Format::Sympy && dialect.functions.contains(name)
        || format == Format::Form && dialect.variables.contains(name)
    {
        return None;
    }
    Some(match dialect.without_module(name) {
        "Apart" | "apart" | "partfrac" | "MultivariateApart" => Helper::Apart,
        "convert" if format == Format::Maple => Helper::Convert,
        name if dialect.quotient_function.as_deref() == Some(name) => Helper::Quotient,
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
    helper(name, &Dialect::default()).is_some()
}

impl Parser<'_> {
    pub(super) fn record_wrapper(&mut self, helper: Helper, name: &str) {
        let wrapper = match helper {
            Helper::Identity if matches!(name, "num" | "Num") => &mut self.wrappers.numerator,
            Helper::Inverse => &mut self.wrappers.inverse,
            Helper::Quotient => &mut self.wrappers.quotient,
            _ => return,
        };
        wrapper.get_or_insert_with(|| name.into());
    }

    /// Reads what follows the function in a call for partial fractions, up to its closing bracket.
    pub(super) fn apart_options(&mut self, helper: Helper) -> Result<()> {
        let text = self.lexer.text;
        if helper == Helper::Convert {
            // Maple's quotes keep a name from being evaluated.
            if self.token.span.of(text) == "'" {
                self.advance();
            }
            if !matches!(self.token.span.of(text).trim_end_matches('\''), "parfrac" | "fullparfrac") {
                return Err(self.unexpected());
            }
            self.advance();
            self.skip(Kind::Comma);
        }
        // SymPy's name for that argument.
        if self.token.span.of(text) == "x" && self.binding_ahead() == Some(Kind::Assign) {
            self.advance();
            self.advance();
        }
        if self.token.kind.is_name() && self.binding_ahead().is_none() {
            let variable = self.whole_name()?;
            self.apart_variable.get_or_insert(variable);
            if !self.skip(Kind::Comma) && !matches!(self.token.kind, Kind::Close(_)) {
                return Err(self.unexpected());
            }
        }
        let (start, mut depth) = (self.token.span.start, 0_usize);
        loop {
            match self.token.kind {
                Kind::Close(_) if depth == 0 => break,
                Kind::End | Kind::Terminator => break,
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth -= 1,
                _ => {}
            }
            self.advance();
        }
        if start < self.token.span.start {
            let skipped = quoted(self.since(start).of(text));
            self.lexer.notes.add(Topic::SkippedOption, || format!("The option `{skipped}` was passed over."));
        }
        Ok(())
    }

    /// Reads `.apart(x)` or `.simplify()` after the operand that starts at `start`.
    #[cold]
    pub(super) fn method(&mut self, start: u32) -> Result<Next> {
        let is_apart = self.token.span.of(self.lexer.text) == ".apart";
        self.advance();
        self.expect(Kind::Open(Bracket::Round))?;
        if is_apart {
            self.apart_options(Helper::Apart)?;
        }
        self.expect(Kind::Close(Bracket::Round))?;
        self.builder.widen_last(self.since(start));
        Ok(Next::Operator(start))
    }

    pub(super) fn close_helper(&mut self, helper: Helper, count: u32, start: u32) -> Result<()> {
        let span = self.since(start);
        match (helper, count) {
            (Helper::Inverse, 1) => self.builder.push(Operation::Power(-1), span),
            (Helper::Quotient, 2) => self.divide(start),
            (Helper::Power, 2) => self.raise_to_last(self.builder.expression.start_of_last(), false, span)?,
            (_, 1) if helper != Helper::Power => self.builder.widen_last(span),
            (Helper::Sum, _) => self.builder.push(Operation::Sum(count), span),
            (Helper::Product, _) => self.builder.push(Operation::Product(count), span),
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
}
