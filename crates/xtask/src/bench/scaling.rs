//! How time and memory grow with the input, and what a second thread gives.

use std::fs;
use std::path::Path;

use anyhow::Result;

use super::generate::{Shape, planted_sum};
use super::inputs::{LARGE, MEDIUM, SMALL, one_fraction};
use super::native::{Engine, Run};
use super::report::{megabytes, milliseconds, ratio, table};
use crate::process::announce;

/// A table repeats this many different entries; nothing is remembered from one entry to the next.
const DISTINCT_ENTRIES: u64 = 20;
const TURNS: usize = 9;

pub fn measure(engine: &Engine, folder: &Path) -> Result<String> {
    announce("Measuring growth");
    let time = |text: &str, flags: &[&str]| {
        let path = folder.join("scaled.txt");
        fs::write(&path, text)?;
        engine.time(&path, flags)
    };
    let function = |shape: Shape| time(&one_fraction(shape, engine, folder)?, &[]);
    let entries = (0..DISTINCT_ENTRIES)
        .map(|seed| one_fraction(Shape { seed, ..SMALL }, engine, folder))
        .collect::<Result<Vec<_>>>()?;
    let list = |length: usize| {
        format!(
            "{{{}}}",
            entries.iter().cycle().take(length).map(String::as_str).collect::<Vec<_>>().join(",\n")
        )
    };
    let sum = |terms: usize| time(&planted_sum(Shape { terms, factors: 40, ..LARGE }), &[]);
    let digits = |digits: usize| function(Shape { digits, ..MEDIUM });

    let rows = vec![
        growth("Numerator terms", &function(MEDIUM)?, &function(Shape { factors: 28, ..LARGE })?),
        growth("Summands, 1,000 to 10,000", &sum(1000)?, &sum(10_000)?),
        growth("Table entries, 100 to 1,000", &time(&list(100), &[])?, &time(&list(1000), &[])?),
        growth("Coefficient digits, 3 to 30", &digits(3)?, &digits(30)?),
        growth("Coefficient digits, 30 to 300", &digits(30)?, &digits(300)?),
    ];
    // In turns, since a shared machine changes its speed from one second to the next.
    let turn = |_| Ok(time(&list(1000), &[])?.seconds / time(&list(1000), &["--jobs", "2"])?.seconds);
    let mut gains = (0..TURNS).map(turn).collect::<Result<Vec<f64>>>()?;
    gains.sort_by(f64::total_cmp);
    let header =
        ["About ten times the size", "Input and output", "Time", "Memory", "Larger: ms", "Larger: MB"];
    Ok(format!(
        "{}\nTwo threads on the table of 1,000 entries: {} one (the median of {TURNS} turns, from {} to {}).\n",
        table(&header, rows),
        ratio(gains[TURNS / 2]),
        ratio(gains[0]),
        ratio(gains[TURNS - 1])
    ))
}

fn growth(name: &str, small: &Run, large: &Run) -> Vec<String> {
    let size = |run: &Run| (run.input_bytes + run.output_bytes) as f64;
    vec![
        name.into(),
        ratio(size(large) / size(small)),
        ratio(large.seconds / small.seconds),
        ratio(large.peak_bytes as f64 / small.peak_bytes as f64),
        milliseconds(large.seconds),
        megabytes(large.peak_bytes),
    ]
}
