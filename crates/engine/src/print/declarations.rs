//! What a format needs around its functions: declarations, and the definitions of abbreviations.

use itertools::Itertools;

use super::sum::Printer;
use crate::format::Format;
use crate::syntax::field;
use crate::syntax::special::Constant;
use crate::syntax::vocabulary::ABBREVIATIONS_GUARD;

impl Printer<'_> {
    /// What comes before and after the right side of a statement. Without `label`, the value stands alone.
    pub(super) fn statement(&self, label: Option<&str>, is_list: bool) -> (String, &'static str) {
        match (self.style.format, label) {
            (Format::Latex, Some(label)) => (format!("{label} &= "), " \\\\\n"),
            (Format::Form, Some(label)) => (format!("Local {label} = "), ";\n"),
            (Format::Singular, Some(label)) => {
                (format!("{} {label} = ", if is_list { "list" } else { "number" }), ";\n")
            }
            (Format::Maple, Some(label)) => (format!("{label} := "), ":\n"),
            (Format::Maxima, Some(label)) => (format!("{label}: "), "$\n"),
            (Format::Sympy, Some(label)) => (format!("{label} = "), "\n"),
            (_, Some(label)) => (format!("{label} = "), ";\n"),
            (Format::Maple | Format::Maxima, None) => (String::new(), ";\n"),
            (_, None) => (String::new(), "\n"),
        }
    }

    /// The comment that declares the field, if the text does not show it.
    pub(super) fn field_comment(&self) -> String {
        let field = field::options_for(&self.fields, Constant::ImaginaryUnit.is_known_to(self.style.format));
        field::comment(&field).map(|line| self.style.comment(&line)).unwrap_or_default()
            + &self.root_comments()
    }

    /// Declares the names that were written.
    pub(super) fn declarations(&mut self) -> String {
        // A ring needs a name, and a variable.
        let (ring, spare) = (self.names.label("R"), self.names.label("z0"));
        let (symbols, functions) = self.names.declared();
        let list = symbols.iter().join(", ");
        let modulus = self.fields.iter().find_map(|field| field.modulus.as_deref());
        // Singular and Macaulay2 have no larger prime fields of this kind.
        let modulus = modulus.filter(|prime| prime.parse::<i32>().is_ok());
        match self.style.format {
            Format::Form => {
                let symbols = if list.is_empty() { String::new() } else { format!("Symbols {list};\n") };
                // Declarations must come first in a module, and rules are included in the middle of one.
                let start = if self.uses_preprocessor { ".sort\n" } else { "" };
                format!("{start}{symbols}CFunctions {};\n", ["den"].iter().chain(&functions).join(", "))
            }
            Format::Sympy => {
                let makers = [("symbols", &symbols), ("Function", &functions)];
                let makers = makers.iter().filter(|(_, made)| !made.is_empty()).map(|&(maker, _)| maker);
                let mut text = self.imports(["Add", "Rational"].into_iter().chain(makers));
                if !symbols.is_empty() {
                    text += &format!("{list} = symbols(\"{}\")\n", symbols.iter().join(" "));
                }
                text + &functions.iter().map(|name| format!("{name} = Function(\"{name}\")\n")).join("")
            }
            // The variables are parameters, since only those can be divided by.
            Format::Singular => {
                format!(
                    "ring {ring} = ({}), {spare}, dp;\n",
                    [modulus.unwrap_or("0")].iter().chain(&symbols).join(", ")
                )
            }
            Format::Macaulay2 => {
                let base = modulus.map_or("QQ".into(), |prime| format!("(ZZ/{prime})"));
                format!("{ring} = frac({base}[{}]);\n", if list.is_empty() { &spare } else { &list })
            }
            _ => String::new(),
        }
    }

    /// Python's imports of `names`, and of the functions and constants that were written.
    pub(super) fn imports<'n>(&'n self, names: impl Iterator<Item = &'n str>) -> String {
        let names = names.chain(self.names.imports.iter().map(String::as_str)).sorted().dedup().join(", ");
        let module = if self.names.imports_module { "import sympy\n" } else { "" };
        if names.is_empty() { module.into() } else { format!("{module}from sympy import {names}\n") }
    }

    pub(super) fn definitions(&self) -> String {
        if self.style.format != Format::Form {
            let definition = |(name, inverse)| {
                let (before, after) = self.statement(Some(name), false);
                format!("{before}{inverse}{after}")
            };
            return self.abbreviations().map(definition).collect();
        }
        if self.abbreviations().next().is_none() {
            return String::new();
        }
        // FORM refuses a second definition of a procedure.
        let procedure = |body: &str| {
            format!(
                "#ifndef `{ABBREVIATIONS_GUARD}'\n#define {ABBREVIATIONS_GUARD}\n#procedure unabbreviate\n{body}#endprocedure\n#endif\n"
            )
        };
        if self.uses_preprocessor {
            let definition = |(name, inverse): (&str, String)| {
                let is_call = inverse.ends_with(')') && !inverse.starts_with('1');
                format!(
                    "#define {} \"{}\"\n",
                    name.trim_matches(['`', '\'']),
                    if is_call { inverse } else { format!("({inverse})") }
                )
            };
            // The procedure has nothing to do, but a program may call it whatever its tables are.
            return self.abbreviations().map(definition).join("") + &procedure("");
        }
        let (names, identities): (Vec<&str>, String) =
            self.abbreviations().map(|(name, inverse)| (name, format!("id {name} = {inverse};\n"))).unzip();
        format!("Symbols {};\n{}", names.join(", "), procedure(&identities))
    }
}
