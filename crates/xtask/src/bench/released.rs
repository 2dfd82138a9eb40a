//! The whole job on the corpus, beside the command of the last release.
//!
//! The two take turns, and CPU time is compared, which a busy machine disturbs less than it does the clock.

use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::{env, fs};

use anyhow::{Context, Result};
use wait4::Wait4;

use super::inputs::{Input, corpus};
use super::native::Engine;
use super::report::{milliseconds, table};
use crate::process::{announce, command, run};

const RELEASE: &str = "96b7c68";
/// An input gets turns until both have spent this many seconds on it together, or up to `MAX_TURNS`.
const SECONDS_FOR_EACH: f64 = 4.0;
const MAX_TURNS: usize = 41;

/// The median CPU seconds of each command, and the median of their ratio within a turn.
struct Comparison {
    released: f64,
    present: f64,
    ratio: f64,
    turns: usize,
}

pub fn measure(folder: &Path) -> Result<String> {
    let inputs = &corpus(&["txt", "m", "tables"])?;
    if inputs.is_empty() {
        return Ok("Without the corpus there is no comparison with the release.\n".into());
    }
    let engine = Engine::build(folder)?;
    let released = released_command(folder)?;
    let (mut rows, mut ratios, mut left_out) = (Vec::new(), Vec::new(), String::new());
    for input in inputs {
        announce(&format!("Measuring {} against {RELEASE}", input.name));
        let Some(found) = compare([&released, &engine.program], input)? else {
            left_out += &format!("Left out, since the release cannot do it: {}.\n", input.name);
            continue;
        };
        let times = [found.released, found.present].map(milliseconds);
        rows.push(
            [&[input.name.clone()][..], &times, &[format!("{:.2}", found.ratio), found.turns.to_string()]]
                .concat(),
        );
        ratios.push(found.ratio);
    }
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let worst = ratios.iter().copied().fold(0.0, f64::max);
    let header = ["Input", &format!("{RELEASE}, CPU ms"), "Now, CPU ms", "Ratio", "Turns"];
    Ok(format!(
        "{}\nThe geometric mean of the ratios is {mean:.2}, and the greatest {worst:.2}.\n{left_out}",
        table(&header, rows)
    ))
}

/// The one that `HYPERAPART_RELEASED` names, or else one built from the history.
fn released_command(folder: &Path) -> Result<PathBuf> {
    if let Some(path) = env::var_os("HYPERAPART_RELEASED") {
        return fs::canonicalize(path).context("HYPERAPART_RELEASED names no file");
    }
    let sources = folder.join(RELEASE);
    let program = sources.join(format!("target/release/hyperapart{}", env::consts::EXE_SUFFIX));
    if !program.is_file() {
        announce(&format!("Building the command of {RELEASE}"));
        fs::create_dir_all(&sources)?;
        run(command("git").args(["archive", RELEASE, "--output"]).arg(sources.join("sources.tar")))
            .context("this clone lacks the release; HYPERAPART_RELEASED may name its command")?;
        run(command("tar").args(["-xf", "sources.tar"]).current_dir(&sources))?;
        let build =
            ["build", "--locked", "--release", "--package", "hyperapart-cli", "--target-dir", "target"];
        run(command("cargo").args(build).current_dir(&sources))?;
    }
    Ok(program)
}

/// `None` if the released command fails on this input.
fn compare(programs: [&Path; 2], input: &Input) -> Result<Option<Comparison>> {
    let mut turns: Vec<[f64; 2]> = Vec::new();
    while turns.len() < MAX_TURNS && turns.as_flattened().iter().sum::<f64>() < SECONDS_FOR_EACH {
        let mut seconds = [0.0; 2];
        // Whichever goes second finds warmer caches.
        for index in [turns.len() % 2, 1 - turns.len() % 2] {
            match cpu_seconds(programs[index], input)? {
                None if index == 0 => return Ok(None),
                spent => {
                    seconds[index] = spent.context(format!("{} fails, and did not before", input.name))?
                }
            }
        }
        turns.push(seconds);
    }
    let median = |of: fn(&[f64; 2]) -> f64| {
        let mut values: Vec<f64> = turns.iter().map(of).collect();
        values.sort_by(f64::total_cmp);
        (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
    };
    Ok(Some(Comparison {
        released: median(|turn| turn[0]),
        present: median(|turn| turn[1]),
        ratio: median(|turn| turn[1] / turn[0]),
        turns: turns.len(),
    }))
}

/// User and system time of one whole job on one thread, if it succeeds.
fn cpu_seconds(program: &Path, input: &Input) -> Result<Option<f64>> {
    let mut job = command(program);
    job.arg("decompose").arg(&input.path).args(["--quiet", "--jobs", "1"]).args(input.flags());
    let ended = job.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?.wait4()?;
    Ok(ended.status.success().then(|| (ended.rusage.utime + ended.rusage.stime).as_secs_f64()))
}
