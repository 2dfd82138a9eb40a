//! `hyperapart reduce`.

use hyperapart::Format;
use hyperapart::report::Factor;

use super::read_function;
use crate::arguments::Reduce;
use crate::failure::{Outcome, Status, say_notes};
use crate::output::Destination;
use crate::watch::Watch;

pub fn run(Reduce { chosen, format, timeout, delivery }: &Reduce) -> Outcome<Status> {
    let quiet = delivery.quiet;
    let destination = Destination::new(delivery.output.as_deref(), &chosen.source.files())?;
    let function = Watch::new(*timeout, quiet)
        .run(|control| Outcome::Ok(read_function(chosen, quiet, control)?.expanded(control)?))?
        .report(usize::MAX);
    if *format != Format::Json && !function.cancelled.is_empty() {
        let cancelled: Vec<String> = function.cancelled.iter().map(with_order).collect();
        say_notes(&[format!("Cancelled: {}.", cancelled.join(", "))], quiet);
    }
    destination.finish(&function.render(*format)?, "")?;
    Ok(Status::Done)
}

fn with_order(Factor { polynomial, multiplicity, .. }: &Factor) -> String {
    if *multiplicity == 1 { polynomial.clone() } else { format!("{polynomial} ({multiplicity} times)") }
}
