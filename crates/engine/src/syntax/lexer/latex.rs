//! LaTeX: commands, layout that means nothing, and names of one letter with their subscripts.

use super::names::{enclosed, lowered_digit};
use super::{Bracket, Kind, Lexer};
use crate::syntax::fault::{Syntax, quoted};
use crate::syntax::notes::Topic;
use crate::syntax::vocabulary::{self, among};

const LAYOUT: &str = "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr mleft mright quad qquad \
    displaystyle textstyle scriptstyle nonumber notag thinspace enspace allowbreak rm it";
const LAYOUT_WITH_ARGUMENT: &str = "label tag hspace vspace phantom hphantom vphantom";
/// Mathematica's names for the end of a line, and for marks of where a line may break.
const LINE_BREAKS: &str = "IndentingNewLine NewLine LineSeparator NoBreak Continuation";
const EQUATIONS: &str =
    "equation align aligned split gather gathered multline eqnarray displaymath math dmath";
const FONTS: &str = "mathrm mathit mathsf mathtt text textit textrm operatorname";
/// An accent, or a font that marks another variable, becomes an ending: `\bar z` is `zbar`.
const ACCENTS: [(&str, &str); 9] = [
    ("bar", "bar"),
    ("overline", "bar"),
    ("hat", "hat"),
    ("widehat", "hat"),
    ("tilde", "tilde"),
    ("widetilde", "tilde"),
    ("mathcal", "cal"),
    ("mathbf", "bf"),
    ("dot", "dot"),
];

/// Whether `name` is another than `base`, but has it in its subscript, or is `base` with an accent or a prime.
pub(crate) fn is_made_from(name: &str, base: &str) -> bool {
    let bare = |ending: &str| name.replacen(ending, "", 1) == base;
    let in_subscript =
        name.split_once('_').is_some_and(|(head, index)| !head.contains('(') && index.contains(base));
    name != base
        && (in_subscript || name.replace('\'', "") == base || ACCENTS.iter().any(|accent| bare(accent.1)))
}

fn leading_letters(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_alphabetic).count()]
}

