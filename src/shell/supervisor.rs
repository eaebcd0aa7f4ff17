//! Runs a source on a thread of its own, and watches it.
//!
//! The algorithms look at their context often, but one product of huge integers cannot be cut short. A thread that does
//! not stop when asked is therefore abandoned: it can no longer print or change the scope, and ends at its next check.

use super::Options;
use super::limits::Meter;
use crate::algebra::context::{Settings, lock};
use crate::algebra::{Context, Interrupt};
use crate::page::{Style, Tone};
use crate::syntax::{Diagnostic, Result, Span};
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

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
    /// Its own, so that an abandoned job stays stopped.
    interrupt: Interrupt,
    sink: Sink,
    statement: Mutex<Running>,
    /// Whether a line of progress is on the terminal. Other output wipes it first.
    shows_progress: Mutex<bool>,
    /// While the thread waits for a key it owns the terminal, and must not be abandoned.
    waiting: AtomicBool,
    abandoned: AtomicBool,
}

struct Running {
    span: Option<Span>,
    /// When it began, or last had a key from the user.
    since: Instant,
}

impl Job {
    pub fn new(settings: Settings, sink: Sink) -> Arc<Self> {
        let since = Instant::now();
        let interrupt = Interrupt::default();
        Arc::new(Self {
            cx: Context::new(settings, interrupt.clone(), Arc::new(move || since.elapsed())),
            interrupt,
            sink,
            statement: Mutex::new(Running { span: None, since }),
            shows_progress: Mutex::default(),
            waiting: AtomicBool::default(),
            abandoned: AtomicBool::default(),
        })
    }

    pub fn begin(&self, span: &Span) {
        *lock(&self.statement) = Running { span: Some(span.clone()), since: Instant::now() };
        self.cx.report(String::new());
    }

    /// The one that began last.
    pub fn statement(&self) -> Option<Span> {
        lock(&self.statement).span.clone()
    }

    fn placed(&self, error: Diagnostic) -> Diagnostic {
        match self.statement() {
            Some(span) => error.at(&span),
            None => error,
        }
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
        let Some(columns) = style.columns else { return };
        let mut is_shown = lock(&self.shows_progress);
        let elapsed = lock(&self.statement).since.elapsed();
        let progress = self.cx.progress();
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
            self.interrupt.interrupt();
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

/// Stops the work when it is interrupted, or at a limit, which is an error. The work gives nothing if it was stopped.
/// Progress goes to standard error, if that is a terminal.
pub fn supervise<T: Send + 'static>(
    job: &Arc<Job>,
    options: &Options,
    is_interrupted: &dyn Fn() -> bool,
    work: impl FnOnce(&Job) -> Option<T> + Send + 'static,
) -> Result<Option<T>> {
    let (sender, receiver) = mpsc::channel();
    let own = job.clone();
    if let Err(error) =
        std::thread::Builder::new().stack_size(STACK_SIZE).spawn(move || sender.send(work(&own)).is_ok())
    {
        return Err(Diagnostic::new(format!("cannot start a thread: {error}")).help("free some memory, and try again"));
    }
    let mut meter = Meter::new(options.timeout, options.settings.memory);
    let mut metered_since = lock(&job.statement).since;
    let mut asked_to_stop: Option<Instant> = None;
    let mut excess = None;
    for tick in 0u64.. {
        match receiver.recv_timeout(TICK) {
            Ok(Some(outcome)) => return Ok(Some(outcome)),
            Ok(None) => return excess.map_or(Ok(None), Err),
            Err(RecvTimeoutError::Disconnected) => {
                let error =
                    Diagnostic::new("internal error").help("this is a fault in gbsh; please report it with this input");
                return Err(job.placed(error));
            }
            Err(RecvTimeoutError::Timeout) if job.waiting.load(Relaxed) && !is_interrupted() => continue,
            Err(RecvTimeoutError::Timeout) => {}
        }
        let since = lock(&job.statement).since;
        if std::mem::replace(&mut metered_since, since) != since {
            meter.restart();
        }
        match asked_to_stop {
            Some(when) if when.elapsed() > GRACE && !job.waiting.load(Relaxed) => break,
            Some(_) => {}
            None if is_interrupted() => asked_to_stop = Some(Instant::now()),
            None => {
                excess = meter.excess(since.elapsed()).map(|error| job.placed(error));
                asked_to_stop = excess.is_some().then(Instant::now);
            }
        }
        match (asked_to_stop, options.error_style()) {
            (Some(_), _) => job.interrupt.interrupt(),
            (None, Some(style)) if tick % 10 == 0 => job.show_progress(style),
            _ => {}
        }
    }
    job.abandoned.store(true, Relaxed);
    excess.map_or(Ok(None), Err)
}
