//! Runs a source on a thread of its own, and watches it.
//!
//! The algorithms look at their context often, but one product of huge integers cannot be cut short. A thread that does
//! not stop when asked is therefore abandoned: it can no longer print or change the scope, and ends at its next check.

use super::session::Ending;
use crate::algebra::Context;
use crate::algebra::context::{Settings, lock};
use crate::render::Report;
use crate::syntax::{Diagnostic, Source, Span};
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// Set by Ctrl-C.
pub static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Enough for the deepest nesting that the parser allows. Only the part in use takes memory.
pub const STACK_SIZE: usize = 128 << 20;
const TICK: Duration = Duration::from_millis(10);
const GRACE: Duration = Duration::from_millis(80);

pub type Sink = Arc<Mutex<dyn Write + Send>>;

/// What the working thread and its supervisor share.
pub struct Job {
    pub cx: Context,
    sink: Sink,
    /// The statement being run.
    statement: Mutex<Span>,
    /// While the thread waits for a key it owns the terminal, and must not be abandoned.
    waiting: AtomicBool,
    abandoned: AtomicBool,
}

impl Job {
    pub fn new(settings: Settings, sink: Sink) -> Arc<Self> {
        let (statement, waiting, abandoned) = Default::default();
        Arc::new(Self { cx: Context::new(settings), sink, statement, waiting, abandoned })
    }

    pub fn begin(&self, statement: Span) {
        *lock(&self.statement) = statement;
    }

    /// Ctrl-C stops the job, and then there is no key.
    pub fn read_key(&self) -> Option<console::Key> {
        self.waiting.store(true, Relaxed);
        let key = self.cx.check().ok().and_then(|()| console::Term::stdout().read_key_raw().ok());
        self.waiting.store(false, Relaxed);
        if matches!(key, None | Some(console::Key::CtrlC)) {
            self.cx.stop();
        }
        key.filter(|_| self.cx.check().is_ok())
    }

    pub fn is_abandoned(&self) -> bool {
        self.abandoned.load(Relaxed)
    }
}

impl Write for &Job {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_abandoned() {
            return Err(io::Error::other("abandoned"));
        }
        // A little at a time, so that a slow terminal does not hold up Ctrl-C.
        lock(&self.sink).write(&bytes[..bytes.len().min(1 << 16)])
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.is_abandoned() { Ok(()) } else { lock(&self.sink).flush() }
    }
}

pub fn supervise(job: &Arc<Job>, source: &Source, work: impl FnOnce(&Job) -> Ending + Send + 'static) -> Ending {
    let failure = |error: Diagnostic| Ending::Failed(Box::new(Report::new(&error.at(*lock(&job.statement)), source)));
    let (sender, receiver) = mpsc::channel();
    let own = job.clone();
    if let Err(error) = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(move || sender.send(work(&own))) {
        return failure(
            Diagnostic::new(format!("cannot start a thread: {error}")).help("free some memory, and try again"),
        );
    }
    let mut asked: Option<Instant> = None;
    loop {
        match receiver.recv_timeout(TICK) {
            Ok(ending) => return ending,
            Err(RecvTimeoutError::Disconnected) => {
                return failure(
                    Diagnostic::new("internal error").help("this is a fault in gbsh; please report it with this input"),
                );
            }
            Err(RecvTimeoutError::Timeout) if !INTERRUPTED.load(Relaxed) => {}
            Err(RecvTimeoutError::Timeout) => {
                job.cx.stop();
                if asked.get_or_insert_with(Instant::now).elapsed() > GRACE && !job.waiting.load(Relaxed) {
                    job.abandoned.store(true, Relaxed);
                    return Ending::Interrupted;
                }
            }
        }
    }
}
