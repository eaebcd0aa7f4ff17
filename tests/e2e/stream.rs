//! `--stream`, as another program uses it.

use crate::{GBSH, gbsh};
use serde_json::Value;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

struct Conversation {
    child: Child,
    output: BufReader<ChildStdout>,
}

impl Conversation {
    fn start(flags: &[&str]) -> Self {
        let mut command = Command::new(GBSH);
        command.args(["--stream", "--format", "json"]).args(flags);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        Self { output: BufReader::new(child.stdout.take().unwrap()), child }
    }

    fn send(&mut self, text: &str) -> &mut Self {
        self.child.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
        self
    }

    /// The text of a result, or the line and the message of an error. Nothing for `ready`.
    fn next(&mut self) -> Option<String> {
        let mut line = String::new();
        self.output.read_line(&mut line).unwrap();
        let object: Value = serde_json::from_str(&line).unwrap();
        match object["type"].as_str().unwrap() {
            "ready" => None,
            "error" => Some(format!("{}: {}", object["line"], object["message"].as_str().unwrap())),
            _ => Some(object["text"].as_str().unwrap().into()),
        }
    }

    fn until_ready(&mut self) -> Vec<String> {
        std::iter::from_fn(|| self.next()).collect()
    }

    fn ask(&mut self, text: &str) -> Vec<String> {
        self.send(text).until_ready()
    }

    /// Closes the input. Nothing more may come.
    fn end(mut self) {
        drop(self.child.stdin.take());
        assert_eq!(std::io::read_to_string(self.output).unwrap(), "");
        assert!(self.child.wait().unwrap().success());
    }
}

#[test]
fn each_line_is_answered_before_the_next_is_sent() {
    let mut talk = Conversation::start(&[]);
    assert_eq!(talk.ask("ring Q[x]; f = x + 1; f^2\n"), ["x^2 + 2*x + 1"]);
    assert_eq!(talk.ask("1; 1/0; 2\n"), ["1", "2: division by zero"]);
    assert!(talk.ask("\n").is_empty());
    assert!(talk.ask("# a comment\r\n").is_empty());
    assert_eq!(talk.ask("1/0\nf\n"), ["5: division by zero", "x + 1"]);
    talk.end();
}

#[test]
fn nothing_is_ready_before_something_was_read() {
    Conversation::start(&[]).end();
    let mut talk = Conversation::start(&["-e", "n = 7; 1/0"]);
    assert_eq!(talk.ask("n\n"), ["1: division by zero", "7"]);
    talk.end();
}

#[test]
fn an_unfinished_statement_waits_for_its_end() {
    let mut talk = Conversation::start(&[]);
    assert_eq!(talk.send("1\n[2,\n").next().unwrap(), "1");
    assert_eq!(talk.send("3").ask("4]\n"), ["[2, 34]"]);
    assert_eq!(talk.ask("for k in 1..2:\n  k\n# still\n  -k\n\n"), ["1", "-1", "2", "-2"]);
    assert_eq!(talk.ask("for k in 0..0:\n  1/k\n5\n"), ["10: division by zero", "5"]);
    assert_eq!(talk.ask("(1\n\n\n").len(), 1);
    talk.end();
}

#[test]
fn a_limit_ends_only_its_own_line() {
    let mut talk = Conversation::start(&["--timeout", "0.5"]);
    assert!(talk.ask("ring Q[x1..x12]; gb(cyclic(12))\n")[0].contains("time limit"));
    assert_eq!(talk.ask("x1\n"), ["x1"]);
    talk.end();
}

#[cfg(unix)]
#[test]
fn ctrl_c_stops_a_statement_and_not_the_conversation() {
    use rustix::process::{Pid, Signal, kill_process};
    let mut talk = Conversation::start(&[]);
    let pid = Pid::from_child(&talk.child);
    assert_eq!(talk.send("ring Q[x1..x12]; G = 7; G; G = gb(cyclic(12))\n").next().unwrap(), "7");
    kill_process(pid, Signal::INT).unwrap();
    assert_eq!(talk.until_ready(), ["1: interrupted"]);
    assert_eq!(talk.ask("G\n"), ["7"]);
    talk.end();
}

#[test]
fn the_end_of_the_input_ends_the_last_statement() {
    assert_eq!(gbsh(&["--stream"], "for k in 1..2:\n  k").out, "1\n2\n");
    assert_eq!(gbsh(&["--stream"], "1\nquit\n2\n").out, "1\n");
    let broken = gbsh(&["--stream"], b"\0\x01\n1\n(2");
    assert_eq!((broken.status, &*broken.out), (0, "1\n"));
    assert!(broken.err.contains("line 1 of standard input") && broken.err.contains("<stdin>:3:"), "{}", broken.err);
}

#[test]
fn a_statement_may_have_very_many_lines() {
    let script = format!("len([\n{}1])\n0 +\n{}1\n", "1,\n".repeat(20_000), "1 +\n".repeat(20_000));
    assert_eq!(gbsh(&["--stream"], script).out, "20001\n20001\n");
}

#[test]
fn a_document_has_one_title() {
    let document = gbsh(&["--stream", "--format", "markdown"], "# Title\n1\n# Remark\n2\n").out;
    assert!(document.starts_with("# Title\n") && document.contains("\nRemark\n"), "{document}");
}
