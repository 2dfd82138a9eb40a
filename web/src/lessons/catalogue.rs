//! The eight lessons.

use hyperapart_wasm::queries::Family;

use super::findings::Finding;
use super::script::{Input, Lesson, Step};
use crate::state::{SliceChoice, Tab};

pub static LESSONS: [Lesson; 8] =
    [SPURIOUS, NON_UNIQUENESS, NO_PFD, GENERIC, PROJECTIVE, BRAID, POLYGON, WAVEFUNCTION];

const THREE_LINES: Input = Input::Text("(13y - 6x) / ((y - 3x)(x + y)(x - 2y))");

const SPURIOUS: Lesson = Lesson {
    name: "spurious",
    title: "What is a spurious pole?",
    steps: &[
        Step::new(THREE_LINES, Tab::Picture, Finding::Poles,
            "A fraction blows up where its denominator is zero. Here that happens on three lines, and the map darkens towards each of them. These are the function's true poles."),
        Step::new(THREE_LINES, Tab::Spurious, Finding::Spurious,
            "The textbook's method treats $x$ as a constant and splits in $y$. Look at one of its terms alone. It blows up on the dashed line, where the function is perfectly smooth. A pole of a term that the sum does not have is called spurious.")
            .with(|now| now.view.pictures.omitted = [0, 2].into()),
        Step::new(THREE_LINES, Tab::Spurious, Finding::Spurious,
            "With two terms the false pole is still there. Now slide the last term in, and watch the plot along the arrow: three infinities cancel, and the curve closes up. A computer that adds such terms near the line loses most of its digits.")
            .with(|now| now.view.pictures.omitted = [2].into()),
        Step::new(THREE_LINES, Tab::Steps, Finding::Degree,
            "It can be avoided. Take one true pole at a time, find the terms that account for it, and subtract them. No new factor ever enters. Step through it: the result is a partial fraction decomposition, or PFD, and its degree is the number of factors that every term has shed."),
    ],
};

const NON_UNIQUENESS: Lesson = Lesson {
    name: "non-uniqueness",
    title: "One function, many answers",
    steps: &[
        Step::new(THREE_LINES, Tab::Check, Finding::Verdict,
            "In one variable a function has just one partial fraction decomposition. In two it can have many. The sum that is being checked differs from the page's answer, yet it is just as good.")
            .with(|now| "1/((x + y)(x - 2y)) + 2/((y - 3x)(x - 2y)) - 5/((y - 3x)(x + y))".clone_into(&mut now.view.pictures.sum)),
        Step::new(THREE_LINES, Tab::Space, Finding::Dimension,
            "Three linear forms in two variables always satisfy a relation. Divide it by their product, and you have a sum of fractions that is zero. Any multiple of it can be added to an answer. Move the slider: the terms change, and the map does not.")
            .with(|now| now.view.pictures.coordinates = vec!["1".to_owned()]),
        Step::new(Input::Text("(x^2 + 3x y + 5y^2) / ((y - 3x)(x + y)(x - 2y)(x + 2y))"), Tab::Space, Finding::Dimension,
            "More lines through one point give more relations, and more sliders. None of these answers is the right one, so a program has to choose. This one lets the order of the factors decide."),
    ],
};

const NO_PFD: Lesson = Lesson {
    name: "no-pfd",
    title: "When no factor can be shed",
    steps: &[
        Step::new(Input::Text("(y^2 + 2) / ((x + y)(x - y))"), Tab::Picture, Finding::Degree,
            "Can this be a sum of fractions with one factor each? Clearing denominators, its numerator would be a combination of $x + y$ and $x - y$, and so would vanish where the two lines cross. But $y^2 + 2$ does not."),
        Step::new(Input::Text("(y^2 + 2) / ((x + y)(x - y))"), Tab::Flats, Finding::Witness,
            "A place where hyperplanes meet is a flat. Count the factors that vanish on it, and subtract the order to which the numerator vanishes: that is the pole order. Some term must have that many factors. The slider asks for degree 1, and the top flat refuses.")
            .with(|now| now.slider = Some(1)),
        Step::new(Input::Text("(y^2 + 2y) / ((x + y)(x - y))"), Tab::Picture, Finding::Degree,
            "With $y^2 + 2*y$ on top, the numerator's zero curve runs through the crossing. The pole there is milder, and every term can shed a factor. The flats are the only obstacle that there ever is."),
        Step::new(Input::Text("(x + y - 2) / (x (y - 1))"), Tab::Picture, Finding::Degree,
            "Your turn. Drag the upright line until the crossing lies on the thin zero curve, and watch the degree. With a keyboard, Tab to the line and use the arrow keys."),
    ],
};

