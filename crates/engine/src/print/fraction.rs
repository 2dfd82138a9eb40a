//! A reduced function, written as a sum of one term.

use super::Outline;
use super::json::versioned;
use crate::error::Result;
use crate::format::Format;
use crate::report::Function;
use crate::syntax::saved::as_sum;
use crate::syntax::table::Table;

pub(crate) fn fraction(function: &Function, format: Format) -> Result<String> {
    if format == Format::Json {
        return versioned(function);
    }
    let table = Table::of_one(&function.variables);
    let mut outline = Outline::new(&table, format, false);
    outline.explains = false;
    let body = outline.push(0, Some(&as_sum(function)?))?;
    let (head, tail) = outline.finish();
    Ok(head + &body + &tail)
}
