//! A saved file: `{"hyperapart": 1, "snapshot": …}`. Drafts and history entries have the same form.

use serde::{Deserialize, Serialize};

use super::Unreadable;
use crate::state::Snapshot;

pub const FILE_NAME: &str = "function.hyperapart.json";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct File<S> {
    hyperapart: u32,
    snapshot: S,
}

pub fn encode(snapshot: &Snapshot) -> String {
    // Only a map with keys that are no strings could fail, and a snapshot has none.
    serde_json::to_string(&File { hyperapart: VERSION, snapshot }).unwrap_or_default()
}

/// Whether the text is meant as a saved file, rather than as a function or a table.
pub fn is_saved_file(text: &str) -> bool {
    first_key_is(text, "\"hyperapart\"")
}

pub(super) fn first_key_is(json: &str, quoted_key: &str) -> bool {
    json.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with(quoted_key))
}

pub fn decode(text: &str) -> Result<Snapshot, Unreadable> {
    #[derive(Deserialize)]
    struct Version {
        hyperapart: u32,
    }
    match serde_json::from_str(text) {
        Ok(Version { hyperapart: VERSION }) => serde_json::from_str(text)
            .map(|file: File<Snapshot>| file.snapshot)
            .map_err(|_| Unreadable::Damaged),
        Ok(Version { hyperapart: 2.. }) => Err(Unreadable::Newer),
        _ => Err(Unreadable::Damaged),
    }
}

#[cfg(test)]
mod tests {
    use hyperapart_wasm::Source;

    use super::{Unreadable, decode, encode, is_saved_file};
    use crate::state::Snapshot;

    #[test]
    fn a_file_reads_back_and_a_damaged_one_is_refused() {
        let snapshot = Snapshot { source: Source::of("1/x \"\n"), slider: Some(3), ..Snapshot::default() };
        let file = encode(&snapshot);
        assert!(is_saved_file(&file) && !is_saved_file("{1/x, 1/y}"));
        assert_eq!(decode(&file), Ok(snapshot));
        assert_eq!(decode(&file[..file.len() - 1]), Err(Unreadable::Damaged));
        assert_eq!(decode(r#"{"hyperapart": 2, "anything": []}"#), Err(Unreadable::Newer));
    }
}
