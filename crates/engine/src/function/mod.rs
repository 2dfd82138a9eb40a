//! A rational function in lowest terms, and how an expression becomes one.

mod adjoin;
mod cancel;
mod constant;
mod divisor_factors;
mod evaluate;
mod fractions;
mod lift;
mod memo;
mod presenter;
mod product;
mod radicals;
mod reduced;
mod restore;
mod sample;
mod variables;

pub(crate) use adjoin::{FieldChoice, KnownFields, adjoin_root_of, chosen_field};
pub(crate) use constant::read_number;
pub(crate) use fractions::{Evaluated, Fractions};
pub(crate) use memo::Factoriser;
pub(crate) use presenter::Presenter;
pub(crate) use radicals::is_real_root;
pub(crate) use reduced::{Factor, Function};
pub(crate) use restore::Restoration;
pub(crate) use sample::{projected_value, value_in};
pub(crate) use variables::{positions, sorted_variables};
