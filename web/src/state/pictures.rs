//! The settings of the pictures and the teaching tools. They are part of the [`View`](super::View).

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::Action;
use crate::numeric::Precision;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Tab {
    Flats,
    Spurious,
    Check,
    Steps,
    Space,
    /// The overview of a table.
    Table,
    #[default]
    #[serde(other)]
    Picture,
}

/// How an arrangement in three or more variables is looked at.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum SliceChoice {
    /// The projective chart of a central arrangement in three variables.
    Chart,
    /// A slice in general position.
    General { seed: u32 },
    /// The plane of two variables, with the others at their `values`, as typed.
    Axes { across: usize, up: usize, values: Vec<String> },
    /// A slice through a general point of the flat of these factors.
    Through { flat: Vec<usize>, seed: u32 },
}

/// Where the user has moved the main picture to.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Viewpoint {
    /// Names the coordinates that `place` is meant in; in any others it is ignored.
    pub of: String,
    /// The centre and radius of a plane's window, or the yaw, pitch and zoom of a camera.
    pub place: [f64; 3],
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Pictures {
    pub tab: Tab,
    /// `None` shows planes in three variables, and a general slice in more.
    #[serde(rename = "angle")]
    pub slice_choice: Option<SliceChoice>,
    pub viewpoint: Option<Viewpoint>,
    pub hide_map: bool,
    /// Whether the numerator's zeros are drawn; by default, when there are few factors.
    pub zero_curve: Option<bool>,
    /// The variable of the textbook's decomposition; by default the one in most factors.
    pub textbook_variable: Option<String>,
    /// The terms that are switched off in the sum of the open teaching tool.
    pub omitted: BTreeSet<usize>,
    /// Whether a tool's map shows the digits lost to rounding, in place of the values.
    pub digits_lost: bool,
    pub precision: Precision,
    /// Where in that map the digits are shown; by default, close to a spurious pole.
    pub probe: Option<[f64; 2]>,
    /// The sum that is being checked, as typed.
    pub sum: String,
    /// The value of each parameter, as typed.
    pub parameters: BTreeMap<String, String>,
    pub exercise: Option<Exercise>,
    /// In one variable, whether the steps are the recursion's and not a calculus course's. By default they
    /// are if `step` is past 0.
    pub by_recursion: Option<bool>,
    /// The step of the recursion.
    pub step: usize,
    /// The point in the space of decompositions.
    pub coordinates: Vec<String>,
}

impl Pictures {
    /// Keeps what does not depend on the function, and what the user has typed.
    pub(super) fn forget_function(&mut self) {
        let Self { tab, hide_map, zero_curve, digits_lost, precision, sum, .. } = std::mem::take(self);
        *self = Self { tab, hide_map, zero_curve, digits_lost, precision, sum, ..Self::default() };
    }

    /// The action that opens a tab.
    pub fn open(tab: Tab) -> Action {
        Self::change(move |settings| (settings.tab, settings.omitted) = (tab, BTreeSet::new()))
    }

    /// The action that changes these settings.
    pub fn change(change: impl FnOnce(&mut Self) + 'static) -> Action {
        Action::change(|now| change(&mut now.view.pictures))
    }
}

/// An exercise that the user is working on. It is over once the input is another text.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Exercise {
    pub level: usize,
    pub text: Rc<str>,
    /// How many hints are shown.
    pub hints: usize,
}
