//! `hyperapart merge`. It writes the same bytes as one run without shards.

use std::collections::BTreeMap;

use hyperapart::Control;

use super::tally::{TableOutput, Tally};
use crate::arguments::Merge;
use crate::failure::{Failure, Outcome, Status};
use crate::input::Input;
use crate::output::Destination;
use crate::shard::{Header, Reader, Record, checksum};
use crate::watch::Watch;

pub fn run(arguments: &Merge) -> Outcome<Status> {
    let destination = Destination::new(arguments.delivery.output.as_deref(), &arguments.shards)?;
    let (first, mut readers) = open_all(arguments)?;
    let run = first.run;
    let text = first
        .input
        .filter(|text| checksum(text) == run.input_checksum)
        .ok_or_else(|| readers[0].damaged())?;
    let opened = Input { origin: "the input".into(), file_name: first.file_name, text }
        .open(&run.reading, &Control::default())?;

    let watch = Watch::new(None, true);
    let (format, abbreviate) = (arguments.format.or(run.format), arguments.abbreviate || run.abbreviate);
    let mut table_output = TableOutput::new(
        Tally::new(&opened, &watch),
        format,
        abbreviate,
        destination,
        arguments.delivery.quiet,
    );
    for index in 0..opened.document.len() {
        let reader = &mut readers[index % first.shard.count];
        let record: Record = reader.next()?;
        if record.entry != index {
            return Err(reader.damaged());
        }
        let outcome = match record.outcome {
            Ok(report) => Ok((&report).try_into().map_err(|_| reader.damaged())?),
            Err(failure) => Err(failure),
        };
        table_output.push(index, outcome)?;
    }
    table_output.finish(run.input_bytes)
}

/// The header of the first shard, and a reader for each shard in order, if they are all of one run.
fn open_all(arguments: &Merge) -> Outcome<(Header, Vec<Reader>)> {
    let mut shards: BTreeMap<usize, (Header, Reader)> = BTreeMap::new();
    for path in &arguments.shards {
        let mut reader = Reader::new(path);
        let header: Header = reader.next()?;
        let name = path.display();
        if !(1..=header.shard.count).contains(&header.shard.number) {
            return Err(reader.damaged());
        }
        if header.run.version != env!("CARGO_PKG_VERSION") {
            return Err(Failure::bad_input(
                format!("{name} was written by another version of hyperapart"),
                "merge with that version",
            ));
        }
        if let Some((other, known)) = shards.values().next()
            && (other.run != header.run || other.shard.count != header.shard.count)
        {
            let message = format!("{name} and {} are from different runs", known.path.display());
            return Err(Failure::bad_input(message, "all shards need the same input, options and N"));
        }
        if let Some((header, known)) = shards.insert(header.shard.number, (header, reader)) {
            let message =
                format!("{name} and {} are both shard {}", known.path.display(), header.shard.number);
            return Err(Failure::bad_input(message, "give each shard once"));
        }
    }
    let count = shards.values().next().map_or(1, |(header, _)| header.shard.count);
    let missing: Vec<String> = (1..=count)
        .filter(|number| !shards.contains_key(number))
        .take(20)
        .map(|number| format!("{number}/{count}"))
        .collect();
    let (headers, readers): (Vec<_>, Vec<_>) = shards.into_values().unzip();
    match headers.into_iter().next() {
        Some(first) if missing.is_empty() => Ok((first, readers)),
        _ => {
            let more = if missing.len() < count - readers.len() { ", …" } else { "" };
            Err(Failure::bad_input(
                format!("shards are missing: {}{more}", missing.join(", ")),
                "run them with --shard, and merge again",
            ))
        }
    }
}
