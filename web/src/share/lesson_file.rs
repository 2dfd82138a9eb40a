//! A lesson as a file: `{"hyperapart-lesson": 1, "title": …, "steps": […]}`.

use serde::Deserialize;

use super::Unreadable;
use crate::state::Lesson;

pub const FILE_NAME: &str = "lesson.hyperapart.json";

pub fn encode(lesson: &Lesson) -> String {
    serde_json::to_string_pretty(lesson).unwrap_or_default()
}

/// Whether the text is meant as a lesson, rather than as a function or a table.
pub fn is_lesson_file(text: &str) -> bool {
    super::saved::first_key_is(text, "\"hyperapart-lesson\"")
}

pub fn decode(text: &str) -> Result<Lesson, Unreadable> {
    #[derive(Deserialize)]
    struct Head {
        #[serde(rename = "hyperapart-lesson")]
        version: u32,
    }
    match serde_json::from_str(text) {
        Ok(Head { version }) if version > Lesson::VERSION => Err(Unreadable::Newer),
        _ => serde_json::from_str(text).map_err(|_| Unreadable::Damaged),
    }
}

#[cfg(test)]
mod tests {
    use super::{Lesson, Unreadable, decode, encode, is_lesson_file};
    use crate::state::LessonStep;

    #[test]
    fn a_lesson_reads_back_and_a_later_or_damaged_one_is_refused() {
        let mut lesson = Lesson::default();
        lesson.steps.push(LessonStep { text: "<b> \"$x$".into(), ..LessonStep::default() });
        let file = encode(&lesson);
        assert!(is_lesson_file(&file));
        assert_eq!(decode(&file), Ok(lesson));
        assert_eq!(decode(&file[..file.len() - 1]), Err(Unreadable::Damaged));
        assert_eq!(decode(r#"{"hyperapart-lesson": 0, "steps": []}"#), Err(Unreadable::Damaged));
        assert_eq!(decode(r#"{"hyperapart-lesson": 2}"#), Err(Unreadable::Newer));
    }
}
