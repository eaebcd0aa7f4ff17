//! Symbolic preprocessing: from some multiples of polynomials to a matrix that has a reducer for every monomial that
//! the basis can cancel.

use super::matrix::{Columns, Matrix, Row};
use crate::algebra::context::lock;
use crate::algebra::engine::table::{Id, Memo, Table, VACANT};
use crate::algebra::{Context, Result};
use itertools::Itertools;
use std::sync::Mutex;

/// Terms in a share of work. Threads only look monomials up; those that are new are entered between waves of shares.
const SHARE: usize = 1 << 15;

/// The multiple of a polynomial that has a given leading column.
#[derive(Clone, Copy)]
struct Multiple {
    poly: u32,
    lead: Id,
}

pub struct Builder<'a> {
    table: &'a Table,
    supports: &'a [Vec<Id>],
    /// The polynomials that may reduce, the preferred ones first.
    reducers: Vec<u32>,
    masks: Vec<u64>,
    /// A monomial's id here is its column.
    pub columns: Table,
    pivots: Vec<Multiple>,
    lower: Vec<Multiple>,
    memos: Mutex<Vec<Memo>>,
}

impl<'a> Builder<'a> {
    pub fn new(table: &'a Table, supports: &'a [Vec<Id>], reducers: Vec<u32>) -> Self {
        let masks = reducers.iter().map(|&poly| table.mask(supports[poly as usize][0])).collect();
        Self {
            table,
            supports,
            reducers,
            masks,
            columns: Table::new(&table.packing),
            pivots: Vec::new(),
            lower: Vec::new(),
            memos: Mutex::default(),
        }
    }

    /// Adds the multiple of `poly` that leads with `lead`, as the one pivot there.
    pub fn add_pivot(&mut self, poly: u32, lead: Id) -> Result<()> {
        self.pivots.push(Multiple { poly, lead: self.columns.intern_packed(self.table.packed(lead))? });
        Ok(())
    }

    /// Adds the multiple of `poly` that leads with `lead`, to be reduced.
    pub fn add_lower(&mut self, poly: u32, lead: Id) -> Result<()> {
        self.lower.push(Multiple { poly, lead: self.columns.intern_packed(self.table.packed(lead))? });
        Ok(())
    }

    /// The matrix, and the monomial of each column.
    pub fn build(mut self, cx: &Context) -> Result<(Matrix, Table)> {
        let mut has_pivot = vec![false; self.columns.len()];
        self.pivots.iter().for_each(|pivot| has_pivot[pivot.lead as usize] = true);
        let (given, lower) = (std::mem::take(&mut self.pivots), std::mem::take(&mut self.lower));
        let (mut pivots, lower) = (self.expand(&given, cx)?, self.expand(&lower, cx)?);
        let (mut free, mut searched) = (Vec::new(), 0);
        while searched < self.columns.len() {
            let new: Vec<Id> = (searched..self.columns.len())
                .filter(|&id| has_pivot.get(id) != Some(&true))
                .map(|id| id as Id)
                .collect();
            searched = self.columns.len();
            let found =
                cx.map(new.chunks(256), |ids| Ok(ids.iter().map(|&id| self.reducer_of(id)).collect::<Vec<_>>()))?;
            let mut multiples = Vec::new();
            for (&lead, poly) in new.iter().zip(found.into_iter().flatten()) {
                match poly {
                    Some(poly) => multiples.push(Multiple { poly, lead }),
                    None => free.push(lead),
                }
            }
            pivots.extend(self.expand(&multiples, cx)?);
        }
        let columns = self.columns;
        cx.sort_by(&mut pivots, |a, b| columns.compare(b.lead, a.lead));
        cx.sort_by(&mut free, |&a, &b| columns.compare(b, a));
        Ok((Matrix { width: columns.len(), pivots, free, lower }, columns))
    }

    fn reducer_of(&self, column: Id) -> Option<u32> {
        let (lacking, words) = (!self.columns.mask(column), self.columns.exponent_words(column));
        let divides =
            |&poly: &u32| self.table.packing.divides(self.table.exponent_words(self.supports[poly as usize][0]), words);
        self.masks
            .iter()
            .zip(&self.reducers)
            .filter(|(mask, _)| *mask & lacking == 0)
            .map(|(_, &poly)| poly)
            .find(divides)
    }

