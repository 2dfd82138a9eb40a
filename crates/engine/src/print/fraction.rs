//! A reduced function, written as a sum of one term.

use super::json::versioned;
use super::{CodeWriter, Outline};
use crate::error::Result;
use crate::format::Format;
use crate::model::Fraction;
use crate::report;
use crate::syntax::Malformed;
use crate::syntax::table::Table;

pub(crate) fn fraction(function: &Fraction, table: &Table, format: Format) -> Result<String> {
    if format == Format::Json {
        return versioned(&report::Function::from(function));
    }
    let mut outline = Outline::new(table, format, false);
    outline.explains = false;
    let sum = function.as_sum().ok_or_else(|| Malformed("its numerator is cut short".into()))?;
    if Format::CODE.contains(&format) {
        let mut code = CodeWriter::new(table, format);
        return code.push(0, Some(&sum)).map(|_| code.finish().1);
    }
    let body = outline.push(0, Some(&sum))?;
    let (head, tail) = outline.finish();
    Ok(head + &body + &tail)
}
