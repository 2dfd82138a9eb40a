//! The spellings of all the names of one output.
//!
//! Invariant: distinct names get spellings that read back as distinct names.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::spelling::{Role, identifier, is_legal, native};
use super::style::Style;
use crate::format::Format;
use crate::syntax::atom::{Atom, Shape, shape};
use crate::syntax::special::Constant;
use crate::syntax::table::{Table, head};
use crate::syntax::{
    DIALECT_MARK, Dialect, RENAMING_MARK, atom_named, factors_of, is_helper, parse_name, read_name,
    vocabulary,
};

/// What a spelling needs in order to be understood.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Need {
    /// A declaration as a symbol, where the format has such.
    Declaration,
    /// Nothing but what its parts need. It is a constant or an atom, and reads back as this name.
    Parts(String),
}

pub(super) struct Names<'t> {
    pub format: Format,
    pub table: &'t Table<'t>,
    /// Whether the output stands in the table's own text.
    pub in_place: bool,
    /// Whether the table came in this format, so that its system accepts the names as they are.
    pub is_own: bool,
    /// How the output will be read, as far as the names that have a spelling so far decide that.
    pub reader: Dialect,
    spellings: FxHashMap<String, (Rc<str>, Need)>,
    /// What the spellings read back as, and the labels.
    taken: FxHashSet<String>,
    /// The names that were written.
    used: BTreeSet<String>,
    /// The heads of the atoms of the table.
    atom_heads: FxHashSet<&'t str>,
    /// The functions that the output has to declare, by the spelling that they asked for.
    functions: BTreeMap<String, String>,
    /// What the output takes from SymPy.
    pub imports: BTreeSet<String>,
    /// Whether it also names that module, since a variable has the name of a function in it.
    pub imports_module: bool,
    /// Whether a result has brought in `I` as the imaginary unit.
    pub has_unit: bool,
}

impl<'t> Names<'t> {
    pub(super) fn new(table: &'t Table<'t>, format: Format, in_place: bool) -> Self {
        let mut names = Names {
            format,
            table,
            in_place,
            is_own: format == table.format() && !matches!(format, Format::Text | Format::Latex),
            reader: Dialect::of(format),
            spellings: FxHashMap::default(),
            taken: FxHashSet::default(),
            used: BTreeSet::new(),
            atom_heads: table.atoms.iter().filter_map(|name| head(name)).collect(),
            functions: BTreeMap::new(),
            imports: BTreeSet::new(),
            imports_module: false,
            has_unit: false,
        };
        let all = table.variables.union(&table.inner_names);
        let plain = all.filter(|name| !names.has_parts(name, Role::Variable)).collect_vec();
        // Names that need no change must not lose their spelling to one that does.
        let order =
            |name: &&String| (table.dialect.constant(name).is_none(), identifier(name, format) != **name);
        for name in plain.into_iter().sorted_by_cached_key(order) {
            names.assign(name, Role::Variable);
        }
        names
    }

