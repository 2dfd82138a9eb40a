//! A number in decimals, and how many of its digits are right.

use hyperapart::{BigInt, BigRational};
use num_traits::{Signed, Zero};

/// A number rounded to some significant digits.
pub struct Decimal {
    negative: bool,
    digits: String,
    /// The power of ten that the first digit counts.
    exponent: i32,
}

fn power_of_ten(exponent: i32) -> BigRational {
    BigRational::from(BigInt::from(10)).pow(exponent)
}

/// Reads a number that the user has typed, such as `-3/2`, `0.1` or `1e-13`, without rounding it.
pub fn parse_exact(text: &str) -> Option<BigRational> {
    let decimal = |text: &str| {
        let (digits, exponent) = text.trim().split_once(['e', 'E']).unwrap_or((text.trim(), "0"));
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        fraction.bytes().all(|digit| digit.is_ascii_digit()).then_some(())?;
        let shift = i32::from(exponent.parse::<i8>().ok()?) - i32::try_from(fraction.len()).ok()?;
        Some(power_of_ten(shift) * format!("{whole}{fraction}").parse::<BigInt>().ok()?)
    };
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    Some(decimal(above)? / decimal(below).filter(|below| !below.is_zero())?)
}

impl Decimal {
    pub fn new(number: &BigRational, count: usize) -> Self {
        let length = |integer: &BigInt| integer.magnitude().to_string().len() as i32;
        let least = if number.is_zero() { 0 } else { length(number.numer()) - length(number.denom()) - 1 };
        let mut exponent = least;
        loop {
            let digits = (number.abs() * power_of_ten(count as i32 - 1 - exponent)).round().to_string();
            if digits.len() <= count {
                return Self {
                    negative: number.is_negative(),
                    digits: format!("{digits:0<count$}"),
                    exponent,
                };
            }
            exponent += 1;
        }
    }

    /// How many of the digits of `number`, which this shows, are not spoilt by its distance from `exact`.
    pub fn right_digits(&self, number: &BigRational, exact: &BigRational) -> usize {
        let twice_the_error = (number - exact).abs() * BigInt::from(2);
        // The last digit counts only if it is the one that the reader sees in the exact value.
        let close = (0..self.digits.len().saturating_sub(1))
            .take_while(|&place| twice_the_error <= power_of_ten(self.exponent - place as i32))
            .count();
        let truth = Decimal::new(exact, self.digits.len());
        let comparable = (truth.negative, truth.exponent) == (self.negative, self.exponent);
        let equal = self
            .digits
            .bytes()
            .zip(truth.digits.bytes())
            .take_while(|(own, right)| comparable && own == right)
            .count();
        if number.is_zero() && !exact.is_zero() { 0 } else { close.max(equal) }
    }

    /// The text up to and including the first `count` digits, the remaining digits, and any power of ten.
    pub fn split(&self, count: usize) -> (String, String, Option<i32>) {
        let positional = (-3..self.digits.len() as i32).contains(&self.exponent);
        let first = if positional { self.exponent } else { 0 };
        let mut parts = [String::from(if self.negative { "−" } else { "" }), String::new()];
        if first < 0 {
            parts[0] += &"0.00"[..(1 - first) as usize];
        }
        for (place, digit) in self.digits.chars().enumerate() {
            let part = &mut parts[usize::from(place >= count)];
            part.extend((first >= 0 && place as i32 == first + 1).then_some('.').into_iter().chain([digit]));
        }
        let [head, tail] = parts;
        (head, tail, (!positional).then_some(self.exponent))
    }
}

#[cfg(test)]
mod tests {
    use super::Decimal;
    use crate::fixtures::polynomial;

    fn marked(number: &str, exact: &str) -> String {
        let [number, exact] = [number, exact].map(|text| polynomial(text).as_constant().unwrap());
        let decimal = Decimal::new(&number, 5);
        let (right, wrong, exponent) = decimal.split(decimal.right_digits(&number, &exact));
        format!("{right}|{wrong}{}", exponent.map(|exponent| format!("e{exponent}")).unwrap_or_default())
    }

    #[test]
    fn a_typed_number_is_read_exactly() {
        let read = |text| super::parse_exact(text).map(|number| number.to_string());
        for (text, number) in
            [("1e-13", "1/10000000000000"), ("-.25", "-1/4"), (" 3 / 1.5 ", "2"), ("2E2", "200")]
        {
            assert_eq!(read(text).as_deref(), Some(number), "{text}");
        }
        assert_eq!(["", "-", ".", "1/0", ".-5", "1e9999", "x"].map(read), [const { None }; 7]);
    }

    #[test]
    fn digits_are_rounded_and_the_wrong_ones_set_apart() {
        assert_eq!(marked("-2/3", "-2/3"), "−0.66667|");
        assert_eq!(marked("1.52736", "1.52734"), "1.527|4");
        assert_eq!(marked("12.375", "12.341"), "12.3|75");
        assert_eq!(marked("0.0012999", "0.0013001"), "0.001299|9");
        assert_eq!(marked("999999", "999999"), "1.0000|e6");
        assert_eq!(marked("0", "1/10^9"), "|0.0000");
        assert_eq!(marked("0", "0"), "0.0000|");
    }
}
