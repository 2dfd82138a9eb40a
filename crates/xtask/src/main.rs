//! The project's tasks, run as `cargo xtask TASK`. Each installs what it lacks, and says so.

mod bench;
mod crosscheck;
mod notices;
mod package;
mod process;
mod python;
mod serve;
mod site;
mod test;
mod tools;
mod wasm;

use std::process::ExitCode;

use anyhow::{Context, Result, bail};

use notices::Product;
use wasm::Profile;

const USAGE: &str = "\
Usage: cargo xtask TASK [--yes]

  build [--dev]             build the site into dist/; --dev is quicker and less optimised
  serve [--dev] [--port N]  build the site and serve it on loopback (port 8080)
  test [--dev] [CHECK…]     run every check, or some of: rustfmt licences clippy rust scripts python browser
  first-view                copy the page anew into the view that shows while it loads
  install                   install the outside programs that the tests call
  package [--dev]           make the npm tarball of the engine in target/npm/
  wheel [--dev]             make the sdist and the wheel of the Python package in target/wheels/
  notices PRODUCT FOLDER    write the licences of the libraries in the `command` or the `wheel`
  crosscheck                have FORM, Singular, Macaulay2 and SymPy check the output formats
  bench [PART…] [--peer-seconds N]
                            measure everything, or some of: release peers quadrics fields growth sympy flint
                            cliffs written page

A task asks before it installs Debian packages with sudo, unless --yes is given.
";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (yes, arguments): (Vec<&str>, _) =
        arguments.iter().map(String::as_str).partition(|&word| word == "--yes");
    if !yes.is_empty() {
        tools::debian::consent();
    }
    match run(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &[&str]) -> Result<()> {
    match arguments {
        ["build", flags @ ..] => site::build(profile(flags)?),
        ["test", words @ ..] => {
            let (flags, names): (Vec<&str>, Vec<&str>) = words.iter().partition(|word| word.starts_with('-'));
            test::run_checks(&names, profile(&flags)?)
        }
        ["wheel", flags @ ..] => python::wheel(profile(flags)?).map(drop),
        ["notices", "command", folder] => notices::write(Product::Command, folder.as_ref()),
        ["notices", "wheel", folder] => notices::write(Product::Wheel, folder.as_ref()),
        ["first-view"] => site::copy_first_view(),
        ["install"] => test::install().map(drop),
        ["package", flags @ ..] => package::tarball(profile(flags)?),
        ["bench", flags @ ..] => bench::run(flags),
        ["crosscheck"] => crosscheck::crosscheck(),
        ["serve", flags @ ..] => build_and_serve(flags),
        [] | ["help" | "--help" | "-h"] => {
            print!("{USAGE}");
            Ok(())
        }
        _ => bail!("unknown task `{}`\n\n{USAGE}", arguments.join(" ")),
    }
}

fn profile(flags: &[&str]) -> Result<Profile> {
    match flags {
        [] => Ok(Profile::Release),
        ["--dev"] => Ok(Profile::Preview),
        _ => bail!("unknown option `{}`\n\n{USAGE}", flags.join(" ")),
    }
}

fn build_and_serve(flags: &[&str]) -> Result<()> {
    let (mut others, mut port) = (Vec::new(), 8080);
    let mut flags = flags.iter();
    while let Some(&flag) = flags.next() {
        match flag {
            "--port" => {
                port = flags.next().and_then(|port| port.parse().ok()).context("--port needs a number")?;
            }
            _ => others.push(flag),
        }
    }
    site::build(profile(&others)?)?;
    serve::folder(&site::dist(), port)
}
