//! `hyperapart reduce`.

use hyperapart::Format;
use hyperapart::model::Factor;

use super::open;
use crate::arguments::{Language, Reduce};
use crate::failure::{Outcome, Status, say_notes};
use crate::output::Destination;
use crate::watch::Watch;

pub fn run(Reduce { chosen, format, timeout, delivery }: &Reduce) -> Outcome<Status> {
    let quiet = delivery.quiet;
    let destination = Destination::new(delivery.output.as_deref(), &chosen.source.files())?;
    let (document, function) = Watch::new(*timeout, quiet).run(|control| {
        let mut opened = open(chosen, quiet, control)?;
        // An entry is only the coefficient of its atoms.
        if chosen.entry.is_none() && opened.document.has_atoms() {
            opened = Some(opened.whole(control)?).filter(|whole| whole.document.len() == 1).unwrap_or(opened);
        }
        let function = opened.function(chosen.entry, control)?.expanded(control)?;
        Outcome::Ok((opened.document, function.fraction(usize::MAX)))
    })?;
    let format = if let Language::Named(format) = format { *format } else { document.format() };
    if format != Format::Json && !function.cancelled.is_empty() {
        let cancelled: Vec<String> = function.cancelled.iter().map(with_order).collect();
        say_notes(&[format!("Cancelled: {}.", cancelled.join(", "))], quiet);
    }
    destination.finish(&document.render_fraction(&function, format)?, "")?;
    Ok(Status::Done)
}

fn with_order(Factor { polynomial, multiplicity, .. }: &Factor) -> String {
    if *multiplicity == 1 { polynomial.to_string() } else { format!("{polynomial} ({multiplicity} times)") }
}