    fn tail(&self, multiple: Multiple) -> &'a [Id] {
        &self.supports[multiple.poly as usize][1..]
    }

    /// The leading monomial of the multiple, and that of its polynomial.
    fn leads(&self, multiple: Multiple) -> (&[u64], &[u64]) {
        (self.columns.packed(multiple.lead), self.table.packed(self.supports[multiple.poly as usize][0]))
    }

    fn memo(&self) -> Memo {
        let spare = lock(&self.memos).pop();
        spare.unwrap_or_else(|| Memo::new(self.table))
    }

    /// The rows, in the order given.
    fn expand(&mut self, multiples: &[Multiple], cx: &Context) -> Result<Vec<Row>> {
        // By the hash of their factor, which brings those with the same factor together.
        let hash = |&place: &usize| self.leads(multiples[place]).0[0].wrapping_sub(self.leads(multiples[place]).1[0]);
        let places: Vec<usize> = (0..multiples.len()).sorted_by_cached_key(hash).collect();
        let sorted: Vec<Multiple> = places.iter().map(|&place| multiples[place]).collect();
        let mut rows: Vec<Row> =
            multiples.iter().map(|&Multiple { poly, lead }| Row { poly, lead, tail: Columns::new(&[]) }).collect();

        let (mut rest, mut places, mut memo, mut found) = (&sorted[..], places.into_iter(), self.memo(), Vec::new());
        // While many monomials are new, looking them up side by side would gain nothing.
        let mut is_settled = false;
        while !rest.is_empty() {
            cx.check()?;
            let (before, shares) = (self.columns.len(), if is_settled { 4 * cx.threads() } else { 1 });
            let wave: Vec<_> =
                (0..shares).map(|_| self.take_share(&mut rest)).filter(|share| !share.is_empty()).collect();
            let tails = if wave.len() > 1 { cx.map(&wave, |share| Ok(self.look_up(share)))? } else { Vec::new() };
            let mut tails = tails.into_iter().flatten();
            for (&multiple, place) in wave.iter().copied().flatten().zip(&mut places) {
                rows[place].tail = match tails.next() {
                    Some(Ok(complete)) => complete,
                    Some(Err(mut partial)) => self.complete(multiple, &mut partial, &mut memo)?,
                    None => {
                        self.find(multiple, &mut memo, &mut found);
                        self.complete(multiple, &mut found, &mut memo)?
                    }
                };
            }
            is_settled = cx.threads() > 1 && self.columns.len() - before < wave.len() * SHARE / 16;
        }
        lock(&self.memos).push(memo);
        Ok(rows)
    }

    fn take_share<'m>(&self, multiples: &mut &'m [Multiple]) -> &'m [Multiple] {
        let mut terms = 0;
        let last = multiples.iter().position(|&multiple| {
            terms += 8 + self.tail(multiple).len();
            terms >= SHARE
        });
        multiples.split_off(..last.map_or(multiples.len(), |last| last + 1)).unwrap_or_default()
    }

    fn find(&self, multiple: Multiple, memo: &mut Memo, found: &mut Vec<Id>) {
        let (lead, own) = self.leads(multiple);
        memo.set_quotient(lead, own);
        self.columns.find_products(self.table, self.tail(multiple), memo, found);
    }

    /// The columns of each tail, or if some are missing, those that were found.
    fn look_up(&self, share: &[Multiple]) -> Vec<std::result::Result<Columns, Vec<Id>>> {
        let (mut memo, mut found) = (self.memo(), Vec::new());
        let look_up = |&multiple: &Multiple| {
            self.find(multiple, &mut memo, &mut found);
            if found.contains(&VACANT) { Err(found.clone()) } else { Ok(Columns::new(&found)) }
        };
        let tails = share.iter().map(look_up).collect();
        lock(&self.memos).push(memo);
        tails
    }

    /// Enters the monomials that were not found.
    fn complete(&mut self, multiple: Multiple, found: &mut [Id], memo: &mut Memo) -> Result<Columns> {
        if found.contains(&VACANT) {
            let (lead, own) = self.leads(multiple);
            memo.set_quotient(lead, own);
            for (column, &id) in found.iter_mut().zip(self.tail(multiple)).filter(|(column, _)| **column == VACANT) {
                *column = self.columns.product_from(self.table, id, &memo.factor)?;
            }
        }
        Ok(Columns::new(found))
    }
}
