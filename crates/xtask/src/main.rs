//! The project's tasks, run as `cargo xtask TASK`. Each installs what it lacks, and says so.

mod build;
mod process;
mod release;
mod serve;
mod tools;

use std::process::ExitCode;

use anyhow::{Context, Result, bail};

use build::Profile;

const USAGE: &str = "\
Usage: cargo xtask TASK

  build [--dev]             build the site into dist/; --dev is quicker and less optimised
  serve [--dev] [--port N]  build the site and serve it on loopback (port 8080)
";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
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
        ["build"] => build::site(Profile::Release),
        ["build", "--dev"] => build::site(Profile::Preview),
        ["serve", flags @ ..] => build_and_serve(flags),
        [] | ["help" | "--help" | "-h"] => {
            print!("{USAGE}");
            Ok(())
        }
        _ => bail!("unknown task `{}`\n\n{USAGE}", arguments.join(" ")),
    }
}

fn build_and_serve(flags: &[&str]) -> Result<()> {
    let (mut profile, mut port) = (Profile::Release, 8080);
    let mut flags = flags.iter();
    while let Some(&flag) = flags.next() {
        match flag {
            "--dev" => profile = Profile::Preview,
            "--port" => {
                port = flags.next().and_then(|port| port.parse().ok()).context("--port needs a number")?;
            }
            _ => bail!("unknown option `{flag}`\n\n{USAGE}"),
        }
    }
    build::site(profile)?;
    serve::folder(&build::dist(), port)
}
