//! Packing the site's WebAssembly with xz.
//!
//! That takes a quarter less than gzip, which is the best that many hosts do, and needs nothing of the host.

use std::fs;
use std::io::Write;

use anyhow::{Result, ensure};
use lzma_rust2::{CheckType, XzOptions, XzWriter};

use crate::process::root;
use crate::release::Files;

const UNPACKER: &str = "node_modules/xz-decompress/dist/package/xz-decompress.min.js";
/// Each module, and the files that name it.
const MODULES: [(&str, &[&str]); 2] =
    [("page_bg.wasm", &["index.html", "start.js"]), ("worker_bg.wasm", &["start-worker.js"])];
/// Larger than a module. The unpacker allocates this much.
const DICTIONARY_BYTES: u32 = 1 << 21;

/// Replaces the modules by packed ones, and adds the unpacker that web/static/fetch-wasm.js imports.
pub fn modules(files: &mut Files) -> Result<()> {
    for (name, users) in MODULES {
        let packed = xz(&files.remove(name).unwrap_or_default())?;
        files.insert(format!("{name}.xz"), packed);
        for user in users {
            replace(files, user, &format!("\"./{name}\""), &format!("\"./{name}.xz\""))?;
        }
    }
    // It is published as a CommonJS script.
    let unpacker = format!(
        "const module = {{}}, exports = {{}}, require = () => globalThis;\n{}\n\
         export const {{ XzReadableStream }} = module.exports;\n",
        fs::read_to_string(root().join(UNPACKER))?
    );
    files.insert("xz.js".into(), unpacker.into_bytes());
    replace(files, "index.html", "</head>", "  <link rel=\"modulepreload\" href=\"./xz.js\">\n  </head>")
}

fn xz(contents: &[u8]) -> Result<Vec<u8>> {
    ensure!(!contents.is_empty(), "Trunk left out a module");
    let mut options = XzOptions::with_preset(9);
    options.set_check_sum_type(CheckType::Crc32);
    options.lzma_options.dict_size = DICTIONARY_BYTES;
    // WebAssembly is not aligned.
    options.lzma_options.pb = 0;
    let mut writer = XzWriter::new(Vec::new(), options)?;
    writer.write_all(contents)?;
    Ok(writer.finish()?)
}

fn replace(files: &mut Files, name: &str, old: &str, new: &str) -> Result<()> {
    let text = String::from_utf8(files.remove(name).unwrap_or_default())?;
    ensure!(text.contains(old), "{name} must hold {old}");
    files.insert(name.into(), text.replace(old, new).into_bytes());
    Ok(())
}
