//! The spellings of all the names of one output.
//!
//! Invariant: distinct names get spellings that read back as distinct names.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::spelling::{Role, identifier, native};
use crate::format::Format;
use crate::syntax::table::{Table, head};
use crate::syntax::{RENAMING_MARK, factors_of, is_helper, parse_name, vocabulary};

pub(super) struct Names<'t> {
    format: Format,
    table: &'t Table<'t>,
    /// Whether names are written as the table's own text writes them.
    as_typed: bool,
    spellings: FxHashMap<String, Rc<str>>,
    /// What the spellings read back as, and the labels.
    taken: FxHashSet<String>,
    /// The names that were written.
    pub used: BTreeMap<String, Rc<str>>,
}

impl<'t> Names<'t> {
    pub(super) fn new(table: &'t Table<'t>, format: Format, as_typed: bool) -> Self {
        let mut names = Names {
            format,
            table,
            as_typed,
            spellings: FxHashMap::default(),
            taken: FxHashSet::default(),
            used: BTreeMap::new(),
        };
        // Names that need no change must not lose their spelling to one that does.
        for name in table.variables.iter().sorted_by_cached_key(|name| identifier(name, format) != **name) {
            names.assign(name, Role::Variable);
        }
        names
    }

    pub(super) fn spell(&mut self, name: &str, role: Role) -> Rc<str> {
        if let Some(spelling) = self.used.get(name) {
            return Rc::clone(spelling);
        }
        let spelling = self.spellings.get(name).cloned().unwrap_or_else(|| self.assign(name, role));
        self.used.insert(name.into(), Rc::clone(&spelling));
        spelling
    }

    fn assign(&mut self, name: &str, role: Role) -> Rc<str> {
        let spelling: Rc<str> = if self.as_typed {
            let typed = self.table.spelling(name);
            self.taken.insert(name.into());
            // Outside FORM, `p.k^2` is not the square of `p.k`.
            if typed.contains('.') && head(name).is_none() && self.format != Format::Form {
                format!("({typed})").into()
            } else {
                typed.into()
            }
        } else {
            self.unique(name, native(name, self.format, role)).into()
        };
        self.spellings.insert(name.into(), Rc::clone(&spelling));
        spelling
    }

    /// A spelling for the left side of an assignment, which no other name has.
    pub(super) fn label(&mut self, label: &str) -> String {
        let label = if label.starts_with('[') { format!("f{label}") } else { label.into() };
        let typed = self.table.spelling(&label);
        let is_applied =
            typed.ends_with(')') && typed.chars().all(|c| c.is_ascii_alphanumeric() || "(), ".contains(c));
        let is_for_people = matches!(self.format, Format::Text | Format::Latex);
        let native = if is_applied && is_for_people {
            Some(typed.into())
        } else {
            native(&label, self.format, Role::Variable)
        };
        self.unique(&label, native)
    }

    fn unique(&mut self, name: &str, native: Option<String>) -> String {
        let format = self.format;
        let plain = identifier(name, format);
        let others = std::iter::once(plain.clone()).chain((2..).map(|count| format!("{plain}Var{count}")));
        let others = others.map(|word| {
            if format == Format::Latex { format!("\\mathrm{{{}}}", word.replace('_', "")) } else { word }
        });
        let is_new =
            |spelling: &String| parse_name(spelling, format).is_some_and(|read| self.taken.insert(read));
        native
            .into_iter()
            .chain(others)
            .take(self.table.entries.len() + self.table.values.len() + 1000)
            .find(is_new)
            .unwrap_or(plain)
    }

    /// A start for names such as `q1`, `q2`, … that the table does not use.
    pub(super) fn free_prefix(&self) -> String {
        let labels = self.table.values.iter().filter_map(|value| value.label.as_ref());
        let starts: FxHashSet<&str> = self
            .taken
            .iter()
            .chain(labels)
            .filter(|name| name.ends_with(|c: char| c.is_ascii_digit() || c == ']'))
            .map(|name| name.trim_end_matches(|c: char| !c.is_alphabetic()))
            .chain(self.table.defined_names().map(|name| name.trim_end_matches(|c: char| c.is_ascii_digit())))
            .collect();
        (1..=starts.len() + 1)
            .map(|length| "q".repeat(length))
            .find(|prefix| !starts.contains(prefix.as_str()))
            .unwrap_or_default()
    }

    /// The comment that tells a reader, human or not, which names would not read back as themselves.
    pub(super) fn renaming(&self) -> Option<String> {
        if self.as_typed {
            return None;
        }
        let read: BTreeMap<String, &String> = self
            .used
            .iter()
            .filter_map(|(name, spelling)| Some((parse_name(spelling, self.format)?, name)))
            .collect();
        let all: FxHashSet<&str> = read.keys().map(String::as_str).collect();
        let is_doubtful = |name: &str| {
            let mut words = name.split(|c: char| !c.is_alphanumeric() && c != '_');
            let first = words.next().unwrap_or(name);
            let is_applied = self.format == Format::Latex || first != name;
            vocabulary::is_not_finite(name)
                || vocabulary::divides_by_name(name)
                || is_applied && (vocabulary::is_function_before_bracket(first) || is_helper(first))
                || head(name).is_some() && words.any(|word| all.contains(word))
                || self.format != Format::Latex && factors_of(name, &all).is_some()
        };
        let changes = read.iter().filter(|(read, name)| read != *name || is_doubtful(read));
        let changes = changes.map(|(read, name)| format!("{read} for {name}")).join("; ");
        (!changes.is_empty()).then(|| format!("{RENAMING_MARK}{changes}"))
    }

    /// The spellings to declare: plain symbols, and the heads of FORM's functions.
    pub(super) fn declared(&self) -> (BTreeSet<&str>, BTreeSet<&str>) {
        let (mut symbols, mut functions) = (BTreeSet::new(), BTreeSet::new());
        for spelling in self.used.values() {
            match spelling.split_once('(') {
                Some((head, arguments)) => {
                    functions.insert(head);
                    symbols.extend(
                        arguments.split([',', ')']).filter(|word| word.starts_with(char::is_alphabetic)),
                    );
                }
                None => symbols.extend([&**spelling]),
            }
        }
        (symbols, functions)
    }
}
