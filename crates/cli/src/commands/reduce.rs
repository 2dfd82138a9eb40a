//! `hyperapart reduce`.

use hyperapart::report::{self, Factor};

use super::read_function;
use crate::arguments::{Reduce, ReportFormat};
use crate::failure::{Outcome, Status, say_notes};
use crate::output::{Destination, versioned_json};
use crate::watch::Watch;

pub fn run(Reduce { source, entry, reading, reporting }: &Reduce) -> Outcome<Status> {
    let quiet = reporting.delivery.quiet;
    let destination = Destination::new(reporting.delivery.output.as_deref(), &source.files())?;
    let function = Watch::new(reporting.timeout, quiet)
        .run(|control| read_function(source, reading, *entry, quiet, control))?;
    let function = function.report(usize::MAX);
    let text = match reporting.format {
        ReportFormat::Json => versioned_json(&function)?,
        ReportFormat::Text => {
            if !function.cancelled.is_empty() {
                say_notes(&[format!("Cancelled: {}.", product(&function.cancelled))], quiet);
            }
            fraction(&function)
        }
    };
    destination.finish(&text, "")?;
    Ok(Status::Done)
}

fn fraction(report::Function { numerator, factors, .. }: &report::Function) -> String {
    if factors.is_empty() {
        format!("{numerator}\n")
    } else {
        format!("({numerator})/({})\n", product(factors))
    }
}

fn product(factors: &[Factor]) -> String {
    let power = |Factor { polynomial, multiplicity, .. }: &Factor| match multiplicity {
        1 => format!("({polynomial})"),
        _ => format!("({polynomial})^{multiplicity}"),
    };
    factors.iter().map(power).collect::<Vec<_>>().join("*")
}
