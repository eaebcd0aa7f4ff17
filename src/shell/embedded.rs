//! Work for a program that holds gbsh inside it, under the same supervisor as the shell's own.

use super::supervisor::{self, Job, Owner};
use super::{Notes, Options};
use crate::algebra::context::Settings;
use crate::algebra::{Context, Error};
use crate::syntax::{Diagnostic, Result, Span};
use std::sync::{Arc, Mutex};

/// An owner without a terminal. Its function says whether to stop.
pub struct Caller<F>(pub F);

impl<F: Fn() -> bool> Owner for Caller<F> {
    fn is_interrupted(&self) -> bool {
        self.0()
    }

    /// A run without a keyboard prints its lessons, and never asks for this.
    fn take_lesson(&mut self, _: usize) -> Result<()> {
        Err(Diagnostic::new("there is no terminal to take a lesson on"))
    }
}

/// Does the work on a deep stack, and holds it to the memory of the settings. Meanwhile the calling thread asks
/// `is_interrupted` many times a second. The work is given a way to say that a statement begins.
pub fn supervised<T: Send + 'static>(
    settings: Settings,
    is_interrupted: impl Fn() -> bool,
    work: impl FnOnce(&Context, &dyn Fn(&Span)) -> Result<T> + Send + 'static,
) -> Result<T> {
    let job = Job::new(settings, Arc::new(Mutex::new(std::io::sink())));
    let options = Options::without_terminal(settings, Notes::Kept(Arc::default()));
    let outcome = supervisor::supervise(&job, &options, &mut Caller(is_interrupted), |job, _| {
        Some(work(&job.cx, &|span| job.begin(span))).filter(|outcome| !matches!(outcome, Err(error) if error.is_stop))
    });
    outcome?.unwrap_or_else(|| Err(Error::Stopped.into()))
}
