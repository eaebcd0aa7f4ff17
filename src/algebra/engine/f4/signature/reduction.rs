//! Elimination one row at a time, where each remainder is a pivot for the rows after it.

use crate::algebra::engine::f4::row::{Columns, MacaulayRow};
use crate::algebra::engine::kernel::{Kernel, Unsigned, Values};
use crate::algebra::{Context, Result};

/// A matrix whose columns are numbered by descending monomial, and what was done with it.
pub struct Sheet {
    pub rows: Vec<MacaulayRow>,
    /// For each column, the row that cancels it.
    pub pivots: Vec<Option<u32>>,
    pub reductions: Vec<Reduction>,
    /// How many products of coefficients they took.
    pub products: u64,
}

/// The record of the reduction of one row.
pub struct Reduction {
    row: u32,
    /// The pivots that it took, in order.
    by: Vec<u32>,
    /// The columns in which terms met and cancelled.
    vanished: Vec<u32>,
    /// The row that it became, unless that is zero.
    remainder: Option<u32>,
}

/// One dense row. Between uses, every sum is zero.
pub struct Accumulator<K: Kernel> {
    kernel: K,
    sums: Vec<K::Sum>,
    /// For each column, 1 if it was added to since it was last taken. Sixteen of these are tested at once.
    is_occupied: Vec<u8>,
}

impl<K: Kernel> Accumulator<K> {
    pub fn new(kernel: K, width: usize) -> Self {
        Self { kernel, sums: vec![K::Sum::default(); width], is_occupied: vec![0; width + 16] }
    }

    fn load(&mut self, row: &MacaulayRow, polys: &[Vec<K::Word>]) {
        let one = K::Word::narrow(1);
        self.sums[row.lead as usize] = one.into();
        self.is_occupied[row.lead as usize] = 1;
        self.add_tail(row, polys, one);
    }

    fn add_tail(&mut self, row: &MacaulayRow, polys: &[Vec<K::Word>], factor: K::Word) {
        let kernel = self.kernel;
        let sums = &mut self.sums[..];
        let is_occupied = &mut self.is_occupied[..sums.len()];
        row.for_each_in_tail(polys, |column, value| {
            sums[column] = kernel.mul_add(sums[column], value, factor);
            is_occupied[column] = 1;
        });
    }

    fn take(&mut self, column: usize) -> K::Word {
        self.is_occupied[column] = 0;
        self.kernel.reduce(std::mem::take(&mut self.sums[column]))
    }

    /// The first from this column on.
    fn next_occupied(&self, from: usize) -> Option<usize> {
        let groups = self.is_occupied[from..].as_chunks().0.iter().map(|&flags| u128::from_le_bytes(flags));
        let (group, flags) = groups.enumerate().find(|&(_, flags)| flags != 0)?;
        Some(from + 16 * group + flags.trailing_zeros() as usize / 8)
    }

    /// Reduces a row by those pivots that it `may_take`. A remainder that is not zero becomes a new polynomial and a new
    /// row, whose place is given.
    pub fn reduce(
        &mut self,
        sheet: &mut Sheet,
        row: u32,
        may_take: impl Fn(u32) -> bool,
        polys: &mut Vec<Vec<K::Word>>,
        cx: &Context,
    ) -> Result<Option<u32>> {
        let mut reduction = Reduction { row, by: Vec::new(), vanished: Vec::new(), remainder: None };
        let mut columns = Vec::new();
        let mut values = Vec::new();
        self.load(&sheet.rows[row as usize], polys);
        let mut from = sheet.rows[row as usize].lead as usize;
        while let Some(column) = self.next_occupied(from) {
            from = column + 1;
            let value = self.take(column);
            if value.is_zero() {
                reduction.vanished.push(column as u32);
            } else if let Some(pivot) = sheet.pivots[column].filter(|&pivot| may_take(pivot)) {
                cx.check()?;
                reduction.by.push(pivot);
                let pivot = &sheet.rows[pivot as usize];
                self.add_tail(pivot, polys, self.kernel.neg(value));
                sheet.products += pivot.tail.len() as u64;
            } else {
                columns.push(column as u32);
                values.push(value);
            }
        }
        if let Some((&lead, tail)) = columns.split_first() {
            self.kernel.make_monic(&mut values);
            reduction.remainder = Some(sheet.rows.len() as u32);
            sheet.rows.push(MacaulayRow { poly: polys.len() as u32, lead, tail: Columns::new(tail) });
            polys.push(values);
        }
        Ok(sheet.reductions.push_mut(reduction).remainder)
    }

