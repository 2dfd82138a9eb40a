//! Lehmer's greatest common divisor, in place. The binary one of num-bigint makes a pass over both numbers for
//! each bit.

use num_bigint::BigUint;
use num_integer::Integer as _;

/// Euclid's algorithm on the leading words stops here, where its multipliers still fit in half a word.
const HALF_WORD: u64 = 1 << 32;

/// The words of a number from the lowest on, without leading zeros.
type Words = Vec<u64>;

pub(super) fn gcd(first: &BigUint, second: &BigUint) -> BigUint {
    let (mut larger, mut smaller) = (first.to_u64_digits(), second.to_u64_digits());
    loop {
        if larger
            .len()
            .cmp(&smaller.len())
            .then_with(|| larger.iter().rev().cmp(smaller.iter().rev()))
            .is_lt()
        {
            std::mem::swap(&mut larger, &mut smaller);
        }
        match smaller[..] {
            [] => return number(&larger),
            [word] => {
                let rest = |high: u128, low: &u64| (high << 64 | u128::from(*low)) % u128::from(word);
                return word.gcd(&(larger.iter().rev().fold(0, rest) as u64)).into();
            }
            _ => {}
        }
        smaller.resize(larger.len(), 0);
        match multipliers(&larger, &smaller) {
            Some(rows) => combine(&mut larger, &mut smaller, rows),
            None => larger = (number(&larger) % number(&smaller)).to_u64_digits(),
        }
        for words in [&mut larger, &mut smaller] {
            while words.pop_if(|word| *word == 0).is_some() {}
        }
    }
}

fn number(words: &[u64]) -> BigUint {
    BigUint::new(words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect())
}

/// The steps of Euclid's algorithm on the leading words, as a matrix; `None` if one number is far longer. Its
/// determinant is ±1, so it keeps the divisor even if its last steps are not those of the whole numbers.
fn multipliers(larger: &[u64], smaller: &[u64]) -> Option<[[i64; 2]; 2]> {
    let top = larger.len() - 1;
    let head = |words: &[u64]| {
        ((u128::from(words[top]) << 64 | u128::from(words[top - 1])) << larger[top].leading_zeros() >> 64)
            as u64
    };
    let (mut x, mut y) = (head(larger), Some(head(smaller)).filter(|&head| head >= HALF_WORD)?);
    let (mut first, mut second) = ([1, 0], [0, 1]);
    while y >= HALF_WORD {
        let quotient = (x / y) as i64;
        (x, y) = (y, x % y);
        (first, second) = (second, [first[0] - quotient * second[0], first[1] - quotient * second[1]]);
    }
    Some([first, second])
}

/// Replaces two numbers of one length by the absolute values of their combinations `rows`.
fn combine(larger: &mut Words, smaller: &mut Words, rows: [[i64; 2]; 2]) {
    let mut carries = [0_i128; 2];
    for (left, right) in larger.iter_mut().zip(smaller.iter_mut()) {
        for (carry, row) in carries.iter_mut().zip(rows) {
            *carry += i128::from(row[0]) * i128::from(*left) + i128::from(row[1]) * i128::from(*right);
        }
        (*left, *right) = (carries[0] as u64, carries[1] as u64);
        carries = carries.map(|carry| carry >> 64);
    }
    for (words, carry) in [larger, smaller].into_iter().zip(carries) {
        words.push(carry as u64);
        if carry < 0 {
            let mut overflow = true;
            words.iter_mut().for_each(|word| (*word, overflow) = (!*word).overflowing_add(overflow.into()));
        }
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer as _;

    use super::{gcd, number};
    use crate::algebra::Random;

    #[test]
    fn agrees_with_the_binary_algorithm() {
        let mut random = Random::new(1);
        let mut draw = || {
            let length = random.below(6);
            let word = |_| [0, 1, u64::MAX, 1 << 32, random.word(), random.word()][random.below(6) as usize];
            number(&(0..length).map(word).collect::<Vec<_>>())
        };
        for _ in 0..5000 {
            let (common, first, second) = (draw() + 1_u32, draw(), draw());
            for second in [&first + &second, second] {
                let (first, second) = (&first * &common, second * &common);
                assert_eq!(gcd(&first, &second), first.gcd(&second), "{first}, {second}");
            }
        }
    }
}
