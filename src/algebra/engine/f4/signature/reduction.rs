//! Elimination one row at a time, where each remainder is a pivot for the rows after it.

use crate::algebra::engine::f4::row::{Columns, MacaulayRow};
use crate::algebra::engine::kernel::{Kernel, Unsigned};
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

/// The record of one row that did not reduce to zero.
pub struct Reduction {
    row: u32,
    /// The pivots that it took, in order.
    by: Vec<u32>,
    /// The columns in which terms met and cancelled.
    vanished: Vec<u32>,
    remainder: u32,
}

/// One dense row. Between uses, every sum is zero.
pub struct Accumulator<K: Kernel> {
    kernel: K,
    sums: Vec<K::Sum>,
}

impl<K: Kernel> Accumulator<K> {
    pub fn new(kernel: K, width: usize) -> Self {
        Self { kernel, sums: vec![K::Sum::default(); width] }
    }

    fn load(&mut self, row: &MacaulayRow, polys: &[Vec<K::Word>]) {
        let one = K::Word::narrow(1);
        self.sums[row.lead as usize] = one.into();
        row.add_tail_once(self.kernel, polys, &mut self.sums, one);
    }

    fn take(&mut self, column: usize) -> K::Word {
        self.kernel.reduce(std::mem::take(&mut self.sums[column]))
    }

    /// The first column from this one on whose sum is not zero as it stands.
    fn next_occupied(&self, from: usize) -> Option<usize> {
        self.sums[from..].iter().position(|&sum| sum != K::Sum::default()).map(|offset| from + offset)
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
        let mut reduction = Reduction { row, by: Vec::new(), vanished: Vec::new(), remainder: sheet.rows.len() as u32 };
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
                pivot.add_tail_once(self.kernel, polys, &mut self.sums, self.kernel.neg(value));
                sheet.products += pivot.tail.len() as u64;
            } else {
                columns.push(column as u32);
                values.push(value);
            }
        }
        let Some((&lead, tail)) = columns.split_first() else { return Ok(None) };
        self.kernel.make_monic(&mut values);
        sheet.rows.push(MacaulayRow { poly: polys.len() as u32, lead, tail: Columns::new(tail) });
        polys.push(values);
        let remainder = reduction.remainder;
        sheet.reductions.push(reduction);
        Ok(Some(remainder))
    }

    /// The coefficients of the remainder, unless it has another shape than was recorded.
    fn repeat(&mut self, rows: &[MacaulayRow], reduction: &Reduction, polys: &[Vec<K::Word>]) -> Option<Vec<K::Word>> {
        self.load(&rows[reduction.row as usize], polys);
        for &pivot in &reduction.by {
            let pivot = &rows[pivot as usize];
            let value = self.take(pivot.lead as usize);
            pivot.add_tail_once(self.kernel, polys, &mut self.sums, self.kernel.neg(value));
        }
        let remainder = &rows[reduction.remainder as usize];
        let mut values = Vec::with_capacity(1 + remainder.tail.len());
        values.push(self.take(remainder.lead as usize));
        remainder.tail.for_each(|column| values.push(self.take(column)));
        if values[0].is_zero() || reduction.vanished.iter().any(|&column| !self.take(column as usize).is_zero()) {
            return None;
        }
        self.kernel.make_monic(&mut values);
        Some(values)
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
        mut polys: Vec<Vec<K::Word>>,
        wanted: &[bool],
        cx: &Context,
    ) -> Result<Option<Vec<Vec<K::Word>>>> {
        let is_needed = self.needed_for(wanted);
        polys.resize(self.polys, Vec::new());
        for sheet in &self.sheets {
            let mut accumulator = Accumulator::new(kernel, sheet.pivots.len());
            for reduction in &sheet.reductions {
                let poly = sheet.rows[reduction.remainder as usize].poly as usize;
                if is_needed[poly] {
                    cx.check()?;
                    let Some(values) = accumulator.repeat(&sheet.rows, reduction, &polys) else { return Ok(None) };
                    polys[poly] = values;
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
                if is_needed[poly(reduction.remainder)] {
                    reduction.by.iter().chain([&reduction.row]).for_each(|&row| is_needed[poly(row)] = true);
                }
            }
        }
        is_needed
    }
}
