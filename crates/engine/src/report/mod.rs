//! The results of [`model`](crate::model) with each polynomial as text: what the JSON holds.
//!
//! The text is plain syntax, expanded, such as `3/2*x^2*y - z`: monomials are joined by ` + ` and ` - `,
//! and a coefficient comes first. A number is text such as `-3/2`. `From` makes a report of a typed
//! result, and `TryFrom` reads a stored [`Decomposition`] or [`Function`] back.

mod stored;

use crate::model::{self, Polynomial};
pub use crate::model::{
    Action, Check, Claim as Kind, Component, Criterion, Dimensions, PartitionType, Power, SpuriousPole,
    Witness,
};
pub(crate) use stored::read_sum;

/// The value of the field `format` in JSON output.
pub const FORMAT: u32 = 1;

/// Data that holds polynomials, and the same with text in their place.
trait Printed {
    type Text;
    fn printed(&self) -> Self::Text;
}

impl Printed for Polynomial {
    type Text = String;
    fn printed(&self) -> String {
        self.to_string()
    }
}

impl<T: Printed> Printed for Vec<T> {
    type Text = Vec<T::Text>;
    fn printed(&self) -> Self::Text {
        self.iter().map(T::printed).collect()
    }
}

impl<T: Printed> Printed for Option<T> {
    type Text = Option<T::Text>;
    fn printed(&self) -> Self::Text {
        self.as_ref().map(T::printed)
    }
}

/// Declares a report: its typed result, the fields that hold polynomials, and after `;` the others.
macro_rules! reports {
    ($($Report:ident = $Model:ident { $($printed:ident),*; $($copied:ident),* })*) => {$(
        #[doc = concat!("[`model::", stringify!($Model), "`] with polynomials as text.")]
        pub type $Report = model::$Model<String>;

        impl Printed for model::$Model {
            type Text = $Report;
            fn printed(&self) -> $Report {
                $Report { $($printed: self.$printed.printed(),)* $($copied: self.$copied.clone(),)* }
            }
        }

        impl From<&model::$Model> for $Report {
            fn from(typed: &model::$Model) -> $Report {
                typed.printed()
            }
        }
    )*};
}

reports! {
    Factor = Factor { polynomial; multiplicity }
    Function = Fraction { field, numerator, factors, cancelled; variables, omitted_monomials }
    Field = Field { minimal_polynomials, nonzero; name, modulus, parameters, generators, conjugates, digits }
    Term = Term { numerator; denominator }
    Decomposition = Decomposition {
        field, factors, cancelled, terms;
        name, form, variables, degree, witness, bound, dependent, reason, check, notes, compact
    }
    Polytope = Polytope {
        vertices, facets, volume, adjoint, numerator;
        variables, homogenising_variable, facet_vertices, triangulation, canonical_form, projective_form,
        triangulated_form, notes
    }
    Flat = Flat {
        equations, point, point_denominator, directions;
        factors, size, rank, covers, mobius, vanishing_order, pole_order, needed_order
    }
    Lattice = Lattice {
        field, factors, flats, flats_at_infinity, characteristic_polynomial;
        variables, complete, components, central, generic, regions, bounded_regions, rank, unique_degree,
        criterion, notes
    }
    Space = Space { field, factors, origin, relations; degree, variables, dimension, ideal_dimension, reducible, notes }
    Point = Point { terms, further_factors; reducible }
    Step = Step { fraction, terms, further_factors; action, path, factor, flat, pole }
    Verification = Verification { field, factors, terms, difference; equal, variables, spans, spurious, reducible, degree }
}

impl Function {
    /// The value of `omitted_monomials` for a sum that is too large to put over one denominator at once.
    /// Its `numerator` is empty.
    pub const NOT_EXPANDED: usize = model::NOT_EXPANDED;
}
