//! Laying the site's files out as a release.
//!
//! All that the page loads lies in one folder, named after a hash of its contents. So a page can only
//! ever meet the worker, styles and fonts that it was built with, whatever a cache holds.

use std::hash::{DefaultHasher, Hash, Hasher};

use anyhow::{Context, Result};

use super::{Files, replaced};

const SERVICE_WORKER: &str = "service-worker.js";
/// The line of the service worker that is told what to cache.
const RELEASE_LINE: &str = r#"const RELEASE = { folder: "", files: [""] };"#;
/// An installed app is known by the addresses of these, so they stay the same in every release.
const PERMANENT: [&str; 3] = ["app.webmanifest", "icon-192.png", "icon-512.png"];

pub fn arrange(mut page: String, mut files: Files) -> Result<Files> {
    let mut hasher = DefaultHasher::new();
    (&page, &files).hash(&mut hasher);
    let folder = format!("release-{:016x}", hasher.finish());
    let service_worker = String::from_utf8(files.remove(SERVICE_WORKER).context("no service worker")?)?;

    let mut release = Files::new();
    for (name, contents) in files {
        let path = if PERMANENT.contains(&name.as_str()) { name.clone() } else { format!("{folder}/{name}") };
        page = page.replace(&format!("\"./{name}\""), &format!("\"./{path}\""));
        release.insert(path, contents);
    }
    let listing =
        format!("const RELEASE = {{ folder: {folder:?}, files: {:?} }};", Vec::from_iter(release.keys()));
    release.insert(SERVICE_WORKER.into(), replaced(&service_worker, RELEASE_LINE, &listing)?.into_bytes());
    release.insert("index.html".into(), page.into_bytes());
    Ok(release)
}
