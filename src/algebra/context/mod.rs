//! What every long loop is given: cancellation, limits, progress and randomness.
//!
//! The context knows no operating system. Its owner supplies the seed, the clock and the interrupt.

mod guard;
mod interrupt;
mod ledger;
mod limits;
mod odds;
mod parallel;
#[cfg(feature = "threads")]
mod pool;
mod race;
#[cfg(feature = "threads")]
mod referee;
mod settings;
mod sync;

pub use guard::attempt;
pub use interrupt::Interrupt;
pub use race::Runner;
pub use settings::{Amount, Clock, Settings};
pub use sync::lock;

use crate::integer::Int;
use crate::tower::Scalar;
use crate::{Error, Result};
use ledger::Ledger;
use limits::{Limit, Limits};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;

/// The work that one [`Context::check`] stands for, in products of machine words.
const WORK_BETWEEN_CHECKS: u64 = 256;

/// A handle to one run. Clones share everything, so that one thread can watch another.
#[derive(Clone)]
pub struct Context {
    shared: Arc<Shared>,
    limits: Arc<Limits>,
    ledger: Arc<Ledger>,
    is_alone: bool,
}

/// What is the same for every part of a run.
struct Shared {
    settings: Settings,
    threads: OnceLock<u64>,
    memory: OnceLock<u64>,
    interrupt: Interrupt,
    clock: Clock,
    random: Mutex<fastrand::Rng>,
    routes: Mutex<Vec<&'static str>>,
    progress: Mutex<String>,
    factor_of_modulus: Mutex<Option<Int>>,
    /// Started when first needed, since a small problem is over sooner than threads start.
    #[cfg(feature = "threads")]
    pool: OnceLock<Option<pool::Pool>>,
}

impl Context {
    pub fn new(settings: Settings, interrupt: Interrupt, clock: Clock) -> Self {
        let shared = Shared {
            settings,
            threads: OnceLock::new(),
            memory: OnceLock::new(),
            interrupt,
            clock,
            random: Mutex::new(fastrand::Rng::with_seed(settings.seed)),
            routes: Mutex::default(),
            progress: Mutex::default(),
            factor_of_modulus: Mutex::default(),
            #[cfg(feature = "threads")]
            pool: OnceLock::new(),
        };
        Self {
            shared: Arc::new(shared),
            limits: Arc::default(),
            ledger: Arc::default(),
            is_alone: !cfg!(feature = "threads"),
        }
    }

    /// Fails if the computation must stop. Cheap enough to call once for each polynomial operation.
    #[inline]
    pub fn check(&self) -> Result<()> {
        self.spend(WORK_BETWEEN_CHECKS)
    }

    /// [`Self::check`] for a loop whose steps vary much in cost, and which knows how many products of words each takes.
    /// A race without threads shares out this work.
    #[inline]
    pub fn spend(&self, work: u64) -> Result<()> {
        if self.shared.interrupt.is_set() {
            return Err(Error::Stopped);
        }
        self.limits.check(work, &self.shared.clock)
    }

    /// The time since some fixed moment.
    pub fn now(&self) -> Duration {
        (self.shared.clock)()
    }

    /// The same run, but `check` also fails with [`Error::OverBudget`] once `budget` has passed. Work inside its own
    /// [`Self::guard`] to hold the operations of a field to the budget too.
    pub fn with_budget(&self, budget: Duration) -> Self {
        self.with_limit(Limit::Deadline(self.now().saturating_add(budget)))
    }

    fn with_limit(&self, limit: Limit) -> Self {
        Self { limits: Arc::new(Limits::inside(&self.limits, limit)), ..self.clone() }
    }

    /// The same run, for a task that has one thread to itself.
    pub fn alone(&self) -> Self {
        Self { is_alone: true, ..self.clone() }
    }

    pub fn threads(&self) -> usize {
        if self.is_alone { 1 } else { *self.shared.threads.get_or_init(|| self.shared.settings.threads.get()) as usize }
    }

    /// In bytes.
    pub fn memory(&self) -> u64 {
        *self.shared.memory.get_or_init(|| self.shared.settings.memory.get())
    }

    /// In bytes.
    pub fn stack_for_calls(&self) -> usize {
        self.shared.settings.stack_for_calls
    }

    /// Refuses to start on a `what` that needs at least this many bytes, if they cannot be had. A megabyte always can.
    pub fn afford(&self, bytes: f64, what: &'static str) -> Result<()> {
        if bytes > 1e6 && bytes > self.memory() as f64 { Err(Error::TooLarge(what)) } else { Ok(()) }
    }

    /// The seed of the whole run.
    pub fn seed(&self) -> u64 {
        self.shared.settings.seed
    }

    /// A fresh generator, determined by the seed and by how many were drawn before.
    pub fn rng(&self) -> fastrand::Rng {
        lock(&self.shared.random).fork()
    }

    /// Says how far the computation is.
    pub fn report(&self, progress: String) {
        *lock(&self.shared.progress) = progress;
    }

    pub fn progress(&self) -> String {
        lock(&self.shared.progress).clone()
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

    /// Records a proper factor of a composite modulus, for the user.
    pub fn found_factor(&self, factor: &Int) {
        lock(&self.shared.factor_of_modulus).get_or_insert_with(|| factor.clone());
    }

    pub fn take_factor(&self) -> Option<Int> {
        lock(&self.shared.factor_of_modulus).take()
    }

    /// The same run with an empty ledger. What is assumed there stays there.
    pub fn with_own_ledger(&self) -> Self {
        Self { ledger: Arc::default(), ..self.clone() }
    }

    /// Records that the answer holds only where these fractions of parameters are defined and not zero.
    pub fn assume_nonzero<'a>(&self, elements: impl IntoIterator<Item = &'a Scalar>) {
        elements.into_iter().for_each(|element| self.ledger.record(element));
    }

    /// What the ledger holds, each once, in the order of recording.
    pub fn assumptions(&self) -> Vec<Scalar> {
        self.ledger.entries()
    }
}

#[cfg(test)]
mod tests;
