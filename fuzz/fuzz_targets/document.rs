//! No bytes make the reader panic, and whatever it reads is written so that it reads back the same.

#![no_main]

use std::cell::Cell;
use std::ops::ControlFlow;

use hyperapart::{Control, Document, ErrorClass, Format, Location, Options, ReadOptions, Writer, decode};

/// Stops after a few milliseconds of work.
fn impatient() -> Control<'static> {
    let calls = Cell::new(0);
    Control::new(move |_| {
        if calls.replace(calls.get() + 1) < 8 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })
}

fn options(dialect: Option<Format>, whole: bool) -> ReadOptions {
    let mut options = ReadOptions::default();
    (options.dialect, options.whole) = (dialect, whole);
    options
}

/// Whether the two have the same entries, as far as that can be told in a short time.
fn agree(first: &Document, second: &Document) -> bool {
    let has_json = first.format() == Format::Json || second.format() == Format::Json;
    let is_equal = |index: usize, other: usize| {
        let verdict = first
            .function(index, &impatient())
            .and_then(|function| second.check_sum(other, &function, &impatient()));
        (has_json || first.integral(index) == second.integral(other))
            && verdict.map_or_else(|error| error.class() != ErrorClass::BadInput, |verdict| verdict.equal)
    };
    // The products of atoms in one sum may come in another order.
    let has_partner = |index| {
        is_equal(index, index) || first.has_atoms() && (0..second.len()).any(|other| is_equal(index, other))
    };
    first.len() == second.len() && (0..first.len()).all(has_partner)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes.to_vec()) else { return };
    // The length chooses the options, so that any file is a seed.
    let dialect = Format::DIALECTS.get(bytes.len() % 23).copied();
    let document = match Document::read(text.as_str(), &options(dialect, false), &impatient()) {
        Ok(document) => document,
        Err(error) => return drop(error.span().map(|span| Location::of(span, &text))),
    };
    // Long runs of digits are powers that only test the arithmetic.
    if document.len() > 8 || text.as_bytes().windows(3).any(|run| run.iter().all(u8::is_ascii_digit)) {
        return;
    }
    let results: Vec<_> = (0..document.len())
        .map(|index| document.partial_fractions(index, &Options::default(), &impatient()).ok())
        .collect();
    let (is_same, abbreviate) = (bytes.len() % 7 < 2, bytes.len() % 3 == 0);
    let format = if is_same { document.format() } else { Format::ALL[bytes.len() % Format::ALL.len()] };
    let mut writer = if is_same {
        Writer::same(&document, abbreviate)
    } else {
        Writer::new(&document, format, abbreviate)
    };
    let body: String =
        results.iter().map(|result| writer.add(result.as_ref()).expect("its own results")).collect();
    let (head, tail) = writer.finish().expect("its own results");
    let written = head + &body + &tail;

    let is_regular = !results.is_empty()
        && results.iter().all(|result| result.as_ref().is_some_and(|result| !result.terms.is_empty()));
    // A definition that is kept, and no longer used, turns into an entry.
    if !is_regular || document.notes().iter().any(|note| note.contains("definitions")) {
        return;
    }
    // What stays of the input is read as the input was. The rest has to show its own dialect.
    let kept = (format == document.format()).then_some(format);
    let read =
        |text: &str, dialect, whole| Document::read(text, &options(dialect, whole), &Control::default());
    let again = read(&written, kept, false).unwrap_or_else(|error| panic!("{error} in\n{written}"));
    // Whether a name is collected depends on how the sum is written.
    let wholes = || Some((read(&text, dialect, true).ok()?, read(&written, kept, true).ok()?));
    assert!(
        agree(&document, &again) || wholes().is_some_and(|(first, second)| agree(&first, &second)),
        "{written}"
    );
});
