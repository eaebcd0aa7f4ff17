//! What every long loop is given: cancellation, limits, progress and randomness.

use super::{Error, Result};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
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
        Self { seed: fastrand::u64(..), threads: 1, memory: 4 << 30 }
    }
}

/// A handle to one run. Clones share everything, so that one thread can watch and stop another.
#[derive(Clone)]
pub struct Context {
    shared: Arc<Shared>,
    deadline: Option<Instant>,
}

struct Shared {
    settings: Settings,
    stopped: AtomicBool,
    random: Mutex<fastrand::Rng>,
    routes: Mutex<Vec<&'static str>>,
}

impl Context {
    pub fn new(settings: Settings) -> Self {
        let shared = Shared {
            settings,
            stopped: AtomicBool::new(false),
            random: Mutex::new(fastrand::Rng::with_seed(settings.seed)),
            routes: Mutex::default(),
        };
        Self { shared: Arc::new(shared), deadline: None }
    }

    /// The same run, but `check` also fails with [`Error::OverBudget`] once `budget` has passed.
    pub fn with_budget(&self, budget: Duration) -> Self {
        Self { shared: self.shared.clone(), deadline: Some(Instant::now() + budget) }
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

    pub fn take_routes(&self) -> Vec<&'static str> {
        std::mem::take(&mut lock(&self.shared.routes))
    }
}

/// Locks data that is whole between any two statements of its users, so that poisoning means nothing.
pub fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
