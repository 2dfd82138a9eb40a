//! Joining the style sheets into one, which loads in one request.

use std::fs;

use anyhow::{Context, Result, ensure};

use crate::process::root;

/// The sheets of `web/styles`, in the order in which `index.css` imports them.
pub fn joined() -> Result<String> {
    let folder = root().join("web/styles");
    let index = fs::read_to_string(folder.join("index.css"))?;
    let names: Vec<&str> =
        index.lines().filter_map(|line| line.strip_prefix("@import \"")?.strip_suffix("\";")).collect();
    for entry in fs::read_dir(&folder)? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        let is_left_out = name.ends_with(".css") && name != "index.css" && !names.contains(&name.as_str());
        ensure!(!is_left_out, "web/styles/index.css does not import {name}");
    }
    names
        .iter()
        .map(|name| fs::read_to_string(folder.join(name)).context(format!("no style sheet {name}")))
        .collect()
}
