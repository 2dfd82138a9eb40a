//! Puts values in for names, also where they stand inside atoms: with x = 1 − y, `log(x)` becomes `log(1-y)`.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::atom::{Atom, NormalForm, inner_names};
use super::dialect::Dialect;
use super::fault::{Syntax, quoted};
use super::substitute::{Meaning, written_out};
use super::{Expression, atom_named, vocabulary};
use crate::control::Control;
use crate::error::{Fault, Result, Span};

/// Whether `test` holds for the name, or for one inside it.
pub(super) fn mentions(name: &str, dialect: &Dialect, test: impl Fn(&str) -> bool) -> bool {
    test(name) || inner_names(name).any(&test) && !dialect.is_opaque(name)
}

/// What the atom `name`, which stands at `span`, comes to when `change` is done to each expression in it.
pub(super) fn changed_atom(
    name: &str,
    span: Span,
    mut change: impl FnMut(Arc<Expression>) -> Result<Arc<Expression>>,
    dialect: &Dialect,
    control: &Control,
) -> Result<Arc<Expression>> {
    let refusal = || Syntax::BoundVariable(quoted(name)).at(span);
    let mut atom = atom_named(name).ok_or_else(refusal)?;
    let binds = matches!(&atom, Atom::Call(head, _) if vocabulary::binds_variable(head));
    for (place, value) in atom.values().into_iter().enumerate() {
        let changed = change(Arc::new(value.clone().placed(span)))?;
        if binds
            && place > 0
            && NormalForm::of(value, control)?.text != NormalForm::of(&changed, control)?.text
        {
            return Err(refusal());
        }
        *value = Arc::unwrap_or_clone(changed);
    }
    let simplified = atom.simplified(&dialect.constants, control).map_err(|error| error.or_at(span))?;
    Ok(Arc::new(simplified.into_expression().placed(span)))
}

/// Values for names, which are put in all at once.
pub(super) struct Values<'a> {
    pub has: &'a dyn Fn(&str) -> bool,
    pub get: &'a dyn Fn(&str) -> Result<Arc<Expression>>,
}

pub(super) fn with_values(
    expression: Arc<Expression>,
    values: &Values,
    dialect: &Dialect,
    control: &Control,
) -> Result<Arc<Expression>> {
    let mut meanings = FxHashMap::default();
    for name in expression.variables.iter().filter(|name| mentions(name, dialect, values.has)) {
        let meaning = if (values.has)(name) {
            (values.get)(name)?
        } else {
            let change = |inner| with_values(inner, values, dialect, control);
            changed_atom(name, expression.span(), change, dialect, control)?
        };
        meanings.insert(name.as_str(), meaning);
    }
    if meanings.is_empty() {
        return Ok(expression);
    }
    written_out(&expression, |name, _| Ok(meanings.get(name).cloned().map(Meaning::Final)), control)
}
