//! Decompositions over linear factors, through the public API.

mod examples;
mod properties;
mod reading;
mod requests;
mod support;
