//! Checks of our own results before they are given out, and of other people's sums.

pub(super) mod at_point;
pub(super) mod summands;
mod verify;
pub(super) mod witness;

pub(crate) use verify::verify;
