//! The public interface for other programs.

use crate::algebra::Interrupt;
use crate::algebra::context::Settings;
use crate::page::Style;
use crate::render::Report;
use crate::session::{self, Input};
use crate::syntax::{Diagnostic, Source};
use std::fmt;

/// A ring and names that last from one piece of text to the next.
pub struct Session {
    core: session::Session,
    settings: Settings,
    interrupt: Interrupt,
    notes: Vec<String>,
}

/// Why some text stopped running. It displays as the shell would show it.
#[derive(Clone, Debug)]
pub struct Error {
    report: Box<Report>,
    output: String,
}

impl Session {
    /// A session with no ring and no names.
    pub fn new() -> Self {
        #[cfg(feature = "shell")]
        let settings = Settings { memory: crate::shell::memory::default_limit(), ..Settings::default() };
        #[cfg(not(feature = "shell"))]
        let settings = Settings::default();
        Self { core: session::Session::default(), settings, interrupt: Interrupt::default(), notes: Vec::new() }
    }

    /// Runs `text` as a script, and returns what it prints. The statements before an error keep their effect.
    ///
    /// Without the feature `shell`, it runs on the caller's thread and stack, and has no files.
    pub fn run(&mut self, text: &str) -> Result<String, Error> {
        self.interrupt.reset();
        match self.run_input(Input::Script(Source::new("<input>", text))) {
            (output, None) => Ok(output),
            (output, Some(error)) => Err(Error { report: Box::new(Report::new(&error)), output }),
        }
    }

    /// The notes of the last run, such as what it assumed of the parameters.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// A handle with which another thread can stop the run in progress. That run ends with the error `interrupted`, and the
    /// statement that it was in changes nothing.
    pub fn interrupt_handle(&self) -> Interrupt {
        self.interrupt.clone()
    }

    /// Under the supervisor, which holds the run to the memory that is free.
    #[cfg(feature = "shell")]
    fn run_input(&mut self, input: Input) -> (String, Option<Diagnostic>) {
        use crate::algebra::context::lock;
        use crate::shell::embedded::Caller;
        use crate::shell::supervised::{self, Outcome};
        use crate::shell::{Notes, Options};
        use std::sync::{Arc, Mutex};

        let output = Arc::new(Mutex::new(Vec::new()));
        let notes = Arc::new(Mutex::new(Vec::new()));
        let options = Options::without_terminal(self.settings, Notes::Kept(notes.clone()));
        let task = self.core.task(input, options.manner);
        let outcome = supervised::run(task, &options, output.clone(), &mut Caller(|| self.interrupt.is_set()));
        self.notes = std::mem::take(&mut lock(&notes));
        let error = match outcome {
            Outcome::Failed(error) => Some(error),
            Outcome::Interrupted(Some(statement)) => Some(interrupted().at(&statement)),
            Outcome::Interrupted(None) | Outcome::OutputFailed(..) => Some(interrupted()),
            Outcome::Finished | Outcome::Quit => None,
        };
        (String::from_utf8_lossy(&lock(&output)).into(), error)
    }

    #[cfg(not(feature = "shell"))]
    fn run_input(&mut self, input: Input) -> (String, Option<Diagnostic>) {
        use crate::session::{Capture, Ending, Manner};

        let cx = crate::algebra::Context::new(self.settings, self.interrupt.clone(), clock());
        let mut capture = Capture::new(Style::default());
        let error = match self.core.run(input, Manner::default(), &mut capture, &cx) {
            Ending::Failed(error) => Some(error),
            Ending::Stopped(_) => Some(interrupted()),
            Ending::Finished | Ending::Quit => None,
        };
        self.notes = std::mem::take(&mut capture.notes);
        (capture.output(), error)
    }
}

fn interrupted() -> Diagnostic {
    crate::algebra::Error::Stopped.into()
}

/// Bare WebAssembly has no clock, so time stands still there.
#[cfg(not(feature = "shell"))]
fn clock() -> crate::algebra::context::Clock {
    let start = (!cfg!(all(target_family = "wasm", target_os = "unknown"))).then(std::time::Instant::now);
    std::sync::Arc::new(move || start.map_or(std::time::Duration::ZERO, |start| start.elapsed()))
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

    /// The line of the text, from 1. For an error inside a function, that is the text that defined it.
    pub fn line(&self) -> usize {
        self.report.place.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.report.place.column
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
