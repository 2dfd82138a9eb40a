//! The lesson that is being written. It stays outside the snapshot, so examples, links and Undo leave it alone.

use std::rc::Rc;

use yew::Reducible;

use crate::browser::storage::Storage;
use crate::share::lesson_file;
use crate::state::Lesson;

const STORAGE_KEY: &str = "hyperapart.lesson";

#[derive(Clone, Default, PartialEq)]
pub struct Draft {
    pub(super) is_open: bool,
    pub(super) lesson: Rc<Lesson>,
    /// The step whose text is being edited.
    pub(super) selected: usize,
    /// The lesson as it was before each change that discarded something.
    pub(super) earlier: Vec<Rc<Lesson>>,
    /// Whether the browser has refused to keep the lesson.
    pub(super) is_unsaved: bool,
}

impl Draft {
    pub fn stored() -> Self {
        let lesson = Storage::Local.read(STORAGE_KEY).and_then(|file| lesson_file::decode(&file).ok());
        Draft { lesson: lesson.unwrap_or_default().into(), ..Draft::default() }
    }

    pub(super) fn edit(&mut self) -> &mut Lesson {
        Rc::make_mut(&mut self.lesson)
    }

    /// For a change that discards something, so that it can be taken back.
    pub(super) fn edit_undoably(&mut self) -> &mut Lesson {
        self.earlier.push(self.lesson.clone());
        self.edit()
    }
}

impl Reducible for Draft {
    type Action = Box<dyn FnOnce(&mut Draft)>;

    fn reduce(self: Rc<Self>, change: Self::Action) -> Rc<Self> {
        let mut draft = Draft::clone(&self);
        change(&mut draft);
        draft.selected = draft.selected.min(draft.lesson.steps.len().saturating_sub(1));
        if draft.lesson != self.lesson {
            draft.is_unsaved = !Storage::Local.write(STORAGE_KEY, &lesson_file::encode(&draft.lesson));
        }
        Rc::new(draft)
    }
}
