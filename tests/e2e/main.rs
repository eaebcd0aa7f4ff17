//! Tests of the program and the library from outside. One binary, so that they link once.

mod algorithms;
mod applications;
mod arithmetic;
mod blocks;
mod classroom;
mod cliffs;
mod command_line;
mod constants;
mod decomposition;
mod documents;
mod equations;
mod errors;
mod exact_division;
mod exactness;
mod exports;
mod fields;
mod files;
mod functions;
mod fuzz;
mod generator;
mod hints;
mod homework;
mod input;
mod language;
#[cfg(unix)]
mod lessons;
mod library;
mod limits;
mod manual;
mod matrices;
mod misreadings;
mod modules;
mod numbers;
mod pictures;
#[cfg(unix)]
mod pty;
#[cfg(unix)]
mod quiz;
mod quotients;
mod reals;
mod replay;
mod results;
mod rings;
#[cfg(unix)]
mod signals;
mod solving;
mod stream;
mod tables;
#[cfg(unix)]
mod terminal;
mod theorems;
mod traces;

use std::io::Write;
use std::process::{Command, Stdio};

pub const GBSH: &str = env!("CARGO_BIN_EXE_gbsh");
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Finished {
    pub status: i32,
    pub out: String,
    pub err: String,
}

pub fn gbsh(flags: &[&str], input: impl AsRef<[u8]>) -> Finished {
    let mut command = Command::new(GBSH);
    command.args(flags).current_dir(ROOT).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // The program may end without reading.
    _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Finished { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

/// What a script prints, without the last line end.
#[track_caller]
pub fn prints(script: &str) -> String {
    match gbsh::Session::new().run(script) {
        Ok(output) => output.trim_end().into(),
        Err(error) => panic!("{script}\n{error}"),
    }
}

/// The notes that a script gives, a line each.
#[track_caller]
pub fn notes(script: &str) -> String {
    let mut session = gbsh::Session::new();
    session.run(script).unwrap();
    session.notes().join("\n")
}

/// The error that a script ends with, as the shell shows it.
#[track_caller]
pub fn refusal(script: &str) -> String {
    gbsh::Session::new().run(script).expect_err(script).to_string()
}

/// What each text prints in the ring.
#[track_caller]
pub fn check(ring: &str, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(prints(&format!("ring {ring}\n{text}")), *expected, "{text}");
    }
}

/// A polynomial in x, y and z as a user might type it.
pub fn random_polynomial(rng: &mut fastrand::Rng, terms: usize, degree: usize) -> String {
    let term = |_| {
        let variables: String = (0..rng.usize(..=degree)).map(|_| ["*x", "*y", "*z"][rng.usize(..3)]).collect();
        format!("({}){variables}", rng.i32(-4..=4))
    };
    (0..terms).map(term).collect::<Vec<_>>().join(" + ")
}

/// Each line that it prints is `true`.
#[track_caller]
fn holds(script: &str) {
    let output = prints(script);
    assert!(output.lines().all(|line| line == "true") && !output.is_empty(), "{script}\n{output}");
}
