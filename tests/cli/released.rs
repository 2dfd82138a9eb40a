//! Scripts written for release 0.1.0 get the same status and the same JSON, with new fields at most.
//!
//! `tests/data/version-1/commands.jsonl` holds what that release printed for each command, and never changes.

use std::fs;

use serde::Deserialize;
use serde_json::{Value, json};

use crate::support::{Scratch, root};

/// These hold wording, or one choice among equally good ones, so only their types are kept.
const FREE_FIELDS: [&str; 10] =
    ["notes", "reason", "check", "terms", "origin", "relations", "reducible", "dependent", "message", "hint"];

#[derive(Deserialize)]
struct Recorded {
    line: String,
    status: i32,
    output: Value,
}

fn fixture(name: &str) -> String {
    fs::read_to_string(root().join("tests/data/version-1").join(name)).unwrap()
}

/// The paths at which `new` lacks or changes something of `old`.
fn changes(old: &Value, new: &Value, path: &str, is_free: bool) -> Vec<String> {
    let inner = |(old, new)| changes(old, new, &format!("{path}[]"), is_free);
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            let field = |(key, old): (&String, _)| match new.get(key) {
                Some(new) => changes(
                    old,
                    new,
                    &format!("{path}.{key}"),
                    is_free || FREE_FIELDS.contains(&key.as_str()),
                ),
                None => vec![format!("{path}.{key} is gone")],
            };
            old.iter().flat_map(field).collect()
        }
        (Value::Array(old), Value::Array(new)) if is_free || old.len() == new.len() => {
            old.iter().zip(new).flat_map(inner).collect()
        }
        _ if old == new || is_free && std::mem::discriminant(old) == std::mem::discriminant(new) => {
            Vec::new()
        }
        _ => vec![format!("{path} was {old}, and is {new}")],
    }
}

#[test]
fn only_new_fields_and_free_values_pass_the_comparison() {
    let old = json!({"degree": 1, "factors": [0], "terms": [{"numerator": "1"}]});
    let count = |new| changes(&old, &new, "", false).len();
    assert_eq!(count(json!({"degree": 1, "factors": [0], "terms": [{"numerator": "2"}], "more": 0})), 0);
    assert_eq!(count(json!({"degree": 2, "factors": [0, 1], "terms": [{"numerator": 1}]})), 3);
    assert_eq!(count(json!({"terms": [{}]})), 3);
}

#[test]
fn each_command_gives_the_json_of_the_release() {
    let scratch = Scratch::new().with_inputs();
    let mut faults = String::new();
    for recorded in fixture("commands.jsonl").lines() {
        let Recorded { line, status, output } = serde_json::from_str(recorded).unwrap();
        let ran = scratch.shell(&line);
        assert_eq!(ran.status, Some(status), "{line}\n{}", ran.err);
        let printed = if ran.out.is_empty() { Value::Null } else { serde_json::from_str(&ran.out).unwrap() };
        faults.extend(
            changes(&output, &printed, "", false).iter().map(|change| format!("{line}\n  {change}\n")),
        );
    }
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn the_shards_of_the_release_are_merged() {
    let scratch = Scratch::new().with_inputs();
    for name in ["shard-1", "shard-2"] {
        scratch.write(name, fixture(name));
    }
    scratch.run(&["merge", "shard-1", "shard-2", "-o", "merged.m"]).with_status(0);
    scratch.run(&["verify", "matrix.m", "merged.m"]).with_status(0);
}
