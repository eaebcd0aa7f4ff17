//! Runs a source on a thread of its own, and watches it.
//!
//! The algorithms look at their context often, but one product of huge integers cannot be cut short. A thread that does
//! not stop when asked is therefore abandoned: it can no longer print or change the scope, and ends at its next check.

use super::session::Ending;
use crate::algebra::Context;
use crate::algebra::context::{Settings, lock};
use crate::render::{Report, Style, Tone};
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
/// Progress is shown after this long.
const PATIENCE: Duration = Duration::from_secs(1);
const GRACE: Duration = Duration::from_millis(80);

pub type Sink = Arc<Mutex<dyn Write + Send>>;

/// What the working thread and its supervisor share.
pub struct Job {
    pub cx: Context,
    sink: Sink,
    /// The statement being run.
    statement: Mutex<(Span, Instant)>,
    /// Whether a line of progress is on the terminal. Other output wipes it first.
    shows_progress: Mutex<bool>,
    /// While the thread waits for a key it owns the terminal, and must not be abandoned.
    waiting: AtomicBool,
    abandoned: AtomicBool,
}

impl Job {
    pub fn new(settings: Settings, sink: Sink) -> Arc<Self> {
        let (shows_progress, waiting, abandoned) = Default::default();
        let statement = Mutex::new((Span::default(), Instant::now()));
        Arc::new(Self { cx: Context::new(settings), sink, statement, shows_progress, waiting, abandoned })
    }

    pub fn begin(&self, statement: Span) {
        *lock(&self.statement) = (statement, Instant::now());
        self.cx.report(String::new());
    }

    /// Takes the line of progress off the terminal, until the computation reports again.
    pub fn wipe_progress(&self) {
        let mut is_shown = lock(&self.shows_progress);
        self.cx.report(String::new());
        if std::mem::take(&mut *is_shown) {
            _ = write!(io::stderr(), "\r\x1b[K");
        }
    }

    fn show_progress(&self, style: Style) {
        let (mut is_shown, elapsed) = (lock(&self.shows_progress), lock(&self.statement).1.elapsed());
        let (progress, Some(columns)) = (self.cx.progress(), style.columns) else { return };
        if elapsed > PATIENCE && !progress.is_empty() {
            let line = format!("{} s: {progress}", elapsed.as_secs());
            _ = write!(
                io::stderr(),
                "\r{}\x1b[K",
                style.paint(&console::truncate_str(&line, columns - 1, ""), Tone::Faint)
            );
            *is_shown = true;
        }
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
        self.wipe_progress();
        // A little at a time, so that a slow terminal does not hold up Ctrl-C.
        lock(&self.sink).write(&bytes[..bytes.len().min(1 << 16)])
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.is_abandoned() { Ok(()) } else { lock(&self.sink).flush() }
    }
}

/// Progress goes to standard error, in the style of its `notes`, if that is a terminal.
pub fn supervise(
    job: &Arc<Job>,
    source: &Source,
    notes: Option<Style>,
    work: impl FnOnce(&Job) -> Ending + Send + 'static,
) -> Ending {
    let failure = |error: Diagnostic| Ending::Failed(Box::new(Report::new(&error.at(lock(&job.statement).0), source)));
    let (sender, receiver) = mpsc::channel();
    let own = job.clone();
    if let Err(error) = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(move || sender.send(work(&own))) {
        return failure(
            Diagnostic::new(format!("cannot start a thread: {error}")).help("free some memory, and try again"),
        );
    }
    let mut asked: Option<Instant> = None;
    for tick in 0u64.. {
        match receiver.recv_timeout(TICK) {
            Ok(ending) => return ending,
            Err(RecvTimeoutError::Disconnected) => {
                return failure(
                    Diagnostic::new("internal error").help("this is a fault in gbsh; please report it with this input"),
                );
            }
            Err(RecvTimeoutError::Timeout) if !INTERRUPTED.load(Relaxed) => {
                notes.filter(|_| tick % 10 == 0).into_iter().for_each(|style| job.show_progress(style))
            }
            Err(RecvTimeoutError::Timeout) => {
                job.cx.stop();
                if asked.get_or_insert_with(Instant::now).elapsed() > GRACE && !job.waiting.load(Relaxed) {
                    break;
                }
            }
        }
    }
    job.abandoned.store(true, Relaxed);
    Ending::Interrupted
}
