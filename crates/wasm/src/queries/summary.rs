//! What helps to take in a large answer: its size, and its terms sorted by their flats.

use std::collections::BTreeMap;

use hyperapart::model::{Decomposition, Term};
use hyperapart::{Control, Format, Function, Options};
use serde::{Deserialize, Serialize};

use super::{Lane, Query, Render, Style};
use crate::{Failure, Session, Source};

/// A query of its own, so that the decomposition can be shown before its summary is ready.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summarise {
    pub options: Options,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    /// The dialect of the input.
    pub format: Format,
    /// The length of the answer in that dialect.
    pub bytes: usize,
    pub monomials: usize,
    /// After a search for a shorter sum, the monomials of the sum that it started from.
    pub monomials_unsearched: Option<usize>,
    /// Empty if there is no point in sorting: the terms are few, or nearly all have a flat to themselves.
    pub groups: Vec<FlatGroup>,
}

/// The terms whose factors meet in one flat.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FlatGroup {
    /// The linear factors that vanish on the flat, and any nonlinear ones under the terms.
    pub factors: Vec<usize>,
    pub terms: Vec<usize>,
    pub monomials: usize,
}

impl Summary {
    /// A sum with no more terms than this can be read whole.
    pub const FEW_TERMS: usize = 16;
}

impl Query for Summarise {
    const NAME: &str = "summarise";
    const LANE: Lane = Lane::Main;
    type Answer = Summary;

    fn answer(&self, source: &Source, session: &mut Session, control: &Control) -> Result<Summary, Failure> {
        let result = session.decompose(source, &self.options, control)?;
        let format = session.document(source, control)?.format();
        let text = match format {
            // `Render` would append the explanation, which must not count towards the size.
            Format::Text => result.to_string(),
            _ => Render { options: self.options.clone(), style: Style { format, abbreviate: false } }
                .answer(source, session, control)?,
        };
        let mut unsearched = self.options.clone();
        let searched = std::mem::take(&mut unsearched.shortest);
        let start = searched.then(|| session.decompose(source, &unsearched, control)).transpose()?;
        Ok(Summary {
            format,
            bytes: text.len(),
            monomials: monomials(&result.terms),
            monomials_unsearched: start.map(|start| monomials(&start.terms)),
            groups: groups(&session.function(source, control)?, &result, control).unwrap_or_default(),
        })
    }
}

pub(super) fn monomials(terms: &[Term]) -> usize {
    terms.iter().map(|term| term.numerator.term_count()).sum()
}

fn groups(function: &Function, result: &Decomposition, control: &Control) -> Option<Vec<FlatGroup>> {
    (result.terms.len() > Summary::FEW_TERMS).then_some(())?;
    let arrangement = function.arrangement().ok();
    let flat_of = |support: &[usize]| {
        let arrangement = arrangement.as_ref()?;
        let forms = arrangement.factor_indices();
        let places: Vec<usize> = (0..forms.len()).filter(|&form| support.contains(&forms[form])).collect();
        let closure = arrangement.closure(&places, control).ok()?;
        let mut flat: Vec<usize> =
            closure.iter().map(|&form| forms[form]).chain(support.iter().copied()).collect();
        flat.sort_unstable();
        flat.dedup();
        Some(flat)
    };
    let (mut flats, mut groups) = (BTreeMap::new(), BTreeMap::<Vec<usize>, Vec<usize>>::new());
    for (index, term) in result.terms.iter().enumerate() {
        let support: Vec<usize> = term.denominator.iter().map(|power| power.factor).collect();
        let flat = flats
            .entry(support)
            .or_insert_with_key(|support| flat_of(support).unwrap_or_else(|| support.clone()));
        groups.entry(flat.clone()).or_default().push(index);
    }
    let group = |(factors, terms): (Vec<usize>, Vec<usize>)| FlatGroup {
        monomials: terms.iter().map(|&term| monomials(&result.terms[term..=term])).sum(),
        factors,
        terms,
    };
    let mut groups: Vec<FlatGroup> = groups.into_iter().map(group).collect();
    groups.sort_by_key(|group| std::cmp::Reverse(group.monomials));
    (2..=result.terms.len() * 9 / 10).contains(&groups.len()).then_some(groups)
}

#[cfg(test)]
mod tests {
    use hyperapart::{Control, Options};

    use super::Summarise;
    use crate::{Query, Session, Source};

    #[test]
    fn terms_over_different_factors_of_one_flat_share_a_group() {
        let powers =
            |below: &str| (1..=6).map(|k| format!("1/({below})^{k}")).collect::<Vec<_>>().join(" + ");
        let text = ["x*y", "x*(x + y)", "z"].map(powers).join(" + ");
        let summary = Summarise { options: Options::default() }
            .answer(&Source::of(&text), &mut Session::default(), &Control::default())
            .unwrap();
        let groups: Vec<_> =
            summary.groups.iter().map(|group| (group.factors.len(), group.terms.len())).collect();
        assert!(matches!(groups[..], [(3, _), (1, 6)]), "{groups:?}");
    }
}
