//! From bytes to text, and from text to expressions and tables of them.

mod dialect;
mod encoding;
mod expression;
mod fault;
mod lexer;
mod location;
mod notes;
mod parser;
pub(crate) mod saved;
mod substitute;
pub(crate) mod table;
pub(crate) mod vocabulary;

use std::sync::Arc;

pub(crate) use dialect::{RENAMING_MARK, factors_of};
pub use encoding::decode;
pub(crate) use expression::{Expression, Node, Operation};
pub(crate) use fault::{MAX_TEXT_BYTES, Malformed, quoted};
pub(crate) use lexer::integer_of;
pub use location::Location;
pub(crate) use parser::is_helper;
pub(crate) use substitute::{Assembly, with_value};

use crate::control::Control;
use crate::error::{Fault, Result};
use crate::format::Format;
use dialect::Dialect;
use fault::Syntax;
use lexer::Kind;
use parser::Parser;
use table::{Reading, Table};

/// Reads one function, with any definitions that it uses. Indexed names are variables.
pub(crate) fn parse(text: &str, control: &Control) -> Result<Expression> {
    let table = Table::read(text.into(), Reading::default(), control)?;
    if let Some(second) = table.entries.get(1) {
        return Err(Syntax::SeveralFunctions(table.entries.len()).at(second.span));
    }
    let expression = table.expression(0, control)?;
    drop(table);
    Ok(Arc::unwrap_or_clone(expression))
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

/// Reads names, with any indices, that are separated by commas or spaces. Gives their usual forms.
pub(crate) fn parse_names(text: &str, format: Format) -> Result<Vec<String>> {
    fault::check_length(text.len())?;
    let (dialect, control) = (Dialect { format, ..Dialect::default() }, Control::default());
    let mut parser = Parser::new(text, 0, &dialect, &control);
    let mut names = Vec::new();
    while parser.token.kind != Kind::End {
        names.push(parser.whole_name()?);
        parser.skip(Kind::Comma);
    }
    Ok(names)
}

/// The usual form of `text`, if it is one name.
pub(crate) fn parse_name(text: &str, format: Format) -> Option<String> {
    let [name] = <[String; 1]>::try_from(parse_names(text, format).ok()?).ok()?;
    Some(name)
}
