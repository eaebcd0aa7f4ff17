//! What every long loop is given: cancellation, limits, progress and randomness.

use super::race::Signal;
use super::scalar::Scalar;
use super::{Error, Result};
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

/// The choices that hold for a whole session.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub seed: u64,
    pub threads: usize,
    /// Bytes. Results that can be seen beforehand to need more are refused.
    pub memory: u64,
}

impl Default for Settings {
    fn default() -> Self {
        let threads = std::thread::available_parallelism().map_or(1, usize::from);
        Self { seed: fastrand::u64(..), threads, memory: 4 << 30 }
    }
}

/// A handle to one run. Clones share everything, so that one thread can watch and stop another.
#[derive(Clone)]
pub struct Context {
    shared: Arc<Shared>,
    deadline: Option<Instant>,
    threads: usize,
    /// Set for a runner in a race.
    pub(super) signal: Option<Arc<Signal>>,
}

struct Shared {
    settings: Settings,
    stopped: AtomicBool,
    random: Mutex<fastrand::Rng>,
    routes: Mutex<Vec<&'static str>>,
    assumed: Mutex<Vec<Scalar>>,
    progress: Mutex<String>,
    /// Started when first needed, since a small problem is over sooner than threads start.
    pool: OnceLock<Option<ThreadPool>>,
}

impl Context {
    pub fn new(settings: Settings) -> Self {
        let shared = Shared {
            settings,
            stopped: AtomicBool::new(false),
            random: Mutex::new(fastrand::Rng::with_seed(settings.seed)),
            routes: Mutex::default(),
            assumed: Mutex::default(),
            progress: Mutex::default(),
            pool: OnceLock::new(),
        };
        Self { shared: Arc::new(shared), deadline: None, signal: None, threads: settings.threads }
    }

    /// For arithmetic that belongs to no run, and cannot be stopped.
    pub fn detached(memory: u64) -> Self {
        Self::new(Settings { seed: 0, threads: 1, memory })
    }

    /// The same run, but `check` also fails with [`Error::OverBudget`] once `budget` has passed.
    pub fn with_budget(&self, budget: Duration) -> Self {
        let deadline = Instant::now() + budget;
        Self { deadline: Some(self.deadline.map_or(deadline, |earlier| earlier.min(deadline))), ..self.clone() }
    }

    /// The same run, for a task that has one thread to itself.
    pub fn alone(&self) -> Self {
        Self { threads: 1, ..self.clone() }
    }

    pub fn threads(&self) -> usize {
        self.threads
    }

    fn pool(&self) -> Option<&ThreadPool> {
        let start =
            || ThreadPoolBuilder::new().num_threads(self.shared.settings.threads).stack_size(64 << 20).build().ok();
        if self.threads > 1 { self.shared.pool.get_or_init(start).as_ref() } else { None }
    }

    /// Runs `work` among the threads, which makes each [`Self::map`] inside it cheap to start.
    pub fn with_threads<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        match self.pool() {
            Some(pool) => pool.install(work),
            None => work(),
        }
    }

    /// Works on the items side by side, and keeps their order.
    pub fn map<T: Send, U: Send>(
        &self,
        items: impl IntoIterator<Item = T>,
        work: impl Fn(T) -> Result<U> + Sync,
    ) -> Result<Vec<U>> {
        let items: Vec<T> = items.into_iter().collect();
        let checked = |item| self.check().and_then(|()| work(item));
        match (items.len() > 1).then(|| self.pool()).flatten() {
            Some(pool) => pool.install(|| items.into_par_iter().with_max_len(1).map(checked).collect()),
            None => items.into_iter().map(checked).collect(),
        }
    }

    /// Does `here` on this thread while the others do `elsewhere`.
    pub fn beside<T, U: Send>(&self, here: impl FnOnce() -> T, elsewhere: impl FnOnce() -> U + Send) -> (T, U) {
        let Some(pool) = self.pool() else { return (here(), elsewhere()) };
        let mut theirs = None;
        let own = pool.in_place_scope(|scope| {
            scope.spawn(|_| theirs = Some(elsewhere()));
            here()
        });
        (own, theirs.expect("a scope waits for its tasks"))
    }

    /// Leaves the freeing of something large to a thread that is idle, if there is one.
    pub fn discard(&self, value: impl Send + 'static) {
        self.pool().into_iter().zip([value]).for_each(|(pool, value)| pool.spawn(move || drop(value)));
    }

    /// An unstable sort, which a long list shares among the threads.
    pub fn sort_by<T: Send>(&self, items: &mut [T], compare: impl Fn(&T, &T) -> std::cmp::Ordering + Sync) {
        match (items.len() > 4000).then(|| self.pool()).flatten() {
            Some(pool) => pool.install(|| items.par_sort_unstable_by(&compare)),
            None => items.sort_unstable_by(compare),
        }
    }

    /// Says how far the computation is.
    pub fn report(&self, progress: String) {
        *lock(&self.shared.progress) = progress;
    }

    pub fn progress(&self) -> String {
        lock(&self.shared.progress).clone()
    }

    pub fn stop(&self) {
        self.shared.stopped.store(true, Ordering::Relaxed);
    }

    /// Cheap enough to call once for each polynomial operation.
    #[inline]
    pub fn check(&self) -> Result<()> {
        if self.shared.stopped.load(Ordering::Relaxed) {
            return Err(Error::Stopped);
        }
        if let Some(signal) = &self.signal {
            signal.obey()?;
        }
        match self.deadline {
            Some(deadline) if Instant::now() > deadline => Err(Error::OverBudget),
            _ => Ok(()),
        }
    }

    /// Refuses to start on a `what` that needs at least this many bytes, if they cannot be had.
    pub fn afford(&self, bytes: f64, what: &'static str) -> Result<()> {
        if bytes > self.shared.settings.memory as f64 { Err(Error::TooLarge(what)) } else { Ok(()) }
    }

    /// A fresh generator, determined by the seed and by how many were drawn before.
    pub fn rng(&self) -> fastrand::Rng {
        lock(&self.shared.random).fork()
    }

    /// Records the method that a computation chose, for `time`.
    pub fn took_route(&self, route: &'static str) {
        let mut routes = lock(&self.shared.routes);
        if !routes.contains(&route) {
            routes.push(route);
        }
    }

    /// Records that the answer holds only where these fractions of parameters are defined and not zero.
    pub fn assume_nonzero<'a>(&self, elements: impl IntoIterator<Item = &'a Scalar>) {
        let mut assumed = lock(&self.shared.assumed);
        for element in elements.into_iter().filter(|element| matches!(element, Scalar::Opaque(_))) {
            if !assumed.contains(element) {
                assumed.push(element.clone());
            }
        }
    }

    pub fn take_assumptions(&self) -> Vec<Scalar> {
        std::mem::take(&mut lock(&self.shared.assumed))
    }

    pub fn memory(&self) -> u64 {
        self.shared.settings.memory
    }

    pub fn take_routes(&self) -> Vec<&'static str> {
        std::mem::take(&mut lock(&self.shared.routes))
    }
}

/// Locks data that is whole between any two statements of its users, so that poisoning means nothing.
pub fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
