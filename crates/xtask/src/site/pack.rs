//! Packing the site's files. docs/performance.md compares xz with zlib.

use std::io::Write;

use anyhow::Result;
use lzma_rust2::{CheckType, XzOptions, XzWriter};

/// For the style sheet and the generated scripts, in which no string spans lines.
pub fn unindented(text: &str) -> Vec<u8> {
    let lines = text.lines().map(str::trim_start).filter(|line| !line.is_empty());
    lines.flat_map(|line| line.bytes().chain([b'\n'])).collect()
}

/// Browsers unpack this themselves, without holding up the page. A host might undo gzip on the way, but not this.
pub fn zlib(contents: &[u8]) -> Vec<u8> {
    miniz_oxide::deflate::compress_to_vec_zlib(contents, 9)
}

/// The smaller, for what a first visit waits for.
pub fn xz(contents: &[u8]) -> Result<Vec<u8>> {
    let mut options = XzOptions::with_preset(9);
    options.set_check_sum_type(CheckType::Crc32);
    // The unpacker allocates this much.
    options.lzma_options.dict_size = u32::try_from(contents.len().next_power_of_two())?;
    // WebAssembly is not aligned.
    options.lzma_options.pb = 0;
    let mut writer = XzWriter::new(Vec::new(), options)?;
    writer.write_all(contents)?;
    Ok(writer.finish()?)
}
