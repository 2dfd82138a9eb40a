//! Names, and the one normal form of all the spellings of each.
//!
//! `\[Epsilon]`, `\epsilon` and `ϵ` are `ε`. `x₁` and `x_{1}` are `x_1`. `s_{1,2}` and `s_(1,2)` are `s[1,2]`.

use super::{Kind, Lexer};
use crate::format::Format;
use crate::syntax::fault::Syntax;
use crate::syntax::special::Constant;
use crate::syntax::vocabulary;

impl<'a> Lexer<'a> {
    #[inline]
    pub(super) fn name(&mut self) -> Kind {
        let mut length = 1;
        while self.byte(length).is_ascii_alphanumeric() {
            length += 1;
        }
        if self.splits_words
            || matches!(self.byte(length), b'_' | b'.' | b'\\' | b'\'' | b'$' | b'`' | 0x80..)
        {
            return self.spelled_name();
        }
        self.take(length, Kind::Name)
    }

    pub(super) fn spelled(&mut self, length: usize, name: &str) -> Kind {
        name.clone_into(&mut self.name);
        self.take(length, Kind::SpelledName)
    }

    #[inline(never)]
    pub(super) fn spelled_name(&mut self) -> Kind {
        if self.dialect.format == Format::Latex {
            return self.latex_word();
        }
        let start = self.position;
        self.word(usize::MAX);
        if let Some(&letters) = self.dialect.splits.get(&self.name) {
            self.position = start;
            self.word(letters);
        }
        if self.name.ends_with('_')
            && matches!(self.byte(0), b'(' | b'{')
            && !vocabulary::is_function(&self.name)
            && self.name != "denom_"
            && self.dialect.format != Format::Form
        {
            self.name.pop();
            self.position -= 1;
            return self.subscript();
        }
        if self.name == self.text[start..self.position] { Kind::Name } else { Kind::SpelledName }
    }

    /// Reads up to `limit` characters of a word into `name`, and at least one.
    fn word(&mut self, limit: usize) {
        self.name.clear();
        let (mut count, mut lowered) = (0, false);
        while count < limit {
            let Some((letter, length)) = self.letter() else { return };
            if let Some(digit) = lowered_digit(letter) {
                if !std::mem::replace(&mut lowered, true) {
                    self.name.push('_');
                    count += 1;
                }
                self.name.push(digit);
            } else {
                let joins = match letter {
                    '$' => self.byte(1).is_ascii_alphanumeric() && self.dialect.format != Format::Maxima,
                    // The last are combining accents, as in x̄.
                    '_' | '\'' | '′' | '0'..='9' | '\u{300}'..='\u{36f}' => true,
                    '.' if self.method_length() > 0 => self.dialect.is_module(&self.name),
                    '.' | '`' => self.byte(1).is_ascii_alphabetic(),
                    '\\' if self.skip_continuation() => continue,
                    _ => letter.is_alphabetic() && letter != 'ˆ',
                };
                // A lowered index closes a name, so that `x₁x₂` is a product.
                if count > 0 && (!joins || lowered && letter.is_alphanumeric()) {
                    return;
                }
                if self.at_curly_letter() {
                    self.name += vocabulary::CURLY;
                }
                self.name.push(if letter == '′' { '\'' } else { letter });
            }
            self.position += length;
            count += 1;
        }
    }

    /// The normal form of the character here, and the length of its spelling.
    pub(super) fn letter(&self) -> Option<(char, usize)> {
        if let Some(name) = self.named_character()
            && let Some(letter) = vocabulary::mathematica_letter(name)
        {
            return Some((letter, name.len() + 3));
        }
        self.rest().chars().next().map(|letter| (vocabulary::usual_letter(letter), letter.len_utf8()))
    }

    /// Whether the letter here is one that Mathematica tells from its plain twin.
    fn at_curly_letter(&self) -> bool {
        let is_curly = |name: &str| name == "Micro" || name.starts_with("Curly") && !name.contains("Capital");
        self.named_character().is_some_and(is_curly)
            || self.rest().starts_with(&self.dialect.curly_letters[..])
    }

    /// The length of the `.apart` of `.apart(x)`, or of another method that keeps the value; otherwise 0.
    pub(super) fn method_length(&self) -> usize {
        let after = self.rest().get(1..).unwrap_or("");
        let (word, rest) = after.split_at(after.bytes().take(16).take_while(u8::is_ascii_lowercase).count());
        if rest.starts_with('(') && (vocabulary::keeps_value(word) || word == "doit") {
            word.len() + 1
        } else {
            0
        }
    }

    /// The length of a name such as `` `q1' ``, or 0 if it is only a part of a name or a number.
    pub(super) fn preprocessor_name(&self) -> usize {
        let length = self.rest().bytes().skip(1).take_while(u8::is_ascii_alphanumeric).count();
        let is_joined = |byte: u8| byte.is_ascii_alphanumeric() || b"`'([".contains(&byte);
        let before = self.text.as_bytes().get(self.position.wrapping_sub(1));
        let is_part =
            is_joined(self.byte(length + 2)) || before.is_some_and(|&byte| is_joined(byte) && byte != b'(');
        if length > 0 && self.byte(length + 1) == b'\'' && !is_part { length + 2 } else { 0 }
    }

    /// Whether the `%` here starts a name such as `%pi`, and no comment.
    pub(super) fn at_maxima_name(&self) -> bool {
        let letters = self.rest().bytes().skip(1).take(16).take_while(u8::is_ascii_alphabetic).count();
        match self.dialect.format {
            Format::Latex => false,
            Format::Maxima => letters > 0,
            // Saved results list their variables, such as Maxima's `%c`.
            _ if letters > 0
                && self.dialect.symbols.iter().any(|name| name.starts_with(&self.rest()[..=letters])) =>
            {
                true
            }
            _ if self.rest()[1 + letters..].starts_with(|c: char| c.is_alphanumeric() || c == '\\') => false,
            _ => {
                Constant::spelled(&self.rest()[..=letters], Format::Maxima).is_some()
                    || &self.rest()[..=letters] == "%phi"
            }
        }
    }

    /// The `Name` of Mathematica's `\[Name]`.
    pub(super) fn named_character(&self) -> Option<&'a str> {
        let inside = self.rest().strip_prefix("\\[")?;
        let length = inside.bytes().take_while(u8::is_ascii_alphabetic).count();
        (length > 1 && inside[length..].starts_with(']')).then(|| &inside[..length])
    }

    /// FORM takes anything in square brackets for a name.
    pub(super) fn bracketed_name(&mut self) -> Kind {
        let Some(inside) = enclosed(self.rest()) else { return self.bad(1, Syntax::Unclosed) };
        let name: String = inside.chars().filter(|c| !c.is_whitespace() && !c.is_control()).collect();
        self.spelled(inside.len() + 2, &format!("form[{name}]"))
    }
}

pub(super) fn lowered_digit(letter: char) -> Option<char> {
    char::from_digit(u32::from(letter).checked_sub(u32::from('₀'))?, 10)
}

/// What stands between the bracket that starts `text` and its partner, if that is short enough for a name.
pub(super) fn enclosed(text: &str) -> Option<&str> {
    const LONGEST: usize = 1000;
    let mut depth = 0_usize;
    for (offset, byte) in text.bytes().enumerate().take(LONGEST) {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth == 1 => return text.get(1..offset),
            b')' | b']' | b'}' => depth = depth.checked_sub(1)?,
            _ if depth == 0 => return None,
            _ => {}
        }
    }
    None
}
