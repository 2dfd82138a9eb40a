//! From bytes to text, and from text to expressions and tables of them.

pub(crate) mod atom;
mod detect;
mod dialect;
mod encoding;
mod expression;
mod fault;
pub(crate) mod field;
mod lexer;
mod location;
mod names;
mod notes;
mod parser;
mod rewrite;
mod root_sums;
pub(crate) mod special;
mod substitute;
pub(crate) mod table;
pub(crate) mod vocabulary;

use std::sync::Arc;

pub(crate) use detect::{Origin, factors_of};
pub(crate) use dialect::{DIALECT_MARK, Dialect, RENAMING_MARK};
pub use encoding::decode;
pub(crate) use expression::{Expression, Node, Operation, constant_value};
pub(crate) use fault::{MAX_TEXT_BYTES, Malformed, quoted};
pub(crate) use lexer::integer_of;
pub use location::Location;
pub(crate) use names::{atom_named, parse_name, parse_names, read_name, root_of_number};
pub(crate) use parser::is_helper;
pub(crate) use root_sums::ROOTS_MARK;
pub(crate) use substitute::{Assembly, with_value};

use crate::control::Control;
use crate::error::{Fault, Result};
use fault::Syntax;
use lexer::Kind;
use parser::Parser;
use table::{Reading, Table};

/// Reads one function, with any definitions that it uses. Indexed names and atoms are variables.
pub(crate) fn parse(text: &str, control: &Control) -> Result<Expression> {
    let table = Table::read(text.into(), Reading::default(), control)?;
    if let Some(second) = table.entries.get(1) {
        return Err(Syntax::SeveralFunctions(table.entries.len()).at(second.span.unwrap_or_default()));
    }
    let expression = table.expression(0, control)?;
    drop(table);
    Ok(Arc::unwrap_or_clone(expression))
}

/// Reads a text that is one expression and nothing else.
fn parse_whole(text: &str, dialect: &Dialect, control: &Control) -> Result<Expression> {
    let mut parser = Parser::new(text, 0, dialect, control);
    let expression = parser.expression(false, &|_| None)?;
    parser.expect(Kind::End)?;
    Ok(expression)
}

/// Reads expressions that are separated by commas. Brackets around the whole list are allowed.
pub(crate) fn parse_list(text: &str, control: &Control) -> Result<Vec<Expression>> {
    let dialect = detect::dialect(text, &[], &Origin::default())?;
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
