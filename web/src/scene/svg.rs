//! A scene as SVG: for the page, in the theme's colours, or as a file that stands alone.
//!
//! All text passes through [`escape`], so a variable's name can never become markup.

use glam::DVec2;

use super::text::Face;
use super::{Emphasis, Ink, Mark, Palette, Scene, Shape, Style, Target, Text};

const FORMULA_FONT: &str = "'Hyperapart Math','STIX Two Text',Cambria,'Times New Roman',serif";
const WORD_FONT: &str = "system-ui,sans-serif";

/// The marks for the page, without the map. `colour` gives a CSS colour.
pub fn screen(
    scene: &Scene,
    colour: &dyn Fn(Ink) -> String,
    emphasis: &dyn Fn(&Target) -> Emphasis,
) -> String {
    let mut out = Writer { text: String::new(), colour, on_page: true };
    out.open(scene.size, " aria-hidden=\"true\"");
    for mark in &scene.marks {
        let emphasis = mark.target.as_ref().map_or(Emphasis::Plain, emphasis);
        out.mark(mark, emphasis);
    }
    out.text + "</svg>"
}

/// The whole picture as a file, with the `link` that restores the view as its description.
pub fn file(scene: &Scene, palette: Palette, title: &str, link: Option<&str>) -> String {
    let colour = |ink| {
        let [red, green, blue] = palette(ink);
        format!("#{red:02x}{green:02x}{blue:02x}")
    };
    let mut out = Writer { text: String::new(), colour: &colour, on_page: false };
    out.open(scene.size, &format!(" width=\"{:.0}\" height=\"{:.0}\"", scene.size.x, scene.size.y));
    out.text += &format!(
        "<title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"{}\"/>\n",
        escape(title),
        colour(Ink::Paper)
    );
    out.text.extend(link.map(|link| format!("<desc>{}</desc>\n", escape(link))));
    for mark in scene.vector_marks() {
        out.mark(&mark, Emphasis::Plain);
        out.text.push('\n');
    }
    out.text + "</svg>\n"
}

fn escape(text: &str) -> String {
    let legal: String = text.chars().filter(|c| !c.is_control()).collect();
    legal.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// A name for a target that holds no text of the user's.
pub fn key(target: &Target) -> String {
    match target {
        Target::Factor(index) => format!("factor-{index}"),
        Target::Flat(factors) => {
            factors.iter().fold("flat".to_owned(), |key, factor| format!("{key}-{factor}"))
        }
        Target::Term(index) => format!("term-{index}"),
        Target::Group { rank, size } => format!("group-{rank}-{size}"),
        Target::Point(name) => name.to_lowercase().replace(' ', "-"),
        Target::Vertex(index) => format!("vertex-{index}"),
    }
}

/// A lit mark grows bolder and the rest fade, so that the highlight does not depend on colour alone.
fn stressed(mark: &Mark, emphasis: Emphasis) -> Style {
    let style = mark.style;
    match (emphasis, &mark.shape) {
        (Emphasis::Plain, _) | (Emphasis::Lit, Shape::Label { .. }) => style,
        (Emphasis::Lit, Shape::Area(_)) => style.faded((1.7 * style.opacity).min(0.9)),
        (Emphasis::Lit, Shape::Circle { .. }) if style.stroke == Some(Ink::Paper) => {
            Style { stroke: Some(Ink::Accent), width: 4.0, ..style }
        }
        (Emphasis::Lit, _) => Style { width: style.width + 1.8, opacity: 1.0, ..style },
        (Emphasis::Dimmed, Shape::Card { .. } | Shape::Circle { .. }) if style.fill == Some(Ink::Paper) => {
            Style { stroke: Some(Ink::Rule), ..style }
        }
        (Emphasis::Dimmed, _) => style.faded(0.35 * style.opacity),
    }
}

/// A mathematics font keeps its italics at code points of their own.
fn math_italic(letter: char) -> char {
    let (first, italic) = match letter {
        'h' => ('h', 'ℎ'),
        'ϵ' => ('ϵ', '𝜖'),
        'a'..='z' => ('a', '𝑎'),
        'A'..='Z' => ('A', '𝐴'),
        'α'..='ω' => ('α', '𝛼'),
        _ => return letter,
    };
    char::from_u32(u32::from(italic) + u32::from(letter) - u32::from(first)).unwrap_or(letter)
}

struct Writer<'a> {
    text: String,
    colour: &'a dyn Fn(Ink) -> String,
    /// On the page marks carry their keys, and the bundled font is at hand.
    on_page: bool,
}

