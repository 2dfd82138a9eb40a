//! Numbers in the spelling of each tool. A decimal is the exact fraction that its digits say.

use num_bigint::BigInt;
use num_traits::Zero;

use super::{Kind, Lexer};
use crate::algebra::{Integer, Power, Rational};
use crate::format::Format;
use crate::limits::Limit;
use crate::syntax::fault::{MAX_DECIMAL_EXPONENT, TooLarge, quoted};
use crate::syntax::notes::Topic;

const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const VULGAR_FRACTIONS: [(char, i64, i64); 7] =
    [('½', 1, 2), ('⅓', 1, 3), ('⅔', 2, 3), ('¼', 1, 4), ('¾', 3, 4), ('⅙', 1, 6), ('⅛', 1, 8)];

impl Lexer<'_> {
    #[inline]
    pub(super) fn number(&mut self) -> Kind {
        let (mut length, mut value) = (0, 0);
        while length < 9 && self.byte(length).is_ascii_digit() {
            value = value * 10 + i32::from(self.byte(length) - b'0');
            length += 1;
        }
        match self.byte(length) {
            b'0'..=b'9' | b'.' | b'e' | b'E' | b'\\' | b'`' => self.long_number(),
            b'*' if self.byte(length + 1) == b'^' => self.long_number(),
            b'd' | b'D' if self.byte(length + 1) == b'0' => self.long_number(),
            _ => {
                self.integer = value;
                self.take(length, Kind::Integer)
            }
        }
    }

    #[inline(never)]
    fn long_number(&mut self) -> Kind {
        let start = self.position;
        let mut digits = Vec::with_capacity(64);
        self.digits(&mut digits);
        let whole_digits = digits.len();
        let has_point = self.byte(0) == b'.' && self.byte(1) != b'.' && self.point_is_decimal();
        if has_point {
            self.position += 1;
            self.digits(&mut digits);
        }
        self.skip_precision();
        let mantissa_end = self.position;
        let exponent = self.power_of_ten(has_point);
        if exponent.is_some_and(|exponent| exponent.unsigned_abs() > u64::from(MAX_DECIMAL_EXPONENT)) {
            return self.bad(0, TooLarge::DecimalExponent);
        }
        let shift = exponent.unwrap_or(0) - (digits.len() - whole_digits) as i64;
        if shift.unsigned_abs() > 2 * u64::from(MAX_DECIMAL_EXPONENT) {
            return self.bad(0, TooLarge::DecimalExponent);
        }
        let mantissa = integer_of(&digits);
        if !has_point && exponent.is_none() {
            if let Some(small) = mantissa.small().and_then(|small| i32::try_from(small).ok()) {
                self.integer = small;
                return Kind::Integer;
            }
            self.number = Rational::from_integer(mantissa);
            return Kind::Number;
        }
        let scale = Integer::from(10).power(shift.unsigned_abs() as u32);
        self.number =
            if shift < 0 { Rational::new(mantissa, scale) } else { Rational::from_integer(mantissa * scale) };
        self.note_decimal(start, mantissa_end);
        Kind::Number
    }

    /// In LaTeX, the point of `x^2.` ends the sentence.
    fn point_is_decimal(&self) -> bool {
        self.byte(1).is_ascii_digit() || self.dialect.format != Format::Latex
    }

    fn note_decimal(&mut self, start: usize, mantissa_end: usize) {
        let (typed, value) = (&self.text[start..self.position], &self.number);
        let marker = self.text[mantissa_end..self.position].chars().next().filter(char::is_ascii_alphabetic);
        if let Some(letter) = marker {
            self.notes.add(Topic::PowerOfTen, || {
                format!("The {letter} in `{}` was read as a power of ten, not as a variable.", quoted(typed))
            });
        }
        self.notes.add(Topic::Decimal, || {
            format!(
                "Decimals were read as exact fractions: `{}` is {}.",
                quoted(typed),
                quoted(&value.to_string())
            )
        });
    }

    /// Appends the values of the digits here, across continued lines.
    fn digits(&mut self, digits: &mut Vec<u8>) {
        loop {
            while self.byte(0).is_ascii_digit() {
                digits.push(self.byte(0) - b'0');
                self.position += 1;
            }
            if !self.skip_continuation() {
                return;
            }
        }
    }

    /// Mathematica writes ``0.7`20.`` and Macaulay2 `.7p53`.
    fn skip_precision(&mut self) {
        let is_macaulay2 =
            self.dialect.format == Format::Macaulay2 && self.byte(0) == b'p' && self.byte(1).is_ascii_digit();
        if self.byte(0) == b'`' || is_macaulay2 {
            self.position += 1;
            while matches!(self.byte(0), b'0'..=b'9' | b'.' | b'`') {
                self.position += 1;
            }
        }
    }

    /// Reads `e-3`, Mathematica's `*^-3`, or Fortran's `d0`, and after a decimal point its `d-3`.
    fn power_of_ten(&mut self, has_point: bool) -> Option<i64> {
        let marker = match (self.byte(0), self.byte(1)) {
            (b'*', b'^') => 2,
            _ if self.dialect.format == Format::Latex && !has_point => return None,
            // Singular's `2e3` is 2·e³.
            _ if !self.dialect.ring_variables.is_empty() && !has_point => return None,
            (b'b' | b'B', _) if self.dialect.format == Format::Maxima => 1,
            (b'e' | b'E', _) => 1,
            (b'd' | b'D', next) if has_point || next == b'0' => 1,
            _ => return None,
        };
        let sign = self.byte(marker);
        let length = marker + usize::from(matches!(sign, b'+' | b'-'));
        if !self.byte(length).is_ascii_digit() {
            return None;
        }
        self.position += length;
        let mut digits = Vec::new();
        self.digits(&mut digits);
        let size =
            digits.iter().fold(0_i64, |size, &digit| size.saturating_mul(10).saturating_add(digit.into()));
        Some(if sign == b'-' { -size } else { size })
    }

    pub(super) fn superscript(&mut self) -> Option<Kind> {
        let rest = self.rest();
        let digits = rest.strip_prefix(['⁻', '⁺']).unwrap_or(rest);
        let after = digits.trim_start_matches(RAISED_DIGITS);
        let digits = &digits[..digits.len() - after.len()];
        if digits.is_empty() {
            return None;
        }
        let size = digits.chars().try_fold(0_i32, |size, raised| {
            size.checked_mul(10)?.checked_add(RAISED_DIGITS.iter().position(|&digit| digit == raised)? as i32)
        });
        let length = rest.len() - after.len();
        let Some(size) = size else { return Some(self.bad(length, Limit::Degree)) };
        self.integer = if rest.starts_with('⁻') { -size } else { size };
        Some(self.take(length, Kind::Superscript))
    }

    pub(super) fn vulgar_fraction(&mut self, first: char) -> Option<Kind> {
        let &(_, numerator, denominator) = VULGAR_FRACTIONS.iter().find(|(known, ..)| *known == first)?;
        self.number = Rational::new(numerator.into(), denominator.into());
        Some(self.take(first.len_utf8(), Kind::Number))
    }
}

/// The integer with these decimal digits, given as values from 0 to 9 and not as ASCII. Halving keeps the
/// cost below quadratic, and the depth of the recursion logarithmic.
pub(crate) fn integer_of(digits: &[u8]) -> Integer {
    match digits.len() {
        0..=18 => digits.iter().fold(0_i64, |value, &digit| value * 10 + i64::from(digit)).into(),
        19..=2000 => BigInt::from_radix_be(num_bigint::Sign::Plus, digits, 10)
            .map_or_else(Integer::zero, Integer::from),
        length => {
            let (high, low) = digits.split_at(length / 2);
            integer_of(high) * Integer::from(10).power(low.len() as u32) + integer_of(low)
        }
    }
}
