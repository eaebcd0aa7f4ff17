//! The way to stop a run from outside.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A handle that stops a computation, from another thread or from a callback. Clones are the same handle.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Asks the computation to stop. It fails soon afterwards, and so does every later one until [`Self::reset`].
    pub fn interrupt(&self) {
        self.0.store(true, Relaxed);
    }

    /// Withdraws the request, so that computations run again.
    pub fn reset(&self) {
        self.0.store(false, Relaxed);
    }

    /// Whether a stop has been asked for, and not withdrawn.
    #[inline]
    pub fn is_set(&self) -> bool {
        self.0.load(Relaxed)
    }
}