const FOUR_PLANES: Input = Input::Text("(x y + 2y z + 3z^2) / (x y z (x + y + z))");

const GENERIC: Lesson = Lesson {
    name: "generic",
    title: "Generic arrangements",
    steps: &[
        Step::new(
            FOUR_PLANES,
            Tab::Picture,
            Finding::FlatCount,
            "Four planes through the origin, and no three of them share a line. An arrangement without such coincidences is called generic. Drag to turn it.",
        ),
        Step::new(
            FOUR_PLANES,
            Tab::Flats,
            Finding::Degree,
            "Ask for two factors under each term. Only flats of more than two planes can object, and the origin is the only one. It needs the numerator to vanish twice, which every quadratic form does.",
        ),
        Step::new(
            FOUR_PLANES,
            Tab::Space,
            Finding::Dimension,
            "There are six pairs of planes, and six quadratic monomials in three variables. The products of the pairs are a basis, so there is exactly one way to choose the coefficients.",
        ),
        Step::new(
            Input::Text("(x y + 2y z + 3z^2) / (x y z (x + y))"),
            Tab::Picture,
            Finding::Degree,
            "Tilt the fourth plane to $x + y$. Now three planes share a line on which the numerator does not vanish, and the degree drops.",
        ),
    ],
};

const PARALLEL: Input = Input::Text("y / ((x - 1)(x + 1))");
const HOMOGENISED: Input = Input::Text("y / ((x - z)(x + z))");

const PROJECTIVE: Lesson = Lesson {
    name: "projective",
    title: "Affine against projective",
    steps: &[
        Step::new(PARALLEL, Tab::Picture, Finding::Degree,
            "Parallel lines never meet, so no flat stands in the way and the function splits. Notice the price: $y$ stays in the numerators."),
        Step::new(HOMOGENISED, Tab::Picture, Finding::Degree,
            "Replace 1 by a new variable $z$. The lines become planes through the origin, and these do meet. The numerator does not vanish along their common line, so some term must keep both factors."),
        Step::new(HOMOGENISED, Tab::Picture, Finding::Witness,
            "Cut the planes with a slanted screen, and you see the projective plane. The two lines cross in a point. Our first picture was the screen on which $z$ is 1, which pushes just that point to infinity.")
            .with(|now| now.view.pictures.slice_choice = Some(SliceChoice::Chart)),
        Step::new(PARALLEL, Tab::Picture, Finding::Degree,
            "Back in the plane, insist that a numerator loses a degree with each factor that its term sheds. This is the strict degree. It feels the point at infinity, and agrees with the projective answer.")
            .with(|now| now.options.strict = true),
    ],
};

const BRAID: Lesson = Lesson {
    name: "braid",
    title: "The braid arrangement",
    steps: &[
        Step::new(Input::Family(|| Family::Braid(3)), Tab::Picture, Finding::FlatCount,
            "Put particles at $x1$, $x2$ and $x3$ on a line. The first two collide on the plane where $x1 - x2$ vanishes, and so on. The three planes share the line on which all three collide."),
        Step::new(Input::Family(|| Family::Braid(4)), Tab::Picture, Finding::FlatCount,
            "Four particles need four dimensions, so this is a slice. At a large point three particles collide; at a small one, two separate pairs. A flat is a way to divide the particles into clusters."),
        Step::new(Input::Family(|| Family::Braid(5)), Tab::Flats, Finding::FlatCount,
            "With five, the lattice folds into kinds of cluster. To shed eight of the ten factors, a numerator would have to vanish on every flat of size above two. The primary decomposition lists these demands, with the order that each one needs.")
            .with(|now| now.slider = Some(8)),
        Step::new(Input::Family(|| Family::ParkeTaylor(vec![1, 2, 3, 4])), Tab::Picture, Finding::Witness,
            "The Parke–Taylor factor of gluon scattering keeps only the collisions of neighbours round a circle. Its numerator vanishes nowhere, so the flat where all particles meet allows no term to shed anything."),
    ],
};

fn polygon(vertices: &[(i8, i8)]) -> Family {
    Family::Polygon(vertices.iter().map(|(x, y)| [x.to_string(), y.to_string()]).collect())
}

