//! Decomposes each coefficient of a table, and writes the table back in its own language.

use hyperapart::{Control, Document, Error, Options, ReadOptions, Writer};

const RULES: &str = "{
box[2,1] -> box[1,1]*((d - 3)*(s + 2*t)/(s*t*(s + t))),
box[1,2] -> box[1,1]*((s - t)/(s*t)) + bubble[1]*(2/(s^2 - t^2))
}";

fn main() -> Result<(), Error> {
    let control = Control::default();
    let document = Document::read(RULES, &ReadOptions::default(), &control)?;
    let mut writer = Writer::like_input(&document, false);
    let mut body = String::new();
    for entry in 0..document.len() {
        // An entry that fails is kept as it was.
        let result = document.partial_fractions(entry, &Options::default(), &control);
        let result = result.inspect_err(|error| eprintln!("entry {entry}: {error}")).ok();
        body += &writer.add(result.as_ref())?;
    }
    let (head, tail) = writer.finish()?;
    print!("{head}{body}{tail}");
    Ok(())
}
