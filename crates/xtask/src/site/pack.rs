//! Packing the site's WebAssembly with xz. docs/performance.md compares that with gzip.

use std::io::Write;

use anyhow::Result;
use lzma_rust2::{CheckType, XzOptions, XzWriter};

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