impl Lexer<'_> {
    /// Reads what a backslash starts, or skips it and gives `None`.
    pub(super) fn backslash(&mut self) -> Option<Kind> {
        if let Some(name) = self.named_character() {
            let length = name.len() + 3;
            return Some(match name {
                "Rule" | "RuleDelayed" => self.take(length, Kind::Arrow),
                "Times" | "InvisibleTimes" => self.take(length, Kind::Times),
                "Minus" | "Dash" | "LongDash" | "Hyphen" => self.take(length, Kind::Minus),
                "ImplicitPlus" => self.take(length, Kind::Plus),
                "Divide" | "DivisionSlash" => self.take(length, Kind::Divide),
                "InvisibleComma" => self.take(length, Kind::Comma),
                "Equal" | "LongEqual" => self.take(length, Kind::Assign),
                "Infinity" => self.spelled(length, "∞"),
                "Sqrt" => self.spelled(length, "sqrt"),
                _ if name.ends_with("Space") || among(LINE_BREAKS, name) => {
                    self.position += length;
                    return None;
                }
                _ if vocabulary::mathematica_letter(name).is_some() => self.spelled_name(),
                _ => self.bad(length, Syntax::Unexpected(quoted(&self.rest()[..length]))),
            });
        }
        let command = leading_letters(&self.rest()[1..]);
        if !command.is_empty() {
            return self.command(command);
        }
        match self.byte(1) {
            b'{' => return Some(self.take(2, Kind::Open(Bracket::Round))),
            b'}' => return Some(self.take(2, Kind::Close(Bracket::Round))),
            b'\\' if self.in_matrix => return Some(self.take(2, Kind::Comma)),
            b'\\' => {
                self.position += 2;
                let gap = enclosed(self.rest()).filter(|_| self.byte(0) == b'[');
                if let Some(gap) =
                    gap.filter(|gap| ["pt", "mm", "cm", "ex", "em"].iter().any(|unit| gap.ends_with(unit)))
                {
                    self.position += gap.len() + 2;
                }
            }
            b',' | b';' | b':' | b'!' | b' ' | b'(' | b')' | b'[' | b']' => self.position += 2,
            _ => return Some(self.bad(1, Syntax::Character('\\'))),
        }
        None
    }

    fn command(&mut self, command: &str) -> Option<Kind> {
        let length = command.len() + 1;
        let after = &self.rest()[length..];
        let argument = enclosed(after).filter(|_| after.starts_with('{'));
        let full_length = length + argument.map_or(0, |argument| argument.len() + 2);
        let environment = argument.unwrap_or("").trim_end_matches('*');
        if let Some((length, opens)) = matrix_side(self.rest()) {
            self.in_matrix = opens;
            let side = if opens { Kind::Open } else { Kind::Close };
            return Some(self.take(length, side(Bracket::Matrix)));
        }
        match command {
            "frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac" => {
                return Some(self.take(length, Kind::Fraction));
            }
            "lbrace" => return Some(self.take(length, Kind::Open(Bracket::Round))),
            "rbrace" => return Some(self.take(length, Kind::Close(Bracket::Round))),
            "lbrack" => return Some(self.take(length, Kind::Open(Bracket::Square))),
            "rbrack" => return Some(self.take(length, Kind::Close(Bracket::Square))),
            "infty" => return Some(self.spelled(length, "∞")),
            "langle" => return Some(self.bad(length, Syntax::Spinor)),
            "sum" if let Some(rest) = equation_below(after) => {
                return Some(self.take(self.rest().len() - rest.len(), Kind::RootSum));
            }
            "mid" => return Some(self.take(length, Kind::SuchThat)),
            "over" => return Some(self.take(length, Kind::Over)),
            "cdot" | "times" | "ast" => return Some(self.take(length, Kind::Times)),
            "div" => return Some(self.take(length, Kind::Divide)),
            "coloneqq" | "equiv" => return Some(self.take(length, Kind::Assign)),
            "to" | "mapsto" | "rightarrow" => return Some(self.take(length, Kind::Arrow)),
            "begin" | "end" if among(EQUATIONS, environment) => self.position += full_length,
            _ if among(LAYOUT_WITH_ARGUMENT, command) => self.position += full_length,
            _ if among(LAYOUT, command) => {
                self.position +=
                    length + usize::from(matches!(command, "left" | "right") && after.starts_with('.'));
            }
            _ => return Some(self.command_name(command, argument)),
        }
        None
    }

    fn command_name(&mut self, command: &str, argument: Option<&str>) -> Kind {
        let length = command.len() + 1;
        let after = &self.rest()[length..];
        let accent = ACCENTS.iter().find(|(known, _)| *known == command).map(|(_, ending)| *ending);
        // Papers define these two for themselves.
        if let Some(letter) =
            vocabulary::latex_letter(command).or(matches!(command, "eps" | "ep").then_some('ε'))
        {
            self.spelled(length, letter.encode_utf8(&mut [0; 4]));
        } else if vocabulary::is_function(command) && !vocabulary::binds_variable(command) || command == "Li"
        {
            self.spelled(length, command);
        } else if accent.is_some() || among(FONTS, command) {
            let (inside, used) = argument.map_or_else(|| script(after), |inside| (inside, inside.len() + 2));
            if inside == "d" && command == "mathrm" {
                return self.bad(length + used, Syntax::Differential);
            }
            // `\bar{x_1}` is `\bar{x}_1`.
            let mut name = flattened(inside);
            name.insert_str(name.find('_').unwrap_or(name.len()), accent.unwrap_or(""));
            let is_name = name.starts_with(char::is_alphabetic)
                && name.chars().all(|c| c.is_alphanumeric() || c == '_');
            if !is_name || inside.is_empty() || inside.trim().contains(' ') {
                return self.bad(length + used, Syntax::Unexpected(quoted(&self.rest()[..length + used])));
            }
            self.spelled(length + used, &name);
        } else {
            let length = length + argument.filter(|_| command == "begin").map_or(0, |name| name.len() + 2);
            return self.bad(length, Syntax::Command(quoted(&self.rest()[..length])));
        }
        self.decorations()
    }

    /// Reads a name such as `{\it eps}`, as Maple and older papers write it.
    pub(super) fn font_group(&mut self) -> Option<Kind> {
        let inside = ["{\\rm ", "{\\it "].iter().find_map(|start| self.rest().strip_prefix(start))?;
        let (word, after) = inside.split_at(inside.bytes().take_while(u8::is_ascii_alphanumeric).count());
        if !word.starts_with(char::is_alphabetic) || !after.starts_with('}') {
            return None;
        }
        let length = self.rest().len() - after.len() + 1;
        if self.rest().starts_with("{\\rm d}") {
            return Some(self.bad(length, Syntax::Differential));
        }
        self.spelled(length, word);
        Some(self.decorations())
    }

    /// Whether the square bracket here is like `[12]`.
    pub(super) fn is_spinor_bracket(&self) -> bool {
        enclosed(self.rest())
            .map(flattened)
            .is_some_and(|inside| inside.len() == 2 && inside.bytes().all(|byte| byte.is_ascii_digit()))
    }

    /// Each letter is a variable, unless the word is a function or one of the user's symbols.
    pub(super) fn latex_word(&mut self) -> Kind {
        let start = &self.rest()[..self.rest().floor_char_boundary(40)];
        let word = leading_letters(start);
        let is_start = !self.text[..self.position].ends_with(|c: char| c.is_ascii_alphabetic());
        let is_applied =
            start[word.len()..].starts_with('(') && vocabulary::is_function(word) || start.starts_with("Li_");
        if is_start && word.len() > 1 && (is_applied || self.dialect.symbols.contains(word)) {
            self.spelled(word.len(), word);
        } else {
            if word.len() > 1 {
                self.notes.add(Topic::SplitName, || {
                    format!("As in LaTeX, `{word}` was read as a product of letters; write \\mathrm{{{word}}} for one name.")
                });
            }
            let (letter, length) = self.letter().unwrap_or(('?', 0));
            self.spelled(length, letter.encode_utf8(&mut [0; 4]));
        }
        while self.byte(0).is_ascii_digit() {
            self.name.push(self.byte(0).into());
            self.position += 1;
        }
        self.decorations()
    }

    /// Adds primes, a raised label and a subscript to the name.
    fn decorations(&mut self) -> Kind {
        let mut joint = "_";
        while let Some((digit, length)) =
            self.letter().and_then(|(c, length)| Some((lowered_digit(c)?, length)))
        {
            self.name.extend(std::mem::take(&mut joint).chars().chain([digit]));
            self.position += length;
        }
        let mut primes = self.primes();
        let mut label = self.raised_label();
        let mut kind = Kind::SpelledName;
        // In `x^n_1` the subscript belongs to x, which has taken it.
        if self.position != self.taken_subscript.0 && self.rest().trim_start_matches(' ').starts_with('_') {
            self.position = self.text.len() - self.rest().trim_start_matches(' ').len();
            kind = self.subscript();
            primes += self.primes();
            label += &self.raised_label();
        } else if let Some(raised) = self.rest().strip_prefix('^')
            && raised[script(raised).1..].starts_with('_')
        {
            let caret = self.position;
            let start = caret + 1 + script(raised).1;
            self.position = start;
            kind = self.subscript();
            if kind != Kind::Bad {
                self.taken_subscript = (start, self.position);
                self.position = caret;
            }
        }
        // In `c^{(0)2}` the label would be a factor of the exponent.
        if let Some((_, after)) = label_at(self.rest())
            && after.trim_start().starts_with(|c: char| c.is_alphanumeric() || matches!(c, '\\' | ','))
        {
            return self.bad(self.rest().len() - after.len(), Syntax::LabelAndPower);
        }
        let head_end = self.name.find('[').unwrap_or(self.name.len());
        self.name.insert_str(head_end, &(label + &"'".repeat(primes)));
        kind
    }

    /// Reads `^{(1)}`, by which papers count loops and orders, and gives its ending `_up1`.
    fn raised_label(&mut self) -> String {
        let Some((inside, _)) = label_at(self.rest()).filter(|(_, after)| after.starts_with('}')) else {
            return String::new();
        };
        self.position += inside.len() + "^{()}".len();
        self.notes.add(Topic::RaisedLabel, || {
            format!(
                "`^{{({})}}` was read as a label in a name; leave out the round brackets for a power.",
                quoted(inside)
            )
        });
        format!("_up{}", inside.replace(',', "_"))
    }

    fn primes(&mut self) -> usize {
        let mut count = 0;
        while let Some(prime) =
            ["'", "^\\prime", "^{\\prime}"].iter().find(|prime| self.rest().starts_with(**prime))
        {
            self.position += prime.len();
            count += 1;
        }
        count
    }

    /// Adds to the name the subscript whose underscore is here.
    pub(super) fn subscript(&mut self) -> Kind {
        let after = &self.rest()[1..];
        let (inside, length) = script(after);
        let index = flattened(inside);
        let depth = index.chars().try_fold(0_usize, |depth, character| match character {
            '(' | '[' => Some(depth + 1),
            ')' | ']' => depth.checked_sub(1),
            _ => Some(depth),
        });
        if index.is_empty() || depth != Some(0) {
            return self.bad(1, Syntax::Subscript);
        }
        if length == inside.len() && length > 1 && inside.starts_with(|c: char| c.is_ascii_digit()) {
            self.notes.add(Topic::LongScript, || {
                format!(
                    "All the digits of `_{}` were read as the subscript; LaTeX takes only the first.",
                    quoted(inside)
                )
            });
        }
        let is_word = index.chars().all(|c| c.is_alphanumeric() || c == '_');
        self.name += &if is_word { format!("_{index}") } else { format!("[{index}]") };
        self.take(1 + length, Kind::SpelledName)
    }
}

