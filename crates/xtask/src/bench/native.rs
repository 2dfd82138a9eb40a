//! Measuring the release build of the command.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::process::{announce, command, output, run, target};
use crate::tools::debian;

/// Runs are repeated for this long, and at least three times; the fastest counts.
const SECONDS_OF_REPEATS: f64 = 2.0;

pub struct Engine {
    pub program: PathBuf,
    scratch: PathBuf,
}

/// One whole job, from the start of the process to its end.
pub struct Run {
    pub seconds: f64,
    pub stages: BTreeMap<String, f64>,
    pub peak_bytes: u64,
    pub input_bytes: u64,
    pub output_bytes: u64,
}

#[derive(Clone, Copy)]
pub struct Length {
    pub terms: usize,
    pub monomials: usize,
    /// Of the abbreviated sum, without the definitions of the factors.
    pub bytes: usize,
}

impl Engine {
    pub fn build(folder: &Path) -> Result<Engine> {
        debian::program("time", "time")?;
        announce("Building the command");
        run(command("cargo").args(["build", "--release", "--package", "hyperapart-cli"]))?;
        let program = target().join("release").join(format!("hyperapart{}", env::consts::EXE_SUFFIX));
        Ok(Engine { program, scratch: folder.join("output") })
    }

    pub fn output(&self, task: &str, input: &Path, flags: &[&str]) -> Result<String> {
        output(command(&self.program).arg(task).arg(input).arg("--quiet").args(flags))
    }

    pub fn reduce(&self, input: &Path) -> Result<Value> {
        Ok(serde_json::from_str(&self.output("reduce", input, &["--format", "json"])?)?)
    }

    /// On one thread, unless `flags` say otherwise.
    pub fn time(&self, input: &Path, flags: &[&str]) -> Result<Run> {
        let job = |mut program: Command| -> Result<(f64, String)> {
            program.arg("decompose").arg(input).args(["--quiet", "--timings"]).args(flags);
            program.args(if flags.contains(&"--jobs") { &[][..] } else { &["--jobs", "1"] });
            program.stdout(fs::File::create(&self.scratch)?).stderr(Stdio::piped());
            let start = Instant::now();
            let ended = program.output()?;
            let (seconds, messages) = (start.elapsed().as_secs_f64(), String::from_utf8(ended.stderr)?);
            ensure!(ended.status.success(), "{} failed: {messages}", input.display());
            Ok((seconds, messages))
        };
        let mut runs: Vec<(f64, String)> = Vec::new();
        while runs.len() < 3 || runs.iter().map(|run| run.0).sum::<f64>() < SECONDS_OF_REPEATS {
            runs.push(job(command(&self.program))?);
        }
        let (seconds, timings) =
            runs.into_iter().min_by(|left, right| left.0.total_cmp(&right.0)).unwrap_or_default();
        let stage = |line: &str| {
            let (stage, seconds) = line.strip_prefix("time: ")?.strip_suffix(" s")?.rsplit_once(' ')?;
            Some((stage.to_owned(), seconds.parse().ok()?))
        };

        let mut under_time = command("time");
        under_time.args(["--format", "%M"]).arg(&self.program);
        let kilobytes: u64 =
            job(under_time)?.1.lines().last().context("GNU time printed nothing")?.parse()?;
        Ok(Run {
            seconds,
            stages: timings.lines().filter_map(stage).collect(),
            peak_bytes: 1024 * kilobytes,
            input_bytes: fs::metadata(input)?.len(),
            output_bytes: fs::metadata(&self.scratch)?.len(),
        })
    }

    pub fn length(&self, input: &Path, flags: &[&str]) -> Result<Length> {
        let printed = |format: &[&str]| self.output("decompose", input, &[flags, format].concat());
        let report: Value = serde_json::from_str(&printed(&["--format", "json"])?)?;
        let terms = report["results"][0]["terms"].as_array().context("a result without terms")?;
        let monomials =
            |term: &Value| 1 + term["numerator"].as_str().map_or(0, |text| text.matches(' ').count() / 2);
        let abbreviated = printed(&["--format", "maple", "--abbreviate"])?;
        let sum = abbreviated.lines().filter(|line| !(line.starts_with('q') && line.contains(":=")));
        Ok(Length {
            terms: terms.len(),
            monomials: terms.iter().map(monomials).sum(),
            bytes: sum.map(str::len).sum(),
        })
    }
}
