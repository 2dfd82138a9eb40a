//! The cases and inputs of `tests/data`.

use serde_json::{Value, json};

use crate::support::{FORMATS, Scratch, rows};

#[test]
fn what_is_typed_means_its_plain_form() {
    let scratch = Scratch::new();
    for row in rows("typed.tsv") {
        scratch.write("typed", &row[0]);
        scratch.write("means", &row[1]);
        assert!(scratch.run(&["verify", "typed", "means"]).with_status(0).starts_with("Equal"), "{row:?}");
        scratch.run(&["decompose", "-e", &row[0]]).with_status(0);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn bad_input_is_refused_at_its_place_within_a_gigabyte() {
    let columns = [3, 6, 3, 2, 9, 1, 3];
    let (scratch, rows) = (Scratch::new(), rows("refused.tsv"));
    assert_eq!(rows.len(), columns.len());
    for (row, column) in rows.iter().zip(columns) {
        scratch.write("bad", &row[0]);
        let ran = scratch.shell("ulimit -v 1000000; hyperapart decompose bad");
        assert!(ran.err.contains(&format!("at bad, line 1, column {column}:\n    {}\n", row[0])), "{ran:?}");
        assert!(ran.err.contains("hint: "), "{ran:?}");
        assert_eq!(ran.with_status(row[1].parse().unwrap()), "");
    }
}

#[test]
fn saved_files_have_their_entries_in_every_format() {
    let scratch = Scratch::new().with_inputs();
    for name in [
        "definitions.txt",
        "integrals-in-numerators.m",
        "kira-form.inc",
        "kira-rules.m",
        "maple-wrapped.txt",
        "matrix.m",
    ] {
        let results = scratch.run(&["decompose", name, "--format", "json"]).json()["results"].clone();
        let means = scratch.read(&format!("{name}.means"));
        assert_eq!(results.as_array().unwrap().len(), means.lines().count(), "{name}");
        for (result, meaning) in results.as_array().unwrap().iter().zip(means.lines()) {
            scratch.write("result", json!({"format": 1, "results": [result]}).to_string());
            scratch.write("meaning", meaning);
            scratch.run(&["verify", "meaning", "result"]).with_status(0);
        }
        for format in FORMATS {
            scratch.run(&["decompose", name, "--format", format, "-o", "out"]).with_status(0);
            scratch.run(&["verify", name, "out"]).with_status(0);
        }
    }
}

#[test]
fn json_has_the_promised_fields() {
    let decompose = |text| Scratch::new().run(&["decompose", "--format", "json", "-e", text]).json();
    let all = decompose("(x+2*y)*z/(x*y*(x+y)*z)");
    let result = &all["results"][0];
    assert_eq!(
        (&all["format"], &result["name"], &result["form"]),
        (&json!(1), &Value::Null, &json!("optimal"))
    );
    assert_eq!(result["variables"], json!(["x", "y", "z"]));
    assert_eq!(result["cancelled"], json!([{"polynomial": "z", "multiplicity": 1}]));
    assert_eq!(result["witness"], json!({"factors": [0, 1, 2], "vanishing_order": 1}));
    assert_eq!(decompose("x-x")["results"][0]["terms"], json!([]));
    assert_eq!(decompose("{x-x, 0, 1/x}")["results"].as_array().unwrap().len(), 1);
}

#[test]
fn the_status_tells_no_from_bad_usage() {
    let status = |arguments: &[&str]| {
        Scratch::new().run(&[&["decompose", "-e", "-1/(x*y)"], arguments].concat()).status
    };
    assert_eq!(status(&[]), Some(0));
    assert_eq!(status(&["--degree", "1"]), Some(1));
    assert_eq!(status(&["--degree", "99999999999999999999999"]), Some(1));
    for usage in [
        ["--jobs", "0"],
        ["--shard", "3/2"],
        ["--timeout", "0"],
        ["--set", "x"],
        ["--in", "z"],
        ["--restore", "s"],
        ["--set", "x=0"],
    ] {
        assert_eq!(status(&usage), Some(2), "{usage:?}");
    }
}
