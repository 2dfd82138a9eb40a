//! Files, pipes and packing.

use crate::support::Scratch;

#[test]
fn the_output_never_replaces_the_input() {
    let scratch = Scratch::new();
    scratch.write("in", "1/(x*(x+1))");
    for line in ["hyperapart decompose in -o ./in", "ln -s in link; hyperapart decompose in -o link"] {
        scratch.shell(line).with_status(2);
    }
    assert_eq!(scratch.read("in"), "1/(x*(x+1))");
}

#[test]
fn a_failure_leaves_the_old_output_and_nothing_else() {
    let scratch = Scratch::new();
    scratch.write("out", "old");
    scratch.run(&["decompose", "-e", "1/(x-x)", "-o", "out"]).with_status(2);
    scratch.run(&["decompose", "-e", "1/x", "-o", "missing/out"]).with_status(2);
    assert_eq!(scratch.shell("ls -A; cat out").with_status(0), "out\nold");
}

#[test]
fn a_protected_file_is_not_replaced() {
    let scratch = Scratch::new();
    scratch.write("out", "old");
    scratch.shell("chmod a-w out; hyperapart decompose -e 1/x -o out").with_status(2);
    assert_eq!(scratch.read("out"), "old");
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_that_the_shell_has_open_is_added_to() {
    let line = "echo old > log; hyperapart reduce -e 1/x -o /dev/stdout >> log; cat log";
    assert_eq!(Scratch::new().shell(line).with_status(0), "old\n1/x\n");
}

#[test]
fn packed_files_go_in_and_come_out() {
    let scratch = Scratch::new().with_inputs();
    let expected = scratch.run(&["decompose", "matrix.m"]).with_status(0);
    let line = "gzip < matrix.m | hyperapart decompose - -o out.gz && gzip -dc out.gz";
    assert_eq!(scratch.shell(line).with_status(0), expected);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let line = "(hyperapart decompose -e '(1+x+y+z)^40/x'; echo status $? >&2) | head -c 1";
    assert_eq!(Scratch::new().shell(line).err, "status 0\n");
}

#[test]
#[cfg(target_os = "linux")]
fn an_endless_input_is_refused_within_a_gigabyte() {
    let ran = Scratch::new().shell("ulimit -v 1000000; hyperapart decompose /dev/zero");
    assert!(ran.err.contains("limit on size"), "{ran:?}");
    ran.with_status(3);
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(Scratch::new().run(&["completions", shell]).with_status(0).contains("never-together"));
    }
}
