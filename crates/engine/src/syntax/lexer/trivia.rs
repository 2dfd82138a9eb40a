//! What stands between tokens: odd spaces, continued lines, and the comments of each dialect.

use super::{Kind, Lexer};
use crate::format::Format;
use crate::syntax::fault::{Syntax, quoted};
use crate::syntax::notes::Topic;
use crate::syntax::vocabulary::{ABBREVIATIONS_GUARD, among_any_case, is_form_log, is_word, keeps_value};

const FORM_MODULE_ENDS: &[&str] = &[".sort", ".end", ".store", ".global"];
const FORM_INSTRUCTIONS: &str = "if ifdef ifndef elseif else endif do enddo switch include call";

impl<'a> Lexer<'a> {
    /// Skips one space or comment that starts with `first`, and says whether there was one.
    pub(super) fn skip_trivia(&mut self, first: char) -> Result<bool, Syntax> {
        let format = self.dialect.format;
        if let Some(length) = self.terminal_mark() {
            self.position += length;
            return Ok(true);
        }
        let is_line_comment = match (first, self.byte(1)) {
            ('(', b'*') => return self.block_comment("(*", "*)"),
            ('/', b'*') => return self.block_comment("/*", "*/"),
            ('-', b'*') if format == Format::Macaulay2 => return self.block_comment("-*", "*-"),
            ('\\', _) => return Ok(self.skip_continuation()),
            ('_', _) if self.position == self.taken_subscript.0 && self.position > 0 => {
                self.position = self.taken_subscript.1;
                return Ok(true);
            }
            ('#', _) => self.hash_is_comment()?,
            ('─' | '━', _) => return Err(Syntax::Drawn),
            ('/', b'/') => return Ok(self.skip_slashes()),
            ('%', next) => format == Format::Latex || !next.is_ascii_digit() && self.percent_is_comment()?,
            ('*', _) => self.at_line_start() && self.star_is_comment(),
            ('-', b'-') => self.dashes_are_comment()?,
            ('.', _) => FORM_MODULE_ENDS.contains(&self.line().trim_end_matches([';', ' ', '\t'])),
            _ => {
                let is_layout = format == Format::Latex
                    && (matches!(first, '$' | '~') || first == '&' && !self.in_matrix);
                let is_space = first.is_whitespace()
                    || matches!(first, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
                if is_layout || is_space {
                    self.position += first.len_utf8();
                }
                return Ok(is_layout || is_space);
            }
        };
        if is_line_comment {
            self.position += self.line_length();
        }
        Ok(is_line_comment)
    }

    /// Skips a backslash at the end of a line, and the indentation of the next.
    pub(super) fn skip_continuation(&mut self) -> bool {
        let after = self.rest().strip_prefix('\\').map(|after| after.trim_start_matches([' ', '\t']));
        let Some(after) = after.filter(|after| after.starts_with(['\n', '\r'])) else { return false };
        self.position = self.text.len() - after.trim_start_matches(['\n', '\r', ' ', '\t']).len();
        true
    }

    /// Between statements, skips a line of FORM's banner or statistics.
    pub(crate) fn skip_form_log(&mut self) {
        if self.dialect.format == Format::Form
            && self.previous == Kind::Terminator
            && is_form_log(self.line())
        {
            self.position += self.line_length();
        }
    }

    pub(super) fn line_length(&self) -> usize {
        self.rest().find(['\n', '\r']).unwrap_or(self.rest().len())
    }

    /// The start of the rest of the line: enough to judge it, at a cost that does not grow with it.
    fn line(&self) -> &'a str {
        let start = &self.rest()[..self.rest().floor_char_boundary(200)];
        start.split(['\n', '\r']).next().unwrap_or(start).trim_end()
    }

    /// The length of what a copy from a terminal brings along: a colour, a prompt, Maxima's `(%o1)`, or
    /// the `//InputForm` of Mathematica's `Out[1]//InputForm=`.
    fn terminal_mark(&self) -> Option<usize> {
        let rest = self.rest();
        let after = match (self.byte(0), self.byte(1)) {
            (0x1b, b'[') => rest[2..]
                .trim_start_matches(|c: char| c.is_ascii_digit() || c == ';')
                .strip_prefix(['m', 'K'])?,
            (b'>', _) if self.at_line_start() => {
                rest.strip_prefix(">>> ").or_else(|| rest.strip_prefix("> "))?
            }
            (b'(', b'%') => rest[2..]
                .strip_prefix(['i', 'o'])?
                .trim_start_matches(|c: char| c.is_ascii_digit())
                .strip_prefix(')')?,
            (b'/', b'/') => Some(rest.strip_prefix("//InputForm")?).filter(|after| after.starts_with('='))?,
            _ => return None,
        };
        Some(rest.len() - after.len())
    }

