//! The built-in lessons. They are files in the same format as a lecturer's own.

use std::rc::Rc;

use crate::share::lesson_file;
use crate::state::{Lesson, LessonPlace};

macro_rules! files {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../lessons/", $name, ".json")))),*] };
}

thread_local! {
    /// Links store a lesson's name and a step's number, so neither may change.
    static LESSONS: Vec<(&'static str, Rc<Lesson>)> =
        files!["spurious-poles", "non-uniqueness", "no-pfd", "generic", "projective", "braid", "polygon", "wavefunction", "fields"]
            .into_iter()
            .filter_map(|(name, file)| Some((name, Rc::new(lesson_file::decode(file).ok()?))))
            .collect();
}

/// Each lesson with the place of its first step.
pub fn built_in() -> Vec<(LessonPlace, Rc<Lesson>)> {
    let start = |name: &str| LessonPlace { lesson: name.to_owned(), ..LessonPlace::default() };
    LESSONS.with(|lessons| lessons.iter().map(|(name, lesson)| (start(name), lesson.clone())).collect())
}

/// The lesson that `place` refers to, and the place itself, translated if it comes from an old link.
pub fn resolve(place: &LessonPlace) -> Option<(LessonPlace, Rc<Lesson>)> {
    let mut place = place.clone();
    // Old links name the first lesson "spurious", and count its steps without those on rounding.
    if place.lesson == "spurious" {
        (place.lesson, place.step) = ("spurious-poles".into(), *[0, 1, 2, 5].get(place.step)?);
    }
    let named = || Some(built_in().into_iter().find(|(start, _)| start.lesson == place.lesson)?.1);
    let lesson = place.own.clone().or_else(named)?;
    Some((place, lesson))
}

#[cfg(test)]
mod tests {
    use hyperapart::{Control, Document};

    use super::{LessonPlace, built_in, resolve};
    use crate::fixtures::fraction;
    use crate::state::{LessonStep, Snapshot, Tab};

    #[test]
    fn a_link_to_the_old_first_lesson_keeps_its_step() {
        let (place, lesson) =
            resolve(&LessonPlace { lesson: "spurious".into(), step: 3, ..LessonPlace::default() }).unwrap();
        assert_eq!(lesson.steps[place.step].page.view.pictures.tab, Tab::Steps);
    }

    #[test]
    fn a_factor_keeps_its_colour_from_step_to_step() {
        for (_, lesson) in built_in() {
            let factors = |step: &LessonStep| match &*step.page.source.text {
                "" => Vec::new(),
                text => fraction(text).factors,
            };
            for pair in lesson.steps.windows(2) {
                let (before, after) = (factors(&pair[0]), factors(&pair[1]));
                for (index, factor) in before.iter().enumerate() {
                    let place = after.iter().position(|other| other == factor);
                    assert_eq!(place.unwrap_or(index), index, "{}", lesson.title);
                }
            }
        }
    }

    #[test]
    fn every_step_has_the_degree_that_its_text_speaks_of() {
        let expected: &[&[u32]] = &[
            &[1, 1, 1, 1, 1, 1],
            &[1, 1, 2],
            &[0, 0, 1, 0],
            &[2, 2, 2, 1],
            &[1, 0, 0, 0],
            &[0, 0, 0, 0],
            &[2, 3, 3],
            &[1, 3, 7, 7],
            &[1, 1, 0, 1, 1, 1],
        ];
        let (control, mut now) = (Control::default(), Snapshot::default());
        let degrees = built_in().into_iter().map(|(start, lesson)| {
            let degree_at = |step| {
                now = lesson.at(LessonPlace { step, ..start.clone() }, &now).unwrap();
                let family = now.view.lesson.as_ref().and_then(|place| place.family.as_ref());
                let text = family.map_or_else(
                    || now.source.text.to_string(),
                    |family| family.build(&control).unwrap().function,
                );
                let document = Document::read(text, &now.source.reading, &control).unwrap();
                document.partial_fractions(0, &now.options, &control).unwrap().degree
            };
            (0..lesson.steps.len()).map(degree_at).collect::<Vec<_>>()
        });
        assert_eq!(degrees.collect::<Vec<_>>(), expected);
    }
}
