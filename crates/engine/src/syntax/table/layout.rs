//! From the values of a text to its entries, their labels, and notes on how they were told apart.
//!
//! A value that a later one uses is a definition, and no entry.

use std::collections::BTreeSet;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::found::{Content, Found, FoundValue};
use super::integrals::head;
use super::{Entry, Item, Multiplier, Table, Value};
use crate::control::Control;
use crate::error::{Fault, Result, Span};
use crate::syntax::atom::{inner_names, is_order};
use crate::syntax::fault::{Syntax, few, quoted};

impl Table<'_> {
    pub(super) fn laid_out(mut self, mut found: Found, control: &Control) -> Result<Self> {
        self.definitions = std::mem::take(&mut found.definitions);
        self.spellings = std::mem::take(&mut found.spellings);
        self.notes = std::mem::take(&mut found.notes).into_sentences();
        self.wrappers = std::mem::take(&mut found.wrappers);
        (self.is_quoted, self.is_on_lines) = (found.is_quoted, found.is_on_lines);
        self.only = found.last.take().filter(|_| found.values.len() == 1);
        self.take_items(&mut found);
        if self.items.is_empty() || found.values.is_empty() && !self.items.contains(&Item::Open) {
            return Err(Syntax::Empty.at(Span::default()));
        }
        let value = |(index, value): (usize, &FoundValue)| Value {
            span: value.span,
            is_bare: index > 0 && value.span.start == value.statement_start,
            apart_variable: value.apart_variable.clone(),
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
                Content::Unknown => self.content_of(index, self.values[index].span, &mut found, control)?,
                content => content,
            };
            let first = self.entries.len();
            match content {
                Content::Series(coefficients, order) => {
                    self.add_series(index, coefficients, order, &mut found, control)?
                }
                Content::Zero if !is_table => {
                    self.add_entries(index, self.values[index].span, Content::Function)
                }
                content => self.add_entries(index, self.values[index].span, content),
            }
            self.values[index].entries = first..self.entries.len();
        }
        // Where nothing can be read, the first fault is all there is to say.
        let faults: Option<Vec<_>> =
            self.entries.iter().map(|entry| self.values[entry.value].fault.as_ref()).collect();
        if let Some(&first) = faults.as_ref().and_then(|faults| faults.first()) {
            return Err(first.clone());
        }
        (self.variables, self.atoms, self.inner_names) = (found.variables, found.atoms, found.inner_names);
        self.note_names(&found.integral_heads);
        self.note_atoms();
        self.add_fixed_values(&found.fixed);
        Ok(self)
    }

    /// Judges the text of `span`, which is in the value `index`, with its definitions written out.
    fn content_of(
        &mut self,
        index: usize,
        span: Span,
        found: &mut Found,
        control: &Control,
    ) -> Result<Content> {
        let expression = self.written_out(span, false, control).and_then(|expression| {
            if !self.reading.changes_atoms(&expression, &self.dialect) {
                return Ok(expression);
            }
            self.values[index].is_fixed_early = true;
            let names = expression.variables.iter().flat_map(|name| inner_names(name).chain([name.as_str()]));
            found.fixed.extend(names.filter(|name| self.reading.is_fixed(name)).map(String::from));
            self.fixed_throughout(expression, control)
        });
        match expression {
            Ok(expression) => found.content(&expression, &self.dialect, &self.reading, control),
            Err(error) => Content::unreadable(error),
        }
    }

    fn add_series(
        &mut self,
        value: usize,
        coefficients: Vec<(Span, Multiplier)>,
        order: Multiplier,
        found: &mut Found,
        control: &Control,
    ) -> Result<()> {
        let start = self.entries.len();
        for (span, power) in coefficients {
            let (first, content) = (self.entries.len(), self.content_of(value, span, found, control)?);
            self.add_entries(value, span, content);
            for entry in &mut self.entries[first..] {
                let atoms = entry.collected.iter().flat_map(|atoms| &atoms.powers);
                entry.multiplier = Some(found.shared(Multiplier::new(atoms.chain(&power.powers).cloned())));
            }
        }
        found.list(&order.name, true, &self.dialect);
        self.entries.push(Entry { value, multiplier: Some(found.shared(order)), ..Entry::default() });
        if let Some(fault) = self.values[value].fault.clone() {
            self.entries.truncate(start);
            self.add_entries(value, self.values[value].span, Content::Unreadable(fault));
        }
        Ok(())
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

    pub(super) fn label_values(&mut self) {
        // For the text and each open list: the label of the list, and how many elements it has had.
        let mut places: Vec<(Option<String>, usize)> = vec![(None, 0)];
        let statements = self.items.iter().scan(0_usize, |depth, item| {
            let is_statement = *depth == 0 && matches!(item, Item::Open | Item::Value(_) | Item::Text(_));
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
            if let Item::Place(name) = item {
                binding = Some((name.clone(), false));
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
                Item::Open => places.push((label, 0)),
                _ => {}
            }
        }
    }

    /// Adds the entries of the text of `span`, which is in the value `value`.
    fn add_entries(&mut self, value: usize, span: Span, content: Content) {
        let whole = Entry { value, span: Some(span), multiplier: None, collected: None };
        match content {
            Content::Zero => {}
            Content::Function | Content::Unknown | Content::Series(..) => self.entries.push(whole),
            Content::Unreadable(error) => {
                self.values[value].fault = Some(error);
                self.entries.push(whole);
            }
            Content::Sum(multipliers) => {
                self.entries.extend(multipliers.into_iter().map(|multiplier| Entry {
                    collected: Some(Arc::clone(&multiplier)),
                    multiplier: Some(multiplier),
                    ..whole.clone()
                }))
            }
            Content::Row(terms) => self.entries.extend(terms.into_iter().map(|(span, integral)| Entry {
                span: Some(span),
                multiplier: Some(integral),
                ..whole.clone()
            })),
        }
    }

    /// Adds the variables that the values of fixed ones bring in, and notes those that are fixed in vain.
    pub(super) fn add_fixed_values(&mut self, seen: &FxHashSet<String>) {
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

    fn note_atoms(&mut self) {
        let listed = |is_variable: bool| {
            let atoms = self
                .atoms
                .iter()
                .filter(|name| self.variables.contains(*name) == is_variable && !is_order(name))
                .filter(|name| !is_variable || crate::syntax::root_of_number(name).is_none());
            few(&atoms.map(|name| self.spelling(name).to_owned()).collect_vec())
        };
        let (collected, variables) = (listed(false), listed(true));
        let proviso = "The degree is the greatest if the atoms are independent.";
        let mut note = String::new();
        if !collected.is_empty() {
            note += &format!(
                "Read as atoms, and the coefficient of each product of them is decomposed: {collected}. "
            );
        }
        if !variables.is_empty() {
            note += &format!("Read as atoms that are one more variable each: {variables}. ");
        }
        self.notes.extend((!note.is_empty()).then(|| note + proviso));
    }

    fn note_names(&mut self, integral_heads: &BTreeSet<String>) {
        let heads = |heads: &mut dyn Iterator<Item = &str>| {
            few(&heads.dedup().map(|head| format!("{head}[…]")).collect_vec())
        };
        let integrals = heads(&mut integral_heads.iter().map(String::as_str));
        if !integrals.is_empty() {
            self.notes.push(format!(
                "Read as integrals, whose coefficients are decomposed one by one: {integrals}. \
                 List a name among the symbols to make it a variable."
            ));
        }
        let is_indexed = |name: &&String| !self.dialect.is_opaque(name) && !self.atoms.contains(*name);
        let variables = heads(&mut self.variables.iter().filter(is_indexed).filter_map(|name| head(name)));
        if !variables.is_empty() {
            self.notes.push(format!(
                "Read as variables, not as integrals, since an expression is not linear and homogeneous in them: {variables}."
            ));
        }
        let is_early = |name: &&String| self.definitions.is_defined(name) && !self.definitions.is_fixed(name);
        let early = self
            .variables
            .union(&self.inner_names)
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
