//! `--compact`, and what the summary says.

use crate::support::Scratch;

const TABLE: &str = "m = {(u+v+w+1)^6*(u-v+2)^4, (u^3 + 3*u^2*v + 3*u*v^2 + v^3)/w, 0, (u^2 + v^2 + w^2)/(u^2*v^2*w^2) + 1/(u+1)^3}\n";

#[test]
fn the_summary_counts_shapes_and_points_to_the_option() {
    let scratch = Scratch::new();
    scratch.write("in.m", TABLE);
    assert!(scratch.run(&["decompose", "in.m"]).err.contains("--compact"));
    let ran = scratch.run(&["decompose", "in.m", "--compact"]);
    assert!(ran.err.starts_with("3 entries: 2 as typed, 1 factored;"), "{ran:?}");
    assert!(ran.out.starts_with("m = {(u+v+w+1)^6*(u-v+2)^4, (u+v)^3/w, 0, "), "{ran:?}");
    let json = scratch.run(&["decompose", "in.m", "--compact", "--format", "json"]).json();
    assert_eq!(json["results"][1]["text"], "(u+v)^3/w");
}

#[test]
fn shards_give_the_same_bytes() {
    let scratch = Scratch::new();
    scratch.write("in.m", TABLE);
    let arguments = ["decompose", "in.m", "--compact", "--abbreviate"];
    for (shard, name) in [("1/2", "one"), ("2/2", "two")] {
        scratch.run(&[&arguments[..], &["--shard", shard, "-o", name]].concat()).with_status(0);
    }
    assert_eq!(scratch.run(&["merge", "one", "two"]).with_status(0), scratch.run(&arguments).with_status(0));
}
