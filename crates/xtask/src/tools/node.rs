//! Node.js, and the npm packages of package.json. The tests and the npm package need them; the site does not.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use test_programs::list::{executables, on_path, tool_cache};

use crate::process::{announce, command, output, prefer_programs_in, root, run};

/// conda-forge's Node.js with npm, which needs no rights to install and leaves the system's alone.
const OWN_NODE: &str = "nodejs=22";

/// Installs what package-lock.json lists, unless that has been done.
pub fn packages() -> Result<()> {
    require_node()?;
    let lock = fs::read(root().join("package-lock.json"))?;
    let stamp = root().join("node_modules/.installed-lock");
    if fs::read(&stamp).is_ok_and(|installed| installed == lock) {
        return Ok(());
    }
    announce("Installing the npm packages of package.json into node_modules/");
    run(command("npm").args(["ci", "--no-audit", "--no-fund"]))?;
    Ok(fs::write(stamp, lock)?)
}

/// A program of the npm packages.
pub fn tool(name: &str) -> Command {
    let extension = if cfg!(windows) { "cmd" } else { "" };
    command(root().join("node_modules/.bin").join(name).with_extension(extension))
}

fn require_node() -> Result<()> {
    let has_node = || output(command("node").arg("--version")).is_ok_and(|version| is_supported(&version));
    if has_node() && on_path("npm").is_some() {
        return Ok(());
    }
    let folder = tool_cache().join("node");
    prefer_programs_in(executables(&folder));
    if !(executables(&folder).is_dir() && has_node()) {
        announce("This system has no Node.js with npm that is new enough");
        let micromamba = on_path("micromamba").context(
            "please install Node.js 22.13 or later with npm, from nodejs.org or with a version manager",
        )?;
        let create = ["create", "--yes", "--override-channels", "--channel", "conda-forge", "--prefix"];
        run(command(micromamba).args(create).arg(&folder).arg(OWN_NODE))?;
    }
    ensure!(has_node(), "the Node.js in {} does not run", folder.display());
    Ok(())
}

/// As `engines` in package.json, which follows ESLint and Vite.
fn is_supported(version: &str) -> bool {
    let numbers: Vec<u32> =
        version.trim_start_matches('v').split('.').map_while(|part| part.parse().ok()).collect();
    matches!(numbers[..], [major, minor, _] if matches!((major, minor), (20, 19..) | (22, 13..) | (24.., _)))
}

#[cfg(test)]
mod tests {
    use super::is_supported;

    #[test]
    fn versions_of_node_are_compared_as_numbers() {
        assert!(["v20.19.0", "v22.20.0", "v24.0.0", "v100.1.0"].into_iter().all(is_supported));
        assert!(!["v18.20.4", "v20.2.0", "v22.12.0", "v8.0.0", ""].into_iter().any(is_supported));
    }
}
