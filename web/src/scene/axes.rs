//! Faint axes, with their numbers along the edges.

use glam::{DVec2, dvec2};

use super::labels::LabelLayout;
use super::{Frame, Ink, Mark, Scene, Shape, Style, Text};

const TICK_SPACING: f64 = 64.0;
const TICK_SIZE: f64 = 12.0;

/// Round numbers from `low` to `high`, at least `gap` apart, each with its label.
fn ticks(low: f64, high: f64, gap: f64) -> Vec<(f64, String)> {
    let unit = 10f64.powf(gap.log10().floor());
    let step = [1.0, 2.0, 5.0]
        .map(|multiple| multiple * unit)
        .into_iter()
        .find(|&step| step >= gap)
        .unwrap_or(10.0 * unit);
    let decimals = (-step.log10().floor()).max(0.0) as usize;
    let count = ((high - low) / step).min(100.0) as usize + 1;
    let label = |value: f64| match value.abs() {
        0.0 => "0".to_owned(),
        size if !(1e-4..1e6).contains(&size) && size < 20.0 * step => format!("{:e}", value as f32),
        _ => format!("{value:.decimals$}"),
    };
    let values = (0..count).map(|index| ((low / step).ceil() + index as f64) * step);
    values.filter(|&value| value <= high).map(|value| (value, label(value))).collect()
}

/// Draws the two axes. Gives their names and numbers, which are to lie over the poles.
pub(super) fn draw(scene: &mut Scene, labels: &mut LabelLayout, frame: Frame, names: [&str; 2]) -> Vec<Mark> {
    draw_lines(scene, frame);
    let mut scales = Scene::new(frame.size);
    draw_scales(&mut scales, labels, frame, names);
    scales.marks
}

fn draw_lines(scene: &mut Scene, frame: Frame) {
    let origin = frame.to_screen(DVec2::ZERO);
    let style = Style::stroke(Ink::Muted, 1.0).faded(0.4);
    if (0.0..frame.size.x).contains(&origin.x) {
        scene.draw(Shape::Path(vec![dvec2(origin.x, 0.0), dvec2(origin.x, frame.size.y)]), style, None);
    }
    if (0.0..frame.size.y).contains(&origin.y) {
        scene.draw(Shape::Path(vec![dvec2(0.0, origin.y), dvec2(frame.size.x, origin.y)]), style, None);
    }
}

fn draw_scales(scene: &mut Scene, labels: &mut LabelLayout, frame: Frame, names: [&str; 2]) {
    let (low, high) = (frame.to_world(dvec2(0.0, frame.size.y)), frame.to_world(dvec2(frame.size.x, 0.0)));
    let mut write = |scene: &mut Scene, at: DVec2, text: Text, size: f64, ink: Ink| {
        if labels.claim_free(at, text.extent(size)) {
            scene.write_over(at, text, size, ink, None);
        }
    };
    let [across, up] = names.map(Text::variable);
    write(scene, frame.size - dvec2(across.extent(17.0).x / 2.0 + 10.0, 15.0), across, 17.0, Ink::Text);
    write(scene, dvec2(up.extent(17.0).x / 2.0 + 10.0, 15.0), up, 17.0, Ink::Text);
    let tick = Style::stroke(Ink::Muted, 1.0);
    for (value, label) in ticks(low.x, high.x, TICK_SPACING / frame.scale.x) {
        let foot = dvec2(frame.to_screen(dvec2(value, 0.0)).x, frame.size.y);
        scene.draw(Shape::Path(vec![foot, foot - dvec2(0.0, 4.0)]), tick, None);
        write(scene, foot - dvec2(0.0, 13.0), Text::symbols(label), TICK_SIZE, Ink::Muted);
    }
    for (value, label) in ticks(low.y, high.y, TICK_SPACING / frame.scale.y) {
        let (foot, text) = (dvec2(0.0, frame.to_screen(dvec2(0.0, value)).y), Text::symbols(label));
        scene.draw(Shape::Path(vec![foot, foot + dvec2(4.0, 0.0)]), tick, None);
        write(scene, foot + dvec2(8.0 + text.extent(TICK_SIZE).x / 2.0, 0.0), text, TICK_SIZE, Ink::Muted);
    }
}

#[cfg(test)]
mod tests {
    use super::ticks;

    fn labels(low: f64, high: f64, gap: f64) -> Vec<String> {
        ticks(low, high, gap).into_iter().map(|(_, label)| label).collect()
    }

    #[test]
    fn ticks_are_round() {
        assert_eq!(labels(-0.25, 0.45, 0.15), ["-0.2", "0", "0.2", "0.4"]);
        assert_eq!(labels(1.0, 2.5e7, 0.9e7), ["1e7", "2e7"]);
        assert!(labels(f64::NAN, 1.0, 0.0).is_empty());
    }
}
