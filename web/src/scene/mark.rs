//! The scene model: marks in painting order, in pixels, with y pointing down.

use glam::DVec2;

use super::Text;
use super::shading::Shading;
use crate::numeric::Role;

/// The thing that a mark stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    Factor(usize),
    /// A flat, by its factors in ascending order.
    Flat(Vec<usize>),
    Term(usize),
    /// All flats of one rank and size.
    Group {
        rank: usize,
        size: u32,
    },
    /// A vertex of a lesson's polygon.
    Vertex(usize),
    /// Any other point that can be dragged, by its name.
    Point(&'static str),
}

/// How a mark stands out while something is pointed at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Emphasis {
    Plain,
    Lit,
    Dimmed,
}

/// A colour by its meaning; the theme gives it a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ink {
    Paper,
    Text,
    Muted,
    Rule,
    Accent,
    Good,
    Bad,
    Positive,
    Negative,
    /// Digits lost to rounding.
    Loss,
    Factor(usize),
}

/// The red, green and blue of each ink.
pub type Palette<'a> = &'a dyn Fn(Ink) -> [u8; 3];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dash {
    Solid,
    Dashed,
    Dotted,
}

impl Dash {
    /// The lengths of a stroke and of the gap after it.
    pub(super) fn pattern(self) -> Option<(f64, f64)> {
        match self {
            Self::Solid => None,
            Self::Dashed => Some((8.0, 7.0)),
            Self::Dotted => Some((0.5, 5.0)),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    pub stroke: Option<Ink>,
    pub width: f64,
    pub dash: Dash,
    pub fill: Option<Ink>,
    pub opacity: f64,
}

impl Style {
    pub const fn stroke(ink: Ink, width: f64) -> Self {
        Self { stroke: Some(ink), width, dash: Dash::Solid, fill: None, opacity: 1.0 }
    }

    pub const fn fill(ink: Ink) -> Self {
        Self { stroke: None, width: 0.0, dash: Dash::Solid, fill: Some(ink), opacity: 1.0 }
    }

    /// The stroke of a factor: heavier for a repeated pole, dashed if spurious, dotted if cancelled
    /// or removed.
    pub fn divisor(factor: usize, role: Role) -> Self {
        match role {
            Role::Pole(order) => Self::stroke(Ink::Factor(factor), 1.4 + 0.9 * f64::from(order.min(4))),
            Role::Spurious => Self::stroke(Ink::Factor(factor), 2.3).dashed(Dash::Dashed),
            Role::Removed => Self::stroke(Ink::Factor(factor), 2.0).dashed(Dash::Dotted),
            Role::Cancelled => Self::stroke(Ink::Muted, 2.0).dashed(Dash::Dotted),
        }
    }

    pub const fn dashed(self, dash: Dash) -> Self {
        Self { dash, ..self }
    }

    pub const fn filled(self, ink: Ink) -> Self {
        Self { fill: Some(ink), ..self }
    }

    pub const fn faded(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Path(Vec<DVec2>),
    /// Closed outlines, filled by the even-odd rule.
    Area(Vec<Vec<DVec2>>),
    Circle {
        centre: DVec2,
        radius: f64,
    },
    /// A rectangle with rounded corners.
    Card {
        centre: DVec2,
        size: DVec2,
    },
    /// Text in the fill of its style; the stroke, if any, is a halo behind it.
    Label {
        centre: DVec2,
        text: Text,
        size: f64,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub shape: Shape,
    pub style: Style,
    pub target: Option<Target>,
}

/// Where the keyboard reaches a target.
#[derive(Clone, Debug, PartialEq)]
pub struct Handle {
    pub target: Target,
    pub at: DVec2,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub size: DVec2,
    /// A map under all marks.
    pub shading: Option<Shading>,
    pub marks: Vec<Mark>,
    pub handles: Vec<Handle>,
}

impl Scene {
    pub fn new(size: DVec2) -> Self {
        Self { size, ..Self::default() }
    }

    pub fn draw(&mut self, shape: Shape, style: Style, target: Option<&Target>) {
        self.marks.push(Mark { shape, style, target: target.cloned() });
    }

    pub fn write(&mut self, centre: DVec2, text: Text, size: f64, ink: Ink, target: Option<&Target>) {
        self.draw(Shape::Label { centre, text, size }, Style::fill(ink), target);
    }

    /// Writes text that stays legible over other marks.
    pub fn write_over(&mut self, centre: DVec2, text: Text, size: f64, ink: Ink, target: Option<&Target>) {
        self.draw(Shape::Label { centre, text, size }, Style::stroke(Ink::Paper, 3.5).filled(ink), target);
    }

    pub fn handle(&mut self, target: &Target, at: DVec2) {
        self.handles.push(Handle { target: target.clone(), at });
    }

    /// The marks of a saved picture, with the map as filled bands.
    pub(super) fn vector_marks(&self) -> Vec<Mark> {
        self.shading.iter().flat_map(Shading::bands).chain(self.marks.iter().cloned()).collect()
    }

    #[cfg(test)]
    pub(super) fn marks_of(&self, target: &Target) -> impl Iterator<Item = &Mark> {
        self.marks.iter().filter(move |mark| mark.target.as_ref() == Some(target))
    }
}
