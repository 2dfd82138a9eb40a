//! Flats, ideals, spaces of decompositions, verdicts on sums and the families, through the facade.

mod criterion;
mod families;
mod intersections;
mod lattice;
mod polytopes;
mod space;
mod support;
mod verify;
