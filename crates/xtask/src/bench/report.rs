//! The measurements as Markdown tables.

use super::native::{Length, Run};
use super::peers::Outcome;

const ABSENT: &str = "–";

pub struct Row {
    pub name: String,
    pub run: Run,
    pub length: Length,
    pub shortest: Option<Length>,
    pub browser_seconds: f64,
    pub singular: Option<Outcome>,
    pub macaulay2: Option<Outcome>,
}

pub fn speed(rows: &[Row]) -> String {
    let header =
        ["Input", "Native, ms", "Chromium, ms", "Ratio", "pfd.lib, s", "Ratio", "Algorithm 2, s", "Ratio"];
    let cells = |row: &Row| {
        let own = row.run.seconds;
        let peer = |outcome: &Option<Outcome>| match *outcome {
            Some(Outcome::Finished { seconds, .. }) => [format!("{seconds:.2}"), ratio(seconds / own)],
            Some(Outcome::Unfinished { seconds }) => [format!("over {seconds}"), ABSENT.into()],
            None => [ABSENT.into(), ABSENT.into()],
        };
        let ours = [
            row.name.clone(),
            milliseconds(own),
            milliseconds(row.browser_seconds),
            ratio(row.browser_seconds / own),
        ];
        [&ours[..], &peer(&row.singular), &peer(&row.macaulay2)].concat()
    };
    table(&header, rows.iter().map(cells).collect())
}

pub fn stages(rows: &[Row]) -> String {
    let header =
        ["Input", "kB", "Read, ms", "Reduce", "Decompose", "Check", "Print", "Whole / read", "Peak MB"];
    let cells = |Row { name, run, .. }: &Row| {
        let sum = |stages: &[&str]| stages.iter().filter_map(|stage| run.stages.get(*stage)).sum::<f64>();
        let read = sum(&["loading", "parsing", "reading"]);
        let mut cells =
            vec![name.clone(), format!("{:.1}", run.input_bytes as f64 / 1e3), milliseconds(read)];
        cells.extend(
            ["reducing", "decomposing", "checking", "writing"].map(|stage| milliseconds(sum(&[stage]))),
        );
        cells.extend([ratio(run.seconds / read), megabytes(run.peak_bytes)]);
        cells
    };
    table(&header, rows.iter().map(cells).collect())
}

pub fn length(rows: &[Row]) -> String {
    let header =
        ["Input", "Default", "`--shortest`", "pfd.lib", "Algorithm 2", "Shortest monomials", "Default bytes"];
    let cells = |row: &Row| {
        let finished = |outcome: &Option<Outcome>| match outcome {
            Some(Outcome::Finished { length, .. }) => Some(*length),
            _ => None,
        };
        let shown = |length: Option<Length>| match length {
            Some(Length { terms, monomials, bytes: 0 }) => format!("{terms} / {monomials}"),
            Some(Length { terms, monomials, bytes }) => format!("{terms} / {monomials} / {bytes}"),
            None => ABSENT.into(),
        };
        let peer = finished(&row.singular);
        let share = |own: Option<Length>, measure: fn(Length) -> usize| match own.zip(peer) {
            Some((own, peer)) => format!("{:.0}%", 100.0 * measure(own) as f64 / measure(peer) as f64),
            None => ABSENT.into(),
        };
        let mut cells = vec![row.name.clone()];
        cells.extend([Some(row.length), row.shortest, peer, finished(&row.macaulay2)].map(shown));
        cells.extend([
            share(row.shortest, |length| length.monomials),
            share(Some(row.length), |length| length.bytes),
        ]);
        cells
    };
    table(&header, rows.iter().map(cells).collect())
}

pub fn table(header: &[&str], rows: Vec<Vec<String>>) -> String {
    let lines = rows.iter().map(|cells| format!("| {} |\n", cells.join(" | ")));
    format!(
        "| {} |\n|---|{}\n{}",
        header.join(" | "),
        "--:|".repeat(header.len() - 1),
        lines.collect::<String>()
    )
}

pub fn milliseconds(seconds: f64) -> String {
    format!("{:.1}", 1e3 * seconds)
}

pub fn megabytes(bytes: u64) -> String {
    format!("{:.0}", bytes as f64 / 1e6)
}

pub fn ratio(value: f64) -> String {
    if value < 20.0 { format!("{value:.1}×") } else { format!("{value:.0}×") }
}
