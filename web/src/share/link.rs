//! A link's fragment: `v1=`, then the snapshot's JSON, compressed by zlib, in URL-safe base64.
//!
//! The checksum of zlib means that a damaged link is refused rather than read as another function.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit;

use super::Unreadable;
use crate::browser::address::site;
use crate::state::Snapshot;

/// Mail and chat programs cut longer links.
const MAX_FRAGMENT_BYTES: usize = 16_000;
/// What a fragment may expand to.
const MAX_JSON_BYTES: usize = 200_000;
const COMPRESSION_LEVEL: u8 = 6;

/// The fragment, without `#`; or `None` if the snapshot is too large for a link.
pub fn encode(snapshot: &Snapshot) -> Option<String> {
    if snapshot.source.text.len() > MAX_JSON_BYTES {
        return None;
    }
    let json = serde_json::to_vec(snapshot).ok().filter(|json| json.len() < MAX_JSON_BYTES)?;
    let fragment = format!("v1={}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(&json, COMPRESSION_LEVEL)));
    (fragment.len() <= MAX_FRAGMENT_BYTES).then_some(fragment)
}

/// The whole link to the full page.
pub fn address(snapshot: &Snapshot) -> Option<String> {
    Some(format!("{}#{}", site(), encode(snapshot)?))
}

/// Reads a fragment, without `#`.
pub fn decode(fragment: &str) -> Result<Snapshot, Unreadable> {
    let (version, data) =
        fragment.strip_prefix('v').and_then(|rest| rest.split_once('=')).unwrap_or_default();
    match version.parse::<u32>() {
        Ok(1) => {}
        Ok(2..) => return Err(Unreadable::Newer),
        _ => return Err(Unreadable::Damaged),
    }
    let compressed = URL_SAFE_NO_PAD.decode(data).ok();
    let json = compressed.and_then(|bytes| decompress_to_vec_zlib_with_limit(&bytes, MAX_JSON_BYTES).ok());
    json.and_then(|json| serde_json::from_str(str::from_utf8(&json).ok()?).ok()).ok_or(Unreadable::Damaged)
}

#[cfg(test)]
mod tests {
    use base64::Engine;
    use hyperapart_wasm::Source;
    use proptest::prelude::{ProptestConfig, any};
    use proptest::test_runner::RngSeed;
    use proptest::{prop_assert, prop_assert_eq, proptest};

    use super::{MAX_JSON_BYTES, URL_SAFE_NO_PAD, Unreadable, compress_to_vec_zlib, decode, encode};
    use crate::state::Snapshot;

    fn snapshot(text: &str) -> Snapshot {
        Snapshot { source: Source::of(text), off: [2].into(), ..Snapshot::default() }
    }

    #[test]
    fn versions_are_told_apart() {
        assert_eq!(decode("v2=abc"), Err(Unreadable::Newer));
        for damaged in ["", "v1", "v1=", "v0=abc", "v1=%%%", "section-2"] {
            assert_eq!(decode(damaged), Err(Unreadable::Damaged), "{damaged}");
        }
    }

    #[test]
    fn size_is_bounded_both_ways() {
        let text = "x".repeat(MAX_JSON_BYTES);
        assert_eq!(encode(&snapshot(&text)), None);
        let bomb = compress_to_vec_zlib(&serde_json::to_vec(&snapshot(&text)).unwrap(), 6);
        assert_eq!(decode(&format!("v1={}", URL_SAFE_NO_PAD.encode(bomb))), Err(Unreadable::Damaged));
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn links_read_back(text in any::<String>()) {
            prop_assert_eq!(decode(&encode(&snapshot(&text)).unwrap()), Ok(snapshot(&text)));
        }

        #[test]
        fn damage_never_gives_another_snapshot(place in any::<usize>(), letter in "[a-zA-Z0-9]") {
            let original = snapshot("1/(x*y*(x+y))");
            let mut fragment = encode(&original).unwrap();
            let place = place % fragment.len();
            prop_assert!(decode(&fragment[..place]).is_err());
            fragment.replace_range(place..=place, &letter);
            prop_assert!(decode(&fragment).ok().is_none_or(|read| read == original));
        }
    }
}
