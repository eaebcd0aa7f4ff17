//! How a race is shared between its favourite, at place 0, and its outsider.

#[cfg(feature = "threads")]
use std::time::Duration;

#[derive(Clone, Copy)]
pub(super) enum Odds {
    Uneven,
    Even,
}

impl Odds {
    /// The work that each may do in the first round of a race without threads.
    pub fn first_allowances(self) -> [u64; 2] {
        match self {
            Self::Uneven => [1 << 26, 1 << 22],
            Self::Even => [1 << 22; 2],
        }
    }

    /// The length of a runner's turn, when the race has lasted so long.
    #[cfg(feature = "threads")]
    pub fn turn(self, place: usize, elapsed: Duration) -> Duration {
        let elapsed = elapsed.as_millis();
        let milliseconds = match (self, place) {
            // The favourite has a head start, and the outsider then a fifth of the time. In a long race it has a
            // twentieth, since its memory only grows.
            (Self::Uneven, 0) if elapsed == 0 => 250,
            (Self::Uneven, 0) if elapsed > 4000 => 400,
            (Self::Uneven, 0) => 80,
            (Self::Uneven, _) => 20,
            // Short turns let a quick runner finish early, and long ones waste less.
            (Self::Even, _) => (elapsed / 8).clamp(8, 100) as u64,
        };
        Duration::from_millis(milliseconds)
    }
}
