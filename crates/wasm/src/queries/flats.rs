//! The lattice of a function, and the primary decomposition that goes with a degree.

use hyperapart::model::Lattice;
use hyperapart::{Control, LatticeOptions};
use serde::{Deserialize, Serialize};

use super::Query;
use crate::{Failure, Session, Source};

/// The lattice is deserialised on the page's main thread, so a larger one would freeze the page.
const MAX_FLATS: usize = 5000;

/// The flats, or with nonlinear factors the intersections, with their pole orders.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Flats;

impl Query for Flats {
    const NAME: &str = "flats";
    type Answer = Lattice;

    fn answer(&self, source: &Source, session: &mut Session, control: &Control) -> Result<Lattice, Failure> {
        Ok(session.function(source, control)?.intersections(MAX_FLATS, control)?)
    }
}

/// The components of I(L,d). They do not depend on the numerator, so a slider need not wait for it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Components {
    pub degree: u32,
}

/// The ideal of a flat, raised to a power.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Primary {
    pub factors: Vec<usize>,
    pub power: u32,
    pub redundant: bool,
}

impl Query for Components {
    const NAME: &str = "components";
    type Answer = Vec<Primary>;

    fn answer(
        &self,
        source: &Source,
        session: &mut Session,
        control: &Control,
    ) -> Result<Vec<Primary>, Failure> {
        let mut options = LatticeOptions::default();
        options.degree = Some(self.degree);
        let lattice = session.function(source, control)?.arrangement()?.flats(&options, control)?;
        let primaries = lattice.components.iter().flatten().filter_map(|component| {
            let factors = lattice.flats.get(component.flat)?.factors.clone();
            Some(Primary { factors, power: component.power, redundant: component.redundant })
        });
        Ok(primaries.collect())
    }
}

#[cfg(test)]
mod tests {
    use hyperapart::Control;

    use super::Components;
    use crate::{Query, Session, Source};

    #[test]
    fn components_keep_the_indices_and_multiplicities_of_the_factors() {
        let source = Source::of("1/(x^3 y (y + sqrt(2) z))");
        let components =
            Components { degree: 4 }.answer(&source, &mut Session::default(), &Control::default()).unwrap();
        let mut needed: Vec<_> =
            components.into_iter().filter(|one| !one.redundant).map(|one| (one.factors, one.power)).collect();
        needed.sort();
        assert_eq!(needed, [(vec![0], 2), (vec![0, 1], 3), (vec![0, 2], 3), (vec![1, 2], 1)]);
    }
}
