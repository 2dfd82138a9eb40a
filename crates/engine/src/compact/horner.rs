//! Horner's rule for any sum of products.
//!
//! The factor that saves the most is taken out of the terms that hold it, with whatever else they share,
//! and the same is done inside the bracket and to the rest. Denominators count as factors like any other.

use std::cmp::Reverse;

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};
use rustc_hash::FxHashMap;

use super::circuit::{Circuit, Sum};
use crate::algebra::{Integer, Rational};
use crate::control::Control;
use crate::error::Result;
use crate::model::Product;

/// What is to be saved.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cost {
    Characters,
    Multiplications,
}

impl Cost {
    /// Text is read back by parsers that recurse. In code, brackets become statements.
    fn max_depth(self) -> usize {
        match self {
            Cost::Characters => 16,
            Cost::Multiplications => 128,
        }
    }
}

impl Circuit {
    /// `sum` with common factors taken out of its terms, wherever that pays.
    pub(crate) fn horner(&mut self, sum: Sum, cost: Cost, control: &Control) -> Result<Sum> {
        self.nested(sum, cost.max_depth(), cost, control)
    }

    fn nested(&mut self, mut rest: Sum, depth: usize, cost: Cost, control: &Control) -> Result<Sum> {
        let mut done = Vec::new();
        while depth > 0
            && let Some((part, sign)) = self.commonest(&rest, cost)
        {
            control.work(4 * rest.len())?;
            let with: Sum = rest.extract_if(.., |product| product.exponent(part).signum() == sign).collect();
            let common = common_factor(&with);
            let inverse = common.raised(-1);
            let inside = with.iter().flat_map(|product| self.opened(product.times(&inverse))).collect();
            let inside = self.nested(inside, depth - 1, cost, control)?;
            if cost == Cost::Multiplications {
                let size = inside.first().map_or_else(Rational::one, |first| first.coefficient.abs());
                let is_shared = inside.iter().all(|product| product.coefficient.abs() == size);
                let content = if is_shared { size } else { Rational::one() };
                done.push(self.divided_bracket(inside, &content).times(&common));
                continue;
            }
            let spread: Sum = inside.iter().flat_map(|product| self.opened(product.times(&common))).collect();
            let choices = [with, vec![self.shortest_bracket(inside, &common)], spread];
            done.extend(choices.into_iter().min_by_key(|sum| self.length(sum)).unwrap_or_default());
        }
        done.extend(rest);
        Ok(done)
    }

    /// The part, and the side of the line, whose repetition costs the most.
    fn commonest(&self, sum: &[Product], cost: Cost) -> Option<(usize, i32)> {
        if sum.len() < 2 {
            return None;
        }
        let mut counts: FxHashMap<(usize, i32), usize> = FxHashMap::default();
        for &(part, exponent) in sum.iter().flat_map(|product| &product.powers) {
            *counts.entry((part, exponent.signum())).or_default() += 1;
        }
        let weight = |part| if cost == Cost::Characters { self.part_length(part) + 1 } else { 1 };
        let repeated = counts.into_iter().filter(|&(_, count)| count > 1);
        let best = repeated.max_by_key(|&(key, count)| ((count - 1) * weight(key.0), Reverse(key)))?;
        Some(best.0)
    }

    /// `outside` times `sum`, with the number taken out of the brackets that makes it shortest.
    pub(super) fn shortest_bracket(&mut self, sum: Sum, outside: &Product) -> Product {
        let length = |content: &Rational| {
            let inside = sum.iter().map(|product| match content.is_one() {
                true => self.product_length(product, &product.coefficient),
                false => self.product_length(product, &(&product.coefficient / content)),
            });
            // Beside brackets, a 1 is not written.
            let around = &outside.coefficient * content;
            let is_alone = around.numer().bits() == 1 && outside.powers.iter().all(|power| power.1 < 0);
            inside.sum::<usize>() + self.product_length(outside, &around) + if is_alone { 0 } else { 2 }
        };
        let content = contents(&sum).into_iter().min_by_key(length).unwrap_or_else(Rational::one);
        self.divided_bracket(sum, &content).times(outside)
    }

    fn divided_bracket(&mut self, sum: Sum, content: &Rational) -> Product {
        let inverse = content.recip();
        self.bracket(sum.into_iter().map(|product| product.scaled(&inverse)).collect()).scaled(content)
    }
}

/// The powers that all the products share, above and below the line.
fn common_factor(sum: &[Product]) -> Product {
    let mut common = sum.first().map(|first| first.powers.clone()).unwrap_or_default();
    for product in sum {
        common.retain_mut(|(part, least)| {
            let own = product.exponent(*part);
            *least = if *least > 0 { own.clamp(0, *least) } else { own.clamp(*least, 0) };
            *least != 0
        });
    }
    Product { coefficient: Rational::one(), powers: common }
}

/// The numbers that may be worth taking out of a sum.
fn contents(sum: &[Product]) -> Vec<Rational> {
    let (mut above, mut shared, mut all) = (Integer::zero(), Integer::zero(), Some(Integer::one()));
    let longest = sum.iter().map(|product| product.coefficient.denom().bits()).max().unwrap_or(0);
    for Product { coefficient, .. } in sum {
        above = above.gcd(coefficient.numer());
        shared = shared.gcd(coefficient.denom());
        all = all.map(|all| all.lcm(coefficient.denom())).filter(|all| all.bits() <= 3 * longest + 8);
    }
    let mut contents: Vec<_> = match above.is_zero() {
        true => Vec::new(),
        false => all.into_iter().chain([shared]).map(|below| Rational::new(above.clone(), below)).collect(),
    };
    contents.push(Rational::one());
    contents.dedup();
    contents
}
