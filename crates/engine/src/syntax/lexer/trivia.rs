//! What stands between tokens: odd spaces, continued lines, and the comments of each dialect.

use super::{Kind, Lexer};
use crate::format::Format;
use crate::syntax::fault::{Syntax, quoted};
use crate::syntax::notes::Topic;

const FORM_MODULE_ENDS: &[&str] = &[".sort", ".end", ".store", ".global"];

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
            ('#', _) => true,
            ('/', b'/') => self.slashes_are_comment(),
            ('%', next) => format == Format::Latex || self.at_line_start() && !next.is_ascii_digit(),
            ('*', _) => self.at_line_start() && self.star_is_comment(),
            ('-', b'-') => self.dashes_are_comment(),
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
            self.position += self.rest().find(['\n', '\r']).unwrap_or(self.rest().len());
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

    /// The start of the rest of the line: enough to judge it, at a cost that does not grow with it.
    fn line(&self) -> &'a str {
        let start = &self.rest()[..self.rest().floor_char_boundary(200)];
        start.split(['\n', '\r']).next().unwrap_or(start)
    }

    /// The length of what a copy from a terminal brings along: a colour, Maxima's `(%o1)`, or the
    /// `//InputForm` of Mathematica's `Out[1]//InputForm=`.
    fn terminal_mark(&self) -> Option<usize> {
        let rest = self.rest();
        let after = match (self.byte(0), self.byte(1)) {
            (0x1b, b'[') => rest[2..]
                .trim_start_matches(|c: char| c.is_ascii_digit() || c == ';')
                .strip_prefix(['m', 'K'])?,
            (b'(', b'%') => rest[2..]
                .strip_prefix(['i', 'o'])?
                .trim_start_matches(|c: char| c.is_ascii_digit())
                .strip_prefix(')')?,
            (b'/', b'/') => Some(rest.strip_prefix("//InputForm")?).filter(|after| after.starts_with('='))?,
            _ => return None,
        };
        Some(rest.len() - after.len())
    }

    /// Only Mathematica's comments nest, but an opening mark inside the others is rare enough.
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

    fn slashes_are_comment(&mut self) -> bool {
        if self.previous.ends_operand() && self.dialect.format != Format::Singular {
            let line = quoted(self.line());
            self.notes.add(Topic::TrailingComment, || format!("`{line}` was read as a comment."));
        }
        true
    }

    fn star_is_comment(&mut self) -> bool {
        if !self.previous.ends_operand() {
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

    fn dashes_are_comment(&mut self) -> bool {
        let line = self.line();
        let set_apart =
            self.rest()[2..].chars().next().is_none_or(|next| next.is_whitespace() || next == '-');
        if self.dialect.format == Format::Macaulay2 || self.previous == Kind::Terminator && set_apart {
            return true;
        }
        let is_comment = set_apart && is_prose(line);
        if is_comment {
            self.notes.add(Topic::DashesAsComment, || format!("`{}` was read as a comment.", quoted(line)));
        } else {
            self.notes.add(Topic::DashesAsSigns, || {
                format!("The -- in `{}` was read as two minus signs, not as a comment.", quoted(line))
            });
        }
        is_comment
    }
}

/// Whether a line, after the mark that starts it, opens with words and holds no arithmetic.
fn is_prose(line: &str) -> bool {
    let body = line.trim_start_matches(['*', '-']);
    let words =
        body.split_whitespace().filter(|word| word.len() > 2 && word.chars().all(char::is_alphabetic));
    words.count() >= 2 && !body.contains(['+', '*', '/', '^'])
}
