//! What a format needs around its functions: declarations, and the definitions of abbreviations.

use itertools::Itertools;

use super::sum::Printer;
use crate::format::Format;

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
            (Format::Sympy, Some(label)) => (format!("{label} = "), "\n"),
            (_, Some(label)) => (format!("{label} = "), ";\n"),
            (Format::Maple, None) => (String::new(), ";\n"),
            (_, None) => (String::new(), "\n"),
        }
    }

    /// Declares the names that were written.
    pub(super) fn declarations(&mut self) -> String {
        // A ring needs a name, and a variable.
        let (ring, spare) = (self.names.label("R"), self.names.label("z0"));
        let (symbols, functions) = self.names.declared();
        let list = symbols.iter().join(", ");
        match self.style.format {
            Format::Form => {
                let symbols = if list.is_empty() { String::new() } else { format!("Symbols {list};\n") };
                format!("{symbols}CFunctions {};\n", ["den"].iter().chain(&functions).join(", "))
            }
            Format::Sympy if list.is_empty() => "from sympy import Add, Rational\n".into(),
            Format::Sympy => format!(
                "from sympy import Add, Rational, symbols\n{list} = symbols(\"{}\")\n",
                symbols.iter().join(" ")
            ),
            // The variables are parameters, since only those can be divided by.
            Format::Singular => {
                format!("ring {ring} = ({}), {spare}, dp;\n", ["0"].iter().chain(&symbols).join(", "))
            }
            Format::Macaulay2 => {
                format!("{ring} = frac(QQ[{}]);\n", if list.is_empty() { &spare } else { &list })
            }
            _ => String::new(),
        }
    }

    pub(super) fn definitions(&self) -> String {
        if self.style.format != Format::Form {
            let definition = |(name, inverse)| {
                let (before, after) = self.statement(Some(name), false);
                format!("{before}{inverse}{after}")
            };
            return self.abbreviations().map(definition).collect();
        }
        let (names, identities): (Vec<&str>, String) =
            self.abbreviations().map(|(name, inverse)| (name, format!("id {name} = {inverse};\n"))).unzip();
        if names.is_empty() {
            return String::new();
        }
        format!("Symbols {};\n#procedure unabbreviate\n{identities}#endprocedure\n", names.join(", "))
    }
}
