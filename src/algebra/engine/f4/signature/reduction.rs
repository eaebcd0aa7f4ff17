//! Elimination one row at a time, where each remainder is a pivot for the rows after it.

use crate::context::lock;
use crate::engine::f4::matrix::MacaulayMatrix;
use crate::engine::f4::row::SparseRow;
use crate::engine::f4::row::{Columns, MacaulayRow};
use crate::engine::monomials::table::Table;
use crate::kernel::{Kernel, Unsigned, Values};
use crate::tower::Element;
use crate::{Context, Result};
use itertools::Itertools;
use std::sync::Mutex;

/// The reductions of a step, and the rows that they name.
pub struct StepTrace {
    width: usize,
    rows: Vec<MacaulayRow>,
    reductions: Vec<Reduction>,
}

/// The record of the reduction of one row.
struct Reduction {
    row: u32,
    /// The pivots that it took, in order.
    by: Vec<u32>,
    /// The columns in which terms met and cancelled.
    vanished: Vec<u32>,
    /// The row that it became, unless that is zero.
    remainder: Option<u32>,
}

/// A matrix that is being reduced.
pub struct Elimination<'a, K: Kernel> {
    kernel: K,
    /// The rows are numbered through these, and then the `later` ones: the lower rows, and the remainders.
    first: &'a [MacaulayRow],
    later: Vec<MacaulayRow>,
    reductions: Vec<Reduction>,
    /// For each column, the row that cancels it.
    pub pivots: Vec<Option<u32>>,
    /// How many products of coefficients the reductions took.
    pub products: u64,
    /// The columns by descending monomial, and the place of each among those.
    descending: Vec<u32>,
    places: Vec<u32>,
    /// One for each thread that has needed one.
    spare: Mutex<Vec<DenseRow<K>>>,
}

/// By places. Between reductions it is zero.
struct DenseRow<K: Kernel> {
    sums: Vec<K::Sum>,
    /// For each place, 1 if it was added to since it was last taken. Sixteen of these are tested at once.
    is_occupied: Vec<u8>,
}

impl<K: Kernel> DenseRow<K> {
    /// The first from this place on.
    fn next_occupied(&self, from: usize) -> Option<usize> {
        let groups = self.is_occupied[from..].as_chunks().0.iter().map(|&flags| u128::from_le_bytes(flags));
        let (group, flags) = groups.enumerate().find(|&(_, flags)| flags != 0)?;
        Some(from + 16 * group + flags.trailing_zeros() as usize / 8)
    }
}

/// A row on its way. It may be reduced again, by pivots that were found since.
pub struct Remainder<W> {
    reduction: Reduction,
    entries: SparseRow<W>,
    products: u64,
}

impl<'a, K: Kernel> Elimination<'a, K> {
    pub fn new(kernel: K, matrix: &'a MacaulayMatrix, columns: &Table) -> Self {
        let mut pivots = vec![None; matrix.width];
        matrix.pivots.iter().zip(0..).for_each(|(pivot, row)| pivots[pivot.lead as usize] = Some(row));
        let mut descending = Vec::with_capacity(matrix.width);
        let mut leads = matrix.pivots.iter().map(|pivot| pivot.lead);
        for &column in &matrix.free {
            descending.extend(leads.take_while_ref(|&lead| columns.compare(lead, column).is_gt()));
            descending.push(column);
        }
        descending.extend(leads);
        let mut places = vec![0; matrix.width];
        descending.iter().zip(0..).for_each(|(&column, place)| places[column as usize] = place);
        Self {
            kernel,
            first: &matrix.pivots,
            later: matrix.lower.clone(),
            reductions: Vec::new(),
            pivots,
            products: 0,
            descending,
            places,
            spare: Mutex::default(),
        }
    }

    pub fn row(&self, row: u32) -> &MacaulayRow {
        self.first.get(row as usize).unwrap_or_else(|| &self.later[row as usize - self.first.len()])
    }

    /// What it takes to repeat the reductions.
    pub fn into_sheet(mut self) -> StepTrace {
        let mut reductions = std::mem::take(&mut self.reductions);
        let mut rows = Vec::new();
        let mut kept = vec![None; self.first.len() + self.later.len()];
        for Reduction { row, by, remainder, .. } in &mut reductions {
            for row in by.iter_mut().chain([row]).chain(remainder) {
                *row = *kept[*row as usize].get_or_insert_with(|| {
                    rows.push(self.row(*row).clone());
                    rows.len() as u32 - 1
                });
            }
        }
        StepTrace { width: self.places.len(), rows, reductions }
    }

    /// A row as it stands.
    pub fn start(&self, row: u32, polys: &[Vec<K::Element>]) -> Remainder<K::Element> {
        let own = self.row(row);
        let mut columns = Vec::with_capacity(2 * own.tail.len() + 1);
        columns.push(own.lead);
        own.tail.for_each(|column| columns.push(column as u32));
        let reduction = Reduction { row, by: Vec::new(), vanished: Vec::new(), remainder: None };
        Remainder { reduction, entries: SparseRow { columns, values: polys[own.poly as usize].clone() }, products: 0 }
    }