    /// The style of the output, as far as the text that it stands in decides it.
    pub(super) fn style(&self) -> Style<'t> {
        if self.in_place { Style::within(self.table) } else { Style::of(self.format) }
    }

    pub(super) fn spell(&mut self, name: &str, role: Role) -> Rc<str> {
        if !self.used.contains(name) {
            self.used.insert(name.into());
        }
        self.spellings
            .get(name)
            .map(|(spelling, _)| Rc::clone(spelling))
            .unwrap_or_else(|| self.assign(name, role))
    }

    /// Whether the name is written as a call or a power, and not as one symbol.
    fn has_parts(&self, name: &str, role: Role) -> bool {
        let is_call_here = self.is_own
            && self.table.dialect.brackets_call
            && (self.in_place || self.format == Format::Sympy);
        match shape(name) {
            Shape::Plain => false,
            _ if self.format == Format::Json || self.table.dialect.is_opaque(name) => false,
            Shape::Indexed => {
                is_call_here
                    || role == Role::Integral && !self.table.atoms.is_empty()
                    || head(name).is_some_and(|head| self.atom_heads.contains(head))
            }
            Shape::Named | Shape::Function => true,
        }
    }

    fn constant_named(&self, name: &str) -> Option<Constant> {
        let unit = Constant::ImaginaryUnit;
        self.table.dialect.constant(name).or((self.has_unit && name == unit.name()).then_some(unit))
    }

    /// A rounded number, such as `1.4142`, keeps all its digits.
    fn decimal(&mut self, name: &str) -> Option<(String, Need)> {
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let (whole, part) =
            name.split_once('.').filter(|(whole, part)| is_digits(whole) && is_digits(part))?;
        let (above, below) = (format!("{whole}{part}"), format!("1{}", "0".repeat(part.len())));
        let above = above.trim_start_matches('0');
        let spelling = match self.format {
            Format::Sympy => format!("{}(\"{name}\", {})", self.built_in("Float"), above.len()),
            Format::Singular => format!("(number({above})/{below})"),
            Format::Form | Format::Macaulay2 => format!("({above}/{below})"),
            _ => name.into(),
        };
        Some((spelling, Need::Parts(name.into())))
    }

    fn assign(&mut self, name: &str, role: Role) -> Rc<str> {
        let special =
            self.decimal(name).or_else(|| self.as_typed(name)).or_else(|| self.by_parts(name, role));
        let (spelling, need) = match special {
            Some(spelled) => spelled,
            // The text could not declare a new name.
            None if self.in_place => (name.into(), Need::Parts(name.into())),
            None => {
                let typed = self.table.spelling(name);
                let is_kept = self.is_own && is_legal(typed, self.format);
                let spelling = self
                    .unique(name, if is_kept { Some(typed.into()) } else { native(name, self.format, role) });
                if let Some(read) = parse_name(&spelling, self.format) {
                    if read != name {
                        self.reader.declare_renamed(&read, name);
                    }
                    self.reader.variables.extend((self.format == Format::Sympy).then_some(read));
                }
                (spelling, Need::Declaration)
            }
        };
        let spelling: Rc<str> = spelling.into();
        self.spellings.insert(name.into(), (Rc::clone(&spelling), need));
        spelling
    }

    /// In the table's own text, the spelling that it has there. `None` for what only its values brought in.
    fn as_typed(&mut self, name: &str) -> Option<(String, Need)> {
        let typed = Some(self.table.spelling(name)).filter(|_| self.in_place)?;
        let constant = self.constant_named(name);
        let is_new = typed == name && !self.table.spellings.contains_key(name);
        if is_new && (constant.is_some() || self.has_parts(name, Role::Variable)) {
            return None;
        }
        self.taken.insert(name.into());
        // Outside FORM, `p.k^2` is not the square of `p.k`. Nor is `O[x]^2^3` the cube of `O[x]^2`.
        let is_dotted = typed.contains('.')
            && shape(name) == Shape::Plain
            && constant.is_none()
            && self.format != Format::Form;
        let is_raised = crate::syntax::atom::is_order(name)
            && self.format == Format::Mathematica
            && !typed.ends_with(']');
        Some((
            if is_dotted || is_raised { format!("({typed})") } else { typed.into() },
            Need::Parts(name.into()),
        ))
    }

    /// The spelling of a constant or an atom, if the format has one that no other name reads back as.
    fn by_parts(&mut self, name: &str, role: Role) -> Option<(String, Need)> {
        let spelling = match self.constant_named(name) {
            Some(_) if self.format == Format::Text && self.table.format() == Format::Text => {
                self.table.spelling(name).into()
            }
            Some(constant) => self.constant(constant)?,
            None => {
                let atom = self.has_parts(name, role).then(|| atom_named(name)).flatten()?;
                if let Atom::Group(_) = atom {
                    return Some((self.atom(&atom)?, Need::Parts(name.into())));
                }
                // Without its text, a result does not show which of its names were listed as symbols.
                let is_verbatim = self.format == Format::Text && self.table.text.is_empty();
                if is_verbatim {
                    let read = read_name(name, &self.reader).unwrap_or_else(|| name.into());
                    return Some((name.into(), Need::Parts(read)));
                }
                // These systems have no functions but rational ones.
                (!matches!(self.format, Format::Singular | Format::Macaulay2))
                    .then(|| self.atom(&atom))
                    .flatten()?
            }
        };
        if self.in_place || self.format == Format::Json {
            return Some((spelling, Need::Parts(name.into())));
        }
        let read = if shape(name) == Shape::Plain && !spelling.contains('(') {
            self.taken.extend(parse_name(&spelling, self.format));
            name.into()
        } else {
            read_name(&spelling, &self.reader).filter(|read| self.taken.insert(read.clone()))?
        };
        if read != name {
            self.reader.declare_renamed(&read, name);
        }
        Some((spelling, Need::Parts(read)))
    }

    /// Whether no variable is spelled like this function.
    pub(super) fn is_free(&self, spelling: &str) -> bool {
        parse_name(spelling, self.format).is_none_or(|read| !self.taken.contains(&read))
    }

    /// A name that the format's system has of its own.
    pub(super) fn built_in(&mut self, name: &str) -> String {
        if self.format != Format::Sympy {
            return name.into();
        }
        if let Some(module) = self.style().module {
            return format!("{module}.{name}");
        }
        let is_hidden =
            self.reader.variables.contains(name) || self.in_place && self.table.dialect.is_variable(name);
        if is_hidden || self.reader.functions.contains(name) {
            self.imports_module = true;
            return format!("sympy.{name}");
        }
        self.imports.insert(name.into());
        name.into()
    }

    /// The head `wanted`, or one like it. In FORM and SymPy a function needs a name that nothing else has.
    pub(super) fn declared_head(&mut self, wanted: String) -> String {
        if !matches!(self.format, Format::Form | Format::Sympy) {
            return wanted;
        }
        if let Some(known) = self.functions.get(&wanted) {
            return known.clone();
        }
        let mut candidates =
            std::iter::once(wanted.clone()).chain((1..).map(|count| format!("{wanted}Fun{count}")));
        let spelling = candidates
            .find(|word| !self.imports.contains(word) && self.taken.insert(word.clone()))
            .unwrap_or_default();
        self.reader.functions.insert(spelling.clone());
        self.functions.insert(wanted, spelling.clone());
        spelling
    }

    /// A spelling for the left side of an assignment, which no other name has.
    pub(super) fn label(&mut self, label: &str) -> String {
        let label = if label.starts_with('[') { format!("f{label}") } else { label.into() };
        let typed = self.table.spelling(&label);
        let is_applied =
            typed.ends_with(')') && typed.chars().all(|c| c.is_ascii_alphanumeric() || "(), ".contains(c));
        let is_for_people = matches!(self.format, Format::Text | Format::Latex);
        let is_kept = self.is_own
            && self.table.defined_names().any(|name| name == label)
            && is_legal(typed, self.format);
        let native = if is_applied && is_for_people || is_kept {
            Some(typed.into())
        } else {
            native(&label, self.format, Role::Variable)
        };
        // A function that is declared later cannot take the name from it.
        let is_head =
            matches!(self.format, Format::Form | Format::Sympy) && self.atom_heads.contains(label.as_str());
        let label = if is_head { format!("{label}Var") } else { label };
        self.unique(&label, native.filter(|_| !is_head))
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
        let starts: FxHashSet<&str> =
            self.taken
                .iter()
                .chain(labels)
                .filter(|name| name.ends_with(|c: char| c.is_ascii_digit() || c == ']'))
                .map(|name| name.trim_end_matches(|c: char| !c.is_alphabetic()))
                .chain(self.table.defined_names().map(|name| {
                    name.trim_matches(['`', '\'']).trim_end_matches(|c: char| c.is_ascii_digit())
                }))
                .collect();
        (1..=starts.len() + 1)
            .map(|length| "q".repeat(length))
            .find(|prefix| !starts.contains(prefix.as_str()))
            .unwrap_or_default()
    }

    fn written(&self) -> impl Iterator<Item = (&String, &str, &Need)> {
        self.used
            .iter()
            .filter_map(|name| self.spellings.get(name).map(|(spelling, need)| (name, &**spelling, need)))
    }

    /// The comments that tell a reader, human or not, what would not read back as itself.
    pub(super) fn comments(&self) -> Vec<String> {
        let has_parts = self.written().any(|(_, _, need)| *need != Need::Declaration);
        // Nothing else in it need show that `g(x+1)` is a call, or that `I` is the imaginary unit.
        let is_unmarked = match self.format {
            Format::Maxima => true,
            Format::Maple => has_parts,
            Format::Mathematica => {
                self.has_unit
                    && !self.is_own
                    && self.written().all(|(_, spelling, _)| !spelling.contains('['))
            }
            _ => false,
        };
        let dialect = is_unmarked.then(|| format!("{DIALECT_MARK}{}", self.format));
        dialect.into_iter().chain(self.renaming(has_parts)).collect()
    }

    fn renaming(&self, has_parts: bool) -> Option<String> {
        let format = self.format;
        let symbols = self.written().filter(|(.., need)| **need == Need::Declaration);
        let mut read: BTreeMap<String, &String> =
            symbols.filter_map(|(name, spelling, _)| Some((parse_name(spelling, format)?, name))).collect();
        let all: FxHashSet<&str> = read.keys().map(String::as_str).collect();
        let is_doubtful = |name: &str| {
            let first = name.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or(name);
            let is_applied = format == Format::Latex || first != name;
            // Square brackets make plain syntax look like Mathematica's.
            let is_constant = Constant::spelled(name, format).is_some()
                || format == Format::Text && has_parts && name == Constant::E.name();
            vocabulary::is_not_finite(name)
                || is_constant && format != Format::Sympy && self.constant_named(name).is_none()
                || is_applied && (vocabulary::is_function_before_bracket(first) || is_helper(first))
                || matches!(shape(name), Shape::Named | Shape::Function)
                    && !vocabulary::is_part_of_name(first)
                || format != Format::Latex && factors_of(name, &all).is_some()
        };
        let doubtful: FxHashSet<String> =
            all.iter().filter(|name| is_doubtful(name)).map(|&name| name.into()).collect();
        read.retain(|read, name| read != *name || doubtful.contains(read));
        // An atom that the user made a symbol stays one, whatever it is written as.
        let is_symbol = |name: &&String| {
            matches!(shape(name), Shape::Named | Shape::Function)
                && self.table.dialect.is_opaque(name)
                && !head(name).is_some_and(vocabulary::is_part_of_name)
        };
        let kept = read.values().copied().filter(is_symbol).collect_vec();
        for name in kept {
            read.entry(name.clone()).or_insert(name);
        }
        read.extend(self.written().filter_map(|(name, _, need)| match need {
            Need::Parts(read) if read != name => Some((read.clone(), name)),
            _ => None,
        }));
        let changes = read.iter().map(|(read, name)| format!("{read} for {name}")).join("; ");
        (!changes.is_empty()).then(|| format!("{RENAMING_MARK}{changes}"))
    }

    /// The spellings to declare: plain symbols, and the heads of functions.
    pub(super) fn declared(&self) -> (BTreeSet<&str>, BTreeSet<&str>) {
        let mut symbols = BTreeSet::new();
        let mut functions: BTreeSet<&str> = self.functions.values().map(String::as_str).collect();
        for (_, spelling, _) in self.written().filter(|(.., need)| **need == Need::Declaration) {
            match spelling.split_once('(') {
                Some((head, arguments)) => {
                    functions.insert(head);
                    symbols.extend(
                        arguments.split([',', ')']).filter(|word| word.starts_with(char::is_alphabetic)),
                    );
                }
                None => symbols.extend([spelling]),
            }
        }
        (symbols, functions)
    }
}
