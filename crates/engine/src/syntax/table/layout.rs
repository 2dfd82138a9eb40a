//! From the values of a text to its entries, their labels, and notes on how they were told apart.
//!
//! A value that a later one uses is a definition, and no entry.

use std::collections::BTreeSet;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::found::{Content, Found, FoundValue};
use super::integrals::{head, integral_head};
use super::{Entry, Item, Table, Value};
use crate::control::Control;
use crate::error::{ErrorClass, Fault, Result, Span};
use crate::syntax::fault::{Syntax, few, quoted};

impl Table<'_> {
    pub(super) fn laid_out(mut self, mut found: Found, control: &Control) -> Result<Self> {
        self.definitions = std::mem::take(&mut found.definitions);
        self.spellings = std::mem::take(&mut found.spellings);
        self.notes = std::mem::take(&mut found.notes).into_sentences();
        self.is_quoted = found.is_quoted;
        self.only = found.last.take().filter(|_| found.values.len() == 1).map(Arc::new);
        self.take_items(&mut found);
        if self.items.is_empty() {
            return Err(Syntax::Empty.at(Span::default()));
        }
        let value = |(index, value): (usize, &FoundValue)| Value {
            span: value.span,
            is_bare: index > 0 && value.span.start == value.statement_start,
            ..Value::default()
        };
        self.values = found.values.iter().enumerate().map(value).collect();
        self.label_values();
        let is_table = self.is_table();
        let listed: Vec<usize> = self
            .items
            .iter()
            .filter_map(|item| if let Item::Value(index) = item { Some(*index) } else { None })
            .collect();
        self.body_start = listed.first().map_or(0, |&first| found.values[first].statement_start as usize);
        for index in listed {
            let content = match std::mem::replace(&mut found.values[index].content, Content::Zero) {
                Content::Unknown => match self.written_out(self.values[index].span, control) {
                    Ok(expression) => found.content(&expression, &self.dialect, &self.reading, control)?,
                    Err(error) if error.class() == ErrorClass::Stopped => return Err(error),
                    Err(error) => Content::Unreadable(error),
                },
                content => content,
            };
            self.add_entries(
                index,
                if is_table || !matches!(content, Content::Zero) { content } else { Content::Function },
            );
        }
        // Where nothing can be read, the first fault is all there is to say.
        let faults: Option<Vec<_>> =
            self.entries.iter().map(|entry| self.values[entry.value].fault.as_ref()).collect();
        if let Some(&first) = faults.as_ref().and_then(|faults| faults.first()) {
            return Err(first.clone());
        }
        self.variables = found.variables;
        self.note_names();
        self.add_fixed_values(&found.fixed);
        Ok(self)
    }

    /// Takes the items that are no definitions. Rules that stand as statements become one list.
    fn take_items(&mut self, found: &mut Found) {
        let mut defined = Vec::new();
        for item in std::mem::take(&mut found.items) {
            match (&item, self.items.last()) {
                (Item::Value(index), Some(Item::Binding { name, is_rule: false }))
                    if found.used.contains(index) || name.starts_with('%') && *index > 0 =>
                {
                    defined.push(self.spelling(name).to_owned());
                    self.items.pop();
                }
                _ => self.items.push(item),
            }
        }
        if !defined.is_empty() {
            let names = few(&defined.into_iter().unique().collect_vec());
            self.notes.push(format!("Read as definitions, and written out where they are used: {names}."));
        }
        let is_rule = |pair: &[Item]| matches!(pair, [Item::Binding { is_rule: true, .. }, Item::Value(_)]);
        if !self.items.is_empty() && self.items.chunks(2).all(is_rule) {
            self.items.insert(0, Item::Open);
            self.items.push(Item::Close);
        }
    }

    fn label_values(&mut self) {
        // For the text and each open list: the label of the list, and how many elements it has had.
        let mut places: Vec<(Option<String>, usize)> = vec![(None, 0)];
        let statements = self.items.iter().scan(0_usize, |depth, item| {
            let is_statement = *depth == 0 && matches!(item, Item::Open | Item::Value(_));
            *depth = *depth + usize::from(*item == Item::Open) - usize::from(*item == Item::Close);
            Some(is_statement)
        });
        let is_alone = statements.filter(|&is_statement| is_statement).count() == 1;
        let mut binding = None;
        for item in &self.items {
            if let Item::Binding { name, is_rule } = item {
                binding = Some((name.clone(), *is_rule));
                continue;
            }
            if *item == Item::Close {
                places.pop();
                continue;
            }
            let is_whole_text = is_alone && places.len() == 1;
            let Some((outer, count)) = places.last_mut() else { continue };
            *count += 1;
            let (label, is_rule) = match (binding.take(), outer.as_deref().unwrap_or("")) {
                (Some((name, is_rule)), _) => (Some(name), is_rule),
                (None, _) if is_whole_text => (None, false),
                (None, outer) => {
                    let start = outer
                        .strip_suffix(']')
                        .map_or_else(|| format!("{outer}["), |start| format!("{start},"));
                    (Some(format!("{start}{count}]")), false)
                }
            };
            match item {
                Item::Value(index) => {
                    (self.values[*index].label, self.values[*index].is_rule) = (label, is_rule)
                }
                _ => places.push((label, 0)),
            }
        }
    }

    fn add_entries(&mut self, value: usize, content: Content) {
        let first = self.entries.len();
        let whole = Entry { value, span: self.values[value].span, integral: None, is_collected: false };
        match content {
            Content::Zero => {}
            Content::Function | Content::Unknown => self.entries.push(whole),
            Content::Unreadable(error) => {
                self.values[value].fault = Some(error);
                self.entries.push(whole);
            }
            Content::Sum(integrals) => {
                let coefficient =
                    |integral| Entry { integral: Some(integral), is_collected: true, ..whole.clone() };
                self.entries.extend(integrals.into_iter().map(coefficient));
            }
            Content::Row(terms) => {
                let coefficient =
                    |(span, integral)| Entry { span, integral: Some(integral), ..whole.clone() };
                self.entries.extend(terms.into_iter().map(coefficient));
            }
        }
        self.values[value].entries = first..self.entries.len();
    }

    /// Adds the variables that the values of fixed ones bring in, and notes those that are fixed in vain.
    fn add_fixed_values(&mut self, seen: &FxHashSet<String>) {
        for (name, value) in &self.reading.fixed {
            if !seen.contains(name) && !self.variables.contains(name) {
                let known = few(&self.variables.iter().cloned().collect_vec());
                let others = if known.is_empty() { known } else { format!(" It has {known}.") };
                let name = quoted(name);
                self.notes.push(format!(
                    "The input has no variable {name}, so setting it changes nothing.{others}"
                ));
            }
            self.variables.extend(value.variables.iter().cloned());
        }
    }

    fn note_names(&mut self) {
        let heads = |names: &mut dyn Iterator<Item = &str>| {
            let heads: BTreeSet<&str> = names.filter_map(integral_head).collect();
            few(&heads.into_iter().map(|head| format!("{head}[…]")).collect_vec())
        };
        let collected = self.entries.iter().filter(|entry| entry.is_collected);
        let integrals = heads(&mut collected.filter_map(|entry| entry.integral.as_deref()));
        if !integrals.is_empty() {
            self.notes.push(format!(
                "Read as integrals, whose coefficients are decomposed one by one: {integrals}. \
                 List a name among the symbols to make it a variable."
            ));
        }
        let symbols = &self.dialect.symbols;
        let is_chosen =
            |name: &&str| symbols.contains(*name) || head(name).is_some_and(|head| symbols.contains(head));
        let variables = heads(&mut self.variables.iter().map(String::as_str).filter(|name| !is_chosen(name)));
        if !variables.is_empty() {
            self.notes.push(format!(
                "Read as variables, not as integrals, since an expression is not linear and homogeneous in them: {variables}."
            ));
        }
        let is_early = |name: &&String| self.definitions.is_defined(name) && !self.definitions.is_fixed(name);
        let early = self
            .variables
            .iter()
            .filter(|name| is_early(name) && !name.starts_with('%'))
            .cloned()
            .collect_vec();
        if !early.is_empty() {
            self.notes.push(format!(
                "Read as variables where they stand before their definitions: {}.",
                few(&early)
            ));
        }
    }
}
