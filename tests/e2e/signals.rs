//! Signals, job control and resizing, at the prompt and in the stepper.

use crate::GBSH;
use crate::pty::Terminal;
use rustix::process::{Pid, Signal, kill_process};
use std::io::Read;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

const STEP: &str = "ring Q[x,y] lex; step gb([xy - 1, y^2 - 1])\r";

/// A shell leaves its loop only then. An exit with the status 130 would not do.
#[test]
fn an_interrupted_script_dies_of_the_signal() {
    let script = "ring Q[x1..x12]; 6*7; gb(cyclic(12))";
    let mut child = Command::new(GBSH)
        .args(["--threads", "16", "-e", script])
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0; 3]).unwrap();
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::INT.as_raw()));
}

/// A shell starts a job in the background so, to keep it from the Ctrl-C that is meant for another.
#[test]
fn an_interrupt_that_was_being_ignored_stays_so() {
    let mut command = Command::new("sh");
    command.args(["-c", r#"trap '' INT; exec "$0" -e '6*7; 1..10^5; 6*9'"#, GBSH]);
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    // The list fills the pipe, so the script cannot end before the signal comes.
    child.stdout.as_mut().unwrap().read_exact(&mut [0; 3]).unwrap();
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stdout.ends_with(b"54\n"));
}

#[test]
fn ctrl_z_gives_the_terminal_back_and_fg_takes_it_again() {
    let home = tempfile::tempdir().unwrap();
    let script =
        r#""$0"; echo away; while read round; do echo "stopped $round"; read line; fg > /dev/null; echo away; done"#;
    let mut t = Terminal::in_shell(home.path(), script);
    let mut round = 0;
    let mut suspend = |t: &mut Terminal| {
        round += 1;
        t.keys("\x1a").prompt("away").keys(&format!("{round}\r")).prompt(&format!("stopped {round}"));
        assert!(t.is_restored());
    };
    t.prompt("gbsh>");
    for _ in 0..10 {
        suspend(&mut t);
        // Only the line editor completes.
        t.press_for_prompt("\r").keys("buch\t").prompt("select: first)").press_for_prompt("\x03");
    }
    t.keys(STEP).shows("z quiz");
    suspend(&mut t);
    t.keys("\r").shows("z quiz").keys("z").shows("Which criterion");
}

#[test]
fn a_fatal_signal_leaves_the_terminal_as_it_was() {
    let home = tempfile::tempdir().unwrap();
    for signal in [Signal::TERM, Signal::HUP] {
        for (keys, sign) in [("1 +", "1 +"), (STEP, "z quiz"), ("lesson 1\r", "q: leave")] {
            let mut t = Terminal::in_shell(home.path(), r#""$0"; echo "status $?"; read line"#);
            t.prompt("gbsh>").keys(keys).shows(sign);
            assert!(!t.is_restored());
            t.signal(signal).shows(&format!("status {}", 128 + signal.as_raw()));
            assert!(t.is_restored(), "{signal:?} after {keys:?}");
        }
    }
}

#[test]
fn a_resize_is_seen_without_a_key() {
    let has_rule = |width| move |screen: &str| screen.lines().any(|row| row == "─".repeat(width));
    let mut t = Terminal::in_ring("Q[x,y] lex");
    t.keys(STEP).until("a rule", has_rule(80)).resize(100, 30).until("a longer rule", has_rule(100));
    // The editor draws the line again, now on one row.
    let sum = "1 + ".repeat(25) + "1234";
    t.press_for_prompt("q").keys(&sum).shows("1234").resize(130, 30).shows(&format!("lex> {sum}"));
}
