//! Room for recursion. The main thread has too little of it to parse what the language allows.

use std::thread;

/// Enough for the deepest nesting that the parser allows. Only the part in use takes memory.
pub const STACK_SIZE: usize = 128 << 20;

/// Gives nothing if there is no memory for such a stack.
pub fn on_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Option<T> {
    thread::scope(|scope| thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work).ok()?.join().ok())
}
