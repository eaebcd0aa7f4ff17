//! What the owner of a run chooses for it.

use std::sync::Arc;
use std::time::Duration;

/// Tells the time since any fixed moment.
pub type Clock = Arc<dyn Fn() -> Duration + Send + Sync>;

/// The choices that hold for a whole session.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub seed: u64,
    /// Without the feature `threads`, there is one whatever this says.
    pub threads: usize,
    /// Bytes. Results that can be seen beforehand to need more are refused.
    pub memory: u64,
}

/// Every core, and a seed that differs from one process to the next where the platform has a source for it.
impl Default for Settings {
    fn default() -> Self {
        #[cfg(feature = "threads")]
        let threads = std::thread::available_parallelism().map_or(1, usize::from);
        #[cfg(not(feature = "threads"))]
        let threads = 1;
        Self { seed: fastrand::u64(..), threads, memory: 4 << 30 }
    }
}
