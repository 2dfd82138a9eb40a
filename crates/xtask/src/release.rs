//! Turning Trunk's output into a release.
//!
//! All that the page loads lies in one folder, named after a hash of its contents. So a page can only
//! ever meet the worker, styles and fonts that it was built with, whatever a cache holds.

use std::collections::BTreeMap;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use anyhow::{Context, Result, ensure};

const POLICY: &str = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; \
    connect-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' blob:; manifest-src 'self'; \
    base-uri 'none'; form-action 'none'";
const CHARSET: &str = r#"<meta charset="utf-8">"#;

type Files = BTreeMap<String, Vec<u8>>;

/// Replaces `dist` by the release made of the files in `staging`.
pub fn assemble(staging: &Path, dist: &Path) -> Result<()> {
    let mut files = Files::new();
    for entry in fs::read_dir(staging)? {
        let entry = entry?;
        if entry.file_type()?.is_file() {
            files.insert(entry.file_name().to_string_lossy().into_owned(), fs::read(entry.path())?);
        }
    }
    let release = arrange(files)?;
    if dist.exists() {
        fs::remove_dir_all(dist)?;
    }
    for (name, contents) in release {
        let path = dist.join(name);
        fs::create_dir_all(path.parent().unwrap_or(dist))?;
        fs::write(path, contents)?;
    }
    Ok(())
}

fn arrange(mut files: Files) -> Result<Files> {
    let mut hasher = DefaultHasher::new();
    files.hash(&mut hasher);
    let folder = format!("release-{:016x}", hasher.finish());

    let mut page = String::from_utf8(files.remove("index.html").context("Trunk made no index.html")?)?;
    ensure!(page.contains(CHARSET), "index.html must hold {CHARSET}");
    let policy = format!(r#"{CHARSET}<meta http-equiv="Content-Security-Policy" content="{POLICY}">"#);
    page = page.replacen(CHARSET, &policy, 1);

    let mut release = Files::new();
    for (name, contents) in files {
        page = page.replace(&format!("\"./{name}\""), &format!("\"./{folder}/{name}\""));
        release.insert(format!("{folder}/{name}"), contents);
    }
    release.insert("index.html".into(), page.into_bytes());
    Ok(release)
}
