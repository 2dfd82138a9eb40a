//! No link or saved file makes its decoder panic, and whatever is decoded survives being shared again.

#![no_main]

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use hyperapart_web::share::{link, saved};
use miniz_oxide::deflate::compress_to_vec_zlib;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    // Packing the bytes properly lets the fuzzer past the checksum, to the JSON.
    let packed = format!("v1={}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(bytes, 0)));
    for snapshot in [link::decode(&text), link::decode(&packed), saved::decode(&text)].into_iter().flatten() {
        let file = saved::encode(&snapshot);
        assert!(saved::decode(&file).is_ok(), "{file}");
        assert!(link::encode(&snapshot).is_none_or(|fragment| link::decode(&fragment).is_ok()), "{file}");
    }
});
