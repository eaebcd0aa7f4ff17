//! Flags, streams and exit statuses.

use crate::{GBSH, gbsh};
use std::io::Read;
use std::process::{Command, Stdio};

#[test]
fn inputs_share_a_scope_in_the_order_given() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.gb");
    std::fs::write(&file, "f = x + 1\r\n").unwrap();
    let run = gbsh(&["-e", "ring Q[x]", file.to_str().unwrap(), "-", "-e", "-g"], "g = f^2");
    assert_eq!((run.status, &*run.out, &*run.err), (0, "-x^2 - 2*x - 1\n", ""));
}

#[test]
fn an_error_keeps_the_output_so_far() {
    let run = gbsh(&[], "ring Q[x]\n2x\n  x + w\nx");
    assert_eq!((run.status, &*run.out), (1, "2*x\n"));
    assert!(run.err.contains("<stdin>:3:7"), "{}", run.err);
}

#[test]
fn a_script_is_parsed_before_any_of_it_runs() {
    let run = gbsh(&[], "1 + 1\n(2");
    assert_eq!((run.status, &*run.out), (1, ""));
}

#[test]
fn wrong_usage_and_missing_files_are_told_apart() {
    assert_eq!(gbsh(&["--format", "pdf"], "").status, 2);
    let run = gbsh(&["absent.gb"], "");
    assert!(run.status == 1 && run.err.contains("absent.gb"));
}

#[test]
fn flags_change_what_is_shown() {
    assert_eq!(gbsh(&["--echo"], "ring Q[x]; f = x; f").out, "> ring Q[x]\n> f = x\n> f\nx\n");
    assert!(gbsh(&["--color", "always"], "ring Q[x]; x + 1").out.contains("\x1b["));
    assert!(gbsh(&["--trace"], "ring Q[x]; reduce(x^2, [x - 1])").out.contains("remainder"));
    assert!(gbsh(&["--ascii", "scripts/tour.gb", "-e", "lesson 4"], "").out.replace('ö', "").is_ascii());
    let random = || gbsh(&["--seed", "5"], "ring Q[x1..x4]; buchberger(cyclic(4), select: random)").out;
    assert_eq!(random(), random());
}

#[test]
fn notes_go_to_standard_error() {
    let run = gbsh(&[], "ring Q[x]; I = <x>; time gb(I); time x in I; trace 1 + 1");
    assert_eq!(run.out, "[x]\ntrue\n2\n");
    assert!(run.err.contains("remembered basis") && run.err.contains("no steps"), "{}", run.err);
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut child =
        Command::new(GBSH).args(["-e", "1..10^6"]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn a_closed_pipe_names_each_save_that_it_left_unrun() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("later.gb"), "save \"loaded.gb\"").unwrap();
    let first = r#"save "done.gb"; 1..10^6; save "next.gb"; load "later.gb""#;
    let mut command = Command::new(GBSH);
    command.args(["-e", first, "-e", r#"save "last.gb"; quit; save "never.gb""#]).current_dir(&folder);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    let notes = String::from_utf8(output.stderr).unwrap();
    assert_eq!(notes.split('"').skip(1).step_by(2).collect::<Vec<_>>(), ["next.gb", "loaded.gb", "last.gb"]);
    assert!(output.status.success() && folder.path().join("done.gb").exists());
}

#[test]
fn the_flags_describe_themselves() {
    for flags in [&["--man"][..], &["--completions", "bash"], &["--completions", "zsh"], &["--help"]] {
        assert!(gbsh(flags, "").out.contains("timeout"), "{flags:?}");
    }
    assert_eq!(gbsh(&["--version"], "").out, concat!("gbsh ", env!("CARGO_PKG_VERSION"), "\n"));
}