impl Writer<'_> {
    fn open(&mut self, size: DVec2, attributes: &str) {
        self.text += &format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {:.1} {:.1}\"{attributes} fill=\"none\" fill-rule=\"evenodd\" \
             stroke-linecap=\"round\" stroke-linejoin=\"round\" text-anchor=\"middle\" font-family=\"{FORMULA_FONT}\">",
            size.x, size.y
        );
    }

    /// Writes two decimals by hand. `format!` is several times slower, and this runs in every frame.
    fn number(&mut self, value: f64) {
        let mut rest = (value.abs() * 100.0 + 0.5) as u32;
        let (mut digits, mut start) = ([b'.'; 12], 12);
        while rest > 0 || start > 8 {
            start -= 1;
            if start != 9 {
                (digits[start], rest) = (b'0' + (rest % 10) as u8, rest / 10);
            }
        }
        if value < 0.0 {
            self.text.push('-');
        }
        self.text +=
            str::from_utf8(&digits[start..]).unwrap_or_default().trim_end_matches('0').trim_end_matches('.');
    }

    fn attribute(&mut self, name: &str, value: &str) {
        self.text.extend([" ", name, "=\"", value, "\""]);
    }

    fn numbers(&mut self, attributes: &[(&str, f64)]) {
        for &(name, value) in attributes {
            self.text.extend([" ", name, "=\""]);
            self.number(value);
            self.text.push('"');
        }
    }

    fn path(&mut self, runs: &[Vec<DVec2>], ending: &str) {
        self.text += "<path d=\"";
        for run in runs.iter().filter(|run| !run.is_empty()) {
            for (index, point) in run.iter().enumerate() {
                self.text.push(if index == 0 { 'M' } else { ' ' });
                self.number(point.x);
                self.text.push(',');
                self.number(point.y);
            }
            self.text += ending;
        }
        self.text.push('"');
    }

    fn mark(&mut self, mark: &Mark, emphasis: Emphasis) {
        match &mark.shape {
            Shape::Path(points) => self.path(std::slice::from_ref(points), ""),
            Shape::Area(outlines) => self.path(outlines, "Z"),
            Shape::Circle { centre, radius } => {
                self.text += "<circle";
                self.numbers(&[("cx", centre.x), ("cy", centre.y), ("r", *radius)]);
            }
            Shape::Card { centre, size } => {
                let corner = centre - size / 2.0;
                self.text += "<rect";
                self.numbers(&[
                    ("x", corner.x),
                    ("y", corner.y),
                    ("width", size.x),
                    ("height", size.y),
                    ("rx", 7.0),
                ]);
            }
            Shape::Label { centre, size, .. } => {
                self.text += "<text paint-order=\"stroke\" stroke-opacity=\"0.8\" xml:space=\"preserve\"";
                self.numbers(&[("x", centre.x), ("y", centre.y + 0.31 * size), ("font-size", *size)]);
            }
        }
        self.style(stressed(mark, emphasis));
        if let Some(target) = mark.target.as_ref().filter(|_| self.on_page) {
            self.attribute("data-mark", &key(target));
        }
        if emphasis == Emphasis::Lit {
            self.attribute("data-lit", "");
        }
        match &mark.shape {
            Shape::Label { text, size, .. } => self.spans(text, *size),
            _ => self.text += "/>",
        }
    }

    fn style(&mut self, style: Style) {
        if let Some(ink) = style.fill {
            self.attribute("fill", &(self.colour)(ink));
        }
        if let Some(ink) = style.stroke {
            self.attribute("stroke", &(self.colour)(ink));
            self.numbers(&[("stroke-width", style.width)]);
        }
        if let Some((on, off)) = style.dash.pattern() {
            self.attribute("stroke-dasharray", &format!("{on} {off}"));
        }
        if style.opacity < 1.0 {
            // Unlike `opacity`, these need no layer of their own when a shape has only one of the two.
            let name = match (style.fill, style.stroke) {
                (Some(_), None) => "fill-opacity",
                (None, _) => "stroke-opacity",
                _ => "opacity",
            };
            self.numbers(&[(name, style.opacity)]);
        }
    }

    fn spans(&mut self, text: &Text, size: f64) {
        self.text.push('>');
        let mut level = 0.0;
        for span in text.spans.iter().filter(|span| !span.text.is_empty()) {
            self.text += "<tspan";
            let (drop, scale) = match span.face {
                Face::Subscript => (0.22, 0.72),
                Face::Superscript => (-0.36, 0.72),
                Face::Words => (0.0, 0.88),
                Face::Symbols | Face::Variable => (0.0, 1.0),
            };
            self.numbers(&[("dy", (drop - level) * size), ("font-size", scale * size)]);
            level = drop;
            match span.face {
                Face::Variable if !self.on_page && span.text != "ℓ" => {
                    self.attribute("font-style", "italic")
                }
                Face::Words => self.attribute("font-family", WORD_FONT),
                _ => {}
            }
            if let Some(ink) = span.ink {
                self.attribute("fill", &(self.colour)(ink));
            }
            let slanted = self.on_page && span.face == Face::Variable;
            let letters: String =
                span.text.chars().map(|c| if slanted { math_italic(c) } else { c }).collect();
            self.text.extend([">", &escape(&letters), "</tspan>"]);
        }
        self.text += "</text>";
    }
}

#[cfg(test)]
mod tests {
    use glam::dvec2;

    use super::{file, screen};
    use crate::scene::{Emphasis, Ink, Scene, Shape, Style, Target, Text};

    #[test]
    fn names_stay_text() {
        let mut scene = Scene::new(dvec2(10.0, 10.0));
        scene.write(dvec2(5.0, 5.0), Text::variable("<b>&\"\u{1}"), 10.0, Ink::Text, None);
        let svg = file(&scene, &|_| [0, 16, 255], "</title>", None);
        assert!(
            svg.contains(">&lt;b&gt;&amp;&quot;<") && svg.contains("<title>&lt;/title&gt;</title>"),
            "{svg}"
        );
        assert!(svg.contains("fill=\"#0010ff\""));
    }

    #[test]
    fn a_lit_line_is_bolder() {
        let mut scene = Scene::new(dvec2(10.0, 10.0));
        let path = Shape::Path(vec![dvec2(0.0, -0.054), dvec2(120.5, 100.0)]);
        scene.draw(path, Style::stroke(Ink::Text, 2.0), Some(&Target::Flat(vec![0, 2])));
        let svg = screen(&scene, &|_| "red".to_owned(), &|_| Emphasis::Lit);
        assert!(svg.contains(r#"<path d="M0,-0.05 120.5,100" stroke="red" stroke-width="3.8" data-mark="flat-0-2" data-lit=""/>"#), "{svg}");
    }
}
