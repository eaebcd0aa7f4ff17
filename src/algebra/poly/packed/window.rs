//! Where products of terms are added up.
//!
//! The keys of an answer are cut into windows, from the top down, each small enough for the processor's cache. A term
//! times a sorted polynomial is a sorted row, so the part of a row in a window starts where the last window left off.
//! A dense window is an array, and a sparse one a hash table. Neither compares keys for each product, as a heap must.

use super::coefficients::Arithmetic;
use super::key::{Key, Short};
use crate::algebra::{Context, Result};
use rustc_hash::FxHashMap;
use std::collections::BinaryHeap;

/// A key or a shift, with its coefficient.
pub type Entry<K, A> = (K, <A as Arithmetic>::Factor);

pub trait Window<A: Arithmetic> {
    type Key: Key;

    /// Moves an empty window down, unless it was the last.
    fn advance(&mut self) -> bool;
    /// Starts the sum for a key that is not above the window. Nothing happens, and this is false, if it is below.
    fn start(&mut self, key: Self::Key, value: &A::Value) -> bool;
    /// Adds the term times the columns, up to the first product that is below the window. Returns how many it added.
    fn add_row(&mut self, term: &Entry<Self::Key, A>, columns: &[Entry<Self::Key, A>]) -> usize;
    /// Takes the non-zero sum with the largest key. What is added afterwards must have smaller keys.
    fn pop(&mut self) -> Option<(Self::Key, A::Value)>;

    /// Takes all the sums, from the top.
    fn drain(&mut self, mut take: impl FnMut(Self::Key, A::Value)) {
        while let Some((key, value)) = self.pop() {
            take(key, value);
        }
    }

    /// Adds what lies in the window of each row times the columns. `next` has the first column that each has yet to meet.
    fn add_rows(
        &mut self,
        rows: &[Entry<Self::Key, A>],
        columns: &[Entry<Self::Key, A>],
        next: &mut [usize],
        cx: &Context,
    ) -> Result<()> {
        for (row, next) in rows.iter().zip(next) {
            *next += self.add_long_row(row, &columns[*next..], cx)?;
            if *next == 0 {
                // This row starts below the window, and the later ones start lower still.
                break;
            }
        }
        cx.check()
    }

    /// [`Self::add_row`], with checks of the context.
    #[inline]
    fn add_long_row(
        &mut self,
        term: &Entry<Self::Key, A>,
        columns: &[Entry<Self::Key, A>],
        cx: &Context,
    ) -> Result<usize> {
        let mut total = 0;
        for batch in columns.chunks(A::BATCH) {
            let added = self.add_row(term, batch);
            total += added;
            if added > 0 {
                cx.spend(added as u64 * A::WORK)?;
            }
            if added < batch.len() {
                break;
            }
        }
        Ok(total)
    }
}

/// Work that can be done in any kind of window.
pub trait Sweep<A: Arithmetic> {
    type Output;

    fn run<W: Window<A>>(self, arithmetic: &A, window: W) -> Self::Output;
}

/// Few in tests, so that small cases need many windows.
pub const CELLS: u64 = if cfg!(test) { 16 } else { 1 << 15 };

/// How the keys of an answer are cut up.
pub enum Windows {
    /// For `span` keys of one word, from `top` down.
    Arrays { top: u64, span: u64 },
    /// The least key of each window, descending.
    Tables { floors: Vec<Vec<u64>> },
}

impl Windows {
    /// About how many nanoseconds arrays take for so many keys and rows, beside the products.
    pub fn cost_of_arrays(span: u64, rows: usize) -> f64 {
        0.7 * span as f64 + 3.0 * span.div_ceil(CELLS) as f64 * rows as f64
    }

    /// About how many nanoseconds more a product takes in a table than in an array.
    pub const COST_OF_HASHING: f64 = 6.0;

    pub fn run<A: Arithmetic, S: Sweep<A>>(&self, arithmetic: &A, sweep: S) -> S::Output {
        match self {
            Self::Arrays { top, span } => {
                let cells = vec![arithmetic.zero(); CELLS.min(*span) as usize];
                sweep.run(arithmetic, Array { arithmetic, cells, floor: top + 1, below: *span, unread: 0 })
            }
            Self::Tables { floors } => match floors[0].len() {
                1 => sweep.run(arithmetic, Table::<Short<1>, A>::new(arithmetic, floors)),
                2 | 3 => sweep.run(arithmetic, Table::<Short<3>, A>::new(arithmetic, floors)),
                _ => sweep.run(arithmetic, Table::<Box<[u64]>, A>::new(arithmetic, floors)),
            },
        }
    }
}

struct Array<'a, A: Arithmetic> {
    arithmetic: &'a A,
    cells: Vec<A::Sum>,
    /// The key of the first cell.
    floor: u64,
    /// How many keys are left for later windows.
    below: u64,
    /// The cells from this one on are zero.
    unread: usize,
}

