//! Running on the standard streams.

use super::{Options, Outcome, Supervised};
use crate::page::Tone;
use crate::render::{Printer, Report};
use crate::session::Input;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, Mutex};

/// Set by Ctrl-C.
pub static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// Runs on standard output, and reports how it ended.
pub fn run(session: &Supervised, input: Input) -> Outcome {
    let outcome = session.run(input, Arc::new(Mutex::new(io::stdout())), &|| INTERRUPTED.load(Relaxed));
    report(&outcome, &session.options);
    outcome
}

pub fn report(outcome: &Outcome, options: &Options) {
    let style = options.error_style().unwrap_or_default();
    match outcome {
        Outcome::Failed(error) => {
            let report = Report::new(error);
            _ = Printer::new(options.format, options.style, None).print_error(&report, &mut io::stdout());
            _ = writeln!(io::stderr(), "{}", report.text(style));
        }
        Outcome::Interrupted(_) => _ = writeln!(io::stderr(), "{}", style.paint("interrupted", Tone::Bad)),
        Outcome::Finished | Outcome::Quit | Outcome::OutputFailed(_) => {}
    }
}

pub fn columns(terminal: &console::Term) -> Option<usize> {
    terminal.is_term().then(|| usize::from(terminal.size().1).max(20))
}

pub fn rows(terminal: &console::Term) -> Option<usize> {
    terminal.is_term().then(|| usize::from(terminal.size().0))
}
