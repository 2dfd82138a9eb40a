//! The JSON results of hyperapart, as a table again. Each stored string is read once, on its own.

use std::sync::Arc;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::found::Found;
use super::{Entry, Item, Reading, Table, Value};
use crate::control::Control;
use crate::error::{ErrorClass, Result, Span};
use crate::format::Format;
use crate::report;
use crate::syntax::dialect::Dialect;
use crate::syntax::fault::{Malformed, check_length};
use crate::syntax::field;
use crate::syntax::root_sums::NamedRoots;
use crate::syntax::special::Constant;
use crate::syntax::substitute::Assembly;
use crate::syntax::{Expression, Operation, parse_whole};

/// An entry that has no result.
#[derive(Serialize, Deserialize)]
pub(crate) struct Kept {
    pub name: Option<String>,
    /// How many results come before it.
    pub position: usize,
    pub expression: String,
    #[serde(default)]
    pub variables: Vec<String>,
}

#[derive(Deserialize)]
struct Stored {
    format: u32,
    results: Option<Vec<report::Decomposition>>,
    #[serde(default)]
    kept: Vec<Kept>,
    /// The names that are constants, beyond those of plain syntax.
    #[serde(default)]
    constants: Vec<String>,
}

/// One function of the JSON.
struct Function {
    position: usize,
    name: Option<String>,
    /// In plain syntax, to show to people.
    text: String,
    expression: Result<Expression>,
}

/// Mathematica's lists may start with a string too, but no colon follows it.
pub(super) fn is_json(text: &str) -> bool {
    let key = text.trim_start().strip_prefix('{').and_then(|rest| rest.trim_start().strip_prefix('"'));
    let after = key.map(|rest| rest.split_once('"').map_or("", |(_, after)| after.trim_start()));
    after.is_some_and(|after| after.is_empty() || after.starts_with(':') && !after.starts_with(":>"))
}

impl Table<'_> {
    pub(super) fn of_json(json: &str, reading: Reading, control: &Control) -> Result<Table<'static>> {
        check_length(json.len())?;
        let malformed = |error: serde_json::Error| Malformed(error.to_string());
        let stored: Stored = serde_json::from_str(json).map_err(malformed)?;
        if stored.format > report::FORMAT {
            return Err(
                Malformed(format!("its format {} is newer than this version reads", stored.format)).into()
            );
        }
        let results = match stored.results {
            Some(results) => results,
            None => vec![as_sum(serde_json::from_str(json).map_err(malformed)?)?],
        };
        let declared = field::options_for(results.iter().filter_map(|result| result.field.as_ref()), false);
        let symbols: Vec<String> = results
            .iter()
            .flat_map(|result| &result.field)
            .flat_map(|field| field.parameters.clone())
            .collect();
        let lists = results
            .iter()
            .map(|result| &result.variables)
            .chain(stored.kept.iter().map(|kept| &kept.variables));
        let strings =
            Dialect { symbols: lists.flatten().chain(&symbols).cloned().collect(), ..Dialect::default() };
        let mut functions = Vec::new();
        for Kept { position, name, expression: text, .. } in stored.kept {
            functions.push(Function {
                position,
                name,
                expression: parse_whole(&text, &strings, control),
                text,
            });
        }
        for (position, result) in results.into_iter().enumerate() {
            let (text, expression) = (shown(&result)?, sum(&result, &strings, control));
            functions.push(Function { position, name: result.name, text, expression });
        }
        functions.sort_by_key(|function| function.position);

        let mut dialect =
            Dialect { symbols: reading.symbols.iter().cloned().collect(), ..Dialect::of(Format::Text) };
        dialect.constants.extend(
            Constant::ALL
                .into_iter()
                .filter(|known| stored.constants.iter().any(|name| name == known.name())),
        );
        dialect.constants.retain(|constant| !dialect.symbols.contains(constant.name()));
        dialect.field = declared;
        dialect.choose_field(&reading.origin.field);
        Table { dialect, reading, ..Table::default() }.with_functions(functions, control)
    }

    fn with_functions(mut self, functions: Vec<Function>, control: &Control) -> Result<Self> {
        let is_list = functions.len() != 1;
        let (mut text, mut found) = (String::from(if is_list { "{" } else { "" }), Found::default());
        self.items.extend(is_list.then_some(Item::Open));
        for (index, Function { name, text: shown, expression, .. }) in functions.into_iter().enumerate() {
            text += if index > 0 { ",\n" } else { "" };
            let span = Span { start: text.len() as u32, end: (text.len() + shown.len()) as u32 };
            text += &shown;
            check_length(text.len())?;
            let mut value = Value { span, entries: index..index + 1, ..Value::default() };
            let expression = expression.and_then(|expression| {
                let expression = Arc::new(expression.placed(span));
                value.is_fixed_early = self.reading.changes_atoms(&expression, &self.dialect);
                expression.variables.iter().for_each(|name| found.list(name, false, &self.dialect));
                if value.is_fixed_early { self.fixed_throughout(expression, control) } else { Ok(expression) }
            });
            match expression {
                Ok(expression) => value.stored = Some(expression),
                Err(error) if error.class() == ErrorClass::Stopped || !is_list => {
                    return Err(error.without_span());
                }
                Err(error) => value.fault = Some(error.without_span()),
            }
            self.stored_names.get_or_insert_default().push(name);
            self.items.push(Item::Value(index));
            self.entries.push(Entry { value: index, span: Some(span), ..Entry::default() });
            self.values.push(value);
        }
        self.stored_names.get_or_insert_default();
        self.items.extend(is_list.then_some(Item::Close));
        self.text = (text + if is_list { "}" } else { "" }).into();
        self.label_values();
        (self.variables, self.atoms, self.inner_names) = (found.variables, found.atoms, found.inner_names);
        self.add_fixed_values(&self.inner_names.iter().cloned().collect());
        Ok(self)
    }
}

