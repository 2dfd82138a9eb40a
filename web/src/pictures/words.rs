//! Flats in words.

use hyperapart::report::Flat;

use crate::typeset::label;

/// "{ℓ₁, ℓ₃}".
pub fn flat_name(factors: &[usize]) -> String {
    format!("{{{}}}", factors.iter().map(|&factor| label(factor)).collect::<Vec<_>>().join(", "))
}

/// "size 3 − vanishing order 1 = pole order 2".
pub fn orders(flat: &Flat) -> String {
    match flat.vanishing_order.zip(flat.pole_order) {
        Some((vanishing, pole)) => {
            format!("size {} − vanishing order {vanishing} = pole order {pole}", flat.size)
        }
        None => format!("size {}", flat.size),
    }
}
