//! Singular's pfd.lib, and Algorithm 2 of the paper in Macaulay2, each under a time limit.
//!
//! A peer gets the function reduced and its denominator factored, and only its decomposition is
//! timed, by its own clock.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use anyhow::{Context, Result, bail};
use serde_json::Value;

use super::native::Length;
use crate::process::command;
use crate::tools::debian;

/// The exit statuses of `timeout` when it ends a program, gently or not.
const TIMED_OUT: [Option<i32>; 3] = [Some(124), Some(137), None];

pub struct Peers {
    folder: PathBuf,
    seconds: u32,
}

pub enum Outcome {
    Finished { seconds: f64, length: Length },
    Unfinished { seconds: u32 },
}

/// The parts of `hyperapart reduce --format json`, as the peers write them.
struct Parts {
    variables: String,
    numerator: String,
    factors: String,
    multiplicities: String,
}

impl Parts {
    fn new(function: &Value) -> Option<Parts> {
        let joined = |list: &str, item: &dyn Fn(&Value) -> String| {
            Some(function[list].as_array()?.iter().map(item).collect::<Vec<_>>().join(","))
        };
        let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
        Some(Parts {
            variables: joined("variables", &text)?,
            numerator: function["numerator"].as_str()?.to_owned(),
            factors: joined("factors", &|factor| text(&factor["polynomial"]))?,
            multiplicities: joined("factors", &|factor| factor["multiplicity"].to_string())?,
        })
    }
}

impl Peers {
    pub fn install(folder: &Path, seconds: u32) -> Result<Peers> {
        debian::program("Singular", "singular")?;
        debian::program("M2", "macaulay2")?;
        Ok(Peers { folder: folder.into(), seconds })
    }

    pub fn singular(&self, function: &Value) -> Result<Outcome> {
        let Parts { variables, numerator, factors, multiplicities } =
            Parts::new(function).context("an unexpected report")?;
        let field = &function["field"];
        let (coefficients, relation) =
            match (field["generators"][0].as_str(), field["minimal_polynomials"][0].as_str()) {
                (Some(name), Some(minimal)) => (format!("(0, {name})"), format!("minpoly = {minimal};")),
                _ => ("0".into(), String::new()),
            };
        let script = format!(
            r#"LIB "pfd.lib"; system("--ticks-per-sec", 1000);
ring kinematics = {coefficients}, ({variables}), dp; {relation} short = 0;
poly above = {numerator};
list below = ideal({factors}), intvec({multiplicities});
int start = timer; list found = pfd(above, below); int spent = timer - start;
int monomials; for (int each = 1; each <= size(found[2]); each++) {{ monomials = monomials + size(found[2][each][1]); }}
print(sprintf("measured %s %s %s %s", spent, size(found[2]), monomials, size(getStringpfd_indexed(found))));
quit;
"#
        );
        self.run(&["Singular", "--quiet"], "peer.sing", &script, self.seconds)
    }

    pub fn macaulay2(&self, function: &Value) -> Result<Outcome> {
        let Parts { variables, numerator, factors, multiplicities } =
            Parts::new(function).context("an unexpected report")?;
        let script = format!(
            r#"kinematics = QQ[{variables}];
above = sub({numerator}, kinematics);
forms = flatten apply({{{factors}}}, {{{multiplicities}}}, (form, count) -> toList(count : form));
start = cpuTime(); found = {{above}};
for wanted from 1 to #forms do (
    products = ideal apply(subsets(forms, wanted), product);
    if above % products != 0 then break;
    found = select(flatten entries (above // gens products), cofactor -> cofactor != 0));
spent = round(1000 * (cpuTime() - start));
print("measured " | spent | " " | #found | " " | sum(found, size) | " 0");
"#
        );
        // It either ends soon or takes hours.
        self.run(&["M2", "--script"], "peer.m2", &script, self.seconds.div_ceil(4))
    }

    fn run(&self, program: &[&str], file: &str, script: &str, seconds: u32) -> Result<Outcome> {
        let path = self.folder.join(file);
        fs::write(&path, script)?;
        let limit = ["--kill-after=2", &seconds.to_string()];
        let ended = command("timeout").args(limit).args(program).arg(&path).stdin(Stdio::null()).output()?;
        let printed = String::from_utf8_lossy(&ended.stdout);
        let figures = printed.lines().find_map(|line| line.strip_prefix("measured ")).unwrap_or_default();
        match figures.split(' ').filter_map(|figure| figure.parse().ok()).collect::<Vec<usize>>()[..] {
            [milliseconds, terms, monomials, bytes] => Ok(Outcome::Finished {
                seconds: milliseconds as f64 / 1000.0,
                length: Length { terms, monomials, bytes },
            }),
            _ if TIMED_OUT.contains(&ended.status.code()) => Ok(Outcome::Unfinished { seconds }),
            _ => bail!(
                "{} failed on {}: {}",
                program[0],
                path.display(),
                String::from_utf8_lossy(&ended.stderr)
            ),
        }
    }
}
