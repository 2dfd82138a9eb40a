//! The entries of a table as the cells of a grid.

use std::collections::HashMap;

/// A larger grid would have cells too small to see.
const MAX_SIDE: usize = 400;

#[derive(Debug, PartialEq)]
pub struct Grid {
    /// The row and column of each entry, from 0.
    pub cells: Vec<[usize; 2]>,
    /// What rows and columns stand for.
    pub caption: &'static str,
}

impl Grid {
    /// A matrix keeps its shape, and rules get a row each and a column for each integral. A list is wrapped.
    pub fn of(names: &[String]) -> Option<Grid> {
        let side = names.len().isqrt().max(10) * 3 / 2;
        let wrapped = || Grid {
            cells: (0..names.len()).map(|entry| [entry / side, entry % side]).collect(),
            caption: "The entries, row by row.",
        };
        [matrix(names), rules(names), Some(wrapped())]
            .into_iter()
            .flatten()
            .find(|grid| grid.size().iter().all(|&side| side <= MAX_SIDE))
    }

    /// How many rows and columns there are.
    pub fn size(&self) -> [usize; 2] {
        [0, 1].map(|axis| self.cells.iter().map(|cell| cell[axis] + 1).max().unwrap_or(0))
    }
}

/// For names such as `m[2,3]`. Several matrices, as in `a[2,3]` and `b[2,3]` or `m[1,2,3]`, stand side by side.
/// The coefficients of the atoms in one element, such as `m[2,3]: log(x)`, share its cell.
fn matrix(names: &[String]) -> Option<Grid> {
    // Names like `f[2,1]: f[1,1]` look like matrix elements. If all have this form, they are rules.
    names.iter().any(|name| name.starts_with('[') || !name.contains(": ")).then_some(())?;
    let mut matrices = HashMap::new();
    let place = |name| {
        let name = str::split_once(name, ": ").map_or(name, |(element, _)| element);
        let mut parts = name.strip_suffix(']')?.rsplitn(3, [',', '[']);
        let mut index =
            || parts.next()?.trim().parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < MAX_SIDE);
        let (column, row) = (index()?, index()?);
        Some((number(&mut matrices, parts.next()?), row, column))
    };
    let places: Vec<_> = names.iter().map(String::as_str).map(place).collect::<Option<_>>()?;
    let width = places.iter().map(|place| place.2).max()? + 2;
    let cells = places.into_iter().map(|(matrix, row, column)| [row, matrix * width + column]).collect();
    let caption = match matrices.len() {
        1 => "Rows and columns are those of the matrix. A blank cell is zero.",
        _ => {
            "The matrices stand side by side, in their order. A blank cell is zero; point at another for its name."
        }
    };
    Some(Grid { cells, caption })
}

/// For names such as `box[2,1]: box[1,1]`.
fn rules(names: &[String]) -> Option<Grid> {
    let (mut rows, mut columns) = (HashMap::new(), HashMap::new());
    let cell = |name| {
        str::split_once(name, ": ")
            .map(|(row, column)| [number(&mut rows, row), number(&mut columns, column)])
    };
    let cells = names.iter().map(String::as_str).map(cell).collect::<Option<_>>()?;
    Some(Grid {
        cells,
        caption: "A row for each rule or sum, and a column for each integral or special function.",
    })
}

/// Numbers the keys in the order in which they first come.
fn number<'a>(known: &mut HashMap<&'a str, usize>, key: &'a str) -> usize {
    let next = known.len();
    *known.entry(key).or_insert(next)
}

#[cfg(test)]
mod tests {
    use super::Grid;

    fn cells(names: &[&str]) -> Vec<[usize; 2]> {
        Grid::of(&names.iter().map(|&name| name.to_owned()).collect::<Vec<_>>()).unwrap().cells
    }

    #[test]
    fn each_kind_of_table_has_its_shape() {
        assert_eq!(cells(&["m[1,2]", "m[3,1]"]), [[0, 1], [2, 0]]);
        assert_eq!(cells(&["m[1,2]", "m[3,1]: log(x)", "m[3,1]"]), [[0, 1], [2, 0], [2, 0]]);
        assert_eq!(cells(&["[1,1,2]", "[2,1,1]"]), [[0, 1], [0, 3]]);
        assert_eq!(cells(&["f[2,1]: f[1,1]", "f[3,1]: f[1,2]", "f[3,1]: f[1,1]"]), [[0, 0], [1, 1], [1, 0]]);
        assert_eq!(cells(&["m[1]", "m[99999999999,1]"]), [[0, 0], [0, 1]]);
    }
}