    /// Reduces it by those pivots that it `may_take`.
    pub fn reduce(
        &self,
        mut rest: Remainder<K::Element>,
        may_take: &impl Fn(&MacaulayRow) -> bool,
        polys: &[Vec<K::Element>],
        cx: &Context,
    ) -> Result<Remainder<K::Element>> {
        let (kernel, places) = (self.kernel, &self.places[..]);
        let pivot_of = |column: u32| self.pivots[column as usize].filter(|&pivot| may_take(self.row(pivot)));
        let SparseRow { columns, values } = &mut rest.entries;
        let Some(first) = columns.iter().position(|&column| pivot_of(column).is_some()) else { return Ok(rest) };
        let zero = || DenseRow { sums: vec![K::Sum::default(); places.len()], is_occupied: vec![0; places.len() + 16] };
        let spare = lock(&self.spare).pop();
        let mut dense = spare.unwrap_or_else(zero);
        let mut from = places[columns[first] as usize] as usize;
        for (column, value) in columns.drain(first..).zip(values.drain(first..)) {
            let place = places[column as usize] as usize;
            (dense.sums[place], dense.is_occupied[place]) = (value.into(), 1);
        }
        while let Some(place) = dense.next_occupied(from) {
            from = place + 1;
            dense.is_occupied[place] = 0;
            let value = kernel.reduce(std::mem::take(&mut dense.sums[place]));
            let column = self.descending[place];
            if value.is_zero() {
                rest.reduction.vanished.push(column);
            } else if let Some(pivot) = pivot_of(column) {
                cx.check()?;
                rest.reduction.by.push(pivot);
                rest.products += self.row(pivot).tail.len() as u64;
                let (sums, factor) = (&mut dense.sums[..], kernel.neg(&value));
                let is_occupied = &mut dense.is_occupied[..sums.len()];
                self.row(pivot).for_each_in_tail(polys, |column, value| {
                    let place = places[column] as usize;
                    sums[place] = kernel.mul_add(sums[place], value, factor);
                    is_occupied[place] = 1;
                });
            } else {
                columns.push(column);
                values.push(value);
            }
        }
        lock(&self.spare).push(dense);
        Ok(rest)
    }

    /// A remainder that is not zero becomes a new polynomial and a new row, whose place is given.
    pub fn finish(&mut self, rest: Remainder<K::Element>, polys: &mut Vec<Vec<K::Element>>) -> Option<u32> {
        let Remainder { mut reduction, entries: SparseRow { columns, mut values }, products } = rest;
        self.products += products;
        if let Some((&lead, tail)) = columns.split_first() {
            self.kernel.make_monic(&mut values);
            reduction.remainder = Some((self.first.len() + self.later.len()) as u32);
            let tail = Columns::new(tail);
            self.later.push(MacaulayRow { poly: polys.len() as u32, lead, tail, shared_list: None });
            values.shrink_to_fit();
            polys.push(values);
        }
        let remainder = reduction.remainder;
        self.reductions.push(reduction);
        remainder
    }
}

impl Reduction {
    /// The coefficients of the remainder, unless it has another shape than was recorded. The `sums` are zero, and are left
    /// so if it has not.
    fn repeat<K: Kernel>(
        &self,
        kernel: K,
        rows: &[MacaulayRow],
        polys: &[Vec<K::Element>],
        sums: &mut [K::Sum],
    ) -> Option<Vec<K::Element>> {
        let take = |sums: &mut [K::Sum], column: usize| kernel.reduce(std::mem::take(&mut sums[column]));
        let own = &rows[self.row as usize];
        sums[own.lead as usize] = K::Element::narrow(1).into();
        own.for_each_in_tail(polys, |column, value| sums[column] = value.into());
        for pivot in self.by.iter().map(|&pivot| &rows[pivot as usize]) {
            let factor = kernel.neg(&take(sums, pivot.lead as usize));
            pivot.for_each_in_tail(polys, |column, value| sums[column] = kernel.mul_add(sums[column], value, factor));
        }
        let mut values = Vec::new();
        if let Some(remainder) = self.remainder.map(|row| &rows[row as usize]) {
            values.reserve_exact(1 + remainder.tail.len());
            values.push(Some(take(sums, remainder.lead as usize)).filter(|lead| !lead.is_zero())?);
            remainder.tail.for_each(|column| values.push(take(sums, column)));
            kernel.make_monic(&mut values);
        }
        self.vanished.iter().all(|&column| take(sums, column as usize).is_zero()).then_some(values)
    }
}

/// The reductions that lead from the generators to the reduced basis, to be repeated at other primes.
pub struct SignatureTrace {
    pub steps: Vec<StepTrace>,
    /// Which polynomials are the reduced basis.
    pub basis: Vec<u32>,
    /// How many polynomials there are, with the generators.
    pub polys: usize,
}

impl SignatureTrace {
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
        let mut sums = vec![K::Sum::default(); self.steps.iter().map(|recorded| recorded.width).max().unwrap_or(0)];
        for recorded in &self.steps {
            for reduction in &recorded.reductions {
                let poly = reduction.remainder.map(|row| recorded.rows[row as usize].poly as usize);
                if is_repeated(poly) {
                    cx.check()?;
                    let Some(values) = reduction.repeat(kernel, &recorded.rows, &polys, &mut sums) else {
                        return Ok(None);
                    };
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
        for recorded in self.steps.iter().rev() {
            let poly = |row: u32| recorded.rows[row as usize].poly as usize;
            for reduction in recorded.reductions.iter().rev() {
                if reduction.remainder.is_some_and(|row| is_needed[poly(row)]) {
                    reduction.by.iter().chain([&reduction.row]).for_each(|&row| is_needed[poly(row)] = true);
                }
            }
        }
        is_needed
    }
}
