//! Sums with three factors to a term, over six linear factors and some quadrics in four variables, hidden
//! in one fraction. How well are they found again, and how fast beside Singular's pfd.lib?

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use fastrand::Rng;
use serde_json::Value;

use super::native::Engine;
use super::peers::{Outcome, Peers};
use super::report::{megabytes, milliseconds, ratio, table};
use crate::process::announce;

const VARIABLES: [&str; 4] = ["s", "t", "u", "m"];
const LINEAR_FACTORS: usize = 6;
/// Quadrics, terms and seed.
const CASES: [(usize, usize, u64); 6] =
    [(3, 40, 1), (6, 40, 2), (8, 40, 3), (10, 40, 4), (10, 40, 5), (10, 200, 6)];

pub fn measure(folder: &Path, peer_seconds: u32) -> Result<String> {
    let engine = Engine::build(folder)?;
    let peers = (peer_seconds > 0).then(|| Peers::install(folder, peer_seconds)).transpose()?;
    let path = folder.join("quadrics.txt");
    let mut rows = Vec::new();
    for (quadrics, terms, seed) in CASES {
        announce(&format!("Measuring {terms} terms over {quadrics} quadrics"));
        let mut random = Rng::with_seed(seed);
        let factors = factors(quadrics, &mut random, &engine, &path)?;
        fs::write(&path, planted(factors, terms, &mut random))?;
        fs::write(&path, engine.output("reduce", &path, &[])?)?;

        let (run, length) = (engine.time(&path, &[])?, engine.length(&path, &[])?);
        let report: Value =
            serde_json::from_str(&engine.output("decompose", &path, &["--format", "json"])?)?;
        let degree = report["results"][0]["degree"].as_u64().context("a result without a degree")?;
        let function = engine.reduce(&path)?;
        let poles = function["factors"].as_array().context("a function without factors")?.len() as u64;
        let peer = match peers.as_ref().map(|peers| peers.singular(&function)).transpose()? {
            Some(Outcome::Finished { seconds, length }) => {
                [ratio(seconds / run.seconds), length.monomials.to_string()]
            }
            Some(Outcome::Unfinished { seconds }) => {
                [format!("over {}", ratio(f64::from(seconds) / run.seconds)), "".into()]
            }
            None => Default::default(),
        };
        let own = [
            format!("{quadrics}, {terms}"),
            (poles - degree).to_string(),
            length.monomials.to_string(),
            milliseconds(run.seconds),
            megabytes(run.peak_bytes),
        ];
        rows.push([&own[..], &peer].concat());
    }
    let header = ["Quadrics, terms", "Width", "Monomials", "ms", "MB", "pfd.lib: time", "pfd.lib: monomials"];
    Ok(table(&header, rows))
}

/// Distinct and irreducible. `path` is scratch.
fn factors(quadrics: usize, random: &mut Rng, engine: &Engine, path: &Path) -> Result<Vec<String>> {
    let mut monomials = VARIABLES.map(String::from).to_vec();
    for (index, first) in VARIABLES.iter().enumerate() {
        monomials.extend(VARIABLES[index..].iter().map(|second| format!("{first}*{second}")));
    }
    let (mut factors, mut product) = (Vec::new(), String::from("1"));
    while factors.len() < LINEAR_FACTORS + quadrics {
        let (pool, size) =
            if factors.len() < LINEAR_FACTORS { (VARIABLES.len(), 2) } else { (monomials.len(), 4) };
        let chosen = random.choose_multiple(&monomials[..pool], size);
        let coefficients = ["-2", "-1", "+1", "+1", "+2"];
        let drawn: String =
            chosen.iter().map(|monomial| format!("{}*{monomial}", coefficients[random.usize(..5)])).collect();
        let factor = format!("({}{drawn})", random.u32(0..2));
        fs::write(path, format!("{product}/{factor}"))?;
        let function = engine.reduce(path)?;
        let poles = function["factors"].as_array().context("a function without factors")?;
        let is_new = poles.len() == factors.len() + 1 && poles.iter().all(|pole| pole["multiplicity"] == 1);
        let is_quadric = chosen.iter().any(|monomial| monomial.contains('*'));
        if is_new && is_quadric == (factors.len() >= LINEAR_FACTORS) {
            product = format!("{product}/{factor}");
            factors.push(factor);
        }
    }
    Ok(factors)
}

fn planted(mut factors: Vec<String>, terms: usize, random: &mut Rng) -> String {
    let term = |_| {
        random.shuffle(&mut factors);
        let variable = VARIABLES.get(random.usize(..5)).unwrap_or(&"1");
        format!("+{}*{variable}/({})", random.u32(1..10), factors[..3].join("*"))
    };
    (0..terms).map(term).collect()
}
