//! Gaussian elimination on a Macaulay matrix, sixteen rows a sweep.

use super::matrix::{Matrix, Row, Sparse};
use crate::algebra::context::lock;
use crate::algebra::engine::kernel::{Kernel, LANES, Lanes, Unsigned};
use crate::algebra::{Context, Result};
use std::sync::Mutex;

/// A run of random combinations that all vanish ends the search. It is wrong with a probability below 2^-40.
const CONFIDENCE_BITS: f64 = 40.0;

/// Sixteen dense rows. Between uses, every sum is zero.
struct Batch<K: Kernel> {
    kernel: K,
    sums: Vec<Lanes<K::Sum>>,
}

impl<K: Kernel> Batch<K> {
    fn new(kernel: K, width: usize) -> Self {
        Self { kernel, sums: vec![Lanes::default(); width] }
    }

    /// Empties a column, and gives the factors that would have cancelled it.
    #[inline]
    fn take(&mut self, column: u32) -> Option<[K::Word; LANES]> {
        let sums = &mut self.sums[column as usize];
        (!sums.is_clear()).then(|| self.kernel.negated(&std::mem::take(sums)))
    }

    /// Each pivot must be zero in the leading columns of those before it.
    fn reduce_by(&mut self, pivots: &[Sparse<K::Word>], cx: &Context) -> Result<()> {
        for pivot in pivots {
            if let Some(factors) = self.take(pivot.columns[0]) {
                cx.check()?;
                self.kernel.add_row(&mut self.sums, &pivot.columns[1..], &pivot.values[1..], &factors);
            }
        }
        Ok(())
    }

    fn occupied(&self, columns: &[u32]) -> Vec<u32> {
        columns.iter().copied().filter(|&column| !self.sums[column as usize].is_clear()).collect()
    }

