//! Factorisation over a finite field of q elements, by distinct degrees and then by Cantor and Zassenhaus's random splitting.
//!
//! Invariant: all factors are monic.

use crate::algebra::modular::{Image, ModularRing, trimmed};
use crate::algebra::{Modular, Random};
use crate::error::Result;

/// The map g ↦ g^q modulo a square-free polynomial, which is linear.
pub(super) struct Frobenius<'a, 'b> {
    pub ring: ModularRing<'a, 'b>,
    modulus: Image,
    /// The images of 1, x, x², …
    rows: Vec<Image>,
}

/// The product of all irreducible factors of one `degree`.
pub(super) struct Block {
    pub degree: usize,
    product: Image,
}

impl Block {
    pub fn count(&self) -> usize {
        (self.product.len() - 1) / self.degree
    }
}

impl<'a, 'b> Frobenius<'a, 'b> {
    pub fn new(ring: ModularRing<'a, 'b>, modulus: Image) -> Result<Self> {
        let step = ring.pow_modulo(&[Modular::ZERO, ring.field.one()], ring.field.order(), &modulus)?;
        let mut rows = vec![vec![ring.field.one()]];
        for previous in 0..modulus.len().saturating_sub(2) {
            rows.push(ring.mul_modulo(&rows[previous], &step, &modulus)?);
        }
        Ok(Frobenius { ring, modulus, rows })
    }

    fn apply(&self, image: &[Modular]) -> Result<Image> {
        let mut sum = vec![Modular::ZERO; self.modulus.len()];
        for (row, &coefficient) in self.rows.iter().zip(image) {
            self.ring.accumulate(&mut sum, row, coefficient)?;
        }
        Ok(trimmed(sum))
    }

    pub fn blocks(&self) -> Result<Vec<Block>> {
        let (ring, x) = (self.ring, [Modular::ZERO, self.ring.field.one()]);
        let (mut rest, mut power) = (self.modulus.clone(), x.to_vec());
        let mut blocks = Vec::new();
        let mut degree = 1;
        while 2 * degree < rest.len() {
            power = self.apply(&power)?;
            let product = ring.gcd(&rest, &ring.sub(&power, &x))?;
            if product.len() > 1 {
                rest = ring.divide(&rest, &product)?.0;
                blocks.push(Block { degree, product });
            }
            degree += 1;
        }
        if rest.len() > 1 {
            blocks.push(Block { degree: rest.len() - 1, product: rest });
        }
        Ok(blocks)
    }

    pub fn split(&self, block: Block, random: &mut Random) -> Result<Vec<Image>> {
        let degree = block.degree;
        split(self.ring, block, |piece| {
            // The trace of a random element is a random number modulo each factor.
            let mut conjugate = trimmed(self.ring.field.point(piece.len() - 1, random));
            let mut trace = vec![Modular::ZERO; self.modulus.len()];
            for _ in 0..degree {
                self.ring.accumulate(&mut trace, &conjugate, self.ring.field.one())?;
                conjugate = self.apply(&conjugate)?;
            }
            Ok(self.ring.divide(&trimmed(trace), piece)?.1)
        })
    }
}

/// The distinct roots of a polynomial that is not 0.
pub(in crate::algebra) fn roots(
    ring: ModularRing,
    image: &[Modular],
    random: &mut Random,
) -> Result<Vec<Modular>> {
    let (image, x) = (ring.monic(image), [Modular::ZERO, ring.field.one()]);
    let product = ring.gcd(&image, &ring.sub(&ring.pow_modulo(&x, ring.field.order(), &image)?, &x))?;
    let shifted = |_: &[Modular]| Ok(trimmed(ring.field.point(2, random)));
    let factors = split(ring, Block { degree: 1, product }, shifted)?;
    Ok(factors.iter().map(|factor| ring.field.neg(factor[0])).collect())
}

/// Separates the factors modulo which an element from `draw` is a square from the others.
fn split(
    ring: ModularRing,
    block: Block,
    mut draw: impl FnMut(&[Modular]) -> Result<Image>,
) -> Result<Vec<Image>> {
    let (mut pieces, mut factors) = (vec![block.product], Vec::new());
    while let Some(piece) = pieces.pop() {
        if piece.len() == block.degree + 1 {
            factors.push(piece);
        } else if piece.len() > 1 {
            let (drawn, order) = (draw(&piece)?, ring.field.order());
            let character = if order % 2 == 1 {
                ring.pow_modulo(&drawn, order / 2, &piece)?
            } else {
                // Every element is a square here, so its trace, 0 or 1, takes that role.
                let step = |sum: Image, _| {
                    Result::<Image>::Ok(ring.sub(&ring.mul_modulo(&sum, &sum, &piece)?, &drawn))
                };
                (0..order.ilog2()).try_fold(Vec::new(), step)?
            };
            let squares = ring.gcd(&piece, &ring.sub(&character, &[ring.field.one()]))?;
            pieces.extend([ring.divide(&piece, &squares)?.0, squares]);
        }
    }
    Ok(factors)
}
