//! Names that stand for expressions.
//!
//! `name = value` holds from its end until the name is given another value, and `/. name -> value` holds in
//! the statement before it. Maple's labels `%1` hold everywhere. A variable that the user fixes has no
//! definition.

use std::cell::RefCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::algebra::Rational;
use crate::control::Control;
use crate::error::{Fault, Result, Span};
use crate::syntax::Expression;
use crate::syntax::fault::{Syntax, quoted};
use crate::syntax::parser::constant_value;
use crate::syntax::substitute::written_out;

#[derive(Clone, Debug)]
pub(super) struct Definition {
    /// The index of its value.
    pub value: usize,
    pub span: Span,
    pub constant: Option<Rational>,
}

/// The rules after one `/.`.
pub(super) type Replacement = FxHashMap<String, Span>;

#[derive(Debug, Default)]
pub(super) struct Definitions {
    /// In the order of the text.
    by_name: FxHashMap<String, Vec<Definition>>,
    /// By the start of the value that they apply to.
    pub replacements: FxHashMap<u32, Vec<Arc<Replacement>>>,
    fixed: FxHashMap<String, Option<Rational>>,
}

/// The value of an expression that is a small number.
pub(super) fn constant(expression: &Expression) -> Option<Rational> {
    let is_short = expression.nodes.len() <= 16;
    is_short.then(|| constant_value(&expression.nodes, &expression.numbers).ok()).flatten().flatten()
}

impl Definitions {
    pub(super) fn new(fixed: &[(String, Expression)]) -> Definitions {
        let fixed = fixed.iter().rev().map(|(name, value)| (name.clone(), constant(value))).collect();
        Definitions { fixed, ..Definitions::default() }
    }

    pub(super) fn define(&mut self, name: String, definition: Definition) {
        self.by_name.entry(name).or_default().push(definition);
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.by_name.keys().map(String::as_str)
    }

    pub(super) fn is_defined(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    pub(super) fn is_fixed(&self, name: &str) -> bool {
        self.fixed.contains_key(name)
    }

    /// What `name` stands for in a value that starts at `position`.
    pub(super) fn find(&self, name: &str, position: u32) -> Option<&Definition> {
        let all = self.by_name.get(name).filter(|_| !self.fixed.contains_key(name))?;
        let earlier = &all[..all.partition_point(|definition| definition.span.end <= position)];
        earlier.last().or_else(|| all.first().filter(|_| name.starts_with('%')))
    }

    pub(super) fn constant(&self, name: &str, position: u32) -> Option<Rational> {
        self.fixed.get(name).cloned().unwrap_or_else(|| self.find(name, position)?.constant.clone())
    }

    /// Writes out the definitions and replacements in `expression`, which is the text of `span`.
    pub(super) fn written_out(
        &self,
        mut expression: Arc<Expression>,
        span: Span,
        parse: impl Fn(Span) -> Result<Expression>,
        control: &Control,
    ) -> Result<Arc<Expression>> {
        let parsed = RefCell::new(FxHashMap::<u32, Arc<Expression>>::default());
        let parse_once = |span: Span| -> Result<Arc<Expression>> {
            if let Some(known) = parsed.borrow().get(&span.start) {
                return Ok(Arc::clone(known));
            }
            let expression = Arc::new(parse(span)?);
            parsed.borrow_mut().insert(span.start, Arc::clone(&expression));
            Ok(expression)
        };
        let with_definitions = |expression: Arc<Expression>| {
            if !expression.variables.iter().any(|name| self.find(name, expression.span().start).is_some()) {
                return Ok(expression);
            }
            let meaning = |name: &str, source: &Arc<Expression>| {
                let Some(&Definition { span, .. }) = self.find(name, source.span().start) else {
                    return Ok(None);
                };
                if self.replacements.contains_key(&span.start) {
                    return Err(Syntax::ReplacedDefinition(quoted(name)).at(span));
                }
                parse_once(span).map(Some)
            };
            written_out(&expression, meaning, control)
        };
        expression = with_definitions(expression)?;
        for rules in self.replacements.get(&span.start).into_iter().flatten() {
            let mut values = FxHashMap::default();
            for name in &expression.variables {
                if let Some(&span) = rules.get(name) {
                    values.insert(name.as_str(), with_definitions(parse_once(span)?)?);
                }
            }
            let meaning = |name: &str, source: &Arc<Expression>| {
                Ok(values.get(name).filter(|_| Arc::ptr_eq(source, &expression)).cloned())
            };
            expression = written_out(&expression, meaning, control)?;
        }
        Ok(expression)
    }
}
