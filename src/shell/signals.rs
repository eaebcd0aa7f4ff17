//! Ctrl-C.

use signal_hook::consts::SIGINT;
use signal_hook::flag;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, LazyLock};

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From now on Ctrl-C does not end the program, but is noted.
pub fn catch_interrupts() {
    _ = flag::register(SIGINT, INTERRUPTED.clone());
}

pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Relaxed)
}

pub fn forget_interrupt() {
    INTERRUPTED.store(false, Relaxed);
}

/// A shell leaves its loop only if the program died of the signal, and then reports the status 130 itself. Where there
/// are no such signals, this returns.
pub fn die_of_interrupt() {
    #[cfg(unix)]
    {
        _ = signal_hook::low_level::emulate_default_handler(SIGINT);
    }
}
