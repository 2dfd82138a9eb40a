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

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes.to_vec()) else { return };
    let document = match Document::read(text.as_str(), &ReadOptions::default(), &impatient()) {
        Ok(document) => document,
        Err(error) => return drop(error.span().map(|span| Location::of(span, &text))),
    };
    // Long runs of digits are powers that only test the arithmetic.
    if document.len() > 8 || text.as_bytes().windows(3).any(|run| run.iter().all(u8::is_ascii_digit)) {
        return;
    }
    let (format, abbreviate) = (Format::ALL[bytes.len() % Format::ALL.len()], bytes.len() % 2 == 0);
    let results: Vec<_> = (0..document.len())
        .map(|index| document.decompose(index, &Options::default(), &impatient()).ok())
        .collect();
    let mut writer = if bytes.len() % 5 < 2 {
        Writer::like_input(&document, abbreviate)
    } else {
        Writer::new(&document, format, abbreviate)
    };
    let body: String =
        results.iter().map(|result| writer.push(result.as_ref()).expect("its own results")).collect();
    let (head, tail) = writer.finish().expect("its own results");
    let written = head + &body + &tail;

    let is_regular = !results.is_empty()
        && results.iter().all(|result| result.as_ref().is_some_and(|result| !result.terms.is_empty()));
    // Indexed names may turn into integrals, and a definition that is kept turns into an entry.
    let keeps_entries =
        results.iter().flatten().flat_map(|result| &result.variables).all(|name| !name.contains('['))
            && !document.notes().iter().any(|note| note.contains("definitions"));
    if !is_regular || !keeps_entries {
        return;
    }
    let again = Document::read(written.as_str(), &ReadOptions::default(), &Control::default());
    let again = again.unwrap_or_else(|error| panic!("{error} in\n{written}"));
    assert_eq!(again.len(), document.len(), "{written}");
    for index in 0..document.len() {
        let verdict = document
            .function(index, &impatient())
            .and_then(|function| again.verify(index, &function, &impatient()));
        assert!(
            verdict.map_or_else(|error| error.class() != ErrorClass::BadInput, |verdict| verdict.equal),
            "{written}"
        );
    }
});
