//! A scene as a TikZ picture that needs no package but `tikz`.
//!
//! All text passes through [`escape`], so a variable's name can never become a command.

use std::collections::BTreeSet;

use glam::DVec2;

use super::text::Face;
use super::{Ink, Mark, Palette, Scene, Shape, Style, Text};
use crate::notation::greek_name;

/// Points to a pixel: a picture of 600 pixels fits the text of an article.
const UNIT: f64 = 0.57;

/// The code, under a comment with the `link` that restores the view.
pub fn picture(scene: &Scene, palette: Palette, link: Option<&str>) -> String {
    let marks = scene.vector_marks();
    let mut lines = vec![
        "% \\usepackage{tikz}".to_owned(),
        format!(
            "\\begin{{tikzpicture}}[x={UNIT}pt, y=-{UNIT}pt, line cap=round, line join=round, even odd rule]"
        ),
    ];
    for ink in marks.iter().flat_map(inks).chain([Ink::Paper]).collect::<BTreeSet<_>>() {
        let [red, green, blue] = palette(ink);
        lines.push(format!("\\definecolor{{{}}}{{RGB}}{{{red},{green},{blue}}}", colour(ink)));
    }
    lines.push(format!("\\clip (0,0) rectangle {};", point(scene.size)));
    lines.push(format!("\\fill[{}] (0,0) rectangle {};", colour(Ink::Paper), point(scene.size)));
    lines.extend(marks.iter().map(command));
    let comment = link.map(|link| format!("% {link}\n")).unwrap_or_default();
    comment + &lines.join("\n") + "\n\\end{tikzpicture}\n"
}

fn inks(mark: &Mark) -> Vec<Ink> {
    let spans = if let Shape::Label { text, .. } = &mark.shape { &text.spans[..] } else { &[] };
    spans.iter().map(|span| span.ink).chain([mark.style.stroke, mark.style.fill]).flatten().collect()
}

fn colour(ink: Ink) -> String {
    match ink {
        Ink::Factor(index) => format!("pfdFactor{}", index + 1),
        other => format!("pfd{other:?}"),
    }
}

/// TeX's lengths end at about 16,000 points.
fn point(at: DVec2) -> String {
    let at = at.clamp(DVec2::splat(-9999.0), DVec2::splat(9999.0));
    format!("({:.1},{:.1})", at.x, at.y)
}

fn run(points: &[DVec2]) -> String {
    let rows = points.chunks(6).map(|row| row.iter().map(|&at| point(at)).collect::<Vec<_>>().join(" -- "));
    rows.collect::<Vec<_>>().join("\n  -- ")
}

fn options(style: Style) -> String {
    let options = [
        style.stroke.map(|ink| format!("draw={}, line width={:.2}pt", colour(ink), style.width * UNIT)),
        style.fill.map(|ink| format!("fill={}", colour(ink))),
        style
            .dash
            .pattern()
            .map(|(on, off)| format!("dash pattern=on {:.2}pt off {:.2}pt", on * UNIT, off * UNIT)),
        (style.opacity < 1.0).then(|| format!("opacity={:.3}", style.opacity)),
    ];
    options.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

fn command(mark: &Mark) -> String {
    let options = options(mark.style);
    match &mark.shape {
        Shape::Path(points) => format!("\\path[{options}] {};", run(points)),
        Shape::Area(outlines) => {
            let outlines: Vec<String> = outlines.iter().map(|outline| run(outline) + " -- cycle").collect();
            format!("\\path[{options}] {};", outlines.join("\n  "))
        }
        Shape::Circle { centre, radius } => {
            format!("\\path[{options}] {} circle[radius={:.2}pt];", point(*centre), radius * UNIT)
        }
        Shape::Card { centre, size } => {
            format!(
                "\\path[{options}, rounded corners=4pt] {} rectangle {};",
                point(centre - size / 2.0),
                point(centre + size / 2.0)
            )
        }
        Shape::Label { centre, text, size } => {
            let ink = colour(mark.style.fill.unwrap_or(Ink::Text));
            format!(
                "\\node[text={ink}, inner sep=0pt, scale={:.2}] at {} {{${{}}{}$}};",
                size * UNIT / 10.0,
                point(*centre),
                formula(text)
            )
        }
    }
}

fn formula(text: &Text) -> String {
    let mut formula = String::new();
    for span in &text.spans {
        let body = escape(&span.text, span.face == Face::Words);
        let body = match span.ink {
            Some(ink) => format!("{{\\color{{{}}}{body}}}", colour(ink)),
            None => body,
        };
        formula += &match span.face {
            Face::Words => format!("\\textrm{{{body}}}"),
            Face::Variable if span.text.chars().count() > 1 => format!("\\mathit{{{body}}}"),
            Face::Variable | Face::Symbols => body,
            Face::Subscript => format!("_{{{body}}}"),
            Face::Superscript => format!("^{{{body}}}"),
        };
    }
    formula
}

/// Only letters, digits and harmless signs stand for themselves.
fn escape(text: &str, words: bool) -> String {
    let symbol = |name: &str| format!("\\ensuremath{{\\{name}}}");
    let character = |c: char| match c {
        ' ' if !words && text.trim().is_empty() => "\\,".to_owned(),
        _ if c.is_ascii_alphanumeric() || " +-=()[],.:/*".contains(c) => c.to_string(),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '<' | '>' => format!("\\ensuremath{{{c}}}"),
        '−' => "-".to_owned(),
        'ℓ' => symbol("ell"),
        '×' => symbol("times"),
        '≥' => symbol("geq"),
        '∅' => symbol("emptyset"),
        '\\' => symbol("backslash"),
        _ => greek_name(c).map_or_else(|| "?".to_owned(), symbol),
    };
    text.chars().map(character).collect()
}

#[cfg(test)]
mod tests {
    use glam::dvec2;

    use super::{formula, picture};
    use crate::numeric::Role;
    use crate::scene::{Scene, Shape, Style, Text};

    #[test]
    fn a_name_is_no_command() {
        let set = formula(&Text::variable("\\input{a_b}%^~$"));
        assert_eq!(set, r"\mathit{\ensuremath{\backslash}input\{a\_b\}\%??\$}");
    }

    #[test]
    fn a_polynomial_is_a_formula() {
        assert_eq!(
            formula(&Text::polynomial(&crate::fixtures::polynomial("2*s12^3 - ε"))),
            r"2s_{12}^{3} - \ensuremath{\varepsilon}"
        );
    }

    #[test]
    fn a_spurious_line_stays_dashed_and_its_colour_is_defined() {
        let mut scene = Scene::new(dvec2(10.0, 10.0));
        scene.draw(
            Shape::Path(vec![dvec2(0.0, 1.0), dvec2(1e9, 2.0)]),
            Style::divisor(1, Role::Spurious),
            None,
        );
        let code = picture(&scene, &|_| [1, 2, 3], None);
        assert!(code.contains(r"\definecolor{pfdFactor2}{RGB}{1,2,3}") && code.contains("dash pattern"));
        assert!(code.contains("(0.0,1.0) -- (9999.0,2.0);"), "{code}");
    }
}