impl<A: Arithmetic> Window<A> for Array<'_, A> {
    type Key = Short<1>;

    fn advance(&mut self) -> bool {
        let step = self.below.min(self.cells.len() as u64);
        self.floor -= step;
        self.below -= step;
        self.unread = step as usize;
        step > 0
    }

    fn start(&mut self, Short([key]): Short<1>, value: &A::Value) -> bool {
        let Some(at) = key.checked_sub(self.floor) else { return false };
        self.cells[at as usize] = self.arithmetic.sum(value);
        true
    }

    #[inline]
    fn add_row(&mut self, (Short([shift]), a): &Entry<Short<1>, A>, columns: &[Entry<Short<1>, A>]) -> usize {
        let offset = shift.wrapping_sub(self.floor);
        let cells = &mut self.cells[..];
        for (added, (Short([key]), b)) in columns.iter().enumerate() {
            // Below the window this wraps around, so the test of the bounds ends the row.
            let at = key.wrapping_add(offset);
            if at >= cells.len() as u64 {
                return added;
            }
            self.arithmetic.add_product(&mut cells[at as usize], a, b);
        }
        columns.len()
    }

    #[inline]
    fn pop(&mut self) -> Option<(Short<1>, A::Value)> {
        loop {
            self.unread = self.cells[..self.unread].iter().rposition(|sum| !A::is_blank(sum))?;
            let sum = std::mem::replace(&mut self.cells[self.unread], self.arithmetic.zero());
            if let Some(value) = self.arithmetic.value(sum) {
                return Some((Short([self.floor + self.unread as u64]), value));
            }
        }
    }
}

struct Table<'a, K, A: Arithmetic> {
    arithmetic: &'a A,
    sums: FxHashMap<K, A::Sum>,
    floor: K,
    floors: std::slice::Iter<'a, Vec<u64>>,
    /// The keys of the sums, from the first [`Window::pop`] in this window on.
    queue: Option<BinaryHeap<K>>,
    scratch: K,
}

impl<'a, K: Key, A: Arithmetic> Table<'a, K, A> {
    fn new(arithmetic: &'a A, floors: &'a [Vec<u64>]) -> Self {
        let floor = K::new(&floors[0]);
        Self {
            arithmetic,
            sums: FxHashMap::default(),
            scratch: floor.clone(),
            floor,
            floors: floors.iter(),
            queue: None,
        }
    }
}

impl<K: Key, A: Arithmetic> Window<A> for Table<'_, K, A> {
    type Key = K;

    fn advance(&mut self) -> bool {
        self.queue = None;
        self.floors.next().map(|floor| self.floor = K::new(floor)).is_some()
    }

    fn start(&mut self, key: K, value: &A::Value) -> bool {
        let is_inside = key >= self.floor;
        if is_inside {
            self.sums.insert(key, self.arithmetic.sum(value));
        }
        is_inside
    }

    #[inline]
    fn add_row(&mut self, (shift, a): &Entry<K, A>, columns: &[Entry<K, A>]) -> usize {
        for (added, (column, b)) in columns.iter().enumerate() {
            self.scratch.set_sum(shift, column);
            if self.scratch < self.floor {
                return added;
            }
            if let Some(sum) = self.sums.get_mut(&self.scratch) {
                self.arithmetic.add_product(sum, a, b);
            } else {
                let mut sum = self.arithmetic.zero();
                self.arithmetic.add_product(&mut sum, a, b);
                self.sums.insert(self.scratch.clone(), sum);
                if let Some(queue) = &mut self.queue {
                    queue.push(self.scratch.clone());
                }
            }
        }
        columns.len()
    }

    fn pop(&mut self) -> Option<(K, A::Value)> {
        let queue = self.queue.get_or_insert_with(|| {
            // In a division nearly all have cancelled by now.
            let left: Vec<_> = self.sums.drain().filter(|(_, sum)| !A::is_blank(sum)).collect();
            self.sums.extend(left);
            self.sums.keys().cloned().collect()
        });
        loop {
            let key = queue.pop()?;
            if let Some(value) = self.arithmetic.value(self.sums.remove(&key)?) {
                return Some((key, value));
            }
        }
    }

    fn drain(&mut self, mut take: impl FnMut(K, A::Value)) {
        let mut sums: Vec<_> = self.sums.drain().collect();
        sums.sort_unstable_by(|(a, _), (b, _)| b.cmp(a));
        for (key, sum) in sums {
            if let Some(value) = self.arithmetic.value(sum) {
                take(key, value);
            }
        }
    }
}

/// Keys or shifts, each with its value made ready to be multiplied.
pub fn entries<K: Key, A: Arithmetic>(arithmetic: &A, keys: &[u64], values: &[A::Value]) -> Vec<Entry<K, A>> {
    let keys = keys.chunks_exact((keys.len() / values.len().max(1)).max(1));
    keys.zip(values).map(|(key, value)| (K::new(key), arithmetic.factor(value))).collect()
}
