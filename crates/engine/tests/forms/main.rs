//! Nonlinear factors, chosen denominators, and the independent and one-variable forms.
//!
//! The engine holds every sum against its input, so these tests ask about shape and degree.

mod chosen;
mod compact;
mod groebner;
mod high_powers;
mod independent;
mod nonlinear;
mod one_variable;
mod quadrics;
mod support;
