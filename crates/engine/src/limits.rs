//! The limits that keep a refusal quick and memory bounded, whatever the input.

use crate::error::{Detail, ErrorClass, Fault, Result};

/// The greatest exponent, and the greatest total degree of a numerator or denominator.
pub(crate) const MAX_DEGREE: u64 = 10_000;
/// The most distinct variables in one function.
pub(crate) const MAX_VARIABLES: usize = 256;
/// The greatest degree of a number field.
pub(crate) const MAX_FIELD_DEGREE: u32 = 32;
/// The most bytes that one polynomial, or one list of terms, may take.
pub(crate) const MAX_BYTES: u64 = 200 << 20;
/// The most bits in a number that a power produces. Numbers that are typed out have no limit.
pub(crate) const MAX_POWER_BITS: u64 = 1 << 22;

/// Refuses a polynomial, or a list of terms, that takes more than [`MAX_BYTES`].
#[inline]
pub(crate) fn check_size(bytes: u64) -> Result<()> {
    if bytes > MAX_BYTES { Err(Limit::Size.into()) } else { Ok(()) }
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Limit {
    #[error("the degree passes the limit of {MAX_DEGREE}")]
    Degree,
    #[error("the number of variables passes the limit of {MAX_VARIABLES}")]
    Variables,
    #[error("an intermediate result passes the limit on size, {} MB", MAX_BYTES >> 20)]
    Size,
    #[error("this power passes the limit on the size of a number, {MAX_POWER_BITS} bits")]
    NumberSize,
    #[error("the degree of the field passes the limit of {MAX_FIELD_DEGREE}")]
    FieldDegree,
}

impl Fault for Limit {
    fn class(&self) -> ErrorClass {
        ErrorClass::Limit
    }

    fn detail(&self) -> Detail {
        match self {
            Limit::Degree => Detail::DegreeLimit { limit: MAX_DEGREE },
            Limit::Variables => Detail::VariableLimit { limit: MAX_VARIABLES },
            Limit::Size => Detail::SizeLimit { bytes: MAX_BYTES },
            Limit::NumberSize => Detail::SizeLimit { bytes: MAX_POWER_BITS / 8 },
            Limit::FieldDegree => Detail::FieldDegreeLimit { limit: MAX_FIELD_DEGREE },
        }
    }

    fn hint(&self) -> Option<String> {
        let hint = match self {
            Limit::Degree | Limit::NumberSize => "check the exponents",
            Limit::FieldDegree => "adjoin fewer numbers, or make one a variable (--symbols)",
            Limit::Variables | Limit::Size => {
                "check the exponents, fix a variable to a number, or decompose the input in parts"
            }
        };
        Some(hint.into())
    }
}
