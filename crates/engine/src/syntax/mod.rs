//! From text to expressions.

mod dialect;
mod expression;
mod fault;
mod lexer;
mod notes;
mod parser;
mod vocabulary;

pub(crate) use expression::{Expression, Node, Operation};
pub(crate) use fault::quoted;

use crate::control::Control;
use crate::error::Result;
use dialect::Dialect;
use lexer::Kind;
use parser::Parser;

/// Reads one expression.
pub(crate) fn parse(text: &str, control: &Control) -> Result<Expression> {
    let dialect = Dialect::detect(text, &[])?;
    let mut parser = Parser::new(text, 0, &dialect, control);
    let expression = parser.expression(false, &|_| None)?;
    parser.skip(Kind::Terminator);
    parser.expect(Kind::End)?;
    Ok(expression)
}

/// Reads expressions that are separated by commas. Brackets around the whole list are allowed.
pub(crate) fn parse_list(text: &str, control: &Control) -> Result<Vec<Expression>> {
    let dialect = Dialect::detect(text, &[])?;
    let mut parser = Parser::new(text, 0, &dialect, control);
    let closing = parser.open_list();
    let mut expressions = Vec::new();
    while parser.token.kind != closing.unwrap_or(Kind::End) {
        expressions.push(parser.expression(true, &|_| None)?);
        let separated = parser.skip(Kind::Comma) || parser.skip(Kind::Terminator);
        if !separated && !parser.token.starts_line {
            break;
        }
    }
    closing.map_or(Ok(()), |closing| parser.expect(closing))?;
    parser.expect(Kind::End)?;
    Ok(expressions)
}
