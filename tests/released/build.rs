//! Unpacks the release's own `crates/cli` and `crates/wasm`. A clone may have no history to take them from.
//!
//! The archive is the output of `git archive --format=tar.gz 96b7c68 crates/cli/src crates/wasm/src`.

use std::path::PathBuf;
use std::{env, fs, io};

const ARCHIVE: &str = "../data/version-1/sources.tar.gz";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed={ARCHIVE}");
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    tar::Archive::new(flate2::read::GzDecoder::new(fs::File::open(ARCHIVE)?)).unpack(&folder)?;
    // A file that `include!` reads cannot document its crate.
    for root in ["crates/cli/src/main.rs", "crates/wasm/src/lib.rs"].map(|root| folder.join(root)) {
        fs::write(&root, fs::read_to_string(&root)?.replace("//!", "//"))?;
    }
    Ok(())
}