/// The text from the brace of the subscript at its start, if that is an equation and no upper limit follows.
fn equation_below(text: &str) -> Option<&str> {
    let rest = text
        .strip_prefix("\\limits")
        .unwrap_or(text)
        .strip_prefix('_')
        .filter(|rest| rest.starts_with('{'))?;
    let fits = |inside: &str| inside.contains('=') && !rest[inside.len() + 2..].trim_start().starts_with('^');
    // The parser decides on one that is too long to look ahead over.
    enclosed(rest).is_none_or(fits).then_some(rest)
}

/// The `1` of `^{(1)` at the start of `text`, and what follows its bracket.
fn label_at(text: &str) -> Option<(&str, &str)> {
    let rest = text.strip_prefix("^{(")?;
    let (inside, after) =
        rest.split_at(rest.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b',').count());
    Some((inside, after.strip_prefix(')').filter(|_| !inside.is_empty())?))
}

/// The length of the start or end of a matrix, with its brackets and columns, and whether it is the start.
///
/// An `array` is a matrix only inside brackets, since it also lays out long formulas.
fn matrix_side(text: &str) -> Option<(usize, bool)> {
    let bracketed = text.strip_prefix("\\left").and_then(|rest| rest.strip_prefix(['(', '[']));
    let start = bracketed.map_or(text, str::trim_start);
    let opening = start.strip_prefix("\\begin");
    let group = opening.or_else(|| text.strip_prefix("\\end")).filter(|group| group.starts_with('{'))?;
    let environment = enclosed(group)?;
    let mut rest = &group[environment.len() + 2..];
    let is_bare = matches!(environment, "array" | "matrix" | "smallmatrix");
    if opening.is_none() {
        let closing =
            rest.trim_start().strip_prefix("\\right").and_then(|rest| rest.strip_prefix([')', ']']));
        rest = closing.filter(|_| is_bare).unwrap_or(rest);
    } else if environment == "array" {
        rest = &rest[bracketed.and(enclosed(rest))?.len() + 2..];
    }
    let has_own_brackets = matches!(environment.trim_end_matches('*'), "pmatrix" | "bmatrix" | "Bmatrix");
    (is_bare || has_own_brackets && bracketed.is_none())
        .then_some((text.len() - rest.len(), opening.is_some()))
}

