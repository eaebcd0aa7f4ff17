//! Runs a source on a thread of its own, and watches it.
//!
//! The algorithms look at their context often, but one product of huge integers cannot be cut short. A thread that does
//! not stop when asked is therefore abandoned: it can no longer print or change the scope, and ends at its next check.

use super::limits::Meter;
use super::session::{Ending, Options};
use crate::algebra::Context;
use crate::algebra::context::{Settings, lock};
use crate::render::{Report, Style, Tone};
use crate::syntax::{Diagnostic, Source, Span};
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, LazyLock, Mutex};
use std::time::{Duration, Instant};

/// Set by Ctrl-C.
pub static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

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
    statement: Mutex<Running>,
    /// Whether a line of progress is on the terminal. Other output wipes it first.
    shows_progress: Mutex<bool>,
    /// While the thread waits for a key it owns the terminal, and must not be abandoned.
    waiting: AtomicBool,
    abandoned: AtomicBool,
}

#[derive(Clone)]
struct Running {
    source: Arc<Source>,
    span: Span,
    /// When it began, or last had a key from the user.
    since: Instant,
}

impl Running {
    fn failure(&self, error: Diagnostic) -> Ending {
        Ending::Failed(Box::new(Report::new(&error.at(self.span), &self.source)))
    }
}

impl Job {
    pub fn new(settings: Settings, source: &Arc<Source>, sink: Sink) -> Arc<Self> {
        let (shows_progress, waiting, abandoned) = Default::default();
        let statement = Mutex::new(Running { source: source.clone(), span: Span::default(), since: Instant::now() });
        Arc::new(Self { cx: Context::new(settings), sink, statement, shows_progress, waiting, abandoned })
    }

    pub fn begin(&self, source: &Arc<Source>, span: Span) {
        *lock(&self.statement) = Running { source: source.clone(), span, since: Instant::now() };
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
        let (mut is_shown, elapsed) = (lock(&self.shows_progress), lock(&self.statement).since.elapsed());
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
        lock(&self.statement).since = Instant::now();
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

/// Stops the work at Ctrl-C or at a limit. Progress goes to standard error, if that is a terminal.
pub fn supervise(job: &Arc<Job>, options: &Options, work: impl FnOnce(&Job) -> Ending + Send + 'static) -> Ending {
    let running = || lock(&job.statement).clone();
    let (sender, receiver) = mpsc::channel();
    let own = job.clone();
    if let Err(error) = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(move || sender.send(work(&own))) {
        return running().failure(
            Diagnostic::new(format!("cannot start a thread: {error}")).help("free some memory, and try again"),
        );
    }
    let (mut meter, mut metered) = (Meter::new(options.timeout, options.settings.memory), running().since);
    // When the work was asked to stop, and how it then ends.
    let mut asked: Option<(Instant, Ending)> = None;
    for tick in 0u64.. {
        match receiver.recv_timeout(TICK) {
            Ok(Ending::Interrupted) => return asked.map_or(Ending::Interrupted, |(_, ending)| ending),
            Ok(ending) => return ending,
            Err(RecvTimeoutError::Disconnected) => {
                return running().failure(
                    Diagnostic::new("internal error").help("this is a fault in gbsh; please report it with this input"),
                );
            }
            Err(RecvTimeoutError::Timeout) if job.waiting.load(Relaxed) && !INTERRUPTED.load(Relaxed) => continue,
            Err(RecvTimeoutError::Timeout) => {}
        }
        let statement = running();
        if std::mem::replace(&mut metered, statement.since) != statement.since {
            meter.restart();
        }
        match &asked {
            Some((when, _)) if when.elapsed() > GRACE && !job.waiting.load(Relaxed) => break,
            Some(_) => {}
            None if INTERRUPTED.load(Relaxed) => asked = Some((Instant::now(), Ending::Interrupted)),
            None => {
                asked = meter.excess(statement.since.elapsed()).map(|error| (Instant::now(), statement.failure(error)))
            }
        }
        match (&asked, options.notes) {
            (Some(_), _) => job.cx.stop(),
            (None, Some(style)) if tick % 10 == 0 => job.show_progress(style),
            _ => {}
        }
    }
    job.abandoned.store(true, Relaxed);
    asked.map_or(Ending::Interrupted, |(_, ending)| ending)
}
