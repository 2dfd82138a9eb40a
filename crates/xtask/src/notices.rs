//! The licences of the libraries that go into what we ship, from Cargo.lock.
//!
//! No npm or Python package is shipped: those are tools of development only.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use spdx::{Expression, ParseMode};

use crate::process::{announce, command, output, root};
use crate::tools::rust::WASM_TARGET;

const FILE_NAME: &str = "THIRD-PARTY-NOTICES.txt";

/// These ask for no more than a notice.
const PERMITTED: [&str; 9] =
    ["MIT", "Apache-2.0", "BSD-2-Clause", "BSD-3-Clause", "0BSD", "ISC", "Zlib", "Unicode-3.0", "Unlicense"];
const LICENCE_FILES: [&str; 5] = ["LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE"];
/// Deep enough for the C library inside a `-sys` crate.
const MAX_DEPTH: usize = 3;

#[derive(Clone, Copy)]
pub enum Product {
    Site,
    Npm,
    Command,
    Wheel,
}

impl Product {
    /// Its crates, and the target that they are built for.
    fn build(self) -> (&'static [&'static str], &'static str) {
        match self {
            Product::Site => (&crate::wasm::PACKAGES, WASM_TARGET),
            Product::Npm => (&["hyperapart-wasm"], WASM_TARGET),
            // One text serves every platform.
            Product::Command => (&["hyperapart-cli"], "all"),
            Product::Wheel => (&["hyperapart-python"], "all"),
        }
    }
}

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Library>,
}

#[derive(Deserialize)]
struct Library {
    name: String,
    version: String,
    license: Option<String>,
    authors: Vec<String>,
    manifest_path: PathBuf,
    /// The project's own crates have none.
    source: Option<String>,
}

/// Fails if any product holds a library under a licence that is not permitted.
pub fn check() -> Result<()> {
    announce("Licences");
    [Product::Site, Product::Npm, Product::Command, Product::Wheel]
        .into_iter()
        .try_for_each(|product| text(product).map(drop))
}

/// Leaves the product's file of notices in `folder`.
pub fn write(product: Product, folder: &Path) -> Result<()> {
    Ok(fs::write(folder.join(FILE_NAME), text(product)?)?)
}

/// Each licence's text stands once, under the libraries that have it.
fn text(product: Product) -> Result<String> {
    let mut users: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for library in libraries(product)? {
        let licence = library.license.as_deref().unwrap_or("no licence");
        let title = format!("{} {} ({licence})", library.name, library.version);
        ensure!(allows(licence, &PERMITTED), "the licence of {title} is not among {}", PERMITTED.join(", "));
        let mut texts = licence_texts(library.manifest_path.parent().context("a manifest has a folder")?, 0)?;
        if texts.is_empty() {
            texts.insert(
                standard_text(licence, &library.authors).context(format!("{title} has no licence text"))?,
            );
        }
        texts.into_iter().for_each(|text| users.entry(text).or_default().push(title.clone()));
    }
    let rust = "The Rust standard library (MIT OR Apache-2.0)";
    users
        .entry(standard_text("MIT", &["The Rust Project Contributors".into()])?)
        .or_default()
        .push(rust.into());
    if let Product::Site = product {
        let font = fs::read_to_string(root().join("web/fonts/math-LICENSE.txt"))?;
        users.insert(font, vec!["STIX Two Math (OFL-1.1)".into()]);
    }

    let mut notices = String::from("hyperapart contains the following work of others.\n");
    let rule = "=".repeat(78);
    for (text, titles) in users {
        write!(notices, "\n{rule}\n{}\n{rule}\n\n{}\n", titles.join("\n"), text.trim_matches('\n'))?;
    }
    Ok(notices)
}

/// The crates of others that are linked into the product.
fn libraries(product: Product) -> Result<Vec<Library>> {
    let (packages, target) = product.build();
    let tree = output(
        command("cargo")
            .args([
                "tree",
                "--quiet",
                "--edges",
                "normal,no-proc-macro",
                "--prefix",
                "none",
                "--target",
                target,
            ])
            .args(packages.iter().flat_map(|package| ["--package", package])),
    )?;
    let linked: BTreeSet<Vec<&str>> = tree.lines().map(|line| line.split(' ').take(2).collect()).collect();
    let metadata = output(command("cargo").args(["metadata", "--quiet", "--format-version", "1"]))?;
    let mut libraries = serde_json::from_str::<Metadata>(&metadata)?.packages;
    libraries.retain(|library| {
        library.source.is_some()
            && linked.contains(&vec![library.name.as_str(), &format!("v{}", library.version)])
    });
    Ok(libraries)
}

/// Whether the SPDX expression can be met with these licences alone.
fn allows(expression: &str, licences: &[&str]) -> bool {
    Expression::parse_mode(expression, ParseMode::LAX).is_ok_and(|expression| {
        expression.evaluate(|required| required.license.id().is_some_and(|id| licences.contains(&id.name)))
    })
}

fn licence_texts(folder: &Path, depth: usize) -> Result<BTreeSet<String>> {
    let mut texts = BTreeSet::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_uppercase();
        if entry.file_type()?.is_dir() {
            if depth < MAX_DEPTH {
                texts.extend(licence_texts(&entry.path(), depth + 1)?);
            }
        } else if LICENCE_FILES.iter().any(|start| name.starts_with(start)) && !name.ends_with(".RS") {
            texts.insert(String::from_utf8_lossy(&fs::read(entry.path())?).replace('\r', ""));
        }
    }
    Ok(texts)
}

/// For a crate that names its licence but was published without the file.
fn standard_text(licence: &str, authors: &[String]) -> Result<String> {
    if allows(licence, &["Apache-2.0"]) {
        return Ok(fs::read_to_string(root().join("LICENSE-APACHE"))?);
    }
    ensure!(allows(licence, &["MIT"]) && !authors.is_empty(), "no standard text fits");
    let own = fs::read_to_string(root().join("LICENSE-MIT"))?;
    let terms = &own[own.find("Permission").context("LICENSE-MIT has changed")?..];
    Ok(format!("MIT License\n\nCopyright (c) {}\n\n{terms}", authors.join(", ")))
}

#[cfg(test)]
mod tests {
    use super::{PERMITTED, allows};

    #[test]
    fn a_licence_is_permitted_if_some_choice_of_its_parts_is() {
        for good in ["MIT", "MIT/Apache-2.0", "GPL-3.0-only OR MIT", "(MIT OR Apache-2.0) AND Unicode-3.0"] {
            assert!(allows(good, &PERMITTED), "{good}");
        }
        for bad in ["GPL-3.0-only", "MIT AND LGPL-3.0-only", "no licence", ""] {
            assert!(!allows(bad, &PERMITTED), "{bad}");
        }
    }
}