/// The argument at the start of `text`, and the length of its spelling: a group, digits, a command or a letter.
fn script(text: &str) -> (&str, usize) {
    let start = text.trim_start_matches(' ');
    let spaces = text.len() - start.len();
    if let Some(inside) = enclosed(start) {
        return (inside, spaces + inside.len() + 2);
    }
    let length = match start.chars().next() {
        Some('0'..='9') => start.bytes().take_while(u8::is_ascii_digit).count(),
        Some('\\') => {
            let command = leading_letters(&start[1..]);
            let argument = enclosed(&start[1 + command.len()..]).filter(|_| among(FONTS, command));
            1 + command.len() + argument.map_or(0, |inside| inside.len() + 2)
        }
        Some(letter) if letter.is_alphabetic() => letter.len_utf8(),
        _ => 0,
    };
    (&start[..length], spaces + length)
}

/// The text without fonts, groups and spaces, and with Greek letters for their commands.
fn flattened(mut text: &str) -> String {
    let mut flat = String::new();
    while let Some(first) = text.chars().next() {
        text = &text[first.len_utf8()..];
        if first == '\\' {
            let command = leading_letters(text);
            text = &text[command.len()..];
            if let Some(letter) = vocabulary::latex_letter(command) {
                flat.push(letter);
            } else if command.is_empty() {
                text = text.strip_prefix([',', ';', '!']).unwrap_or(text);
            } else if !among(FONTS, command) && !among(LAYOUT, command) {
                flat += command;
            }
        } else if !first.is_whitespace() && !first.is_control() && !matches!(first, '{' | '}') {
            flat.push(vocabulary::usual_letter(first));
        }
    }
    flat
}
