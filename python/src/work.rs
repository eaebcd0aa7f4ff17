//! Computing without the GIL, and within reach of Ctrl-C.

use gbsh::front_end::{Context, Diagnostic, Report, Settings, Span, Style, default_memory_limit, supervised};
use pyo3::prelude::*;
use std::cell::OnceCell;
use std::sync::Mutex;
use std::time::{Duration, Instant};

pyo3::import_exception!(gbsh._error, Error);

pub type Outcome<T> = Result<T, Diagnostic>;

/// To ask the system for its cores and its free memory takes longer than a small problem does.
const SETTINGS_LAST: Duration = Duration::from_secs(1);

fn settings() -> Settings {
    static KNOWN: Mutex<Option<(Instant, Settings)>> = Mutex::new(None);
    let ask = || (Instant::now(), Settings { memory: default_memory_limit(), ..Settings::default() });
    let mut known = KNOWN.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    known.take_if(|(when, _)| when.elapsed() > SETTINGS_LAST);
    Settings { seed: fastrand::u64(..), ..known.get_or_insert_with(ask).1 }
}

pub fn compute<T: Send + 'static>(
    py: Python,
    work: impl FnOnce(&Context) -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    compute_watched(py, |_| Ok(()), |cx, _| cx.guard(|| work(cx)))
}

/// Python's signal handlers and `watch` run many times a second meanwhile. An exception from either stops the work.
pub fn compute_watched<T: Send + 'static>(
    py: Python,
    watch: impl Fn(Python) -> PyResult<()> + Send,
    work: impl FnOnce(&Context, &dyn Fn(&Span)) -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    let settings = settings();
    py.detach(move || {
        let raised = OnceCell::new();
        let is_interrupted = || {
            let looked = Python::attach(|py| py.check_signals().and_then(|()| watch(py)));
            looked.map_err(|exception| raised.set(exception)).is_err()
        };
        let outcome = supervised(settings, is_interrupted, work);
        raised.into_inner().map_or_else(|| outcome.map_err(|error| exception(&error)), Err)
    })
}

fn exception(error: &Diagnostic) -> PyErr {
    let report = Report::new(error);
    let shown = report.text(Style::default());
    Error::new_err((report.message, report.help, report.place.source, report.place.line, report.place.column, shown))
}
