//! Two methods for one problem, when it cannot be told beforehand which will finish.

use super::{Context, Error, Result};
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

const GO: u8 = 0;
const WAIT: u8 = 1;
const LOST: u8 = 2;

/// The favourite has this long alone, and the outsider then a fifth of the time.
const HEAD_START: Duration = Duration::from_millis(250);
const TURNS: [Duration; 2] = [Duration::from_millis(80), Duration::from_millis(20)];
/// After this long the outsider, whose memory only grows, has a twentieth.
const LONG_RACE: Duration = Duration::from_secs(4);

pub(super) struct Signal(AtomicU8);

impl Signal {
    pub fn obey(&self) -> Result<()> {
        loop {
            match self.0.load(Relaxed) {
                GO => return Ok(()),
                WAIT => std::thread::sleep(Duration::from_millis(1)),
                _ => return Err(Error::Stopped),
            }
        }
    }
}

pub type Runner<'a, T> = &'a (dyn Fn(&Context) -> Result<T> + Sync);

impl Context {
    /// The first answer of the two runners, the favourite first. They take turns, so that they use no more threads than
    /// one alone, and neither ever starts over. One that fails leaves the race to the other.
    pub fn race<T: Send>(&self, runners: [Runner<T>; 2]) -> Result<T> {
        let signals = [GO, WAIT].map(|state| Arc::new(Signal(AtomicU8::new(state))));
        let (sender, receiver) = mpsc::channel();
        std::thread::scope(|scope| {
            for (place, (runner, signal)) in runners.into_iter().zip(&signals).enumerate() {
                let (mut cx, sender) = (if place == 0 { self.clone() } else { self.alone() }, sender.clone());
                cx.signal = Some(signal.clone());
                let thread = std::thread::Builder::new().stack_size(64 << 20);
                _ = thread.spawn_scoped(scope, move || sender.send(cx.check().and_then(|()| runner(&cx))).is_ok());
            }
            drop(sender);
            let (start, mut turn, mut wait, mut failure) = (Instant::now(), 0, HEAD_START, None);
            let outcome = loop {
                match receiver.recv_timeout(wait) {
                    Ok(Ok(answer)) => break Ok(answer),
                    Ok(Err(error)) => _ = failure.get_or_insert(error),
                    Err(mpsc::RecvTimeoutError::Timeout) => turn = 1 - turn,
                    Err(_) => break Err(failure.unwrap_or(Error::TooLarge("computation"))),
                }
                wait = TURNS[turn] * if turn == 0 && start.elapsed() > LONG_RACE { 5 } else { 1 };
                for (place, signal) in signals.iter().enumerate() {
                    signal.0.store(if place == turn || failure.is_some() { GO } else { WAIT }, Relaxed);
                }
            };
            signals.iter().for_each(|signal| signal.0.store(LOST, Relaxed));
            outcome
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::algebra::testing::context;
    use crate::algebra::{Context, Error, Result};

    #[test]
    fn the_runner_that_finishes_wins() {
        let endless = |cx: &Context| -> Result<u8> {
            loop {
                cx.check()?;
            }
        };
        assert_eq!(context().race([&endless, &|_| Ok(2)]), Ok(2));
        assert_eq!(context().race([&|_| Ok(1), &endless]), Ok(1));
        assert_eq!(context().race([&|_| Err(Error::ExponentOverflow), &|_| Ok(2)]), Ok(2));
    }
}
