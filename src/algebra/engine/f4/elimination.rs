//! Gaussian elimination on a Macaulay matrix, sixteen rows a sweep. As with Faugère and Lachartre, the rows whose leading
//! monomials differ are pivots from the start.

use super::batch::{Batch, Batches};
use super::bundles::Bundles;
use super::matrix::MacaulayMatrix;
use super::pivots::Pivots;
use super::row::{MacaulayRow, SparseRow};
use super::schedule::{Schedule, Search, Task};
use crate::arrange::Arrange;
use crate::context::lock;
use crate::kernel::{Kernel, LANES, Unsigned};
use crate::linear_algebra::Span;
use crate::{Context, Result};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};

/// A sweep over fewer pivots is done sooner than it is shared among threads.
const FEWEST_SHARED_PIVOTS: usize = 200;

/// The new pivots of each batch so far. Those of one are zero in the leading columns of the earlier ones.
type Found<W> = Vec<Arc<Pivots<W>>>;

pub struct Elimination<'a, K: Kernel> {
    kernel: K,
    matrix: &'a MacaulayMatrix,
    polys: &'a [Vec<K::Element>],
    cx: &'a Context,
    batches: &'a Batches<K>,
    /// Only combinations need them.
    lower_bundles: OnceLock<Bundles>,
    /// Set once the rank is known, so that a sweep still under way on another thread is given up.
    has_rank: AtomicBool,
}

impl<'a, K: Kernel> Elimination<'a, K> {
    pub fn new(
        batches: &'a Batches<K>,
        matrix: &'a MacaulayMatrix,
        polys: &'a [Vec<K::Element>],
        cx: &'a Context,
    ) -> Self {
        let kernel = batches.kernel;
        Self { kernel, matrix, polys, cx, batches, lower_bundles: OnceLock::new(), has_rank: AtomicBool::new(false) }
    }

    fn batch(&self) -> Batch<K> {
        self.batches.take(self.matrix.width)
    }

    fn goes_on(&self) -> Result<bool> {
        self.cx.check().map(|()| !self.has_rank.load(Relaxed))
    }

    /// Cancels every column that has a pivot in the matrix.
    fn sweep(&self, batch: &mut Batch<K>) -> Result<()> {
        let MacaulayMatrix { pivots, pivot_bundles, .. } = self.matrix;
        let cancelling = |row: usize, batch: &mut Batch<K>| batch.take(pivots[row].lead);
        pivot_bundles.add_tails(pivots, self.polys, batch, cancelling, || self.goes_on())
    }

    fn sweep_rows(&self, rows: impl IntoIterator<Item = &'a MacaulayRow>, with_lead: bool) -> Result<Batch<K>> {
        let mut batch = self.batch();
        for (lane, row) in rows.into_iter().enumerate() {
            row.for_each_in_tail(self.polys, |column, value| batch.sums[column].0[lane] = value.into());
            if with_lead {
                batch.load(lane, &[row.lead], &[K::Element::narrow(1)]);
            }
        }
        self.sweep(&mut batch).map(|()| batch)
    }

    /// Random combinations of every `stride`-th lower row.
    fn sweep_combinations(&self, offset: usize, stride: usize, lanes: usize) -> Result<Batch<K>> {
        let mut batch = self.batch();
        let mut rng = self.cx.rng();
        let p = self.kernel.capped_prime();
        let lower = &self.matrix.lower;
        let random = |row: usize, batch: &mut Batch<K>| {
            let factor = |lane| K::Element::narrow(if lane < lanes { rng.u64(..p) } else { 0 });
            let factors = (row % stride == offset).then(|| std::array::from_fn(factor))?;
            self.kernel.add_row(&mut batch.sums, &[lower[row].lead], &[K::Element::narrow(1)], &factors);
            Some(factors)
        };
        let bundles = self.lower_bundles.get_or_init(|| Bundles::new(lower));
        bundles.add_tails(lower, self.polys, &mut batch, random, || self.goes_on())?;
        self.sweep(&mut batch).map(|()| batch)
    }

