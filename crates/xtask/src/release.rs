//! Turning Trunk's output into a release.
//!
//! All that the page loads lies in one folder, named after a hash of its contents. So a page can only
//! ever meet the worker, styles and fonts that it was built with, whatever a cache holds.

use std::collections::BTreeMap;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::pack;

const POLICY: &str = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; \
    connect-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' blob:; manifest-src 'self'; \
    base-uri 'none'; form-action 'none'";
const CHARSET: &str = r#"<meta charset="utf-8">"#;

const SERVICE_WORKER: &str = "service-worker.js";
/// The line of the service worker that is told what to cache.
const RELEASE_LINE: &str = r#"const RELEASE = { folder: "", files: [""] };"#;
/// An installed app is known by the addresses of these, so they stay the same in every release.
const PERMANENT: [&str; 3] = ["app.webmanifest", "icon-192.png", "icon-512.png"];

pub type Files = BTreeMap<String, Vec<u8>>;

/// Replaces `dist` by the release made of the files in `staging`.
pub fn assemble(staging: &Path, dist: &Path, is_packed: bool) -> Result<()> {
    let mut files = Files::new();
    for entry in fs::read_dir(staging)? {
        let entry = entry?;
        if entry.file_type()?.is_file() {
            files.insert(entry.file_name().to_string_lossy().into_owned(), fs::read(entry.path())?);
        }
    }
    if is_packed {
        pack::modules(&mut files)?;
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
    (&files, POLICY).hash(&mut hasher);
    let folder = format!("release-{:016x}", hasher.finish());

    let mut page = String::from_utf8(files.remove("index.html").context("Trunk made no index.html")?)?;
    ensure!(page.contains(CHARSET), "index.html must hold {CHARSET}");
    // Neither suits `trunk serve`, whose live reload needs an inline script and no cache.
    let policy = format!(r#"<meta http-equiv="Content-Security-Policy" content="{POLICY}">"#);
    let offline = format!(r#"<meta name="hyperapart-offline" content="./{SERVICE_WORKER}">"#);
    page = page.replacen(CHARSET, &[CHARSET, &policy, &offline].join("\n    "), 1);
    let service_worker = String::from_utf8(files.remove(SERVICE_WORKER).context("no service worker")?)?;
    ensure!(service_worker.contains(RELEASE_LINE), "the service worker must hold {RELEASE_LINE}");

    let mut release = Files::new();
    for (name, contents) in files {
        let path = if PERMANENT.contains(&name.as_str()) { name.clone() } else { format!("{folder}/{name}") };
        page = page.replace(&format!("\"./{name}\""), &format!("\"./{path}\""));
        release.insert(path, contents);
    }
    let listing =
        format!("const RELEASE = {{ folder: {folder:?}, files: {:?} }};", Vec::from_iter(release.keys()));
    release.insert(SERVICE_WORKER.into(), service_worker.replace(RELEASE_LINE, &listing).into_bytes());
    release.insert("index.html".into(), page.into_bytes());
    Ok(release)
}
