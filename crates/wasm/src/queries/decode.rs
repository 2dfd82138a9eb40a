//! The text of a file.

use std::rc::Rc;

use hyperapart::{Control, ErrorClass};
use serde::{Deserialize, Serialize};

use super::{Lane, Query};
use crate::{Failure, Session, Source};

/// Unpacks and decodes the bytes of a file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Decode {
    #[serde(skip)]
    pub bytes: Rc<[u8]>,
}

impl Decode {
    /// Lower than the command line's limit, since the page holds several copies of its input.
    pub const MAX_BYTES: usize = 64_000_000;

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

    fn bytes(&self) -> Rc<[u8]> {
        self.bytes.clone()
    }

    fn with_bytes(self, bytes: Rc<[u8]>) -> Self {
        Decode { bytes }
    }

    fn answer(&self, _: &Source, _: &mut Session, _: &Control) -> Result<String, Failure> {
        let text = hyperapart::decode(self.bytes.to_vec())?;
        if text.len() > Self::MAX_BYTES { Err(Self::too_large()) } else { Ok(text) }
    }
}
