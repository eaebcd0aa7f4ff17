//! A session whose runs are held to limits, and can always be stopped.

use super::Options;
use super::console::Console;
use super::supervisor::{self, Job, Sink};
use crate::session::{Ending, Input, Session};
use crate::syntax::{Diagnostic, Span};
use std::io;

pub struct Supervised {
    pub session: Session,
    pub options: Options,
}

pub enum Outcome {
    Finished,
    Quit,
    Failed(Diagnostic),
    /// In this statement, if one had begun.
    Interrupted(Option<Span>),
    OutputFailed(io::Error),
}

impl Supervised {
    /// The run is interrupted once `is_interrupted` says so.
    pub fn run(&self, input: Input, sink: Sink, is_interrupted: &dyn Fn() -> bool) -> Outcome {
        let job = Job::new(self.options.settings, sink);
        let session = self.session.clone();
        let options = self.options.clone();
        let outcome = supervisor::supervise(&job, &self.options, is_interrupted, move |job| {
            let mut console = Console::new(&options, job);
            let ending = session.run(input, options.manner, &mut console, &job.cx);
            match (console.failure.take(), ending) {
                (Some(failure), _) => Some(Outcome::OutputFailed(failure)),
                (None, Ending::Finished) => Some(Outcome::Finished),
                (None, Ending::Quit) => Some(Outcome::Quit),
                (None, Ending::Failed(error)) => Some(Outcome::Failed(error)),
                (None, Ending::Stopped) => None,
            }
        });
        job.wipe_progress();
        match outcome {
            Ok(outcome) => outcome.unwrap_or_else(|| Outcome::Interrupted(job.statement())),
            Err(error) => Outcome::Failed(error),
        }
    }
}
