//! Line icons on a grid of 16. Screen readers skip them, so the enclosing control needs a label.

use yew::{Html, html};

#[derive(Clone, Copy)]
pub enum Icon {
    Check,
    Close,
    Copy,
    Download,
    First,
    Fit,
    Last,
    Link,
    Menu,
    Minus,
    Next,
    Open,
    Plus,
    Previous,
    Redo,
    Search,
    Split,
    Undo,
}

impl Icon {
    pub fn html(self) -> Html {
        let path = match self {
            Icon::Check => "M3 8.5l3.2 3.2L13 4.5",
            Icon::Close => "M4 4l8 8M12 4l-8 8",
            Icon::Copy => "M5.5 5.5h8v8h-8zM10.5 3V2.5h-8v8H3",
            Icon::Download => "M8 2.5v8M4.5 7.5 8 11l3.5-3.5M3 13.5h10",
            Icon::First => "M12 3L7 8l5 5M4 3v10",
            Icon::Fit => "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
            Icon::Last => "M4 3l5 5-5 5M12 3v10",
            Icon::Link => {
                "M6 10l4-4M7.5 4l1-1a3.2 3.2 0 0 1 4.5 4.5l-1 1M8.5 12l-1 1A3.2 3.2 0 0 1 3 8.5l1-1"
            }
            Icon::Menu => "M2.5 4h11M2.5 8h11M2.5 12h11",
            Icon::Minus => "M3 8h10",
            Icon::Next => "M6 3l5 5-5 5",
            Icon::Open => "M2 3.5h4l1.5 2H14V13H2z",
            Icon::Plus => "M3 8h10M8 3v10",
            Icon::Previous => "M10 3L5 8l5 5",
            Icon::Redo => "M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3",
            Icon::Search => "M7 2.5a4.5 4.5 0 1 0 0 9a4.5 4.5 0 1 0 0-9M10.3 10.3 14 14",
            Icon::Split => "M1.5 8H6l3-4h5M6 8l3 4h5M12 2l2 2-2 2M12 10l2 2-2 2",
            Icon::Undo => "M5.5 3l-3 3 3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7",
        };
        html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
    }
}
