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
use crate::format::Format;
use crate::syntax::atom::inner_names;
use crate::syntax::dialect::Dialect;
use crate::syntax::fault::{MAX_ATOM_DEPTH, Syntax, TooLarge, quoted};
use crate::syntax::rewrite::{Values, changed_atom, mentions, with_values};
use crate::syntax::special::Special;
use crate::syntax::substitute::{Meaning, written_out};
use crate::syntax::{Expression, constant_value};

/// Stands for the value of a definition that only ends the one before it.
const FORGOTTEN: usize = usize::MAX;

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

    /// Ends the definition of `name` at `span`.
    pub(super) fn forget(&mut self, name: String, span: Span) {
        self.define(name, Definition { value: FORGOTTEN, span, constant: None });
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
        let found = earlier.last().or_else(|| all.first().filter(|_| name.starts_with('%')));
        found.filter(|definition| definition.value != FORGOTTEN)
    }

    pub(super) fn constant(&self, name: &str, position: u32) -> Option<Rational> {
        self.fixed.get(name).cloned().unwrap_or_else(|| self.find(name, position)?.constant.clone())
    }
}

/// Writes out definitions and replacements, for one value.
pub(super) struct Expander<'a> {
    definitions: &'a Definitions,
    dialect: &'a Dialect,
    parse: &'a dyn Fn(Span) -> Result<Expression>,
    control: &'a Control<'a>,
    /// The definitions that were parsed, by their start.
    parsed: RefCell<FxHashMap<u32, Arc<Expression>>>,
    /// What atoms come to, by their name and the start of the expression that they stand in.
    atoms: RefCell<FxHashMap<(String, u32), Arc<Expression>>>,
}

impl<'a> Expander<'a> {
    pub(super) fn new(
        definitions: &'a Definitions,
        dialect: &'a Dialect,
        parse: &'a dyn Fn(Span) -> Result<Expression>,
        control: &'a Control<'a>,
    ) -> Self {
        Expander {
            definitions,
            dialect,
            parse,
            control,
            parsed: RefCell::default(),
            atoms: RefCell::default(),
        }
    }

    /// `expression` is the text of `span`.
    pub(super) fn written_out(&self, expression: Arc<Expression>, span: Span) -> Result<Arc<Expression>> {
        let mut expression = self.with_definitions(expression, 0)?;
        for rules in self.definitions.replacements.get(&span.start).into_iter().flatten() {
            let names = expression.variables.iter().flat_map(|name| inner_names(name).chain([name.as_str()]));
            if let Some(head) =
                names.filter_map(|name| self.head_as_typed(name)).find(|head| rules.contains_key(*head))
            {
                return Err(Syntax::Pattern(quoted(head)).at(rules[head]));
            }
            let values = Values {
                has: &|name| rules.contains_key(name),
                get: &|name| self.with_definitions(self.parsed(rules[name])?, 0),
            };
            expression = with_values(expression, &values, self.dialect, self.control)?;
        }
        Ok(expression)
    }

    /// `G` for `G[0,x]`, and `Log` for `log(x)`.
    fn head_as_typed<'n>(&self, name: &'n str) -> Option<&'n str> {
        let (head, _) = name.split_once(['[', '('])?;
        let special = || (1..=2).find_map(|arity| Special::called(head, arity, Format::Text, false));
        if name[head.len()..].starts_with('[') {
            Some(head)
        } else {
            special()?.spelling(Format::Mathematica)
        }
    }

    fn parsed(&self, span: Span) -> Result<Arc<Expression>> {
        if let Some(known) = self.parsed.borrow().get(&span.start) {
            return Ok(Arc::clone(known));
        }
        let expression = Arc::new((self.parse)(span)?);
        self.parsed.borrow_mut().insert(span.start, Arc::clone(&expression));
        Ok(expression)
    }

    /// `depth` is the number of atoms that `expression` stands in.
    fn with_definitions(&self, expression: Arc<Expression>, depth: usize) -> Result<Arc<Expression>> {
        let is_touched = |name: &str, position: u32| {
            mentions(name, self.dialect, |name| self.definitions.find(name, position).is_some())
        };
        if !expression.variables.iter().any(|name| is_touched(name, expression.span().start)) {
            return Ok(expression);
        }
        if depth > MAX_ATOM_DEPTH {
            return Err(TooLarge::AtomDepth.at(expression.span()));
        }
        let meaning =
            |name: &str, source: &Arc<Expression>| match self.definitions.find(name, source.span().start) {
                Some(&Definition { span, .. }) if self.definitions.replacements.contains_key(&span.start) => {
                    Err(Syntax::ReplacedDefinition(quoted(name)).at(span))
                }
                Some(definition) => Ok(Some(Meaning::Open(self.parsed(definition.span)?))),
                None if is_touched(name, source.span().start) => {
                    Ok(Some(Meaning::Final(self.atom(name, source.span(), depth)?)))
                }
                None => Ok(None),
            };
        written_out(&expression, meaning, self.control)
    }

    fn atom(&self, name: &str, span: Span, depth: usize) -> Result<Arc<Expression>> {
        let key = (name.to_owned(), span.start);
        if let Some(known) = self.atoms.borrow().get(&key) {
            return Ok(Arc::clone(known));
        }
        let change = |inner| self.with_definitions(inner, depth + 1);
        let changed = changed_atom(name, span, change, self.dialect, self.control)?;
        self.atoms.borrow_mut().insert(key, Arc::clone(&changed));
        Ok(changed)
    }
}
