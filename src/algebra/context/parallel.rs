//! Work that is shared among threads if there are any, and otherwise done in place.

use super::Context;
use crate::algebra::Result;
use std::cmp::Ordering;
#[cfg(feature = "threads")]
use {super::guard::Guard, rayon::prelude::*};

/// The algebra recurses deeply, on any thread.
#[cfg(feature = "threads")]
pub(super) const STACK_SIZE: usize = 64 << 20;
/// A shorter list is sorted sooner than it is shared out.
#[cfg(feature = "threads")]
const LONG_LIST: usize = 4000;

impl Context {
    #[cfg(feature = "threads")]
    fn pool(&self) -> Option<&rayon::ThreadPool> {
        let threads = self.shared.settings.threads;
        let start = || rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_SIZE).build().ok();
        if self.threads > 1 { self.shared.pool.get_or_init(start).as_ref() } else { None }
    }

    /// Runs `work` among the threads, which makes each [`Self::map`] inside it cheap to start.
    pub fn with_threads<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        #[cfg(feature = "threads")]
        if let Some(pool) = self.pool() {
            let guard = Guard::nearest();
            return pool.install(|| guard.around(work));
        }
        work()
    }

    /// Works on the items side by side, and keeps their order.
    pub fn map<T: Send, U: Send>(
        &self,
        items: impl IntoIterator<Item = T>,
        work: impl Fn(T) -> Result<U> + Sync,
    ) -> Result<Vec<U>> {
        let items: Vec<T> = items.into_iter().collect();
        let checked = |item| self.check().and_then(|()| work(item));
        #[cfg(feature = "threads")]
        if items.len() > 1
            && let Some(pool) = self.pool()
        {
            let guard = Guard::nearest();
            let guarded = |item| guard.around(|| checked(item));
            return pool.install(|| items.into_par_iter().with_max_len(1).map(guarded).collect());
        }
        items.into_iter().map(checked).collect()
    }

    /// Does `here` on this thread while the others do `elsewhere`.
    pub fn beside<T, U: Send>(&self, here: impl FnOnce() -> T, elsewhere: impl FnOnce() -> U + Send) -> (T, U) {
        #[cfg(feature = "threads")]
        if let Some(pool) = self.pool() {
            let guard = Guard::nearest();
            let mut theirs = None;
            let own = pool.in_place_scope(|scope| {
                scope.spawn(|_| theirs = Some(guard.around(elsewhere)));
                here()
            });
            return (own, theirs.expect("a scope waits for its tasks"));
        }
        (here(), elsewhere())
    }

    /// Leaves the freeing of something large to a thread that is idle, if there is one.
    pub fn discard(&self, value: impl Send + 'static) {
        #[cfg(feature = "threads")]
        if let Some(pool) = self.pool() {
            return pool.spawn(move || drop(value));
        }
        drop(value);
    }

    /// An unstable sort, which a long list shares among the threads.
    pub fn sort_by<T: Send>(&self, items: &mut [T], compare: impl Fn(&T, &T) -> Ordering + Sync) {
        #[cfg(feature = "threads")]
        if items.len() > LONG_LIST
            && let Some(pool) = self.pool()
        {
            return pool.install(|| items.par_sort_unstable_by(&compare));
        }
        items.sort_unstable_by(compare);
    }
}
