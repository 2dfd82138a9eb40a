//! Building the static site. It needs Rust alone.

mod pack;
mod release;
mod styles;

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use crate::notices::{self, Product};
use crate::process::{announce, remove_folder, root, run};
use crate::tools::{node, programs};
use crate::wasm::{self, Profile};

/// Contents by path.
type Files = BTreeMap<String, Vec<u8>>;

/// The files of these folders go into the site as they are, except what serves only its developers.
const COPIED_FOLDERS: [&str; 3] = ["web/static", "web/static/offline", "web/fonts"];
const NOT_COPIED: [&str; 4] = [".d.ts", "tsconfig.json", "README.md", ".html"];

/// Where the site is left.
pub fn dist() -> PathBuf {
    root().join("dist")
}

pub fn build(profile: Profile) -> Result<()> {
    announce("Building the site");
    let mut files = copied_files()?;
    files.insert("styles.css".into(), pack::unindented(&styles::joined()?));
    let mut page = fs::read_to_string(root().join("index.html"))?;
    page = replaced(
        &page,
        "<!-- first view -->",
        &fs::read_to_string(root().join("web/static/first-view.html"))?,
    )?;

    let (small, fast) = wasm::build_both((["unpack", "page", "worker"], ["worker"]), profile)?;
    for (name, module) in ["unpack", "page", "worker", "fast"].into_iter().zip(small.into_iter().chain(fast))
    {
        let (file, code) = match (profile, name) {
            (Profile::Preview, _) => (format!("{name}_bg.wasm"), module.code),
            (_, "page" | "worker") => (format!("{name}_bg.wasm.xz"), pack::xz(&module.code)?),
            _ => (format!("{name}_bg.wasm.zz"), pack::zlib(&module.code)),
        };
        // The size is for the progress bar: a host that compresses gives none, or another.
        let listed = format!(r#"content="./{file}" data-bytes="{}""#, code.len());
        page = replaced(&page, &format!(r#"content="./{name}_bg.wasm""#), &listed)?;
        files.extend([
            (file, code),
            (format!("{name}.js"), pack::unindented(str::from_utf8(&module.script)?)),
        ]);
    }

    let release = release::arrange(page, files)?;
    remove_folder(&dist())?;
    for (name, contents) in release {
        let path = dist().join(name);
        fs::create_dir_all(path.parent().context("a file has a folder")?)?;
        fs::write(path, contents)?;
    }
    notices::write(Product::Site, &dist())?;
    announce(&format!("The site is in {}", dist().display()));
    Ok(())
}

/// Renews `web/static/first-view.html`, which is committed so that a build needs no browser.
pub fn copy_first_view() -> Result<()> {
    node::packages()?;
    programs::one("chromium")?;
    build(Profile::Preview)?;
    run(node::tool("playwright").args(["test", "--config", "tests/browser/first-view.config.ts"]))?;
    build(Profile::Preview)
}

fn copied_files() -> Result<Files> {
    let mut files = Files::new();
    for folder in COPIED_FOLDERS {
        for entry in fs::read_dir(root().join(folder))? {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().into_owned();
            let is_copied = !name.starts_with('.') && !NOT_COPIED.iter().any(|ending| name.ends_with(ending));
            if is_copied && entry.file_type()?.is_file() {
                files.insert(name, fs::read(entry.path())?);
            }
        }
    }
    Ok(files)
}

fn replaced(text: &str, old: &str, new: &str) -> Result<String> {
    ensure!(text.contains(old), "the build looks for `{old}` in the site's sources, and cannot find it");
    Ok(text.replacen(old, new, 1))
}
