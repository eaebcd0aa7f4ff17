//! The shape of a Macaulay matrix. It holds no coefficients, so one shape serves every prime.

use super::bundles::Bundles;
use super::row::MacaulayRow;
use rustc_hash::FxHashMap;

/// Columns are numbered as they were found; `pivots` and `free` hold their order. Every polynomial is monic.
pub struct MacaulayMatrix {
    pub width: usize,
    /// One row for each column that can be cancelled, by descending leading monomial.
    pub pivots: Vec<MacaulayRow>,
    /// The other columns, descending.
    pub free: Vec<u32>,
    /// The rows to reduce.
    pub lower: Vec<MacaulayRow>,
    pub(super) pivot_bundles: Bundles,
}

impl MacaulayMatrix {
    pub(super) fn new(width: usize, pivots: Vec<MacaulayRow>, free: Vec<u32>, lower: Vec<MacaulayRow>) -> Self {
        Self { width, pivot_bundles: Bundles::new(&pivots), pivots, free, lower }
    }

    /// Keeps the given lower rows, and only what they need.
    pub fn restrict(&mut self, kept: &[usize]) {
        let mut place = 0..;
        self.lower.retain(|_| place.next().is_some_and(|place| kept.binary_search(&place).is_ok()));
        let mut is_needed = vec![false; self.width];
        // For each shared list, how much of its end is marked.
        let mut marked = FxHashMap::default();
        let mut mark = |row: &MacaulayRow, is_needed: &mut [bool]| {
            is_needed[row.lead as usize] = true;
            let known = row.tail.shared_list().map(|list| marked.entry(list).or_insert(0));
            if known.is_none_or(|known| std::mem::replace(known, row.tail.len().max(*known)) < row.tail.len()) {
                row.tail.for_each(|column| is_needed[column] = true);
            }
        };
        self.lower.iter().for_each(|row| mark(row, &mut is_needed));
        self.pivots.retain(|row| {
            if is_needed[row.lead as usize] {
                mark(row, &mut is_needed);
            }
            is_needed[row.lead as usize]
        });
        self.free.retain(|&column| is_needed[column as usize]);
        self.pivot_bundles = Bundles::new(&self.pivots);
    }
}