    /// Skips a comment from `open` to `close`. Only Mathematica's may have others inside.
    fn block_comment(&mut self, open: &str, close: &str) -> Result<bool, Syntax> {
        let rest = self.rest().as_bytes();
        let (mut depth, mut offset) = (1_usize, 2);
        while depth > 0 {
            let Some(pair) = rest.get(offset..offset + 2) else { return Err(Syntax::UnclosedComment) };
            if pair == close.as_bytes() {
                depth -= 1;
                offset += 2;
            } else if pair == b"(*" && open == "(*" {
                depth += 1;
                offset += 2;
            } else {
                offset += 1;
            }
        }
        self.position += offset;
        Ok(true)
    }

    /// To pass over FORM's `#ifdef` or `#do` inside an expression would change its value.
    fn hash_is_comment(&mut self) -> Result<bool, Syntax> {
        let (format, body) = (self.dialect.format, &self.line()[1..]);
        let word = body.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or("");
        let is_inside = self.previous != Kind::Terminator;
        if format == Format::Form && among_any_case("define redefine", word) {
            return if is_inside { Err(Syntax::Preprocessor(format!("#{word}"))) } else { Ok(false) };
        }
        if among_any_case(FORM_INSTRUCTIONS, word) {
            if is_inside {
                return Err(Syntax::Preprocessor(format!("#{word}")));
            }
            if format == Format::Form && !self.line().contains(ABBREVIATIONS_GUARD) && word != "endif" {
                self.notes.add(Topic::FormInstruction, || {
                    format!("FORM's `#{word}` was passed over, not carried out.")
                });
            }
        } else if format == Format::Mathematica && !self.at_line_start() && !body.starts_with(' ') {
            // The argument of a pure function.
            return Err(Syntax::CommentOrMathematics(quoted(self.line())));
        } else if is_inside && !matches!(format, Format::Maple | Format::Sympy) && !self.at_line_start() {
            self.note_skipped(body);
        }
        Ok(true)
    }

    /// Outside LaTeX, `%` is as often the last result as the mark of a comment.
    fn percent_is_comment(&self) -> Result<bool, Syntax> {
        if !self.at_line_start() || self.at_maxima_name() {
            return Ok(false);
        }
        if could_be_mathematics(self.line().trim_start_matches('%')) {
            return Err(Syntax::CommentOrMathematics(quoted(self.line())));
        }
        Ok(true)
    }

    /// Notes the comment here, if its `body` could be a part of the expression.
    fn note_skipped(&mut self, body: &str) {
        if could_be_mathematics(body) {
            self.notes.add_case(
                Topic::SkippedMathematics,
                format!("`{}` was read as a comment.", quoted(self.line())),
            );
        }
    }

