//! From pointer events to gestures: hover, tap, pan, pinch, and dragging a target.

use glam::DVec2;
use web_sys::PointerEvent;

use super::Gesture;
use crate::scene::{Scene, Target};

/// A press that moves less than this is a tap.
const TAP_SLOP: f64 = 4.0;

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// The pointer or the focus is on a target, or on none.
    Point(Option<Target>),
    Tap(Option<Target>, DVec2),
    Gesture(Gesture),
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Phase {
    #[default]
    Idle,
    Pressed {
        from: DVec2,
        target: Option<Target>,
    },
    Dragging {
        from: DVec2,
        target: Target,
    },
    Moving,
}

/// The pointers that are down, by their ids.
#[derive(Default)]
pub struct Pointers {
    down: Vec<(i32, DVec2)>,
    phase: Phase,
}

impl Pointers {
    pub fn handle(
        &mut self,
        event: &PointerEvent,
        at: DVec2,
        scene: &Scene,
        movable: &[Target],
    ) -> Option<Outcome> {
        let (id, touch) = (event.pointer_id(), event.pointer_type() == "touch");
        let under = || scene.hit(at, if touch { 14.0 } else { 7.0 }).cloned();
        match event.type_().as_str() {
            "pointerdown" if event.button() == 0 => self.press(id, at, under()),
            "pointermove" if self.down.is_empty() => Some(Outcome::Point(under())),
            "pointermove" => self.slide(id, at, movable),
            "pointerup" => self.lift(id),
            "pointercancel" => self.lift(id).filter(|outcome| !matches!(outcome, Outcome::Tap(..))),
            "pointerleave" if !touch => Some(Outcome::Point(None)),
            _ => None,
        }
    }

    fn press(&mut self, id: i32, at: DVec2, target: Option<Target>) -> Option<Outcome> {
        self.down.retain(|contact| contact.0 != id);
        self.down.push((id, at));
        let next = if self.down.len() == 1 { Phase::Pressed { from: at, target } } else { Phase::Moving };
        matches!(std::mem::replace(&mut self.phase, next), Phase::Dragging { .. })
            .then_some(Outcome::Gesture(Gesture::Release))
    }

    /// The middle of the pointers, and their mean distance from it.
    fn centre_and_spread(&self) -> (DVec2, f64) {
        let count = self.down.len() as f64;
        let middle = self.down.iter().map(|contact| contact.1).sum::<DVec2>() / count;
        (middle, self.down.iter().map(|contact| contact.1.distance(middle)).sum::<f64>() / count)
    }

    fn slide(&mut self, id: i32, at: DVec2, movable: &[Target]) -> Option<Outcome> {
        if let Phase::Pressed { from, target } = self.phase.clone() {
            (from.distance(at) >= TAP_SLOP).then_some(())?;
            self.phase = target
                .filter(|target| movable.contains(target))
                .map_or(Phase::Moving, |target| Phase::Dragging { from, target });
        }
        let before = self.centre_and_spread();
        self.down.iter_mut().find(|contact| contact.0 == id)?.1 = at;
        let after = self.centre_and_spread();
        Some(Outcome::Gesture(match self.phase.clone() {
            Phase::Dragging { from, target } => Gesture::Drag { target, from, to: at },
            _ => Gesture::Move {
                shift: after.0 - before.0,
                pivot: after.0,
                zoom: after.1.max(1.0) / before.1.max(1.0),
            },
        }))
    }

    fn lift(&mut self, id: i32) -> Option<Outcome> {
        self.down.retain(|contact| contact.0 != id);
        self.down.is_empty().then_some(())?;
        match std::mem::take(&mut self.phase) {
            Phase::Pressed { target, from } => Some(Outcome::Tap(target, from)),
            Phase::Dragging { .. } => Some(Outcome::Gesture(Gesture::Release)),
            Phase::Idle | Phase::Moving => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use glam::dvec2;

    use super::{Gesture, Outcome, Pointers, Target};

    const LINE: Target = Target::Factor(0);

    #[test]
    fn a_trembling_press_is_a_tap() {
        let mut pointers = Pointers::default();
        pointers.press(1, dvec2(10.0, 10.0), Some(LINE));
        assert_eq!(pointers.slide(1, dvec2(12.0, 11.0), &[LINE]), None);
        assert_eq!(pointers.lift(1), Some(Outcome::Tap(Some(LINE), dvec2(10.0, 10.0))));
    }

    #[test]
    fn a_second_finger_ends_a_drag_and_starts_a_pinch() {
        let mut pointers = Pointers::default();
        pointers.press(1, dvec2(10.0, 0.0), Some(LINE));
        assert!(matches!(
            pointers.slide(1, dvec2(0.0, 0.0), &[LINE]),
            Some(Outcome::Gesture(Gesture::Drag { .. }))
        ));
        assert_eq!(pointers.press(2, dvec2(100.0, 0.0), None), Some(Outcome::Gesture(Gesture::Release)));
        let pinch = Gesture::Move { shift: dvec2(50.0, 0.0), pivot: dvec2(100.0, 0.0), zoom: 2.0 };
        assert_eq!(pointers.slide(2, dvec2(200.0, 0.0), &[LINE]), Some(Outcome::Gesture(pinch)));
        assert_eq!([pointers.lift(1), pointers.lift(2)], [None, None]);
    }
}
