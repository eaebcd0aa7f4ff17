//! `--stream`: a conversation with another program, which sends lines and waits for what they print.

use super::entries::{Entries, Entry};
use super::streams::Streams;
use super::supervised::Outcome;
use super::{disk, repl, signals};
use crate::render::Format;
use crate::session::Input;
use crate::syntax::Diagnostic;
use anyhow::{Context, Result};
use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

/// How often Ctrl-C is looked for while nothing arrives.
const TICK: Duration = Duration::from_millis(20);

struct Line {
    bytes: Vec<u8>,
    /// Whether more was read along with it.
    has_successor: bool,
}

pub fn run(streams: &mut Streams) -> Result<Outcome> {
    let lines = read_aside().context("cannot start a thread")?;
    let mut entries = Entries::default();
    let mut owes_ready = false;
    let mut has_read_more = false;
    loop {
        let is_finished = owes_ready && !has_read_more && entries.is_empty();
        let next = lines.recv_timeout(if is_finished { Duration::ZERO } else { TICK });
        // Ctrl-C between statements drops the one that is unfinished, and must not stop the next.
        if signals::is_interrupted() {
            signals::forget_interrupt();
            entries.drop_unfinished();
        }
        let has_ended = matches!(next, Err(RecvTimeoutError::Disconnected));
        let is_idle = next.is_err();
        let complete = match next {
            Ok(line) => {
                let Line { bytes, has_successor } = line.context("cannot read standard input")?;
                has_read_more = has_successor;
                owes_ready = true;
                entries.add(&bytes)
            }
            Err(RecvTimeoutError::Timeout) => Vec::new(),
            Err(RecvTimeoutError::Disconnected) => entries.take().into_iter().collect(),
        };
        for entry in complete {
            if let outcome @ (Outcome::Quit | Outcome::OutputFailed(..)) = answer(entry, streams) {
                return Ok(outcome);
            }
        }
        if is_idle && owes_ready && !has_read_more && entries.is_empty() {
            owes_ready = false;
            if let Err(error) = say_ready(streams.options.format) {
                return Ok(Outcome::OutputFailed(error, Default::default()));
            }
        }
        if has_ended {
            return Ok(Outcome::Finished);
        }
    }
}

/// On a thread of its own, since Ctrl-C does not end a read.
fn read_aside() -> io::Result<Receiver<io::Result<Line>>> {
    let (sender, lines) = mpsc::sync_channel(1);
    std::thread::Builder::new().spawn(move || {
        let mut input = io::BufReader::with_capacity(1 << 16, io::stdin());
        while let Some(bytes) = disk::read_line(&mut input).transpose() {
            let has_failed = bytes.is_err();
            let line = bytes.map(|bytes| Line { bytes, has_successor: !input.buffer().is_empty() });
            if sender.send(line).is_err() || has_failed {
                break;
            }
        }
    })?;
    Ok(lines)
}

fn answer(entry: Entry, streams: &mut Streams) -> Outcome {
    let source = match entry {
        Ok(source) => source,
        Err(error) => {
            let outcome = Outcome::Failed(error);
            streams.report(&outcome);
            return outcome;
        }
    };
    repl::note_leading_sign(&source.text, "in a stream");
    let outcome = streams.run(Input::Script(source.clone()));
    signals::forget_interrupt();
    if let Outcome::Interrupted(statement) = &outcome {
        let error = Diagnostic::from(crate::algebra::Error::Stopped);
        streams.print_error(&error.at(statement.as_ref().unwrap_or(&source.span(0..0))));
    }
    outcome
}

fn say_ready(format: Format) -> io::Result<()> {
    let mut out = io::stdout();
    if format == Format::Json {
        writeln!(out, "{}", serde_json::json!({"type": "ready"}))?;
    }
    out.flush()
}
