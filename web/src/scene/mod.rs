//! Pictures as plain geometry.
//!
//! Each view builds a [`Scene`], and the page, the saved SVG, the PNG and the TikZ code are all
//! written from it. Nothing here knows the DOM, so all of it is tested natively.

mod axes;
mod bsp;
mod contour;
mod curve_crossings;
pub mod drag;
mod frame;
pub mod graph;
pub mod hasse;
mod hit;
mod labels;
mod mark;
pub mod other_planes;
pub mod overlay;
pub mod plane;
pub mod points;
pub mod shading;
pub mod slices;
pub mod solid;
pub mod svg;
mod text;
pub mod tikz;
pub mod transversal;

pub use frame::{Frame, Window};
pub use mark::{Dash, Emphasis, Handle, Ink, Mark, Palette, Scene, Shape, Style, Target};
pub use text::Text;
