//! Runs a task so that it is held to limits, and can always be stopped.

use super::console::Console;
use super::supervisor::{self, Job, Owner, Sink};
use super::{Options, tty};
use crate::page::{Style, Tone};
use crate::render::Report;
use crate::session::{Ending, Task, Unrun};
use crate::syntax::{Diagnostic, Span};
use std::io;

pub enum Outcome {
    Finished,
    Quit,
    Failed(Diagnostic),
    /// In this statement, if one had begun.
    Interrupted(Option<Span>),
    OutputFailed(io::Error, Unrun),
}

impl Outcome {
    /// What the user is told of an error or an interruption.
    pub fn complaint(&self, style: Style) -> Option<String> {
        match self {
            Self::Failed(error) => Some(Report::new(error).text(style)),
            Self::Interrupted(_) => Some(style.paint("interrupted", Tone::Bad)),
            Self::Finished | Self::Quit | Self::OutputFailed(..) => None,
        }
    }
}

pub fn run(task: Task, options: &Options, sink: Sink, owner: &mut dyn Owner) -> Outcome {
    let job = Job::new(options.settings, sink);
    let own_options = options.clone();
    let outcome = supervisor::supervise(&job, options, owner, move |job, errands| {
        let mut console = Console::new(&own_options, job, errands);
        let ending = task(&mut console, &job.cx);
        match (console.failure.take(), ending) {
            (Some(failure), Ending::Stopped(unrun)) => Some(Outcome::OutputFailed(failure, unrun)),
            (Some(failure), _) => Some(Outcome::OutputFailed(failure, Unrun::default())),
            (None, Ending::Finished) => Some(Outcome::Finished),
            (None, Ending::Quit) => Some(Outcome::Quit),
            (None, Ending::Failed(error)) => Some(Outcome::Failed(error)),
            (None, Ending::Stopped(_)) => None,
        }
    });
    job.wipe_progress();
    // A task that was abandoned has left the board up.
    tty::put_board_away();
    match outcome {
        Ok(outcome) => outcome.unwrap_or_else(|| Outcome::Interrupted(job.statement())),
        Err(error) => Outcome::Failed(error),
    }
}