    /// The remainder of each lower row.
    pub fn remainders(&self) -> Result<Vec<SparseRow<K::Element>>> {
        self.reduce_lower(|_| true, true)
    }

    /// The same for the rows at the places that are `wanted`, without their leading terms.
    pub fn remainders_of_tails(&self, wanted: impl Fn(usize) -> bool) -> Result<Vec<SparseRow<K::Element>>> {
        self.reduce_lower(wanted, false)
    }

    fn reduce_lower(&self, wanted: impl Fn(usize) -> bool, with_lead: bool) -> Result<Vec<SparseRow<K::Element>>> {
        let lower = &self.matrix.lower;
        let rows: Vec<_> = (0..lower.len()).filter(|&place| wanted(place)).map(|place| &lower[place]).collect();
        let batches = self.cx.map(rows.chunks(LANES), |rows| {
            // The tails of a homogeneous basis need no reducing, and a batch would be far wider than its rows.
            if self.matrix.pivots.is_empty() && !with_lead {
                return Ok(rows.iter().map(|row| self.tail_of(row)).collect());
            }
            let mut batch = self.sweep_rows(rows.iter().copied(), with_lead)?;
            let remainders = batch.drain(rows.len(), &self.matrix.free);
            self.batches.give_back(batch);
            Ok(remainders)
        });
        Ok(batches?.into_iter().flatten().collect())
    }

    fn tail_of(&self, row: &MacaulayRow) -> SparseRow<K::Element> {
        let values = self.polys[row.poly as usize][1..].iter().copied();
        SparseRow::scratch(row.tail.len()).gather(row.tail.to_vec().into_iter().zip(values))
    }

    /// The reduced echelon form of the remainders of the lower rows, by descending leading monomial.
    pub fn echelon(&self, search: Search) -> Result<Vec<SparseRow<K::Element>>> {
        let mut schedule = Schedule::new(self.matrix, search, self.kernel.capped_prime());
        // Half the lanes take little more than half the time, unless all of them fit one line of the cache.
        let halving_pays = size_of::<K::Sum>() > 4 && self.matrix.pivots.len() > FEWEST_SHARED_PIVOTS;
        if halving_pays && self.cx.threads() > 1 && schedule.most_batches() < 3 * self.cx.threads() {
            schedule.lanes /= 2;
        }
        let workers = self.cx.threads().min(schedule.most_batches());
        let schedule = Mutex::new(schedule);
        let found = Mutex::new(Vec::new());
        self.cx.map(0..workers, |_| self.find_pivots(&schedule, &found))?;
        let found = std::mem::take(&mut *lock(&found));
        self.back_substitute(&found)
    }

    /// One thread's work: takes tasks until the rank is known, and adds the new pivots of each to those `found`.
    fn find_pivots(&self, schedule: &Mutex<Schedule>, found: &Mutex<Found<K::Element>>) -> Result<()> {
        loop {
            let Some(task) = lock(schedule).next_task() else { return Ok(()) };
            let mut batch = match task {
                Task::Rows { from, to } => self.sweep_rows(&self.matrix.lower[from..to], true)?,
                Task::Combinations { offset, stride, lanes } => self.sweep_combinations(offset, stride, lanes)?,
            };
            // The pivots so far are applied outside the lock, until no other thread has found more.
            let mut applied = 0;
            let mut found = loop {
                let found = lock(found);
                if applied == found.len() || self.has_rank.load(Relaxed) {
                    break found;
                }
                let new = found[applied..].to_vec();
                drop(found);
                for pivots in new.iter().take_while(|_| !self.has_rank.load(Relaxed)) {
                    batch.reduce_by(pivots, self.cx)?;
                }
                applied += new.len();
            };
            if self.has_rank.load(Relaxed) {
                batch.sums.clear();
                self.batches.give_back(batch);
                return Ok(());
            }

            let (pivots, gave) = Pivots::new(self.kernel, task.lanes(), batch.drain_columns(&self.matrix.free));
            lock(schedule).record(task, &gave);
            self.has_rank.store(lock(schedule).has_rank(), Relaxed);
            found.extend((!pivots.leads.is_empty()).then(|| Arc::new(pivots)));
            self.batches.give_back(batch);
        }
    }