/// A reduced function as a sum of one term.
fn as_sum(function: report::Function) -> Result<report::Decomposition> {
    let report::Function { variables, field, numerator, factors, omitted_monomials: 0, .. } = function else {
        return Err(Malformed("its numerator is cut short".into()).into());
    };
    let powers: Vec<u32> = factors.iter().map(|factor| factor.multiplicity).collect();
    let terms = vec![report::Term { numerator, denominator: report::Power::list(&powers) }];
    Ok(report::Decomposition { variables, field, factors, terms, ..report::Decomposition::default() })
}

/// Also checks that the terms name only factors that are listed.
fn shown(result: &report::Decomposition) -> Result<String> {
    let mut text = String::from("0");
    for term in &result.terms {
        text += &format!(" + ({})", term.numerator);
        for report::Power { factor, power } in &term.denominator {
            let factor = result
                .factors
                .get(*factor)
                .ok_or_else(|| Malformed(format!("there is no factor {factor}")))?;
            text += &format!("/({})^{power}", factor.polynomial);
        }
        check_length(text.len())?;
    }
    Ok(text)
}

fn sum(result: &report::Decomposition, dialect: &Dialect, control: &Control) -> Result<Expression> {
    let factors: Vec<Expression> = result
        .factors
        .iter()
        .map(|factor| parse_whole(&factor.polynomial, dialect, control))
        .try_collect()?;
    let mut sum = Assembly::default();
    for term in &result.terms {
        sum.append(&parse_whole(&term.numerator, dialect, control)?);
        for &report::Power { factor, power } in &term.denominator {
            control.work(factors[factor].nodes.len())?;
            sum.append(&factors[factor]);
            sum.expression.push(Operation::Power(-i32::try_from(power).unwrap_or(i32::MAX)));
        }
        if !term.denominator.is_empty() {
            sum.expression.push(Operation::Product(term.denominator.len() as u32 + 1));
        }
    }
    match result.terms.len() {
        0 => sum.expression.push(Operation::Integer(0)),
        1 => {}
        count => sum.expression.push(Operation::Sum(count as u32)),
    }
    let mut sum = Arc::new(sum.expression);
    for (names, minimal) in result.field.iter().flat_map(|field| field.root_sets()) {
        let roots = NamedRoots::new(names.to_vec(), minimal, control);
        sum = roots.ok_or_else(|| Malformed("its roots are unclear".into()))?.added_up(sum, control)?;
    }
    Ok(Arc::unwrap_or_clone(sum))
}
