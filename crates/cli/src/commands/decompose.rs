//! `hyperapart decompose`.

use std::num::NonZeroUsize;

use hyperapart::Control;

use super::tally::{TableOutput, Tally};
use crate::arguments::Decompose;
use crate::failure::{Failure, Outcome, Status, say_notes};
use crate::ordered;
use crate::output::{Destination, json_line};
use crate::shard::{Header, Record, Run, Shard, checksum};
use crate::watch::Watch;

pub fn run(arguments: &Decompose) -> Outcome<Status> {
    if arguments.steps {
        return super::steps::run(arguments);
    }
    let quiet = arguments.delivery.quiet;
    let output = arguments.delivery.output.as_deref();
    if arguments.shard.is_some()
        && output.is_some_and(|path| path.extension().is_some_and(|ending| ending == "gz"))
    {
        return Err(Failure::bad_input(
            "a shard cannot be packed",
            "give the name that ends in .gz to `hyperapart merge`",
        ));
    }
    let mut destination = Destination::new(output, &arguments.source.files())?;
    let mut watch = Watch::new(arguments.timeout, quiet);
    let (reading, options) = (arguments.reading.options(), arguments.decomposing.options());
    let input = watch.time("loading", || arguments.source.read())?;
    let bytes_before = input.text.len();
    if let Some(shard) = arguments.shard {
        let run = Run {
            version: env!("CARGO_PKG_VERSION").into(),
            input_checksum: checksum(&input.text),
            input_bytes: bytes_before,
            reading: reading.clone(),
            options: options.clone(),
            format: arguments.format,
            abbreviate: arguments.abbreviate,
        };
        destination.push(&json_line(&Header {
            shard,
            run,
            input: (shard.number == 1).then(|| input.text.clone()),
            file_name: input.file_name.clone(),
        })?)?;
    }
    // The limit on time is for each entry, and this pass is over all of them.
    let opened = watch.time("parsing", || input.open(&reading, &Control::default()))?;
    let document = &opened.document;
    say_notes(document.notes(), quiet);

    let shard = arguments.shard.unwrap_or(Shard::WHOLE);
    let count = shard.share(document.len());
    if document.is_table() {
        watch.count_entries(count);
    }
    let jobs =
        arguments.jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let work = |position| {
        let outcome =
            watch.run(|control| document.partial_fractions(shard.entry(position), &options, control));
        watch.entry_done();
        outcome.map_err(|error| opened.failure(&error))
    };
    let mut tally = Tally::new(&opened, &watch);
    let status = if arguments.shard.is_some() {
        ordered::for_each(count, jobs, work, |position, outcome| {
            let entry = shard.entry(position);
            tally.count(entry, &outcome);
            destination.push(&json_line(&Record { entry, outcome: outcome.map(|result| (&result).into()) })?)
        })?;
        watch.clear();
        destination.finish("", "")?;
        if !quiet {
            watch.say(&format!("shard {}/{}: {}", shard.number, shard.count, tally.summary()));
        }
        tally.status
    } else {
        let mut table_output =
            TableOutput::new(tally, arguments.format, arguments.abbreviate, destination, quiet);
        ordered::for_each(count, jobs, work, |index, outcome| table_output.push(index, outcome))?;
        table_output.finish(bytes_before)?
    };
    if arguments.timings {
        watch.say_timings();
    }
    Ok(status)
}