    /// Skips a comment after `//`, or a function such as `// Simplify`, and says whether there was one.
    fn skip_slashes(&mut self) -> bool {
        let before = self.text[..self.position].trim_end_matches([' ', '\t']);
        let follows_operand = self.previous.ends_operand() && !before.ends_with(['\n', '\r']);
        let mut length = None;
        if follows_operand && self.dialect.format != Format::Singular {
            let body = self.line()[2..].trim_start();
            let is_tight =
                before.len() == self.position && !self.rest()[2..].starts_with(char::is_whitespace);
            match self.postfix_function() {
                Some(function)
                    if keeps_value(function) && !body[function.len()..].trim_start().starts_with('[') =>
                {
                    length = Some(self.line().len() - body.len() + function.len())
                }
                None if !is_tight
                    && !could_be_mathematics(body)
                    && !body.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '(' | '.' | '@')) => {}
                _ => return false,
            }
            let skipped = length.map_or(self.line(), |length| &self.rest()[..length]);
            self.notes
                .add(Topic::TrailingComment, || format!("`{}` was read as a comment.", quoted(skipped)));
        } else if self.dialect.format != Format::Singular {
            self.note_skipped(&self.line()[2..]);
        }
        self.position += length.unwrap_or_else(|| self.line_length());
        true
    }

    /// The `Name` of Mathematica's `// Name`, if it ends its statement or element.
    fn postfix_function(&self) -> Option<&'a str> {
        let body = self.line()[2..].trim_start();
        let (word, after) = body.split_at(body.bytes().take_while(u8::is_ascii_alphanumeric).count());
        let is_last =
            after.is_empty() || ["//", ";", "}", "["].iter().any(|next| after.trim_start().starts_with(next));
        (word.starts_with(char::is_uppercase) && is_last).then_some(word)
    }

    /// Reads a `//` that starts no comment: the exact quotient of Julia and OSCAR, and otherwise a fault.
    pub(super) fn double_slash(&mut self) -> Kind {
        if self.postfix_function().is_some()
            || matches!(self.byte(2), b'.' | b'@')
            || self.dialect.format != Format::Text
        {
            return self.bad(2, Syntax::Unexpected(quoted(self.line())));
        }
        self.notes.add(Topic::DoubleSlash, || "`//` was read as a division, as in Julia.".into());
        self.take(2, Kind::Divide)
    }

    fn star_is_comment(&mut self) -> bool {
        if !self.previous.ends_operand() {
            if self.previous == Kind::Terminator && self.dialect.format != Format::Form {
                self.note_skipped(self.line().trim_start_matches('*'));
            }
            // After an operator it would be an error anywhere but in FORM.
            return self.previous == Kind::Terminator
                || self.dialect.format == Format::Form
                || is_prose(self.line());
        }
        let line = quoted(self.line());
        let is_comment =
            self.dialect.format == Format::Form || self.dialect.format == Format::Text && is_prose(&line);
        if is_comment {
            self.notes.add(Topic::StarAsComment, || {
                format!(
                    "The line `{line}` was read as a comment, as in FORM; indent it to make it a product."
                )
            });
        } else {
            self.notes.add(Topic::StarAsProduct, || {
                format!("The * that starts the line `{line}` was read as a product, not as a FORM comment.")
            });
        }
        is_comment
    }

    fn dashes_are_comment(&mut self) -> Result<bool, Syntax> {
        let line = self.line();
        let set_apart =
            self.rest()[2..].chars().next().is_none_or(|next| next.is_whitespace() || next == '-');
        if self.dialect.format == Format::Macaulay2 {
            return Ok(true);
        }
        if self.previous == Kind::Terminator && set_apart {
            self.note_skipped(line.trim_start_matches('-'));
            return Ok(true);
        }
        let is_comment = set_apart && is_prose(line);
        let stands_alone = || self.text[..self.position].trim_end_matches(' ').ends_with(['\n', '\r']);
        if !is_comment && (line.starts_with("---") || line == "--" && stands_alone()) {
            return Err(Syntax::Drawn);
        }
        if is_comment {
            self.notes.add(Topic::DashesAsComment, || format!("`{}` was read as a comment.", quoted(line)));
        } else {
            self.notes.add(Topic::DashesAsSigns, || {
                format!("The -- in `{}` was read as two minus signs, not as a comment.", quoted(line))
            });
        }
        Ok(is_comment)
    }
}

/// Whether a line, after the mark that starts it, opens with words and holds no arithmetic.
fn is_prose(line: &str) -> bool {
    let body = line.trim_start_matches(['*', '-']);
    let words =
        body.split_whitespace().filter(|word| word.len() > 2 && word.chars().all(char::is_alphabetic));
    words.count() >= 2 && !body.contains(['+', '*', '/', '^'])
}

/// Whether the body of a comment is a short name, or arithmetic in which no two words stand side by side.
fn could_be_mathematics(body: &str) -> bool {
    let body = body.trim().trim_end_matches([';', '$']);
    let is_mark = |c: char| "+-*/^()[]{}._%\\".contains(c) || c == '−';
    let is_letters = |word: &str| is_word(word) && word.chars().all(char::is_alphabetic);
    let words: Vec<&str> = body.split_whitespace().collect();
    let has_operand = body.contains(char::is_alphanumeric);
    has_operand
        && body.chars().all(|c| c.is_alphanumeric() || c.is_whitespace() || is_mark(c))
        && !words.array_windows().any(|[left, right]| {
            (is_letters(left) || is_letters(right))
                && left.ends_with(char::is_alphanumeric)
                && right.starts_with(char::is_alphanumeric)
        })
        && (body.contains(['+', '-', '*', '/', '^', '(', '[']) || body.chars().count() <= 3)
}
