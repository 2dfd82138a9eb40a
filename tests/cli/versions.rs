//! What an earlier release saved still opens, and what scripts read of it is still written.
//!
//! `tests/data/version-1/results.json` is the output for `TABLE` in version 1 of the format, and never changes.

use std::fs;

use hyperapart::{Control, Document, Format, ReadOptions, report};
use serde_json::Value;

use crate::support::{Scratch, root};

const TABLE: &str = "{(x+2*y)*z/(x*y*(x+y)*z), 0.5*y/(x*(x-1)), 1/((x^2+y^2+1)*x^2), Log[x]}";
const FUNCTIONS: [&str; 3] = ["(x+2*y)/(x*y*(x+y))", "y/(2*x*(x-1))", "1/((x^2+y^2+1)*x^2)"];

fn saved() -> String {
    fs::read_to_string(root().join("tests/data/version-1/results.json")).unwrap()
}

#[test]
fn the_results_of_version_1_are_the_same_functions() {
    let control = Control::default();
    let read = |text: &str| Document::read(text, &ReadOptions::default(), &control).unwrap();
    let whole = read(&saved());
    assert_eq!((whole.format(), whole.len()), (Format::Json, FUNCTIONS.len() + 1));

    let mut saved: Value = serde_json::from_str(&saved()).unwrap();
    let results: Vec<report::Decomposition> = serde_json::from_value(saved["results"].take()).unwrap();
    assert_eq!(results.len(), FUNCTIONS.len());
    for (index, (result, text)) in results.iter().zip(FUNCTIONS).enumerate() {
        let function = read(text).function(0, &control).unwrap();
        assert!(whole.verify(index, &function, &control).unwrap().equal, "{text}");
        for &format in Format::ALL {
            let written = result.render(format, false).unwrap();
            assert!(read(&written).verify(0, &function, &control).unwrap().equal, "{written}");
        }
    }
}

/// The path and the type of each value, without the places in lists, since the order of terms may change.
fn fields(value: &Value, path: &str) -> Vec<String> {
    match value {
        Value::Object(map) => {
            map.iter().flat_map(|(key, inner)| fields(inner, &format!("{path}.{key}"))).collect()
        }
        Value::Array(list) => list
            .iter()
            .flat_map(|inner| fields(inner, &format!("{path}[]")))
            .chain([format!("{path}: list")])
            .collect(),
        Value::String(_) => vec![format!("{path}: string")],
        Value::Number(_) => vec![format!("{path}: number")],
        Value::Bool(_) => vec![format!("{path}: boolean")],
        Value::Null => vec![format!("{path}: null")],
    }
}

#[test]
fn each_field_of_version_1_is_still_written() {
    // Version 1 kept the logarithm back.
    let table = TABLE.replace("Log[x]", "1/(x-x)");
    let written =
        Scratch::new().run(&["decompose", "-e", &table, "--format", "json", "--abbreviate"]).with_status(2);
    let [old, new] = [saved(), written].map(|text| fields(&serde_json::from_str(&text).unwrap(), ""));
    assert!(old.contains(&".results[].terms[].denominator[].power: number".into()));
    for field in old {
        assert!(new.contains(&field), "{field}");
    }
}
