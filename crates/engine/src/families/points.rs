//! A list of points, as people type it: `(0,0), (1/2,1)`, `[[0,0],[1,2]]`, `0,0; 1,2`, or one a line.

use super::at_most;
use crate::algebra::Scalar;
use crate::control::Control;
use crate::error::{Fault, Result};
use crate::function::read_number;

const OPENING: [char; 3] = ['(', '[', '{'];
const CLOSING: [char; 3] = [')', ']', '}'];

#[derive(Debug, thiserror::Error)]
enum PointsFault {
    #[error("no point is given")]
    Empty,
    #[error("the brackets do not make a list of points")]
    Brackets,
    #[error(
        "the points differ in their number of coordinates: the first has {expected}, and point {position} has {found}"
    )]
    Ragged { position: usize, expected: usize, found: usize },
}

impl Fault for PointsFault {
    fn hint(&self) -> Option<String> {
        Some("write the points like this: (0, 0), (1, 0), (1/2, 1)".into())
    }
}

/// At least one point and at most `limit`, all with the same number of coordinates.
pub(super) fn read_points(text: &str, limit: usize, control: &Control) -> Result<Vec<Vec<Scalar>>> {
    let texts = if text.contains(OPENING) || text.contains(CLOSING) {
        bracketed(text).ok_or(PointsFault::Brackets)?
    } else {
        text.split([';', '\n']).filter(|point| !point.trim().is_empty()).collect()
    };
    at_most(limit, "points", texts.len())?;
    let mut points: Vec<Vec<Scalar>> = Vec::new();
    for text in texts {
        let entries: Vec<&str> =
            if text.contains(',') { text.split(',').collect() } else { text.split_whitespace().collect() };
        let (expected, found) = (points.first().map_or(entries.len(), Vec::len), entries.len());
        if found != expected {
            return Err(PointsFault::Ragged { position: points.len() + 1, expected, found }.into());
        }
        points.push(
            entries
                .iter()
                .map(|entry| Ok(read_number(entry.trim(), control)?.into()))
                .collect::<Result<_>>()?,
        );
    }
    if points.first().is_none_or(Vec::is_empty) {
        return Err(PointsFault::Empty.into());
    }
    Ok(points)
}

/// What stands in each pair of brackets, in a list of them that may itself stand in one pair.
fn bracketed(text: &str) -> Option<Vec<&str>> {
    let is_separator = |character: char| character.is_whitespace() || character == ',' || character == ';';
    let mut rest = text.trim();
    if let Some(inner) = rest.strip_prefix(OPENING).filter(|inner| inner.trim_start().starts_with(OPENING)) {
        rest = inner.strip_suffix(CLOSING)?.trim_start();
    }
    let mut points = Vec::new();
    while !rest.is_empty() {
        let (point, after) = rest.strip_prefix(OPENING)?.split_once(CLOSING)?;
        if point.contains(OPENING) {
            return None;
        }
        points.push(point);
        rest = after.trim_start_matches(is_separator);
    }
    Some(points)
}
