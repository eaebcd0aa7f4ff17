//! Symbolic preprocessing: from some multiples of polynomials to a matrix that has a reducer for every monomial that
//! the basis can cancel.

use super::matrix::{Columns, Matrix, Row};
use crate::algebra::engine::table::{Id, Table, VACANT};
use crate::algebra::{Context, Result};

/// Terms in a share of work. Threads only look monomials up; those that are new are entered between waves of shares.
const SHARE: usize = 1 << 14;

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
                cx.map(new.chunks(1024), |ids| Ok(ids.iter().map(|&id| self.reducer_of(id)).collect::<Vec<_>>()))?;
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
        pivots.sort_unstable_by(|a, b| columns.compare(b.lead, a.lead));
        free.sort_unstable_by(|&a, &b| columns.compare(b, a));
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

    fn factor(&self, multiple: Multiple, factor: &mut Vec<u64>) {
        let (lead, own) =
            (self.columns.packed(multiple.lead), self.table.packed(self.supports[multiple.poly as usize][0]));
        factor.clear();
        factor.extend(lead.iter().zip(own).map(|(a, b)| a.wrapping_sub(*b)));
    }

    fn expand(&mut self, mut multiples: &[Multiple], cx: &Context) -> Result<Vec<Row>> {
        let mut rows = Vec::with_capacity(multiples.len());
        let (mut factor, mut found) = (Vec::new(), Vec::new());
        // While many monomials are new, looking them up side by side would gain nothing.
        let mut is_settled = false;
        while !multiples.is_empty() {
            cx.check()?;
            let (before, shares) = (self.columns.len(), if is_settled { 8 * cx.threads() } else { 1 });
            let wave: Vec<_> =
                (0..shares).map(|_| self.take_share(&mut multiples)).filter(|share| !share.is_empty()).collect();
            let tails = if wave.len() > 1 { cx.map(&wave, |share| Ok(self.look_up(share)))? } else { Vec::new() };
            let mut tails = tails.into_iter().flatten();
            for &multiple in wave.iter().copied().flatten() {
                let tail = match tails.next() {
                    Some(Ok(complete)) => complete,
                    partial => {
                        self.factor(multiple, &mut factor);
                        match partial {
                            Some(Err(partial)) => found = partial,
                            _ => self.columns.find_products(self.table, self.tail(multiple), &factor, &mut found),
                        }
                        self.enter_missing(multiple, &factor, &mut found)?;
                        Columns::new(&found)
                    }
                };
                rows.push(Row { poly: multiple.poly, lead: multiple.lead, tail });
            }
            is_settled = cx.threads() > 1 && self.columns.len() - before < wave.len() * SHARE / 16;
        }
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

    /// The columns of each tail, or if some are missing, those that were found.
    fn look_up(&self, share: &[Multiple]) -> Vec<std::result::Result<Columns, Vec<Id>>> {
        let (mut factor, mut found) = (Vec::new(), Vec::new());
        let look_up = |&multiple: &Multiple| {
            self.factor(multiple, &mut factor);
            self.columns.find_products(self.table, self.tail(multiple), &factor, &mut found);
            if found.contains(&VACANT) { Err(found.clone()) } else { Ok(Columns::new(&found)) }
        };
        share.iter().map(look_up).collect()
    }

    fn enter_missing(&mut self, multiple: Multiple, factor: &[u64], found: &mut [Id]) -> Result<()> {
        if found.contains(&VACANT) {
            for (column, &id) in found.iter_mut().zip(self.tail(multiple)).filter(|(column, _)| **column == VACANT) {
                *column = self.columns.product_from(self.table, id, factor)?;
            }
        }
        Ok(())
    }
}