    /// The coefficients of the remainder, unless it has another shape than was recorded.
    fn repeat(&mut self, rows: &[MacaulayRow], reduction: &Reduction, polys: &[Vec<K::Word>]) -> Option<Vec<K::Word>> {
        self.load(&rows[reduction.row as usize], polys);
        for &pivot in &reduction.by {
            let pivot = &rows[pivot as usize];
            let value = self.take(pivot.lead as usize);
            self.add_tail(pivot, polys, self.kernel.neg(value));
        }
        let mut values = Vec::new();
        if let Some(remainder) = reduction.remainder.map(|row| &rows[row as usize]) {
            values.reserve_exact(1 + remainder.tail.len());
            values.push(Some(self.take(remainder.lead as usize)).filter(|lead| !lead.is_zero())?);
            remainder.tail.for_each(|column| values.push(self.take(column)));
            self.kernel.make_monic(&mut values);
        }
        reduction.vanished.iter().all(|&column| self.take(column as usize).is_zero()).then_some(values)
    }
}

/// The reductions that lead from the generators to the reduced basis, to be repeated at other primes.
pub struct Program {
    pub sheets: Vec<Sheet>,
    /// Which polynomials are the reduced basis.
    pub basis: Vec<u32>,
    /// How many polynomials there are, with the generators.
    pub polys: usize,
}

impl Program {
    /// The tails of the elements that are `wanted`, and empty ones for the others. Nothing if the prime departs.
    pub fn replay<K: Kernel>(
        &self,
        kernel: K,
        polys: Values<K>,
        wanted: &[bool],
        cx: &Context,
    ) -> Result<Option<Values<K>>> {
        let is_needed = self.needed_for(wanted);
        self.repeat(kernel, polys, &|poly| poly.is_some_and(|poly| is_needed[poly]), cx)
    }

    /// All the tails. The reductions to zero are repeated too, so this is as good as a run of the prime's own.
    pub fn confirm<K: Kernel>(&self, kernel: K, polys: Values<K>, cx: &Context) -> Result<Option<Values<K>>> {
        self.repeat(kernel, polys, &|_| true, cx)
    }

    /// Which reductions are repeated is told by the polynomials that they give.
    fn repeat<K: Kernel>(
        &self,
        kernel: K,
        mut polys: Values<K>,
        is_repeated: &dyn Fn(Option<usize>) -> bool,
        cx: &Context,
    ) -> Result<Option<Values<K>>> {
        polys.resize(self.polys, Vec::new());
        for sheet in &self.sheets {
            let mut accumulator = Accumulator::new(kernel, sheet.pivots.len());
            for reduction in &sheet.reductions {
                let poly = reduction.remainder.map(|row| sheet.rows[row as usize].poly as usize);
                if is_repeated(poly) {
                    cx.check()?;
                    let Some(values) = accumulator.repeat(&sheet.rows, reduction, &polys) else { return Ok(None) };
                    if let Some(poly) = poly {
                        polys[poly] = values;
                    }
                }
            }
        }
        Ok(Some(self.basis.iter().map(|&poly| polys[poly as usize].get(1..).unwrap_or_default().to_vec()).collect()))
    }

    /// Which polynomials those elements of the basis are made from.
    fn needed_for(&self, wanted: &[bool]) -> Vec<bool> {
        let mut is_needed = vec![false; self.polys];
        self.basis.iter().zip(wanted).for_each(|(&poly, &is_wanted)| is_needed[poly as usize] = is_wanted);
        for sheet in self.sheets.iter().rev() {
            let poly = |row: u32| sheet.rows[row as usize].poly as usize;
            for reduction in sheet.reductions.iter().rev() {
                if reduction.remainder.is_some_and(|row| is_needed[poly(row)]) {
                    reduction.by.iter().chain([&reduction.row]).for_each(|&row| is_needed[poly(row)] = true);
                }
            }
        }
        is_needed
    }
}
