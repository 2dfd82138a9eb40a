//! The determinant of a square matrix.

use num_traits::{One, Zero};

use super::{Echelon, Scalar};

/// Reducing a row by those before it keeps the determinant, and leaves a triangular matrix up to the
/// order of the pivots.
pub(crate) fn determinant(rows: impl IntoIterator<Item = Vec<Scalar>>) -> Scalar {
    let mut span = Echelon::default();
    let mut product = Scalar::one();
    for row in rows {
        let row = span.reduce(row);
        let Some(pivot) = row.iter().position(|entry| !entry.is_zero()) else { return Scalar::zero() };
        let inversions = span.rows().iter().filter(|(earlier, _)| *earlier > pivot).count();
        product *= if inversions % 2 == 1 { -&row[pivot] } else { row[pivot].clone() };
        span.insert(row);
    }
    product
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use num_traits::{One, Zero};

    use super::determinant;
    use crate::algebra::{Monomial, Polynomial, Power, Random, Scalar};

    fn row(entries: impl IntoIterator<Item = i64>) -> Vec<Scalar> {
        entries.into_iter().map(Scalar::from).collect()
    }

    #[test]
    fn has_the_sign_of_the_permutation() {
        assert_eq!(determinant([[0, 2, 1], [3, 0, 0], [0, 0, 5]].map(row)), row([-30])[0]);
        assert_eq!(determinant([[0, 2, 1], [0, 0, 5], [3, 0, 0]].map(row)), row([30])[0]);
    }

    /// Proposition 2.1 of the paper: for d = n − r + 1, the coefficients of the d-fold products of
    /// n forms in r variables have the product of all r-minors as their determinant, up to sign.
    #[test]
    fn the_products_of_forms_have_the_product_of_the_minors() {
        let mut random = Random::new(21);
        let mut vanished = Vec::new();
        for (n, r) in [(3, 2), (5, 2), (4, 3), (5, 3), (6, 3), (6, 4)].repeat(4) {
            let rows: Vec<_> = (0..n).map(|_| row((0..r).map(|_| random.between(-4, 4)))).collect();
            let forms = rows.iter().map(|entries| Polynomial::linear(&[entries.clone(), row([0])].concat()));
            let monomials: Vec<Monomial> = (0..r)
                .combinations_with_replacement(n - r + 1)
                .map(|variables| {
                    variables.iter().fold(Monomial::ONE, |all, &next| all.times(&Monomial::power(next, 1)))
                })
                .collect();
            let coefficients = |forms: Vec<Polynomial>| {
                let product = forms.iter().fold(Polynomial::one(), |product, form| &product * form);
                let at = |monomial: &Monomial| {
                    product.terms().find(|term| term.0 == *monomial).map_or(Scalar::zero(), |term| term.1)
                };
                monomials.iter().map(at).collect()
            };
            let minors =
                rows.iter().cloned().combinations(r).map(determinant).fold(Scalar::one(), |a, b| a * b);
            assert_eq!(
                determinant(forms.combinations(n - r + 1).map(coefficients)).power(2),
                minors.power(2)
            );
            vanished.push(minors.is_zero());
        }
        assert!(vanished.contains(&true) && vanished.contains(&false));
    }
}
