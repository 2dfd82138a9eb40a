//! Small pieces of prose that several views share.

use hyperapart::report::Flat;

use crate::typeset::label;

/// "a", "a and b", "a, b and c".
pub fn list(items: impl IntoIterator<Item = String>) -> String {
    match &items.into_iter().collect::<Vec<_>>()[..] {
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., last] => format!("{} and {last}", most.join(", ")),
    }
}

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

#[cfg(test)]
mod tests {
    use super::list;

    #[test]
    fn a_list_reads_as_english() {
        assert_eq!(list(["a", "b", "c"].map(str::to_owned)), "a, b and c");
    }
}
