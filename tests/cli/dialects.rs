//! How the dialect is chosen, and how output returns to it.

use crate::support::{FORMATS, Scratch, rows};

#[test]
fn calls_and_constants_mean_what_their_system_means() {
    let scratch = Scratch::new();
    for row in rows("readings.tsv") {
        scratch.write("typed", row[0].replace('⏎', "\n"));
        let options: Vec<&str> = row[1].split_whitespace().collect();
        let decompose =
            |format| scratch.run(&[&["decompose", "typed", "--format", format], &options[..]].concat());
        // The only list of two that holds an integral is a rule.
        scratch.write("means.m", row[2].replace("{box[2,1], ", "{box[2,1] -> "));
        for format in FORMATS.into_iter().chain(["same"]) {
            scratch.write("out", decompose(format).with_status(0));
            let verdict = scratch.run(&["verify", "means.m", "out"]);
            assert_eq!(verdict.status, Some(0), "{row:?} as {format}: {verdict:?}\n{}", scratch.read("out"));
        }
        let json = decompose("json").json();
        let terms =
            json["results"].as_array().unwrap().iter().flat_map(|result| result["terms"].as_array().unwrap());
        let width = |term: &serde_json::Value| -> u64 {
            term["denominator"].as_array().unwrap().iter().map(|power| power["power"].as_u64().unwrap()).sum()
        };
        assert_eq!(terms.map(width).max(), row[3].parse().ok(), "{row:?}");
    }
}

#[test]
fn the_extension_is_evidence_and_the_option_decides() {
    let scratch = Scratch::new();
    let translated = |file: &str, options: &[&str]| {
        scratch.write(file, "g(u+1)/u");
        scratch.run(&[&["decompose", file, "--format", "mathematica"], options].concat()).with_status(0)
    };
    let (product, call) = ("g + g/u\n", "g[u+1]*(1/u)\n");
    assert_eq!(translated("in.txt", &[]), product);
    for file in ["in.mpl", "in.py", "in.mac", "in.frm", "IN.INC"] {
        assert_eq!(translated(file, &[]), call, "{file}");
        assert_eq!(translated(file, &["--dialect", "plain"]), product, "{file}");
    }
    assert_eq!(translated("in.txt", &["--dialect", "maple"]), call);
}

#[test]
fn shards_remember_the_extension_and_the_language() {
    let scratch = Scratch::new();
    scratch.write("in.mpl", "g(u+1)/(u^2+u)");
    let line = "hyperapart decompose in.mpl --format same --shard 1/1 -o part && hyperapart merge part";
    assert_eq!(scratch.shell(line).with_status(0), "g(u+1)*(1/u-1/(u+1))\n");
}

#[test]
fn a_reduced_function_keeps_its_names() {
    let reduce = ["reduce", "-e", "I*Pi/D + I*Pi/(D - 3)", "--dialect", "mathematica", "--format", "same"];
    assert_eq!(Scratch::new().run(&reduce).with_status(0), "(2*I*D*Pi - 3*I*Pi)/((D - 3)*D)\n");
}

#[test]
fn verify_sees_a_wrong_coefficient_or_a_wrong_atom() {
    let scratch = Scratch::new();
    scratch.write("function", "(Log[1-x] + 2)/(x (x+1))");
    for (sum, status) in [
        ("2/x - 2/(x+1) + log(-x+1)*(1/x - 1/(x+1))", 0),
        ("(Log[1-x]^2/Log[1-x] + 2)/(x (x+1))", 0),
        ("2/x - 2/(x+1) + Log[1-x]/x", 1),
        ("(Log[1+x] + 2)/(x (x+1))", 1),
    ] {
        scratch.write("sum", sum);
        scratch.run(&["verify", "function", "sum"]).with_status(status);
    }
}

#[test]
fn singulars_own_format_is_refused_with_the_way_to_convert_it() {
    let Some(scratch) = Scratch::new().with_program("Singular") else { return };
    let ring = "ring r = 0, (x, y), dp;";
    scratch.write(
        "write.sing",
        format!("{ring} link l = \"ssi:w FILE.ssi\"; write(l, 2x2y-y3); close(l); quit;"),
    );
    scratch.shell("Singular -q --no-rc write.sing").with_status(0);
    scratch.shell("hyperapart decompose - < FILE.ssi 2>&1 | grep '\\.ssi file'").with_status(0);
    let refusal = scratch.run(&["decompose", "FILE.ssi"]);
    let (_, advice) = refusal.err.split_once("convert it in Singular: ").unwrap();
    scratch.write("convert.sing", format!("{advice} quit;"));
    scratch.shell("Singular -q --no-rc convert.sing").with_status(0);
    assert_eq!(scratch.run(&["reduce", "FILE.txt"]).with_status(0), "2*x^2*y - y^3\n");
}