    fn back_substitute(&self, found: &Found<K::Element>) -> Result<Vec<SparseRow<K::Element>>> {
        let rows_of = |(block, pivots): (usize, &Arc<Pivots<_>>)| (0..pivots.leads.len()).map(move |row| (block, row));
        let rows: Vec<(usize, usize)> = found.iter().enumerate().flat_map(rows_of).collect();
        let batches = self.cx.map(rows.chunks(LANES), |rows| {
            let later = &found[rows[0].0 + 1..];
            if later.is_empty() {
                return Ok(rows.iter().map(|&(block, row)| found[block].sparse_row(row)).collect());
            }
            let mut batch = self.batch();
            for (lane, &(block, row)) in rows.iter().enumerate() {
                batch.load(lane, &found[block].columns, &found[block].rows[row]);
            }
            later.iter().try_for_each(|pivots| batch.reduce_by(pivots, self.cx))?;
            for (lane, &(block, row)) in rows.iter().enumerate() {
                batch.load(lane, &[found[block].leads[row]], &[K::Element::narrow(1)]);
            }
            let reduced = batch.drain(rows.len(), &self.matrix.free);
            self.batches.give_back(batch);
            Ok(reduced)
        })?;
        let mut rows: Vec<_> = batches.into_iter().flatten().collect();
        let mut rank = vec![0; self.matrix.width];
        self.matrix.free.iter().zip(0u32..).for_each(|(&column, place)| rank[column as usize] = place);
        rows.arrange_by_key(|row| rank[row.columns[0] as usize]);
        Ok(rows)
    }

    /// Lower rows whose remainders span those of all, given the leading columns of the echelon form.
    ///
    /// Reducing every row would take a sweep for each sixteen rows. Sweeping backwards finds the entries of all
    /// remainders in sixteen columns at once, and the leading columns alone decide which rows are independent.
    pub fn useful_rows(&self, leads: &[u32]) -> Result<Vec<usize>> {
        let kernel = self.kernel;
        let lower = &self.matrix.lower;
        if leads.is_empty() || leads.len() == lower.len() {
            return Ok((0..leads.len()).collect());
        }
        let entries = self.cx.map(leads.chunks(LANES), |leads| {
            // For each monomial, the entries of its remainder.
            let mut vectors = vec![[K::Element::default(); LANES]; self.matrix.width];
            leads.iter().enumerate().for_each(|(lane, &lead)| vectors[lead as usize][lane] = K::Element::narrow(1));
            for pivot in self.matrix.pivots.iter().rev() {
                self.cx.check()?;
                vectors[pivot.lead as usize] = kernel.negated(&pivot.gather_tail(kernel, self.polys, &vectors));
            }
            let of_row = |row: &MacaulayRow| {
                let minus_tail = kernel.negated(&row.gather_tail(kernel, self.polys, &vectors));
                std::array::from_fn(|lane| kernel.sub(&vectors[row.lead as usize][lane], &minus_tail[lane]))
            };
            Ok(lower.iter().map(of_row).collect::<Vec<[K::Element; LANES]>>())
        })?;

        let mut span = Span::new(leads.len());
        let mut useful = Vec::new();
        let mut remainder = Vec::new();
        for row in 0..lower.len() {
            self.cx.check()?;
            remainder.clear();
            entries.iter().for_each(|block| remainder.extend(block[row]));
            if span.add(&kernel, &remainder[..leads.len()]) {
                useful.push(row);
            }
            if useful.len() == leads.len() {
                break;
            }
        }
        Ok(useful)
    }
}
