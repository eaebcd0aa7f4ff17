//! The shape of a Macaulay matrix. Rows borrow their coefficients from the polynomials that they are multiples of, so
//! one shape serves every prime.

use crate::algebra::engine::kernel::{Kernel, LANES, Lanes};

/// The column of each term. Most matrices have few columns, and the indices are most of the memory.
pub enum Columns {
    Short(Box<[u16]>),
    Long(Box<[u32]>),
}

/// Evaluates `$body` with `$slice` bound to the columns, whichever their type.
macro_rules! with_columns {
    ($columns:expr, |$slice:ident| $body:expr) => {
        match $columns {
            Columns::Short($slice) => $body,
            Columns::Long($slice) => $body,
        }
    };
}

impl Columns {
    pub fn new(columns: &[u32]) -> Self {
        if columns.iter().fold(0, |any, column| any | column) >> 16 == 0 {
            Self::Short(columns.iter().map(|&column| column as u16).collect())
        } else {
            Self::Long(columns.into())
        }
    }

    /// Gives each column from `first` on its entry in `new`.
    pub fn renumber(&mut self, first: u32, new: &[u32]) {
        let renumbered = |column: u32| column.checked_sub(first).map_or(column, |place| new[place as usize]);
        match self {
            Self::Short(columns) if u32::from(columns.iter().copied().fold(0, u16::max)) < first => {}
            Self::Short(columns) => {
                *self = Self::new(&columns.iter().map(|&column| renumbered(column.into())).collect::<Vec<_>>())
            }
            Self::Long(columns) => columns.iter_mut().for_each(|column| *column = renumbered(*column)),
        }
    }

    pub fn len(&self) -> usize {
        with_columns!(self, |columns| columns.len())
    }

    pub fn for_each(&self, mut visit: impl FnMut(usize)) {
        with_columns!(self, |columns| columns.iter().for_each(|&column| visit(column as usize)))
    }
}

pub struct MacaulayRow {
    pub poly: u32,
    /// The column of the leading term.
    pub lead: u32,
    pub tail: Columns,
}

impl MacaulayRow {
    /// Puts the row without its leading term into one lane, which is empty.
    pub fn load_tail<W: Copy, Sum: From<W>>(&self, polys: &[Vec<W>], sums: &mut [Lanes<Sum>], lane: usize) {
        let values = &polys[self.poly as usize][1..];
        with_columns!(&self.tail, |columns| {
            columns.iter().zip(values).for_each(|(&column, &value)| sums[column as usize].0[lane] = value.into())
        })
    }

    /// Adds to each lane its factor times the row without its leading term.
    #[inline(always)]
    pub fn add_tail<K: Kernel>(
        &self,
        kernel: K,
        polys: &[Vec<K::Word>],
        sums: &mut [Lanes<K::Sum>],
        factors: &[K::Word; LANES],
    ) {
        with_columns!(&self.tail, |columns| kernel.add_row(sums, columns, &polys[self.poly as usize][1..], factors));
    }

    /// The product of the row without its leading term with each lane.
    pub fn gather_tail<K: Kernel>(
        &self,
        kernel: K,
        polys: &[Vec<K::Word>],
        vectors: &[[K::Word; LANES]],
    ) -> Lanes<K::Sum> {
        with_columns!(&self.tail, |columns| kernel.gather(vectors, columns, &polys[self.poly as usize][1..]))
    }
}

/// Columns are numbered as they were found; `pivots` and `free` hold their order. Every polynomial is monic.
pub struct MacaulayMatrix {
    pub width: usize,
    /// One row for each column that can be cancelled, by descending leading monomial.
    pub pivots: Vec<MacaulayRow>,
    /// The other columns, descending.
    pub free: Vec<u32>,
    /// The rows to reduce.
    pub lower: Vec<MacaulayRow>,
}

impl MacaulayMatrix {
    /// Keeps the given lower rows, and only what they need.
    pub fn restrict(&mut self, kept: &[usize]) {
        let mut place = 0..;
        self.lower.retain(|_| place.next().is_some_and(|place| kept.binary_search(&place).is_ok()));
        let mut is_needed = vec![false; self.width];
        for row in &self.lower {
            is_needed[row.lead as usize] = true;
            row.tail.for_each(|column| is_needed[column] = true);
        }
        self.pivots.retain(|row| {
            if is_needed[row.lead as usize] {
                row.tail.for_each(|column| is_needed[column] = true);
            }
            is_needed[row.lead as usize]
        });
        self.free.retain(|&column| is_needed[column as usize]);
    }
}

/// A row that owns its coefficients, with descending monomials.
pub struct SparseRow<W> {
    pub columns: Vec<u32>,
    pub values: Vec<W>,
}

impl<W: Copy + Default> SparseRow<W> {
    /// The values at `support`, which must have all its columns, in order.
    pub fn spread_over(self, support: &[u32]) -> Option<Vec<W>> {
        if self.columns == support {
            return Some(self.values);
        }
        let mut entries = self.columns.iter().zip(&self.values).peekable();
        let values = support
            .iter()
            .map(|column| entries.next_if(|entry| entry.0 == column).map_or(W::default(), |entry| *entry.1));
        let values = values.collect();
        entries.peek().is_none().then_some(values)
    }
}
