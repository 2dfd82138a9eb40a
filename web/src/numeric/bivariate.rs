//! A dense polynomial in the two coordinates (u, v) of a picture.

use glam::{DVec2, dvec2};

/// The polynomial `normal · (u, v) + constant`, and the line where it vanishes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line {
    pub normal: DVec2,
    pub constant: f64,
}

impl Line {
    pub fn value(self, point: DVec2) -> f64 {
        self.normal.dot(point) + self.constant
    }

    pub fn distance(self, point: DVec2) -> f64 {
        self.value(point).abs() / self.normal.length()
    }

    /// The point of the line that is nearest to `point`.
    pub fn foot(self, point: DVec2) -> DVec2 {
        point - self.normal * (self.value(point) / self.normal.length_squared())
    }

    /// A unit vector along the line.
    pub fn direction(self) -> DVec2 {
        self.normal.perp().normalize_or_zero()
    }

    /// Where two lines meet, unless they are parallel.
    pub fn meet(self, other: Self) -> Option<DVec2> {
        let determinant = self.normal.perp_dot(other.normal);
        (determinant.abs() > 1e-12 * self.normal.length() * other.normal.length())
            .then(|| (other.normal * self.constant - self.normal * other.constant).perp() / determinant)
    }
}

/// `rows[i][j]` is the coefficient of uⁱvʲ.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Bivariate {
    rows: Vec<Vec<f64>>,
}

impl Bivariate {
    pub fn constant(value: f64) -> Self {
        Self { rows: vec![vec![value]] }
    }

    /// About how many multiplications one value takes.
    pub fn cost(&self) -> usize {
        self.rows.iter().map(|row| row.len().max(1)).sum()
    }

    /// How many multiplications one value takes once v is fixed.
    pub fn cost_in_row(&self) -> usize {
        self.rows.len()
    }

    fn add_at(&mut self, i: usize, j: usize, value: f64) {
        if value == 0.0 {
            return;
        }
        if self.rows.len() <= i {
            self.rows.resize(i + 1, Vec::new());
        }
        let row = &mut self.rows[i];
        if row.len() <= j {
            row.resize(j + 1, 0.0);
        }
        row[j] += value;
    }

    fn entries(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        (self.rows.iter().enumerate())
            .flat_map(|(i, row)| row.iter().enumerate().map(move |(j, &value)| (i, j, value)))
            .filter(|&(_, _, value)| value != 0.0)
    }

    pub fn add(&mut self, other: &Self) {
        other.entries().for_each(|(i, j, value)| self.add_at(i, j, value));
    }

    pub fn times(&self, form: Line) -> Self {
        let mut product = Self::default();
        for (i, j, value) in self.entries() {
            product.add_at(i + 1, j, value * form.normal.x);
            product.add_at(i, j + 1, value * form.normal.y);
            product.add_at(i, j, value * form.constant);
        }
        product
    }

    /// The total degree; `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.entries().map(|(i, j, _)| i + j).max()
    }

    /// The line where it vanishes, if its degree is one.
    pub fn line(&self) -> Option<Line> {
        let at = |i: usize, j: usize| self.rows.get(i).and_then(|row| row.get(j)).copied().unwrap_or(0.0);
        (self.degree() == Some(1)).then(|| Line { normal: dvec2(at(1, 0), at(0, 1)), constant: at(0, 0) })
    }

    /// The coefficients of the powers of u, with v fixed.
    pub fn row(&self, v: f64) -> Vec<f64> {
        self.rows.iter().map(|row| horner(row, v)).collect()
    }

    pub fn value(&self, point: DVec2) -> f64 {
        self.rows.iter().rev().fold(0.0, |sum, row| sum * point.x + horner(row, point.y))
    }

    /// Its linear approximation at `point`, as a function of the offset from there.
    pub fn tangent(&self, point: DVec2) -> Line {
        let (mut constant, mut normal) = (0.0, DVec2::ZERO);
        for row in self.rows.iter().rev() {
            let step =
                |(value, slope): (f64, f64), own: &f64| (value * point.y + own, slope * point.y + value);
            let (value, slope) = row.iter().rev().fold((0.0, 0.0), step);
            normal = normal * point.x + dvec2(constant, slope);
            constant = constant * point.x + value;
        }
        Line { normal, constant }
    }
}

/// The value of a polynomial in one variable, lowest coefficient first.
pub(super) fn horner(coefficients: &[f64], at: f64) -> f64 {
    coefficients.iter().rev().fold(0.0, |sum, coefficient| sum * at + coefficient)
}

#[cfg(test)]
mod tests {
    use glam::dvec2;

    use super::{Bivariate, Line};

    const DIAGONAL: Line = Line { normal: dvec2(1.0, 1.0), constant: -3.0 };

    #[test]
    fn lines_meet_unless_parallel() {
        assert_eq!(DIAGONAL.meet(Line { normal: dvec2(2.0, 0.0), constant: -2.0 }), Some(dvec2(1.0, 2.0)));
        assert_eq!(DIAGONAL.meet(Line { normal: dvec2(-2.0, -2.0), constant: 1.0 }), None);
    }

    #[test]
    fn a_square_is_no_line() {
        let form = Bivariate::constant(1.0).times(DIAGONAL);
        assert_eq!(form.line(), Some(DIAGONAL));
        assert_eq!(form.times(DIAGONAL).line(), None);
        assert_eq!(form.times(DIAGONAL).value(dvec2(5.0, 1.0)), 9.0);
    }
}
