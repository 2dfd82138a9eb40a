//! The braid arrangement Bᵣ: the hyperplanes xᵢ = xⱼ. Its flats are the partitions of {1, …, r}.

use super::at_most;
use crate::control::Control;
use crate::error::{Fault, Result};
use crate::limits::MAX_VARIABLES;
use crate::model::PartitionType;

/// Its factorial still fits in a word.
const MAX_POINTS: usize = 20;
/// B₉ has 21,147 flats.
const MAX_POINTS_LISTED: usize = 9;

#[derive(Debug, thiserror::Error)]
enum BraidFault {
    #[error("at least 2 variables are needed for a difference of two")]
    TooFew,
    #[error("an ordering of {length} variables must have each of 1 to {length} once, but it lacks {missing}")]
    NoOrdering { length: usize, missing: usize },
}

impl Fault for BraidFault {}

/// 1 over the product of all xᵢ − xⱼ with i < j ≤ `r`: a function whose poles are Bᵣ.
///
/// # Errors
///
/// Unless `r` is from 2 to 20.
pub fn braid(r: usize) -> Result<String> {
    check_count(r, MAX_POINTS)?;
    Ok(over_differences((1..=r).flat_map(|i| (i + 1..=r).map(move |j| (i, j)))))
}

/// The Parke–Taylor factor of a cyclic `ordering` of 1, …, r: 1 over the differences of neighbours.
///
/// # Errors
///
/// Unless `ordering` has each of 1 to r once, for an r from 2 to 256.
pub fn parke_taylor(ordering: &[usize]) -> Result<String> {
    let length = ordering.len();
    check_count(length, MAX_VARIABLES)?;
    if let Some(missing) = (1..=length).find(|label| !ordering.contains(label)) {
        return Err(BraidFault::NoOrdering { length, missing }.into());
    }
    Ok(over_differences(ordering.iter().copied().zip(ordering.iter().copied().cycle().skip(1))))
}

/// The flats of Bᵣ by the sizes of their blocks. A type comes before all that it dominates, and its
/// flats are at least as large as theirs (Proposition 3.3 of the paper).
///
/// # Errors
///
/// Unless `r` is from 2 to 20.
pub fn braid_types(r: usize, control: &Control) -> Result<Vec<PartitionType>> {
    check_count(r, MAX_POINTS)?;
    let partitions = partitions(r, r);
    let flats = (r <= MAX_POINTS_LISTED).then(|| set_partitions(r));
    let mut types = Vec::with_capacity(partitions.len());
    for partition in &partitions {
        control.work(partitions.len() + flats.as_ref().map_or(0, Vec::len))?;
        let below = just_below(partition);
        let has_type = |blocks: &&Vec<Vec<usize>>| blocks.iter().map(Vec::len).eq(partition.iter().copied());
        let factorial = |n: usize| (1..=n as u64).product::<u64>();
        let repeats = partition.chunk_by(|a, b| a == b).map(<[usize]>::len);
        types.push(PartitionType {
            partition: partition.clone(),
            count: partition
                .iter()
                .copied()
                .chain(repeats)
                .fold(factorial(r), |count, n| count / factorial(n)),
            size: partition.iter().map(|block| block * (block - 1) / 2).sum(),
            rank: r - partition.len(),
            covers: (0..partitions.len()).filter(|&other| below.contains(&partitions[other])).collect(),
            flats: flats.as_ref().map(|flats| flats.iter().filter(has_type).cloned().collect()),
        });
    }
    Ok(types)
}

fn check_count(count: usize, limit: usize) -> Result<()> {
    if count < 2 {
        return Err(BraidFault::TooFew.into());
    }
    Ok(at_most(limit, "variables", count)?)
}

fn over_differences(pairs: impl Iterator<Item = (usize, usize)>) -> String {
    format!("1/({})", pairs.map(|(i, j)| format!("(x{i} - x{j})")).collect::<Vec<_>>().join("*"))
}

/// The partitions of `total` with parts of at most `largest`, in falling lexicographic order.
fn partitions(total: usize, largest: usize) -> Vec<Vec<usize>> {
    if total == 0 {
        return vec![Vec::new()];
    }
    let with_first =
        |first| partitions(total - first, first).into_iter().map(move |rest| [vec![first], rest].concat());
    (1..=largest.min(total)).rev().flat_map(with_first).collect()
}

/// What dominance order has just below `partition`: one unit moves to the next part, or to a part
/// that it then equals (Brylawski).
fn just_below(partition: &[usize]) -> Vec<Vec<usize>> {
    let padded = [partition, &[0]].concat();
    let moves = (0..padded.len()).flat_map(|from| (from + 1..padded.len()).map(move |to| (from, to)));
    let least = moves.filter(|&(from, to)| to == from + 1 || padded[from] == padded[to] + 2);
    let moved = least.map(|(from, to)| {
        let mut parts = padded.clone();
        parts[from] -= 1;
        parts[to] += 1;
        parts
    });
    let falling = moved.filter(|parts| parts.is_sorted_by(|a, b| a >= b));
    falling.map(|parts| parts.into_iter().filter(|&part| part > 0).collect()).collect()
}

/// The partitions of {1, …, r}, each with its largest blocks first.
fn set_partitions(r: usize) -> Vec<Vec<Vec<usize>>> {
    let mut all: Vec<Vec<Vec<usize>>> = vec![Vec::new()];
    for label in 1..=r {
        let place = |blocks: &Vec<Vec<usize>>, block: usize| {
            let mut blocks = blocks.clone();
            blocks.resize(blocks.len().max(block + 1), Vec::new());
            blocks[block].push(label);
            blocks
        };
        all =
            all.iter().flat_map(|blocks| (0..=blocks.len()).map(move |block| place(blocks, block))).collect();
    }
    all.iter_mut().for_each(|blocks| blocks.sort_by_cached_key(|block| std::cmp::Reverse(block.len())));
    all.sort();
    all
}
