//! Which rows, or combinations of rows, to reduce next, and when the rank has been reached.

use super::matrix::MacaulayMatrix;
use crate::algebra::engine::kernel::LANES;

/// A run of random combinations that all vanish ends the search. It is wrong with a probability below 2^-40.
const CONFIDENCE_BITS: f64 = 40.0;

/// How the rank of the lower rows is found.
#[derive(Clone, Copy)]
pub enum Search {
    /// Every row is reduced.
    Exhaustive,
    /// Random combinations of the rows are reduced, until they stop giving anything new.
    Random,
    /// The same, until this many pivots are found.
    UpToRank(usize),
}

#[derive(Clone, Copy)]
pub enum Task {
    Rows {
        from: usize,
        to: usize,
    },
    /// Random combinations of every `stride`-th row.
    Combinations {
        offset: usize,
        stride: usize,
        lanes: usize,
    },
}

impl Task {
    /// How many lanes of a batch it fills.
    pub fn lanes(self) -> usize {
        match self {
            Self::Rows { from, to } => to - from,
            Self::Combinations { lanes, .. } => lanes,
        }
    }
}

pub struct Schedule {
    /// How many a task fills, at most.
    pub lanes: usize,
    rows: usize,
    /// The most pivots that may still be found.
    missing: usize,
    /// None if every row is reduced by itself.
    stride: Option<usize>,
    started: usize,
    /// Combinations of all rows that vanished one after the other, and how many of them end the search.
    vanished: usize,
    needed_to_vanish: usize,
}

impl Schedule {
    pub fn new(matrix: &MacaulayMatrix, search: Search, p: u64) -> Self {
        let rows = matrix.lower.len();
        let mut needed_to_vanish = (CONFIDENCE_BITS / (p as f64).log2()).ceil() as usize;
        // Combinations fill in rows that are short.
        let is_sparse = matrix.lower.iter().map(|row| row.tail.len()).sum::<usize>() < 4 * rows;
        let is_exhaustive = matches!(search, Search::Exhaustive) || rows <= 2 * LANES + needed_to_vanish || is_sparse;
        // While most lanes give a pivot, combining a sample of the rows does as well as combining all, and costs less.
        let stride = (!is_exhaustive).then_some(if rows < 16 * LANES { 1 } else { rows / (4 * LANES) });
        let mut missing = rows.min(matrix.free.len());
        if let Search::UpToRank(rank) = search {
            // The rank is expected to be reached, so stopping short of it takes more evidence.
            missing = rank;
            needed_to_vanish *= 4;
        }
        Self { lanes: LANES, rows, missing, stride, started: 0, vanished: 0, needed_to_vanish }
    }

    /// How many batches are worth starting at once.
    pub fn most_batches(&self) -> usize {
        if self.stride.is_some() { self.missing.min(self.rows / 4) } else { self.rows }.div_ceil(self.lanes)
    }

    pub fn has_rank(&self) -> bool {
        self.missing == 0 || self.vanished >= self.needed_to_vanish
    }

    pub fn next_task(&mut self) -> Option<Task> {
        if self.has_rank() {
            return None;
        }
        let from = self.started * self.lanes;
        self.started += 1;
        match self.stride {
            Some(stride) => Some(Task::Combinations { offset: self.started % stride, stride, lanes: self.lanes }),
            None => (from < self.rows).then(|| Task::Rows { from, to: self.rows.min(from + self.lanes) }),
        }
    }

    /// `gave` says which lanes of the task gave a pivot.
    pub fn record(&mut self, task: Task, gave: &[bool]) {
        let pivots = gave.iter().filter(|gave| **gave).count();
        self.missing = self.missing.saturating_sub(pivots);
        match task {
            Task::Rows { .. } => {}
            Task::Combinations { stride: 1, .. } => {
                self.vanished = gave.iter().fold(self.vanished, |streak, &gave| if gave { 0 } else { streak + 1 });
            }
            Task::Combinations { stride, .. } => {
                let denser = match pivots * LANES / gave.len() {
                    0..6 => 1,
                    6..14 => stride.div_ceil(4),
                    _ => stride,
                };
                self.stride = self.stride.min(Some(denser));
            }
        }
    }
}
