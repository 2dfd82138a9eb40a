//! What C and Fortran need around the statements.

use itertools::Itertools;

use super::listing::Listing;

/// How many temporaries one line of Fortran declares.
const NAMES_ON_A_LINE: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    C,
    Fortran,
}

impl Language {
    pub fn element(self, array: &str, index: usize) -> String {
        match self {
            Language::C => format!("{array}[{index}]"),
            Language::Fortran => format!("{array}({})", index + 1),
        }
    }

    pub fn integer(self, value: i64) -> String {
        match self {
            Language::C => format!("(number){value}"),
            Language::Fortran => format!("{value}._wp"),
        }
    }

    /// A name may hold anything, and a backslash would carry a comment of C on to the next line.
    fn comment(self, text: &str) -> String {
        let text = text.replace(char::is_control, " ");
        let text = text.trim_end();
        let stop = if text.ends_with(['\\', '/']) { "." } else { "" };
        let mark = if self == Language::C { "//" } else { "!" };
        format!("{mark}{}{text}{stop}\n", if text.is_empty() { "" } else { " " })
    }

    /// The whole file. `labels` has the name, if any, of each result.
    pub fn file(self, listing: &Listing, arguments: &[&str], labels: &[Option<&str>]) -> String {
        let [additions, multiplications, divisions] = listing.operations;
        let mut lines = vec![
            format!(
                "Written by hyperapart. Additions: {additions}, multiplications: {multiplications}, divisions: {divisions}."
            ),
            format!("Arguments: {}, results: {}.", arguments.len(), labels.len()),
        ];
        lines.extend(
            arguments.iter().enumerate().map(|(at, name)| format!("  {} = {name}", self.element("x", at))),
        );
        let head: String = lines.iter().map(|line| self.comment(line)).collect();
        let (indent, declared, end) = match self {
            Language::C => ("    ", "const number ", ";"),
            Language::Fortran => ("    ", "", ""),
        };
        let mut body = String::new();
        for (value, number) in listing.temporaries.iter().zip(1..) {
            body += &format!("{indent}{declared}t{number} = {value}{end}\n");
        }
        for (index, (value, label)) in listing.results.iter().zip(labels).enumerate() {
            let label = label.map_or_else(|| "\n".into(), |label| format!(" {}", self.comment(label)));
            body += &format!("{indent}{} = {value}{end}{label}", self.element("result", index));
        }
        head + &match self {
            Language::C => in_c(&body),
            Language::Fortran => in_fortran(&body, arguments.len(), listing),
        }
    }
}

fn in_c(body: &str) -> String {
    format!(
        "
// Any type with + - * / and a cast from int will do, such as long double or double _Complex.
#ifndef HYPERAPART_NUMBER
#define HYPERAPART_NUMBER double
#endif
#ifndef HYPERAPART_FUNCTION
#define HYPERAPART_FUNCTION evaluate
#endif

void HYPERAPART_FUNCTION(const HYPERAPART_NUMBER x[], HYPERAPART_NUMBER result[])
{{
    typedef HYPERAPART_NUMBER number;
    (void)sizeof(number), (void)x, (void)result;
{body}}}
"
    )
}

fn in_fortran(body: &str, arguments: usize, listing: &Listing) -> String {
    let results = listing.results.len();
    let names = (1..=listing.temporaries.len()).map(|number| format!("t{number}")).chunks(NAMES_ON_A_LINE);
    let temporaries: String =
        names.into_iter().map(|mut line| format!("    real(wp) :: {}\n", line.join(", "))).collect();
    format!(
        "
module hyperapart
  implicit none
  private
  public :: wp, evaluate
  ! The precision. For complex arguments, replace every real(wp) by complex(wp).
  integer, parameter :: wp = kind(1.0d0)
contains
  pure subroutine evaluate(x, result)
    real(wp), intent(in) :: x({arguments})
    real(wp), intent(out) :: result({results})
{temporaries}{body}  end subroutine evaluate
end module hyperapart
"
    )
}
