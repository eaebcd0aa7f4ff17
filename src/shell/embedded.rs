//! The public interface for other programs.

use super::session::{self, Ending, Options};
use crate::algebra::context::Settings;
use crate::render::{Report, Style};
use crate::syntax::Source;
use std::fmt;

/// A ring and names that last from one piece of text to the next.
pub struct Session(session::Session);

/// Why some text stopped running. It displays as the shell would show it.
#[derive(Clone, Debug)]
pub struct Error {
    report: Box<Report>,
    output: String,
}

impl Session {
    /// A session with no ring and no names.
    pub fn new() -> Self {
        let settings = Settings { memory: super::limits::default_memory(), ..Settings::default() };
        Self(session::Session::new(Options { settings, ..Options::default() }))
    }

    /// Runs `text` as a script, and returns what it prints. The statements before an error keep their effect.
    pub fn run(&mut self, text: &str) -> Result<String, Error> {
        match self.0.capture(Source::new("<input>", text)) {
            (output, Ending::Failed(report)) => Err(Error { report, output }),
            (output, _) => Ok(output),
        }
    }
}

impl Default for Session {
    fn default() -> Self {
        Self::new()
    }
}

impl Error {
    /// The cause, in one sentence.
    pub fn message(&self) -> &str {
        &self.report.message
    }

    /// The line of the text, from 1.
    pub fn line(&self) -> usize {
        self.report.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.report.column
    }

    /// What was printed before the error.
    pub fn output(&self) -> &str {
        &self.output
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.report.text(Style::default()))
    }
}

impl std::error::Error for Error {}
