//! Symbolic preprocessing: from some multiples of polynomials to a matrix that has a reducer for every monomial that
//! the basis can cancel.

use super::matrix::{Columns, Matrix, Row};
use crate::algebra::context::lock;
use crate::algebra::engine::table::{Id, Memo, Table};
use crate::algebra::{Context, Result};
use itertools::Itertools;
use std::sync::Mutex;

/// Fewer terms than this are not worth sharing among threads.
const SMALLEST_WAVE: usize = 1 << 15;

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

        let (mut rest, mut places) = (&sorted[..], places.into_iter());
        let mut terms: usize = multiples.iter().map(|&multiple| self.weight(multiple)).sum();
        while !rest.is_empty() {
            let threads = if terms < SMALLEST_WAVE { 1 } else { cx.threads() };
            // Early waves are short, since they find most of the monomials, and each thread finds them again.
            let wave = terms.min(SMALLEST_WAVE + 64 * self.columns.len());
            terms -= wave;
            let shares = (0..threads).map(|_| self.take_share(&mut rest, wave.div_ceil(threads).max(1))).collect_vec();
            let tails =
                if threads == 1 { self.expand_alone(shares[0], cx)? } else { self.expand_together(&shares, cx)? };
            tails.into_iter().zip(&mut places).for_each(|(tail, place)| rows[place].tail = tail);
        }
        Ok(rows)
    }

    fn weight(&self, multiple: Multiple) -> usize {
        16 + self.tail(multiple).len()
    }

    fn take_share<'m>(&self, multiples: &mut &'m [Multiple], size: usize) -> &'m [Multiple] {
        let mut terms = 0;
        let last = multiples.iter().position(|&multiple| {
            terms += self.weight(multiple);
            terms >= size
        });
        multiples.split_off(..last.map_or(multiples.len(), |last| last + 1)).unwrap_or_default()
    }

    fn find(&self, multiple: Multiple, memo: &mut Memo, found: &mut Vec<Id>) {
        let (lead, own) = self.leads(multiple);
        memo.set_quotient(lead, own);
        self.columns.find_products(self.table, self.tail(multiple), memo, found);
    }

    fn expand_alone(&mut self, share: &[Multiple], cx: &Context) -> Result<Vec<Columns>> {
        let (mut memo, mut found, mut tails) = (self.memo(), Vec::new(), Vec::with_capacity(share.len()));
        for &multiple in share {
            cx.check()?;
            self.find(multiple, &mut memo, &mut found);
            let tail = self.tail(multiple);
            self.columns.enter_products(0, self.table, tail, &mut memo, &mut found)?;
            tails.push(Columns::new(&found));
        }
        lock(&self.memos).push(memo);
        Ok(tails)
    }

    /// Each thread numbers the monomials that are new in a table of its own. Those are merged, and the rows corrected.
    fn expand_together(&mut self, shares: &[&[Multiple]], cx: &Context) -> Result<Vec<Columns>> {
        let known = self.columns.len() as Id;
        let mut parts = cx.map(shares, |share| {
            let (mut memo, mut found, mut new) = (self.memo(), Vec::new(), Table::new(&self.table.packing));
            let mut tails = Vec::with_capacity(share.len());
            for &multiple in *share {
                cx.check()?;
                self.find(multiple, &mut memo, &mut found);
                new.enter_products(known, self.table, self.tail(multiple), &mut memo, &mut found)?;
                tails.push(Columns::new(&found));
            }
            memo.factor.clear();
            lock(&self.memos).push(memo);
            Ok((tails, new, Vec::new()))
        })?;
        for (_, new, columns) in &mut parts {
            *columns =
                (0..new.len() as Id).map(|id| self.columns.intern_packed(new.packed(id))).collect::<Result<_>>()?;
        }
        let renumbered =
            parts.iter_mut().filter(|(.., columns)| !columns.iter().copied().eq(known..known + columns.len() as Id));
        let tasks = renumbered.flat_map(|(tails, _, columns)| {
            let (columns, size) = (&*columns, tails.len().div_ceil(cx.threads()));
            tails.chunks_mut(size).map(move |tails| (tails, columns))
        });
        cx.map(tasks, |(tails, columns)| {
            tails.iter_mut().for_each(|tail| tail.renumber(known, columns));
            Ok(())
        })?;
        Ok(parts.into_iter().flat_map(|(tails, ..)| tails).collect())
    }
}
