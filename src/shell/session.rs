//! A scope that lasts, and the running of one source after another in it.

use super::printer::Printer;
use super::script::Script;
use super::supervisor::{self, Job, Sink};
use crate::algebra::context::{Settings, lock};
use crate::eval::Scope;
use crate::render::{Format, Report, Style};
use crate::syntax::Source;
use std::io;
use std::sync::{Arc, Mutex};

#[derive(Clone, Copy, Default)]
pub struct Options {
    pub format: Format,
    pub style: Style,
    /// For standard error; with none, notes are dropped.
    pub notes: Option<Style>,
    pub echo: bool,
    /// Whether bindings show their values.
    pub at_prompt: bool,
    /// Whether a user is there to press keys.
    pub has_keyboard: bool,
    pub settings: Settings,
    /// For each statement.
    pub timeout: Option<std::time::Duration>,
}

pub enum Ending {
    Finished,
    Quit,
    Failed(Box<Report>),
    Interrupted,
    OutputFailed(io::Error),
}

/// A statement works on a snapshot, and its change is made under the lock.
pub type SharedScope = Arc<Mutex<Arc<Scope>>>;

pub struct Session {
    pub scope: SharedScope,
    pub options: Options,
}

impl Session {
    pub fn new(options: Options) -> Self {
        Self { scope: SharedScope::default(), options }
    }

    pub fn snapshot(&self) -> Arc<Scope> {
        lock(&self.scope).clone()
    }

    pub fn run(&self, source: Source, sink: Sink) -> Ending {
        let (source, scope, options) = (Arc::new(source), self.scope.clone(), self.options);
        let job = Job::new(options.settings, &source, sink);
        let ending = supervisor::supervise(&job, &options, move |job| {
            let mut printer = Printer::new(options, job);
            Script { source, loading: Vec::new(), scope: &scope, printer: &mut printer, job, is_lesson: false }.run()
        });
        job.wipe_progress();
        ending
    }

    /// Runs a source, and returns what it prints.
    pub fn capture(&self, source: Source) -> (String, Ending) {
        let buffer = Arc::new(Mutex::new(Vec::new()));
        let ending = self.run(source, buffer.clone());
        let output = String::from_utf8_lossy(&lock(&buffer)).into_owned();
        (output, ending)
    }
}
