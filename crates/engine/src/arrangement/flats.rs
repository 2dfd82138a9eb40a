//! A walk that meets each flat once: a flat is a set of factors that is its own closure.
//!
//! A flat is reached along its first basis in the order of the factors. A factor that was passed
//! over on the way can never join later, which bounds the size of all flats further on.

use super::Arrangement;
use super::contraction::Class;
use crate::budget;
use crate::control::Control;
use crate::error::Result;

const WORK_PER_FLAT: usize = 20;

#[derive(Clone, Debug)]
pub(super) struct Flat {
    /// Sorted.
    pub factors: Vec<usize>,
    pub basis: Vec<usize>,
    /// The number of factors, with multiplicity.
    pub size: u32,
    /// Whether its hyperplanes have no common point in affine space.
    pub at_infinity: bool,
}

impl Flat {
    pub(super) fn rank(&self) -> usize {
        self.basis.len()
    }

    /// The factors of the flat that `class` adds to this one.
    pub(super) fn factors_with(&self, class: &Class) -> Vec<usize> {
        let mut factors = [self.factors.as_slice(), &class.factors].concat();
        factors.sort_unstable();
        factors
    }
}

/// The flats that a walk is after.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Extent {
    All,
    UpToRank(usize),
    /// Those of at least this size whose hyperplanes meet.
    FromSize(u32),
}

impl Extent {
    pub(super) fn has(self, flat: &Flat) -> bool {
        match self {
            Extent::All => true,
            Extent::UpToRank(rank) => flat.rank() <= rank,
            Extent::FromSize(size) => flat.size >= size && !flat.at_infinity,
        }
    }

    fn goes_above(self, flat: &Flat) -> bool {
        match self {
            Extent::All => true,
            Extent::UpToRank(rank) => flat.rank() < rank,
            Extent::FromSize(_) => !flat.at_infinity,
        }
    }
}

/// Where the walk goes after a flat.
pub(super) enum Next {
    Above,
    Beside,
    Stop,
}

/// Sees a flat and the classes of the factors outside it; none if the extent ends with it.
type Visit<'a> = dyn FnMut(&Flat, &[Class]) -> Next + 'a;

impl Arrangement {
    /// Visits the flats of `extent`, and the others on the way to them. Tells
    /// whether it came to the end.
    pub(super) fn walk(&self, extent: Extent, visit: &mut Visit<'_>, control: &Control) -> Result<bool> {
        let zero = self.factors.iter().position(|factor| factor.polynomial.is_zero());
        let least = Flat {
            factors: zero.into_iter().collect(),
            basis: Vec::new(),
            size: self.zero_form_count(),
            at_infinity: false,
        };
        let outside = if extent.goes_above(&least) { Class::all(self) } else { Vec::new() };
        walk_from(&least, &outside, extent, visit, control)
    }

    /// Whether the hyperplanes are in general position: any of them up to the rank meet in the
    /// expected codimension, and more meet only if all do. `None` if that takes too long to decide.
    pub(super) fn is_generic(&self, control: &Control) -> Result<Option<bool>> {
        if self.zero_form_count() > 0 || self.require_linear().is_err() {
            return Ok(Some(false));
        }
        let (rank, central) = self.rank_and_centrality(control)?;
        if self.form_count() as usize == rank {
            return Ok(Some(true));
        }
        let repeats = self.factors.iter().any(|factor| factor.multiplicity > 1);
        let mut visit = |flat: &Flat, outside: &[Class]| {
            let covers_are_points = flat.rank() + 1 >= rank;
            let is_simple = |class: &Class| class.weight == 1 && !class.is_constant();
            if repeats || !(central && covers_are_points || outside.iter().all(is_simple)) {
                Next::Stop
            } else if covers_are_points {
                Next::Beside
            } else {
                Next::Above
            }
        };
        control.within(budget::GENERAL_POSITION, || self.walk(Extent::All, &mut visit, control))
    }
}

/// The depth of the recursion is the rank, which the limit on variables bounds.
fn walk_from(
    flat: &Flat,
    outside: &[Class],
    extent: Extent,
    visit: &mut Visit<'_>,
    control: &Control,
) -> Result<bool> {
    control.work(WORK_PER_FLAT + flat.factors.len() + outside.len())?;
    match visit(flat, outside) {
        Next::Above => {}
        Next::Beside => return Ok(true),
        Next::Stop => return Ok(false),
    }
    let passed = outside.partition_point(|class| class.factors.first() < flat.basis.last());
    let mut reach = flat.size + outside[passed..].iter().map(|class| class.weight).sum::<u32>();
    for (place, class) in outside.iter().enumerate().skip(passed) {
        if matches!(extent, Extent::FromSize(size) if reach < size) {
            break;
        }
        let cover = Flat {
            factors: flat.factors_with(class),
            basis: [&flat.basis, &class.factors[..1]].concat(),
            size: flat.size + class.weight,
            at_infinity: flat.at_infinity || class.is_constant(),
        };
        let others = outside[..place].iter().chain(&outside[place + 1..]);
        let others = if extent.goes_above(&cover) { class.restrict(others, control)? } else { Vec::new() };
        if !walk_from(&cover, &others, extent, visit, control)? {
            return Ok(false);
        }
        reach -= class.weight;
    }
    Ok(true)
}
