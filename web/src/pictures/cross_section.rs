//! The plane in which a function is drawn, and the sentence that says what plane it is.

use hyperapart::Polynomial;
use hyperapart::model::Lattice;
use yew::{Html, html};

use crate::numeric::{FloatSum, Slice, SmallFraction, parse_number, to_float};
use crate::scene::slices;
use crate::state::SliceChoice;
use crate::typeset::{flat_name, polynomial_math, variable_math};

#[derive(Clone, Debug, PartialEq)]
enum SectionKind {
    /// There are at most two variables, so nothing is left out.
    Whole,
    /// The plane h·x = 1.
    Chart([i8; 3]),
    Axes,
    General,
    Through(Vec<usize>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct CrossSection {
    pub slice: Slice,
    /// The names of the two coordinates, if they are worth numbering.
    pub axes: Option<[String; 2]>,
    variables: Vec<String>,
    kind: SectionKind,
}

impl CrossSection {
    /// The plane that the user chose or, where that does not fit the sum, a general one.
    pub fn new(float_sum: &FloatSum, slice_choice: Option<&SliceChoice>, lattice: Option<&Lattice>) -> Self {
        let variables = &float_sum.variables;
        let section = |slice, axes, kind| Self { slice, axes, variables: variables.clone(), kind };
        let named = |across: usize, up: usize| {
            Some([across, up].map(|axis| variables.get(axis).cloned().unwrap_or_default()))
        };
        let parameters = || Some(parameters(variables));
        let dimension = float_sum.dimension();
        match slice_choice {
            _ if dimension <= 2 => {
                section(Slice::axes(&vec![0.0; dimension], 0, 1), named(0, 1), SectionKind::Whole)
            }
            Some(SliceChoice::Chart) | None if dimension == 3 && float_sum.is_central() => {
                let (slice, normal) = slices::chart(float_sum);
                section(slice, named(0, 1).filter(|_| normal == [0, 0, 1]), SectionKind::Chart(normal))
            }
            Some(SliceChoice::Axes { across, up, values }) if across != up && *across.max(up) < dimension => {
                let value =
                    |index: usize| values.get(index).and_then(|value| parse_number(value)).unwrap_or(0.0);
                section(
                    Slice::axes(&(0..dimension).map(value).collect::<Vec<_>>(), *across, *up),
                    named(*across, *up),
                    SectionKind::Axes,
                )
            }
            Some(SliceChoice::Through { flat, seed })
                if let Some(slice) = through(float_sum, flat, *seed, lattice) =>
            {
                section(slice, parameters(), SectionKind::Through(flat.clone()))
            }
            Some(SliceChoice::General { seed }) => {
                section(slices::general(float_sum, *seed), parameters(), SectionKind::General)
            }
            _ => section(slices::general(float_sum, 0), parameters(), SectionKind::General),
        }
    }

    /// Identifies the plane's coordinates, so that a saved window is not applied to another plane.
    pub fn key(&self) -> String {
        match &self.kind {
            SectionKind::Whole | SectionKind::Axes => self.axes.clone().unwrap_or_default().join(" "),
            _ => format!("{:?}", [&self.slice.origin, &self.slice.across, &self.slice.up]),
        }
    }

    /// Says that the picture is a slice, and which.
    pub fn caption(&self) -> Html {
        let of = format!("A 2D slice of {}-dimensional space", self.variables.len());
        let sentence = match &self.kind {
            SectionKind::Whole => return html! {},
            SectionKind::Chart(normal) => {
                let form = linear(
                    normal
                        .iter()
                        .map(|&entry| f64::from(entry))
                        .zip(self.variables.iter().map(String::as_str)),
                );
                return html! {
                    <p class="note slice-note">
                        { "The projective chart: the slice " }<math>{ polynomial_math(&form) }<mo>{ "=" }</mo><mn>{ "1" }</mn></math>
                        { ", where planes are lines and lines are points." }
                    </p>
                };
            }
            SectionKind::Axes => format!("{of}, with the other variables held fixed."),
            SectionKind::General => format!("{of}, in general position."),
            SectionKind::Through(flat) => {
                format!("{of}, which meets the flat {} at its origin.", flat_name(flat))
            }
        };
        let [u, v] = self.axes.clone().unwrap_or_default();
        let equation = |(index, name): (usize, &String)| {
            let line = self.slice.coordinate(index)?;
            let value = linear([(line.normal.x, &*u), (line.normal.y, &*v), (line.constant, "")]);
            Some(html! { <math>{ variable_math(name) }<mo>{ "=" }</mo>{ polynomial_math(&value) }</math> })
        };
        html! {
            <details class="note slice-note">
                <summary>{ sentence }</summary>
                <p class="equations">{ for self.variables.iter().enumerate().filter_map(equation) }</p>
            </details>
        }
    }
}

fn through(float_sum: &FloatSum, factors: &[usize], seed: u32, lattice: Option<&Lattice>) -> Option<Slice> {
    let flat = lattice?.flats.iter().find(|flat| flat.factors == factors)?;
    let vector = |entries: &Vec<Polynomial>| {
        entries
            .iter()
            .map(|entry| to_float(&entry.as_constant()?))
            .collect::<Option<Vec<_>>>()
            .filter(|vector| vector.len() == float_sum.dimension())
    };
    let directions: Vec<_> = flat.directions.iter().map(vector).collect::<Option<_>>()?;
    Some(slices::through(float_sum, &vector(&flat.point)?, &directions, seed))
}

/// Two names that the function does not use.
fn parameters(variables: &[String]) -> [String; 2] {
    let free = [["u", "v"], ["p", "q"], ["ξ", "η"]]
        .into_iter()
        .find(|pair| !variables.iter().any(|name| pair.contains(&name.as_str())));
    free.unwrap_or(["u′", "v′"]).map(str::to_owned)
}

/// A linear combination with the simplest coefficients that fit; the empty name stands for the constant.
fn linear<'a>(parts: impl IntoIterator<Item = (f64, &'a str)>) -> Polynomial {
    Polynomial::from_terms(parts.into_iter().filter_map(|(coefficient, name)| {
        let powers = if name.is_empty() { Vec::new() } else { vec![(name, 1)] };
        Some((SmallFraction::recover(coefficient, i64::MAX)?.exact(), powers))
    }))
}

#[cfg(test)]
mod tests {
    use super::{CrossSection, SectionKind, SliceChoice, linear};
    use crate::fixtures::float_sum;

    #[test]
    fn a_choice_that_does_not_fit_gives_a_general_slice() {
        let float_sum = float_sum("a b c d", &[("a - b", 1), ("c + d", 1)], &[]);
        let unfit = [
            SliceChoice::Chart,
            SliceChoice::Axes { across: 0, up: 9, values: Vec::new() },
            SliceChoice::Axes { across: 1, up: 1, values: Vec::new() },
            SliceChoice::Through { flat: vec![7], seed: 0 },
        ];
        for slice_choice in unfit {
            assert_eq!(CrossSection::new(&float_sum, Some(&slice_choice), None).kind, SectionKind::General);
        }
    }

    #[test]
    fn a_parametrisation_is_a_polynomial() {
        assert_eq!(linear([(-1.0, "u"), (0.0, "v"), (1.5, "")]).to_string(), "-u + 3/2");
    }
}
