//! Decompositions over linear factors, through the public API.

mod examples;
mod long_sums;
mod properties;
mod reading;
mod requests;
mod support;
