//! The library, as another program uses it.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

#[test]
fn another_thread_can_interrupt_a_run() {
    let mut session = gbsh::Session::new();
    session.run("ring Q[x1..x12]; f = x1 + 1").unwrap();
    let handle = session.interrupt_handle();
    let (running, ended) = mpsc::channel::<()>();
    // A request that comes before the run has begun does not count, so it is repeated.
    let interrupter = std::thread::spawn(move || {
        while ended.recv_timeout(Duration::from_millis(50)) == Err(RecvTimeoutError::Timeout) {
            handle.interrupt();
        }
    });
    let error = session.run("f = gb(cyclic(12))").unwrap_err();
    drop(running);
    interrupter.join().unwrap();
    assert_eq!(error.message(), "interrupted");
    assert_eq!(session.run("2f").unwrap(), "2*x1 + 2\n");
}

#[test]
fn the_notes_are_those_of_the_last_run_even_if_it_failed() {
    let mut session = gbsh::Session::new();
    let error = session.run("ring Q(a)[x]; gb(<a*x - 1>); 1/0").unwrap_err();
    assert_eq!(error.output(), "[x - 1/a]\n");
    assert_eq!(session.notes(), ["assuming a ≠ 0; `cases` covers the other values"]);
    session.run("a*x").unwrap();
    assert!(session.notes().is_empty());
}
