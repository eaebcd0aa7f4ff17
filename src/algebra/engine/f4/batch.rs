//! Sixteen dense rows, reduced together.

use super::row::SparseRow;
use crate::algebra::engine::kernel::{Kernel, LANES, Lanes, Unsigned};
use crate::algebra::{Context, Result};

/// Between uses, every sum is zero.
pub struct Batch<K: Kernel> {
    pub kernel: K,
    pub sums: Vec<Lanes<K::Sum>>,
}

impl<K: Kernel> Batch<K> {
    pub fn new(kernel: K, width: usize) -> Self {
        Self { kernel, sums: vec![Lanes::default(); width] }
    }

    /// Empties a column, and gives the factors that would have cancelled it.
    #[inline]
    pub fn take(&mut self, column: u32) -> Option<[K::Word; LANES]> {
        let sums = &mut self.sums[column as usize];
        let factors = (!K::is_clear(sums)).then(|| self.kernel.negated(&std::mem::take(sums)))?;
        factors.iter().any(|factor| !factor.is_zero()).then_some(factors)
    }

    /// Each pivot must be zero in the leading columns of those before it.
    pub fn reduce_by(&mut self, pivots: &[SparseRow<K::Word>], cx: &Context) -> Result<()> {
        for pivot in pivots {
            if let Some(factors) = self.take(pivot.columns[0]) {
                cx.check()?;
                self.kernel.add_row(&mut self.sums, &pivot.columns[1..], &pivot.values[1..], &factors);
            }
        }
        Ok(())
    }

    /// In a wide matrix most sums are multiples of the prime in every lane. Those are cleared here, once for all lanes.
    fn occupied(&mut self, columns: &[u32]) -> Vec<u32> {
        let is_occupied = |&column: &u32| {
            let sums = &mut self.sums[column as usize];
            let is_zero = K::is_clear(sums) || sums.0.iter().all(|&sum| self.kernel.reduce(sum).is_zero());
            if is_zero {
                *sums = Lanes::default();
            }
            !is_zero
        };
        columns.iter().copied().filter(is_occupied).collect()
    }

    fn lane(&self, lane: usize, occupied: &[u32]) -> SparseRow<K::Word> {
        let mut row = SparseRow { columns: vec![0; occupied.len()], values: vec![K::Word::default(); occupied.len()] };
        let mut len = 0;
        for &column in occupied {
            let value = self.kernel.reduce(self.sums[column as usize].0[lane]);
            row.columns[len] = column;
            row.values[len] = value;
            len += usize::from(!value.is_zero());
        }
        row.columns.truncate(len);
        row.values.truncate(len);
        row
    }

    fn clear(&mut self, occupied: &[u32]) {
        occupied.iter().for_each(|&column| self.sums[column as usize] = Lanes::default());
    }

    /// Empties the batch into its first `lanes` rows.
    pub fn drain(&mut self, lanes: usize, free: &[u32]) -> Vec<SparseRow<K::Word>> {
        let occupied = self.occupied(free);
        let rows = (0..lanes).map(|lane| self.lane(lane, &occupied)).collect();
        self.clear(&occupied);
        rows
    }

    /// Empties the batch into new monic pivots, and says for each lane whether it gave one.
    pub fn drain_into(&mut self, pivots: &mut Vec<SparseRow<K::Word>>, lanes: usize, free: &[u32]) -> Vec<bool> {
        let occupied = self.occupied(free);
        let gives_pivot = |lane| {
            let mut row = self.lane(lane, &occupied);
            let Some(&lead) = row.columns.first() else { return false };
            self.kernel.make_monic(&mut row.values);
            if lane + 1 < lanes {
                let factors = self.kernel.negated(&self.sums[lead as usize]);
                self.kernel.add_row(&mut self.sums, &row.columns, &row.values, &factors);
            }
            pivots.push(row);
            true
        };
        let given = (0..lanes).map(gives_pivot).collect();
        self.clear(&occupied);
        given
    }

    /// Puts values into one lane, which is empty.
    pub fn load(&mut self, lane: usize, columns: &[u32], values: &[K::Word]) {
        columns
            .iter()
            .zip(values)
            .for_each(|(&column, &value)| self.sums[column as usize].0[lane] = K::Sum::from(value));
    }
}
