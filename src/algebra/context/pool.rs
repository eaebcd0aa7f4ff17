//! The threads of a run.
//!
//! A thread that sleeps takes long to wake, and an algorithm may share out work thousands of times a second. So after some
//! work the others stand by for a moment, looking for more.

use rayon::{ThreadPool, ThreadPoolBuilder, Yield};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// The algebra recurses deeply, on any thread.
pub(super) const STACK_SIZE: usize = 64 << 20;
const STANDBY: Duration = Duration::from_millis(2);

pub(super) struct Pool {
    pub threads: ThreadPool,
    /// How many calls of [`Self::share`] are under way.
    sharing: AtomicUsize,
    /// A clone is held for as long as any thread stands by.
    standing_by: Arc<()>,
}

impl Pool {
    pub fn start(threads: usize) -> Option<Self> {
        let threads = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_SIZE).build().ok()?;
        Some(Self { threads, sharing: 0.into(), standing_by: Arc::default() })
    }

    /// Runs work that shares itself out.
    pub fn share<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        // A thread that waits for a part of other work must not start to stand by.
        if self.sharing.fetch_add(1, Relaxed) == 0
            && Arc::strong_count(&self.standing_by) == 1
            && let Some(own) = self.threads.current_thread_index()
        {
            self.alert_all_but(own);
        }
        let outcome = self.threads.install(work);
        self.sharing.fetch_sub(1, Relaxed);
        outcome
    }

    fn alert_all_but(&self, own: usize) {
        let standing_by = self.standing_by.clone();
        self.threads.spawn_broadcast(move |thread| {
            let _held = &standing_by;
            let mut last_work = Instant::now();
            while thread.index() != own && last_work.elapsed() < STANDBY {
                match rayon::yield_now() {
                    Some(Yield::Executed) => last_work = Instant::now(),
                    _ => std::thread::yield_now(),
                }
            }
        });
    }
}
