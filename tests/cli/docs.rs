//! Runs the `console` blocks of the README and of `docs/`.
//!
//! A line that starts with `$ ` is a command, and the lines after it are all that it prints. A line `...`
//! stands for any lines. The blocks of one page share a folder, which has the files of `tests/data/inputs`.

use std::fs;

use crate::support::{Scratch, root};

fn sessions(page: &str) -> Vec<(String, Vec<&str>)> {
    let mut sessions: Vec<(String, Vec<&str>)> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        for line in block.lines().take_while(|line| !line.starts_with("```")) {
            match (line.strip_prefix("$ "), sessions.last_mut()) {
                (None, Some((command, _))) if command.ends_with('\\') => *command += &format!("\n{line}"),
                (None, Some((_, expected))) => expected.push(line),
                (command, _) => {
                    sessions.push((command.expect("a block starts with a command").into(), Vec::new()))
                }
            }
        }
    }
    sessions
}

fn matches(expected: &[&str], printed: &[&str]) -> bool {
    match expected.split_first() {
        None => printed.is_empty(),
        Some((&"...", rest)) => (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..])),
        Some((line, rest)) => {
            printed.first().is_some_and(|first| first.trim_end() == *line) && matches(rest, &printed[1..])
        }
    }
}

/// A folder with the listed programs that start a command of the page, unless one is missing.
fn scratch_for(page: &str) -> Option<Scratch> {
    let first_words = page.lines().filter_map(|line| line.strip_prefix("$ ")?.split(' ').next());
    let mut programs = first_words.filter(|word| test_programs::list::LIST.contains_key(*word));
    programs.try_fold(Scratch::new().with_inputs(), Scratch::with_program)
}

#[test]
fn the_commands_in_the_docs_print_what_they_show() {
    let pages = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages
        .chain([root().join("README.md")])
        .filter(|path| path.is_file() && path.extension().is_some_and(|ending| ending == "md"));
    let (mut count, mut wrong) = (0, String::new());
    for path in pages {
        let page = fs::read_to_string(&path).unwrap();
        let Some(scratch) = scratch_for(&page) else { continue };
        for (command, expected) in sessions(&page) {
            let printed = scratch.shell(&format!("exec 2>&1\n{command}")).out;
            if !matches(&expected, &printed.lines().collect::<Vec<_>>()) {
                wrong += &format!("\nIn {}:\n$ {command}\n{printed}", path.display());
            }
            count += 1;
        }
    }
    assert!(count > 0 && wrong.is_empty(), "these commands print something else:{wrong}");
}

#[test]
fn a_wrong_line_does_not_match() {
    assert!(matches(&["a", "...", "d"], &["a", "b", "c", "d"]));
    assert!(!matches(&["a", "...", "c"], &["a", "b", "c", "d"]));
    assert!(!matches(&["a"], &["b"]));
}
