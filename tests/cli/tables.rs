//! Large tables: threads, entries that fail, and shards.

use crate::support::Scratch;

/// Rules with 120 coefficients, whose factors come in many orders and signs.
fn with_table() -> Scratch {
    let rule = |row: i32| {
        let term = |column: i32| {
            format!("j[0,{column}]*(s+{row}*t)/(({}*s-t)*(d-{})*s*t)", row % 5 - 2, (row + column) % 7)
        };
        format!("j[1,{row}] -> {}", (0..3).map(term).collect::<Vec<_>>().join(" + "))
    };
    let scratch = Scratch::new();
    scratch.write("table.m", format!("{{\n{}\n}}\n", (0..40).map(rule).collect::<Vec<_>>().join(",\n")));
    scratch
}

#[test]
fn any_number_of_jobs_gives_the_same_bytes() {
    let scratch = with_table();
    let run = |jobs| scratch.run(&["decompose", "table.m", "--abbreviate", "--jobs", jobs]).with_status(0);
    let alone = run("1");
    assert_eq!([run("2"), run("7")], [alone.clone(), alone.clone()]);
    scratch.write("out.m", alone);
    assert!(
        scratch.run(&["verify", "table.m", "out.m"]).with_status(0).ends_with("Equal, in 120 entries.\n")
    );
}

#[test]
fn an_entry_that_fails_is_kept_and_named() {
    let scratch = Scratch::new();
    let ran = scratch.run(&["decompose", "-e", "m = {2/(x^2-1), x ? y, 1/(x - x), (x+y)/(x*y)}"]);
    assert!(
        ran.err.contains("entry 2 (m[2]) is kept") && ran.err.contains("entry 3 (m[3]) is kept"),
        "{ran:?}"
    );
    assert_eq!(ran.with_status(2), "m = {1/(x-1)-1/(x+1), x ? y, 1/(x - x), 1/x+1/y}\n");
}

#[test]
fn an_entry_that_runs_out_of_time_is_kept() {
    // Any work at all takes more than a nanosecond.
    let ran = Scratch::new().run(&["decompose", "-e", "{1/(x^2 - 1), 0}", "--timeout", "1e-9"]);
    assert!(ran.err.contains("limit on time"), "{ran:?}");
    assert_eq!(ran.with_status(3), "{1/(x^2 - 1), 0}\n");
}

#[test]
fn options_may_name_what_only_some_entries_have() {
    let run = |options: &[&str]| {
        Scratch::new().run(&[&["decompose", "-e", "{1/y, 1/(x*(x+y))}"], options].concat()).with_status(0)
    };
    assert_eq!(run(&["--in", "x"]), "{1/y, 1/(x*y)-1/((x+y)*y)}\n");
    assert_eq!(run(&["--never-together", "y, x+y"]), "{1/y, 1/(x*(x+y))}\n");
}

#[test]
fn shards_of_another_run_or_cut_short_are_refused() {
    let scratch = with_table();
    scratch
        .shell("for i in 1 2; do hyperapart decompose table.m --shard $i/2 -o part$i; done")
        .with_status(0);
    scratch
        .shell("hyperapart decompose table.m --shard 2/2 --set d=9 -o other; head -n 30 part2 > cut")
        .with_status(0);
    for (second, cause) in [
        ("other", "different runs"),
        ("cut", "cut short"),
        ("part1", "both shard 1"),
        ("table.m", "no shard"),
    ] {
        let ran = scratch.run(&["merge", "part1", second]);
        assert!(ran.err.contains(cause), "{ran:?}");
        assert_eq!(ran.with_status(2), "");
    }
}

#[test]
fn a_shard_that_dies_under_gnu_parallel_is_run_again() {
    let Some(scratch) = with_table().with_program("parallel") else { return };
    // The first time, shard 3 is killed by a limit on file size while it writes its output.
    scratch.write("job", "if [ $1 = 3 ] && mkdir died 2>/dev/null; then ulimit -c 0; ulimit -f 1; fi\nexec hyperapart decompose table.m --abbreviate --shard $1/4 -o part$1");
    let parallel = "PARALLEL_HOME=. parallel -j 2 --joblog log --resume-failed sh job ::: 1 2 3 4";
    scratch.shell(parallel).with_status(1);
    assert!(!scratch.path("part3").exists());
    assert!(scratch.shell("hyperapart merge part?").err.contains("shards are missing: 3/4"));

    scratch.shell(parallel).with_status(0);
    let whole = scratch.run(&["decompose", "table.m", "--abbreviate"]).with_status(0);
    assert_eq!(scratch.run(&["merge", "part4", "part2", "part1", "part3"]).with_status(0), whole);
}