const POLYGON: Lesson = Lesson {
    name: "polygon",
    title: "A polygon and its adjoint",
    steps: &[
        Step::new(
            Input::Family(|| polygon(&[(0, 0), (5, 0), (3, 3), (0, 5)])),
            Tab::Picture,
            Finding::Poles,
            "A convex polygon has a canonical form: a fraction with a simple pole along each side. Extended, the sides also cross outside the polygon. The numerator, called the adjoint, vanishes at those crossings, and at no vertex. Drag a vertex, and its zero curve follows.",
        ),
        Step::new(
            Input::Family(|| polygon(&[(0, 0), (2, 0), (3, 2), (1, 3), (-1, 2)])),
            Tab::Picture,
            Finding::Degree,
            "A pentagon has five outer crossings, and its adjoint is the conic through them. Only the vertices keep a pole of order two, so two factors under each term are enough, wherever you drag them.",
        ),
        Step::new(
            Input::Same,
            Tab::Check,
            Finding::Verdict,
            "Cut the polygon into triangles, and their canonical forms add up to the whole. But each cut is a pole of the two triangles beside it, and not of the polygon. Add the triangles one at a time, and see the cuts heal.",
        )
        .with(|now| now.view.pictures.omitted = [1, 2].into()),
    ],
};

fn graph(edges: &str) -> Family {
    Family::Graph(edges.to_owned())
}

const WAVEFUNCTION: Lesson = Lesson {
    name: "wavefunction",
    title: "A wavefunction from a graph",
    steps: &[
        Step::new(
            Input::Family(|| graph("1-2")),
            Tab::Picture,
            Finding::Poles,
            "In cosmology a graph gives a wavefunction. Each vertex has an energy $X$, and each edge an energy $Y$. Every connected piece of the graph gives a pole: the energies of its vertices, plus those of the edges that leave it. One edge has three such pieces.",
        ),
        Step::new(
            Input::Family(|| graph("1-2, 2-3")),
            Tab::Picture,
            Finding::Degree,
            "A chain of three has six pieces, in five variables. The wavefunction is a sum over the ways to nest them. Its numerator vanishes on the right flats, and it falls apart into much smaller terms.",
        ),
        Step::new(
            Input::Family(|| graph("1-4, 2-4, 3-4")),
            Tab::Flats,
            Finding::FlatCount,
            "The star has hundreds of flats, folded here by rank and size. Push the slider one step further, and see which of them refuse.",
        ),
        Step::new(
            Input::Family(|| graph("1-2, 2-3, 1-3")),
            Tab::Picture,
            Finding::Degree,
            "Loops work too. Write a graph of your own, and compare the number of factors under a term with its number of vertices.",
        ),
    ],
};

#[cfg(test)]
mod tests {
    use hyperapart::{Control, Function};

    use super::{Input, LESSONS, Step};
    use crate::state::Snapshot;

    #[test]
    fn a_factor_keeps_its_colour_from_step_to_step() {
        for lesson in &LESSONS {
            let factors = |step: &Step| {
                let Input::Text(text) = step.input else { return Vec::new() };
                Function::parse(text, &Control::default()).unwrap().fraction(0).factors
            };
            for pair in lesson.steps.windows(2) {
                let (before, after) = (factors(&pair[0]), factors(&pair[1]));
                for (index, factor) in before.iter().enumerate() {
                    let place = after.iter().position(|other| other == factor);
                    assert_eq!(place.unwrap_or(index), index, "{}", lesson.name);
                }
            }
        }
    }

    /// The prose relies on these degrees.
    #[test]
    fn every_step_has_the_degree_that_its_prose_speaks_of() {
        let expected: [&[u32]; 8] = [
            &[1, 1, 1, 1],
            &[1, 1, 2],
            &[0, 0, 1, 0],
            &[2, 2, 2, 1],
            &[1, 0, 0, 0],
            &[0, 0, 0, 0],
            &[2, 3, 3],
            &[1, 3, 7, 7],
        ];
        let control = Control::default();
        for (lesson, expected) in LESSONS.iter().zip(expected) {
            let mut now = Snapshot::default();
            let mut degree_at = |index| {
                now = lesson.at(index, &now).unwrap();
                let family = now.view.lesson.as_ref().and_then(|position| position.family.as_ref());
                let text = family.map_or_else(
                    || now.source.text.to_string(),
                    |family| family.build(&control).unwrap().function,
                );
                Function::parse(&text, &control)
                    .unwrap()
                    .partial_fractions(&now.options, &control)
                    .unwrap()
                    .degree
            };
            assert_eq!(
                (0..lesson.steps.len()).map(&mut degree_at).collect::<Vec<_>>(),
                expected,
                "{}",
                lesson.name
            );
        }
    }
}
