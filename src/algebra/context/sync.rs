//! Locking.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Locks data that is whole between any two statements of its users, so that poisoning means nothing.
pub fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