    fn lane(&self, lane: usize, occupied: &[u32]) -> Sparse<K::Word> {
        let mut row = Sparse { columns: vec![0; occupied.len()], values: vec![K::Word::default(); occupied.len()] };
        let mut len = 0;
        for &column in occupied {
            let value = self.kernel.reduce(self.sums[column as usize].0[lane]);
            (row.columns[len], row.values[len]) = (column, value);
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
    fn drain(&mut self, lanes: usize, free: &[u32]) -> Vec<Sparse<K::Word>> {
        let occupied = self.occupied(free);
        let rows = (0..lanes).map(|lane| self.lane(lane, &occupied)).collect();
        self.clear(&occupied);
        rows
    }

    /// Empties the batch into new monic pivots, and says for each lane whether it gave one.
    fn drain_into(&mut self, pivots: &mut Vec<Sparse<K::Word>>, lanes: usize, free: &[u32]) -> Vec<bool> {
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
    fn load(&mut self, lane: usize, columns: &[u32], values: &[K::Word]) {
        columns
            .iter()
            .zip(values)
            .for_each(|(&column, &value)| self.sums[column as usize].0[lane] = K::Sum::from(value));
    }
}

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

pub struct Elimination<'a, K: Kernel> {
    kernel: K,
    matrix: &'a Matrix,
    polys: &'a [Vec<K::Word>],
    cx: &'a Context,
    spare: Mutex<Vec<Batch<K>>>,
}

impl<'a, K: Kernel> Elimination<'a, K> {
    pub fn new(kernel: K, matrix: &'a Matrix, polys: &'a [Vec<K::Word>], cx: &'a Context) -> Self {
        Self { kernel, matrix, polys, cx, spare: Mutex::default() }
    }

    fn batch(&self) -> Batch<K> {
        let spare = lock(&self.spare).pop();
        spare.unwrap_or_else(|| Batch::new(self.kernel, self.matrix.width))
    }

    fn give_back(&self, batch: Batch<K>) {
        lock(&self.spare).push(batch);
    }

    /// Puts a row into a lane, or only its tail.
    fn load(&self, batch: &mut Batch<K>, lane: usize, row: &Row, with_lead: bool) {
        let mut values = self.polys[row.poly as usize].iter();
        let mut put =
            |column: usize| batch.sums[column].0[lane] = K::Sum::from(values.next().copied().unwrap_or_default());
        put(row.lead as usize);
        row.tail.for_each(put);
        if !with_lead {
            batch.sums[row.lead as usize].0[lane] = K::Sum::default();
        }
    }

    /// Cancels every column that has a pivot in the matrix.
    fn sweep(&self, batch: &mut Batch<K>) -> Result<()> {
        for pivots in self.matrix.pivots.chunks(256) {
            self.cx.check()?;
            for pivot in pivots {
                if let Some(factors) = batch.take(pivot.lead) {
                    pivot.add_tail(self.kernel, self.polys, &mut batch.sums, &factors);
                }
            }
        }
        Ok(())
    }

    fn sweep_rows(&self, rows: &[Row], with_lead: bool) -> Result<Batch<K>> {
        let mut batch = self.batch();
        rows.iter().enumerate().for_each(|(lane, row)| self.load(&mut batch, lane, row, with_lead));
        self.sweep(&mut batch).map(|()| batch)
    }

    fn sweep_combinations(&self, mut rng: fastrand::Rng) -> Result<Batch<K>> {
        let (mut batch, p) = (self.batch(), self.kernel.modulus().p);
        for row in &self.matrix.lower {
            self.cx.check()?;
            let factors = std::array::from_fn(|_| K::Word::narrow(rng.u64(..p)));
            self.kernel.add_row(&mut batch.sums, &[row.lead], &[K::Word::narrow(1)], &factors);
            row.add_tail(self.kernel, self.polys, &mut batch.sums, &factors);
        }
        self.sweep(&mut batch).map(|()| batch)
    }

    /// The remainder of each lower row, or of its tail alone.
    pub fn remainders(&self, with_lead: bool) -> Result<Vec<Sparse<K::Word>>> {
        let batches = self.cx.map(self.matrix.lower.chunks(LANES), |rows| {
            let mut batch = self.sweep_rows(rows, with_lead)?;
            let remainders = batch.drain(rows.len(), &self.matrix.free);
            self.give_back(batch);
            Ok(remainders)
        });
        Ok(batches?.into_iter().flatten().collect())
    }

    /// The reduced echelon form of the remainders of the lower rows, by descending leading monomial.
    pub fn echelon(&self, search: Search) -> Result<Vec<Sparse<K::Word>>> {
        let (lower, free) = (&self.matrix.lower, &self.matrix.free);
        let patience = (CONFIDENCE_BITS / (self.kernel.modulus().p as f64).log2()).ceil() as usize;
        // Combinations cost a pass over all lower rows in each sweep, and fill in rows that are short.
        let is_sparse = lower.iter().map(|row| row.tail.len()).sum::<usize>() < 4 * lower.len();
        let is_exhaustive = matches!(search, Search::Exhaustive) || lower.len() <= 2 * LANES + patience || is_sparse;
        let most = if let Search::UpToRank(rank) = search { rank } else { lower.len().min(free.len()) };

        let (mut pivots, mut vanished) = (Vec::new(), 0);
        let mut chunks = lower.chunks(LANES);
        while pivots.len() < most && (is_exhaustive || vanished < patience || matches!(search, Search::UpToRank(_))) {
            let tasks =
                (0..self.cx.threads().min((most - pivots.len()).div_ceil(LANES))).filter_map(|_| match is_exhaustive {
                    true => chunks.next().map(Ok),
                    false => Some(Err(self.cx.rng())),
                });
            let known = pivots.len();
            let batches = self.cx.map(tasks, |task| {
                let (mut batch, lanes) = match task {
                    Ok(rows) => (self.sweep_rows(rows, true)?, rows.len()),
                    Err(rng) => (self.sweep_combinations(rng)?, LANES),
                };
                batch.reduce_by(&pivots, self.cx).map(|()| (batch, lanes))
            })?;
            if batches.is_empty() || vanished > 4 * patience {
                break;
            }
            for (mut batch, lanes) in batches {
                batch.reduce_by(&pivots[known..], self.cx)?;
                for gave_pivot in batch.drain_into(&mut pivots, lanes, free) {
                    vanished = if gave_pivot || is_exhaustive { 0 } else { vanished + 1 };
                }
                self.give_back(batch);
            }
        }
        self.back_substitute(&pivots)
    }

    fn back_substitute(&self, pivots: &[Sparse<K::Word>]) -> Result<Vec<Sparse<K::Word>>> {
        let batches = self.cx.map(pivots.chunks(LANES).enumerate(), |(place, rows)| {
            let mut batch = self.batch();
            rows.iter().enumerate().for_each(|(lane, row)| batch.load(lane, &row.columns[1..], &row.values[1..]));
            batch.reduce_by(&pivots[place * LANES + 1..], self.cx)?;
            let mut reduced = batch.drain(rows.len(), &self.matrix.free);
            self.give_back(batch);
            for (tail, row) in reduced.iter_mut().zip(rows) {
                *tail = Sparse {
                    columns: [&row.columns[..1], &tail.columns].concat(),
                    values: [&row.values[..1], &tail.values].concat(),
                };
            }
            Ok(reduced)
        })?;
        let mut rows: Vec<_> = batches.into_iter().flatten().collect();
        let mut rank = vec![0; self.matrix.width];
        self.matrix.free.iter().zip(0u32..).for_each(|(&column, place)| rank[column as usize] = place);
        rows.sort_by_key(|row| rank[row.columns[0] as usize]);
        Ok(rows)
    }

    /// Lower rows whose remainders span those of all, given the leading columns of the echelon form.
    ///
    /// Reducing every row would take a sweep for each sixteen rows. Sweeping backwards finds the entries of all
    /// remainders in sixteen columns at once, and the leading columns alone decide which rows are independent.
    pub fn useful_rows(&self, leads: &[u32]) -> Result<Vec<usize>> {
        let (kernel, lower) = (self.kernel, &self.matrix.lower);
        if leads.len() == lower.len() {
            return Ok((0..lower.len()).collect());
        }
        let entries = self.cx.map(leads.chunks(LANES), |leads| {
            // For each monomial, the entries of its remainder.
            let mut vectors = vec![[K::Word::default(); LANES]; self.matrix.width];
            leads.iter().enumerate().for_each(|(lane, &lead)| vectors[lead as usize][lane] = K::Word::narrow(1));
            for pivot in self.matrix.pivots.iter().rev() {
                self.cx.check()?;
                vectors[pivot.lead as usize] = kernel.negated(&pivot.gather_tail(kernel, self.polys, &vectors));
            }
            let of_row = |row: &Row| {
                let minus_tail = kernel.negated(&row.gather_tail(kernel, self.polys, &vectors));
                std::array::from_fn(|lane| kernel.sub(vectors[row.lead as usize][lane], minus_tail[lane]))
            };
            Ok(lower.iter().map(of_row).collect::<Vec<[K::Word; LANES]>>())
        })?;

        let columns: Vec<u32> = (0..(entries.len() * LANES) as u32).collect();
        let (mut batch, mut pivots, mut useful) = (Batch::new(kernel, columns.len()), Vec::new(), Vec::new());
        let places: Vec<usize> = (0..lower.len()).collect();
        for rows in places.chunks(LANES) {
            if useful.len() == leads.len() {
                break;
            }
            for (lane, &row) in rows.iter().enumerate() {
                entries
                    .iter()
                    .zip(columns.chunks(LANES))
                    .for_each(|(block, columns)| batch.load(lane, columns, &block[row]));
            }
            batch.reduce_by(&pivots, self.cx)?;
            useful.extend(
                rows.iter()
                    .zip(batch.drain_into(&mut pivots, rows.len(), &columns))
                    .filter(|(_, gave)| *gave)
                    .map(|(row, _)| row),
            );
        }
        Ok(useful)
    }
}
