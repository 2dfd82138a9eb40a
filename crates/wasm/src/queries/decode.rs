//! The text of a file.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use hyperapart::{Control, ErrorClass};
use serde::{Deserialize, Serialize};

use super::{Lane, Query};
use crate::{Failure, Session, Source};

/// Asked of [`Decode::source`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Decode;

impl Decode {
    /// The page holds several copies of its input, so it takes less than the command line does.
    pub const MAX_BYTES: usize = 64_000_000;

    /// Messages hold only strings, so the bytes travel in base64.
    pub fn source(bytes: &[u8]) -> Source {
        Source::of(&STANDARD.encode(bytes))
    }

    pub fn too_large() -> Failure {
        let message =
            format!("it holds more than the {} MB that the page takes", Self::MAX_BYTES / 1_000_000);
        Failure::new(ErrorClass::Limit, message).with_hint("the command line takes larger files")
    }
}

impl Query for Decode {
    const NAME: &str = "decode";
    const LANE: Lane = Lane::Files;
    type Answer = String;

    fn answer(&self, source: &Source, _: &mut Session, _: &Control) -> Result<String, Failure> {
        let bytes = STANDARD
            .decode(&*source.text)
            .map_err(|error| Failure::new(ErrorClass::Internal, error.to_string()))?;
        let text = hyperapart::decode(bytes)?;
        if text.len() > Self::MAX_BYTES { Err(Self::too_large()) } else { Ok(text) }
    }
}
